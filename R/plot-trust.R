#' Plot a test, a bootstrap or a consensus
#'
#' A test is drawn as a histogram of its replicates' statistics, with a line at that of the data.
#' The axis is logarithmic for the tiny stabilities of [long times][tidy.hyperwalk_test]. A
#' bootstrap or a consensus has a row for each community, with a bar for its
#' [support][tidy.hyperwalk_bootstrap] and a dot for that of each of its nodes. `autoplot()` returns
#' the plot, and `plot()` draws it.
#'
#' Given a hypergraph, a consensus is instead [drawn on it][autoplot.hyperwalk_communities] as any
#' result is, as nodes or as a map. `plot(consensus, graph)` with an igraph graph is
#' [igraph's drawing][igraph::plot.communities].
#'
#' @param object A result of [test_communities()], [bootstrap_communities()] or
#'   [consensus_communities()].
#' @param x In `plot()`, the same. In `autoplot()`, nothing or a hypergraph of the same nodes.
#' @param y Nothing, or a hypergraph or an igraph graph of the same nodes.
#' @param communities A whole number: how many communities to show, from the largest.
#' @param label `TRUE` to name the node with least support in each community, if that is below 0.9.
#'   On a hypergraph, as for a result.
#' @inheritParams autoplot.hyperwalk_communities
#' @inheritParams node_roles
#' @return A ggplot object, which `plot()` returns invisibly.
#' @family plots
#' @family checks of trust
#' @export
#' @examples
#' planted <- sample_hypergraph(c(20, 20, 20), edges = 120, within = 0.7, seed = 1)
#' found <- cluster_markov_stability(planted, time = 1, seed = 1)
#' plot(test_communities(found, planted, replicates = 19, seed = 1))
#' plot(bootstrap_communities(found, planted, replicates = 20, seed = 1))
autoplot.hyperwalk_test <- function(object, ...) {
  check_no_dots(...)
  outcome <- glance(object)
  keys <- c(describe_null(object), sprintf("The data (p = %s)", number_text(outcome$p_value)))
  placed <- place_statistics(object)
  plot <- ggplot2::ggplot() +
    ggplot2::geom_rect(
      aes(xmin = .data$left, xmax = .data$right, ymin = 0, ymax = .data$count, fill = keys[1]),
      null_bins(placed$null, placed$observed)
    ) +
    ggplot2::geom_vline(
      aes(xintercept = .data$statistic, colour = keys[2]),
      vctrs::data_frame(statistic = placed$observed),
      linewidth = 0.8
    ) +
    ggplot2::scale_fill_manual(NULL, values = "grey60", guide = ggplot2::guide_legend(order = 1)) +
    ggplot2::scale_colour_manual(NULL, values = few_colours[2]) +
    placed$axis +
    ggplot2::scale_y_continuous(
      "Replicates",
      breaks = function(limits) unique(floor(pretty(limits))),
      expand = ggplot2::expansion(c(0, 0.05))
    ) +
    paper_theme() +
    ggplot2::theme(legend.position = "bottom")
  zeros <- length(object$null_statistics) - length(placed$null)
  with_notes(plot, if (zeros > 0) {
    sprintf("Left out: %s with a stability of 0.", count_of(zeros, "replicate"))
  })
}

# Where the `observed` statistic and those of the `null` lie on the `axis`.
place_statistics <- function(test) {
  powers <- lapply(logarithms_of(test), function(logarithms) logarithms / log(10))
  powers$null <- Filter(is.finite, powers$null)
  tiny <- compares_decaying_scores(test) && max(unlist(powers)) < -4
  if ((is_on_log_scale(test) || tiny) && is.finite(powers$observed) && length(powers$null) > 0) {
    c(powers, axis = ggplot2::scale_x_continuous(expression(log[10] ~ "stability")))
  } else {
    list(
      observed = test$statistic, null = test$null_statistics,
      axis = ggplot2::scale_x_continuous(statistic_title(test))
    )
  }
}

# Bins suit the spread of the null, but stay wide enough to see when the data lie far from it.
null_bins <- function(null, observed) {
  size <- max(abs(c(null, observed)))
  width <- max(diff(range(null)) / (2 * sqrt(length(null))), diff(range(null, observed)) / 120)
  if (width <= statistic_tolerance * size) {
    width <- if (size > 0) size / 100 else 0.01
  }
  runs <- rle(sort(round((null - min(null)) / width)))
  middle <- min(null) + width * runs$values
  vctrs::data_frame(left = middle - width / 2, right = middle + width / 2, count = runs$lengths)
}

#' @rdname autoplot.hyperwalk_test
#' @export
autoplot.hyperwalk_bootstrap <- function(object, ..., communities = 20, label = TRUE) {
  check_no_dots(...)
  label <- check_flag(label)
  communities <- check_count(communities)
  plot_support(object, communities, label)
}

#' @rdname autoplot.hyperwalk_test
#' @export
autoplot.hyperwalk_consensus <- function(object, x, ..., communities = 20, label = TRUE,
                                         layout = NULL, type = c("auto", "nodes", "map", "sizes"),
                                         only = NULL, colour = NULL, hulls = NULL,
                                         edge_label = FALSE, level = NULL, sigma = NULL,
                                         walk = NULL, color = NULL) {
  check_no_dots(...)
  check_support(object)
  looks <- list(layout = layout, colour = either_colour(colour, color), hulls = hulls)
  if (missing(x) && missing(type) && is.null(only) && all(lengths(looks) == 0)) {
    label <- check_flag(label)
    return(plot_support(object, check_count(communities), label))
  }
  looks <- c(looks, list(label = label, edge_label = edge_label))
  plot_result(object, x, type, only, level, 1, communities, looks, sigma, walk)
}

#' @rdname autoplot.hyperwalk_test
#' @export
plot.hyperwalk_test <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

#' @rdname autoplot.hyperwalk_test
#' @export
plot.hyperwalk_bootstrap <- plot.hyperwalk_test

#' @rdname autoplot.hyperwalk_test
#' @export
plot.hyperwalk_consensus <- function(x, y, ...) {
  if (!missing(y) && inherits(y, "igraph")) {
    return(plot_on_graph(x, y, ...))
  }
  show_plot(autoplot(x, y, ...))
}

# A bar for the support of each of the first `communities`, and a dot for that of each node.
plot_support <- function(object, communities, label) {
  all <- tidy(object, "communities")
  shown <- utils::head(all, communities)
  unit <- unit_of_support(object)
  nodes <- tidy(object)
  nodes$node <- node_names(object)
  nodes <- support_points(nodes, nrow(shown))
  plot <- ggplot2::ggplot(mapping = aes(.data$support, .data$row)) +
    ggplot2::geom_rect(
      aes(
        xmin = 0, xmax = .data$support, ymin = .data$community - 0.4, ymax = .data$community + 0.4,
        fill = "Community"
      ),
      shown,
      inherit.aes = FALSE
    ) +
    ggplot2::geom_point(
      aes(colour = tools::toTitleCase(unit)), nodes,
      size = 1.1, alpha = 0.7
    ) +
    (if (label) weakest_labels(nodes)) +
    ggplot2::scale_fill_manual(NULL, values = "#C6DFEE", guide = ggplot2::guide_legend(order = 1)) +
    ggplot2::scale_colour_manual(NULL, values = few_colours[1]) +
    ggplot2::scale_x_continuous("Support", limits = 0:1, expand = ggplot2::expansion(c(0, 0.015))) +
    ggplot2::scale_y_reverse(
      sprintf("Community (%ss)", unit),
      breaks = shown$community,
      labels = sprintf("%d (%s)", shown$community, number_text(shown$size)),
      expand = ggplot2::expansion(add = 0.2), guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    paper_theme() +
    theme_without("panel.grid.major.y") +
    ggplot2::theme(legend.position = "bottom")
  left_out <- if (nrow(shown) < nrow(all)) {
    sprintf(
      "The largest %d of %s communities. That leaves out %s of %s.", nrow(shown),
      format_count(nrow(all)), format_count(sum(all$size) - nrow(nodes)),
      count_of(sum(all$size), unit)
    )
  }
  with_notes(plot, c(left_out, note_on_no_flow(nodes_without_flow(object))))
}

# The nodes of the first communities, each spread down its community's row from firmest to weakest.
support_points <- function(nodes, count) {
  nodes <- nodes[nodes$community <= count, ]
  nodes <- nodes[order(nodes$community, -nodes$support), ]
  sizes <- tabulate(nodes$community)
  nodes$row <- nodes$community + 0.64 * ((sequence(sizes) - 0.5) / sizes[nodes$community] - 0.5)
  nodes
}

# A name goes left of its dot, where the row is empty, unless the axis is in the way.
weakest_labels <- function(nodes) {
  weakest <- nodes[!duplicated(nodes$community, fromLast = TRUE) & nodes$support < 0.9, ]
  weakest$text <- sprintf("  %s  ", short_text(weakest$node))
  weakest$hjust <- as.double(weakest$support > 0.009 * nchar(weakest$text))
  ggplot2::geom_text(
    aes(label = .data$text, hjust = .data$hjust), weakest,
    vjust = 0.2, size = 2.6, colour = ink, check_overlap = TRUE
  )
}

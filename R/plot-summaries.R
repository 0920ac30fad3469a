# What stands in for the drawing of a large hypergraph.

plot_sizes_and_degrees <- function(x) {
  tails <- vctrs::vec_rbind(
    "Hyperedge size" = tail_counts(sizes_of_edges(x)),
    "Node degree" = tail_counts(degrees_of_nodes(x)),
    .names_to = "measure"
  )
  if (nrow(tails) == 0) {
    return(empty_plot("No hyperedge has a member."))
  }
  ggplot2::ggplot(tails, aes(.data$value, .data$count)) +
    ggplot2::geom_point(colour = few_colours[1], size = 1) +
    ggplot2::facet_wrap("measure", scales = "free", strip.position = "bottom") +
    ggplot2::scale_x_log10(NULL, breaks = log_count_breaks, labels = number_text) +
    ggplot2::scale_y_log10(
      "Number with at least this value",
      breaks = log_count_breaks, labels = number_text
    ) +
    summary_caption(x) +
    paper_theme() +
    ggplot2::theme(strip.text = ggplot2::element_text(size = ggplot2::rel(1)))
}

# How many of the values are at least as large as each distinct positive one.
tail_counts <- function(values) {
  runs <- rle(sort(values[values > 0], decreasing = TRUE))
  vctrs::data_frame(value = runs$values, count = cumsum(runs$lengths))
}

# Sizes of communities tend to span orders of magnitude, so these are dots on a logarithmic axis.
plot_community_shares <- function(view, node_count, most, values) {
  shares <- community_shares(vctrs::vec_slice(view$parts, view$shown), node_count, most, values)
  ggplot2::ggplot(shares, aes(.data$share, .data$community)) +
    ggplot2::geom_point(aes(colour = .data$measure, shape = .data$measure), size = 2) +
    ggplot2::scale_colour_manual("Share of", values = few_colours) +
    ggplot2::scale_shape_manual("Share of", values = c(16, 2)) +
    ggplot2::scale_x_log10(
      "Share",
      breaks = log_breaks, labels = function(share) paste0(number_text(100 * share), "%"),
      guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(y = if (is.null(values)) "Community" else "Community, and what leads in flow") +
    paper_theme()
}

# `values` are NULL, or what to label by.
community_shares <- function(parts, node_count, most, values) {
  numbers <- sort(unique(parts$community))
  parts$community <- match(parts$community, numbers)
  names <- as.character(numbers)
  if (!is.null(values)) {
    names <- paste0(names, ": ", short_text(community_labels(parts, values), 40))
  }
  if (length(names) > most) {
    names <- c(names[seq_len(most - 1)], paste(format_count(length(names) - most + 1), "others"))
  }
  rows <- merge_parts(parts)
  row <- pmin(rows$community, most)
  shares <- vctrs::data_frame(
    community = factor(rep(names, 2), rev(names)),
    measure = factor(rep(c("nodes", "flow"), each = length(names)), c("nodes", "flow")),
    share = c(tabulate(row) / node_count, sum_by(rows$flow, row))
  )
  shares[shares$share > 0, ]
}

summary_caption <- function(x) {
  ggplot2::labs(caption = sprintf(
    "A summary: the hypergraph of %s and %s is too large to draw.",
    count_of(length(x$nodes), "node"), count_of(length(x$edges), "hyperedge")
  ))
}

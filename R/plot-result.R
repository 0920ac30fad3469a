#' Draw communities: their nodes, a map of them, or their sizes
#'
#' Draws a result on its hypergraph. Up to 500 nodes are drawn one by one, and more as a map.
#' `autoplot()` returns the plot, and `plot()` draws it. `plot(result, graph)` with an igraph graph
#' is [igraph's drawing][igraph::plot.communities], and takes its arguments. Its vertices are
#' matched to the nodes by name.
#'
#' @section Nodes:
#' The nodes of a community lie together. Up to 11 communities differ in colour, and up to 35 in
#' colour or shape. Any others, the smallest, are grey. A node in several communities, by overlap or
#' in different layers, is a ring with the mark of each inside. With `colour`, communities are
#' outlined instead, or on a given `layout` differ in shape.
#'
#' Hyperedges are [hulls or arrows][autoplot.hyperwalk_hypergraph], unless so many would lie on each
#' other that none could be told. Without a `layout`, the drawing keeps to the nodes with most flow:
#' 1,500 for `type = "nodes"`, and 300 where `only` leaves more than 500.
#'
#' @section The map:
#' Each community is a circle, whose area is its flow. Those with least flow are pooled in one,
#' apart. Lines are the strongest links of [community_graph()]. With `colour`, a circle is divided
#' among the attribute's values by their flow, or for numbers has the colour of its nodes' mean.
#'
#' A circle is labelled with its number, and where there is room its two nodes with most flow. If
#' `label` has a few classes, it gets the one with over half of its flow, or else the one that is
#' most over-represented there, with its share. With `edge_label`, it gets the hyperedges that
#' [indicate][hyperedge_indicators] it best. `label` may also have a name for each community.
#'
#' To go down, give `level = 2` for all of the next level of nested communities, or `only = 3` for
#' what is inside community 3: its nodes if they are few, and else its own communities.
#'
#' @inheritParams autoplot.hyperwalk_hypergraph
#' @inheritParams node_roles
#' @param object A result of [cluster_markov_stability()] or [cluster_map_equation()].
#' @param x In `autoplot()`, the hypergraph in which the result was found, or anything that
#'   [as_hypergraph()] turns into it. In `plot()`, the result.
#' @param y The hypergraph, or an igraph graph of its nodes or of some of them.
#' @param label `TRUE` for the usual labels, [others][tidy.hyperwalk_communities] in any form, or
#'   `FALSE`. As many nodes are labelled as fit without touching, first
#'   those in most communities and with most flow.
#' @param type `"nodes"`, `"map"`, `"sizes"` for a chart of each community's shares of the nodes and
#'   of the flow, or `"auto"` to choose between the first two. `"evidence"` needs no hypergraph: it
#'   draws that of each [candidate][cluster_hypergraph] against its number of communities.
#' @param only `NULL`, or whole numbers: the communities to go into.
#' @param colour,color `NULL` to colour by community, or the name of a node attribute, or a value
#'   per node.
#' @param hulls Which hyperedges to draw among the nodes: `TRUE` for all, `FALSE` for none, their
#'   names, or `NULL` for all if they can be told apart and there is no `layout`.
#' @param level `NULL`, or a whole number: which [level][tidy.hyperwalk_communities] of nested
#'   communities to show.
#' @param only_level A whole number: the level whose communities `only` gives.
#' @param communities A whole number: the most circles on a map, or rows in a chart of sizes.
#' @param layer `NULL` for all, or the [layers][hypergraph_layered] to show. Up to 35 communities
#'   keep their colours and shapes from one layer to another.
#' @return A ggplot object, which `plot()` returns invisibly. Its `data` says where things lie, for
#'   geoms of your own: `node`, its main `community`, `x` and `y`, or on a map each circle's
#'   `community` (`NA` for the pool), `flow`, `x`, `y` and `radius`, or the table of candidates.
#' @family plots
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' autoplot(found, zoo, hulls = c("feathers", "fins"), edge_label = TRUE)
#' autoplot(found, zoo, type = "map", colour = "class")
autoplot.hyperwalk_communities <- function(object, x, label = TRUE, ..., layout = NULL,
                                           type = c("auto", "nodes", "map", "sizes", "evidence"),
                                           only = NULL, colour = NULL, hulls = NULL,
                                           edge_label = FALSE, level = NULL, only_level = 1,
                                           communities = 20, color = NULL, layer = NULL) {
  check_no_dots(...)
  check_result(object)
  type <- check_choice(type, c("auto", "nodes", "map", "sizes", "evidence"))
  if (type == "evidence") {
    return(plot_evidence(candidates_of(object)))
  }
  plot_result(
    object, x, type, only, level, only_level, communities,
    looks = list(
      label = label, layout = layout, colour = either_colour(colour, color), hulls = hulls,
      edge_label = edge_label
    ),
    layer = layer
  )
}

#' @rdname autoplot.hyperwalk_communities
#' @export
plot.hyperwalk_communities <- function(x, y, ...) {
  if (!missing(y) && inherits(y, "igraph")) {
    return(plot_on_graph(x, y, ...))
  }
  show_plot(autoplot(x, y, ...))
}

most_nodes <- c(auto = 500, of_chosen = 300, asked = 1500)

# `looks` has the arguments that say how to draw, and the others say what.
plot_result <- function(result, x, type, only, level, only_level, communities, looks, sigma = NULL,
                        walk = NULL, layer = NULL, call = caller_env()) {
  asked <- check_choice(type, c("auto", "nodes", "map", "sizes"), call = call)
  communities <- check_count(communities, call = call)
  partition <- read_in(result, x, call = call)
  looks <- read_looks(looks, partition, call)
  layer <- check_layers_to_draw(layer, partition, call)
  view_of <- function(partition) {
    choose_view(partition, asked, only, level, only_level, layer, !is.null(looks$layout), call)
  }
  view <- view_of(partition)
  looks["label"] <- list(if (!isFALSE(looks$label)) read_labels(looks$label, view$partition, call))
  if (view$type == "nodes") {
    x <- partition$hypergraph
    if (!is.null(layer)) {
      x <- keep_members(x, (layer_positions(x) %in% layer)[x$member_edge])
      looks$styled <- if (max(view$parts$community) <= 35) unique(view$parts$community)
    }
    plot <- plot_nodes(x, view$parts[view$shown, ], view$most_nodes, looks)
  } else {
    check_node_looks_unused(looks, view$type, call)
    if (view$type == "map" || is.null(partition$parts$flow)) {
      model <- open_walk_of(partition, sigma, walk, call = call)
      on.exit(close_model(model))
      view <- view_of(model$partition)
    }
    plot <- if (view$type == "map") {
      plot_map(map_tables(model, view, communities, looks), looks)
    } else {
      plot_community_shares(view, partition$count, communities, looks$label)
    }
  }
  with_notes(plot, if (is.null(only)) note_on_no_flow(partition$no_flow))
}

# NULL, or positions in the partition's layers.
check_layers_to_draw <- function(layer, partition, call) {
  if (!is.null(layer) && is.null(partition$layers)) {
    abort_input("{.arg layer} is given, but the result has no layers.", call = call)
  }
  if (!is.null(layer)) find_layers(layer, partition$layers, "layer", call)
}

shown_parts <- function(partition, only, layer, call) {
  parts <- partition$parts
  shown <- rep(TRUE, nrow(parts))
  if (!is.null(only)) shown <- parts$community %in% check_chosen(only, partition, call = call)
  if (!is.null(layer)) shown <- shown & parts$layer %in% layer
  if (!any(shown)) {
    abort_input("The communities in {.arg only} have no node in that {.arg layer}.", call = call)
  }
  shown
}

# The `type` of plot, the `partition` at its level, its `parts`, and which of those are `shown`.
choose_view <- function(whole, asked, only, level, only_level, layer, has_layout, call) {
  coarse <- at_level(whole, only_level, "only_level", call)
  shown <- shown_parts(coarse, only, layer, call)
  few <- has_layout || vctrs::vec_unique_count(whole$parts$node[shown]) <= most_nodes[["auto"]]
  if (is.null(level)) {
    goes_down <- !is.null(only) && (length(only) == 1 || (asked == "auto" && !few))
    level <- min(only_level + goes_down, depth_of(whole))
  }
  fine <- at_level(whole, level, call = call)
  count_in <- function(partition) vctrs::vec_unique_count(partition$parts$community[shown])
  mapped <- !few && (is.null(only) || count_in(fine) > count_in(coarse) || count_in(coarse) > 10)
  list(
    type = if (asked != "auto") asked else if (mapped) "map" else "nodes",
    partition = fine, parts = fine$parts, shown = shown,
    most_nodes = if (has_layout) Inf else most_nodes_for(asked, few)
  )
}

most_nodes_for <- function(asked, few) {
  most_nodes[[if (asked == "nodes") "asked" else if (few) "auto" else "of_chosen"]]
}

# `colour` becomes NULL or a value for each node.
read_looks <- function(looks, partition, call) {
  x <- partition$hypergraph
  looks$colour_title <- if (is_attribute_name(looks$colour)) looks$colour
  looks["colour"] <- list(if (!is.null(looks$colour)) {
    node_values(looks$colour, attribute_holder(partition), "colour", call, identity)
  })
  looks["layout"] <- list(check_layout(looks$layout, x, call))
  looks["hulls"] <- list(check_hulls(looks$hulls, x, call))
  looks["edge_label"] <- list(edge_label_texts(looks$edge_label, x, call))
  looks
}

check_node_looks_unused <- function(looks, type, call) {
  unused <- c(
    layout = !is.null(looks$layout), hulls = any(looks$hulls),
    type == "sizes" & c(edge_label = !is.null(looks$edge_label), colour = !is.null(looks$colour))
  )
  if (any(unused)) {
    warn_user(c(
      "{.arg {names(which(unused))}} {?has/have} no effect on a plot of type {.val {type}}.",
      i = "To draw nodes, give {.code type = \"nodes\"}, or choose communities with {.arg only}."
    ))
  }
}

# igraph's drawing of a result or a consensus on a `graph`. igraph pairs communities with vertices
# by position, so it gets them in the order of the vertices.
plot_on_graph <- function(result, graph, ...) {
  membership <- on_behalf_of(caller_env(), communities_of_vertices(result, graph))
  plot(igraph::make_clusters(graph, membership, modularity = FALSE), graph, ...)
}

# The vertices may be only some of the nodes. In a projection of layers they are states.
communities_of_vertices <- function(result, graph) {
  partition <- as_partition(result, "x")
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names) || is.null(result$names)) {
    return(communities_of_numbered(result, igraph::vcount(graph)))
  }
  names <- id_text(names)
  known <- labels_beside(partition, if (!all(names %in% result$names)) partition)
  unknown <- setdiff(names, known$nodes)
  if (length(unknown) > 0) {
    abort_input(c(
      "The graph has vertices that are not in the result: {quoted_list(unknown)}.",
      i = "Remove them with {.fn igraph::delete_vertices}, or draw on {.fn project_hypergraph}."
    ))
  }
  rlang::set_names(known$labels[match(names, known$nodes)], names)
}

# Vertices without names go by their numbers if those are the nodes, and else are in node order.
communities_of_numbered <- function(result, count) {
  if (count != result$vcount) {
    abort_input(c(
      "The graph has {count_of(count, 'vertex', 'vertices')}, and the result
       {count_of(result$vcount, 'node')}.",
      i = "Name the vertices after the nodes, or give a graph with one for each, in node order."
    ))
  }
  positions <- match(seq_len(count), result$names)
  if (anyNA(positions)) result$membership else result$membership[positions]
}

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
  names <- as.character(numbers)
  if (!is.null(values)) {
    names <- paste0(names, ": ", short_text(community_labels(parts, values)[numbers], 40))
  }
  parts$community <- match(parts$community, numbers)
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

# The candidates of a choice: their evidence against their number of communities.
plot_evidence <- function(candidates) {
  chosen <- candidates[candidates$chosen, ]
  # Candidates far below 0 would flatten the peaks, which are what is to be seen.
  most <- max(candidates$evidence)
  lowest <- if (most > least_evidence) -max(most / 4, 10 * least_evidence) else -Inf
  hidden <- sum(candidates$evidence < lowest)
  shown <- candidates[candidates$evidence >= lowest, ]
  # A line joins the candidates that differ in time alone.
  lines <- vctrs::data_frame(shown, series = series_of(shown))[order(shown$time), ]
  plot <- ggplot2::ggplot(shown, aes(.data$communities, .data$evidence)) +
    ggplot2::geom_hline(yintercept = least_evidence, colour = "grey55", linetype = "dashed") +
    ggplot2::geom_path(aes(group = .data$series), lines, colour = pooled_colour) +
    ggplot2::geom_point(aes(colour = .data$method, shape = .data$method), size = 1.8) +
    ggplot2::geom_point(data = chosen, shape = 1, size = 5, stroke = 0.8, colour = ink) +
    ggplot2::scale_x_log10("Communities", breaks = log_count_breaks, labels = number_text) +
    ggplot2::scale_y_continuous("Evidence (bits)", labels = number_text) +
    method_scale("colour", few_colours[1:2]) +
    method_scale("shape", c(16, 17)) +
    paper_theme() +
    ggplot2::theme(legend.position = "bottom")
  with_notes(plot, c(
    if (nrow(chosen) == 0) {
      "No candidate has evidence, so none was chosen."
    } else {
      sprintf(
        "The ring marks the choice: %s, with %s.",
        count_of(chosen$communities, "community", "communities"), format_bits(chosen$evidence)
      )
    },
    "Evidence begins above the dashed line. Grey lines follow Markov time.",
    if (hidden > 0) sprintf("Not shown: %s far below 0.", count_of(hidden, "candidate"))
  ))
}

method_scale <- function(aesthetic, values) {
  ggplot2::scale_discrete_manual(
    aesthetic,
    name = NULL, values = values, limits = names(method_names), labels = unname(method_names)
  )
}

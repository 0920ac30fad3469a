#' Draw a hypergraph, or its communities
#'
#' Nodes are points, and each hyperedge is a shaded hull around its members. With a result, nodes
#' are coloured by community. `autoplot()` returns the plot, and `plot()` draws it.
#'
#' A hull is convex, so it may also cover nodes that are not its members. A directed hyperedge has
#' no hull: lines from its tail meet, and go on as arrows to its head. Weights are not shown, and
#' members of weight 0 are left out. The layout is the same every time, with or without a result,
#' and leaves R's random generator as it was.
#'
#' Up to 11 communities differ in colour, and up to 35 in colour or shape. Any others, the smallest,
#' are grey. A node in several communities is a ring with the mark of each inside. Of nested
#' communities this shows the top level, and [plot_alluvial()] all levels.
#'
#' `plot(result, graph)` with an igraph graph is [igraph's drawing][igraph::plot.communities], and
#' takes its arguments.
#'
#' @section Large hypergraphs:
#' A drawing is unreadable beyond 500 nodes, 500 hyperedges, 2,500 memberships, or 12
#' memberships per node on average. Unless you give a `layout`, such a hypergraph gets a summary
#' instead: the distributions of its hyperedges' sizes and its nodes' degrees. A result gets its
#' largest communities' shares of the nodes and of the flow. To draw a part, use
#' [hypergraph_filter()].
#'
#' @param object A hypergraph, or a result of [cluster_markov_stability()] or
#'   [cluster_map_equation()].
#' @param x In `autoplot()`, the hypergraph in which the result was found, or anything that
#'   [as_hypergraph()] turns into it. In `plot()`, a hypergraph or a result.
#' @param y After a result, its hypergraph or an igraph graph of the same nodes. After a hypergraph,
#'   nothing or a result.
#' @param label `TRUE` to name the nodes, as many as fit without touching: first those in most
#'   communities and with most flow, or without a result those of highest degree. A larger figure
#'   has room for more.
#' @param ... In `autoplot()`, must be empty. In `plot()`, arguments of `autoplot()`.
#' @param layout `NULL`, or a numeric matrix of two columns that says where each node goes. Its rows
#'   are named by node, or in node order.
#' @return A ggplot object, which `plot()` returns invisibly.
#' @family plots
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' plot(schematic)
#'
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, sigma = -2, seed = 1)
#' autoplot(found, zoo) + ggplot2::labs(title = "Animals that share features")
autoplot.hyperwalk_hypergraph <- function(object, ..., label = TRUE, layout = NULL) {
  check_no_dots(...)
  x <- as_hypergraph(object)
  label <- check_flag(label)
  layout <- check_layout(layout, x)
  if (length(x$nodes) == 0) {
    return(empty_plot("The hypergraph has no nodes."))
  }
  if (is.null(layout) && !is_drawable(x)) {
    return(plot_sizes_and_degrees(x))
  }
  layout <- layout %||% layout_nodes(x)
  nodes <- node_points(x, layout)
  drawing_canvas() +
    coloured_hulls(hull_outlines(x, layout), x$edges) +
    direction_arrows(x, layout) +
    ggplot2::geom_point(data = nodes, size = 0.85 * node_size(x), colour = ink) +
    if (label) point_labels(nodes[order(-degrees_of_nodes(x)), ], node_size(x))
}

#' @rdname autoplot.hyperwalk_hypergraph
#' @export
autoplot.hyperwalk_communities <- function(object, x, label = TRUE, ..., layout = NULL) {
  check_no_dots(...)
  check_result(object)
  if (missing(x)) {
    abort_input(c(
      "A result is drawn on its hypergraph, and none was given.",
      i = "Give both, as in {.code autoplot(result, x)} or {.code plot(result, x)}."
    ))
  }
  x <- as_hypergraph(x)
  label <- check_flag(label)
  layout <- check_layout(layout, x)
  marks <- node_communities(object, x)
  plot <- if (is.null(layout) && !is_drawable(x)) {
    plot_community_shares(object, x, label)
  } else {
    draw_communities(x, marks, object$flow[match(x$nodes, object$names)], label, layout)
  }
  with_notes(plot, note_on_no_flow(nodes_without_flow(object)))
}

#' @rdname autoplot.hyperwalk_hypergraph
#' @export
plot.hyperwalk_hypergraph <- function(x, y, ...) {
  # `plot(result, x = hypergraph)` comes here, with the result in `y`.
  show_plot(if (missing(y)) autoplot(x, ...) else autoplot(check_result(y), x, ...))
}

#' @rdname autoplot.hyperwalk_hypergraph
#' @export
plot.hyperwalk_communities <- function(x, y, ...) {
  if (!missing(y) && inherits(y, "igraph")) {
    return(NextMethod())
  }
  show_plot(autoplot(x, y, ...))
}

is_drawable <- function(x) {
  nodes <- length(x$nodes)
  max(nodes, length(x$edges)) <= 500 && length(x$member_node) <= min(2500, 12 * nodes)
}

drawing_canvas <- function() {
  ggplot2::ggplot(mapping = aes(.data$x, .data$y)) +
    ggplot2::coord_fixed() +
    ggplot2::scale_x_continuous(expand = ggplot2::expansion(0.08)) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(0.08)) +
    paper_theme() +
    theme_without("axis.text", "axis.ticks", "axis.title", "panel.border", "panel.grid.major")
}

node_points <- function(x, layout) {
  vctrs::data_frame(
    x = layout[, 1], y = layout[, 2], label = short_text(x$nodes),
    sides = clearest_sides(x, layout)
  )
}

node_size <- function(x) {
  min(4, 10 / length(x$nodes)^0.28)
}

#' Draw a hypergraph
#'
#' Nodes are points, and each hyperedge is a shaded hull around its members. `autoplot()` returns
#' the plot, and `plot()` draws it. [A result][autoplot.hyperwalk_communities] is drawn with its
#' communities.
#'
#' A hull is convex, so it may also cover nodes that are not its members. A directed hyperedge has
#' no hull: lines from its tail meet, and go on as arrows to its head. Weights are not shown, and
#' members of weight 0 are left out. The layout is the same every time, and leaves R's random
#' generator as it was.
#'
#' @section Large hypergraphs:
#' A drawing is unreadable beyond 500 nodes, 500 hyperedges, 2,500 memberships, or 12
#' memberships per node on average. Unless you give a `layout`, such a hypergraph gets a summary
#' instead: the distributions of its hyperedges' sizes and its nodes' degrees. To draw a part, use
#' [hypergraph_filter()], or choose its `hulls`.
#'
#' @param object A hypergraph.
#' @param x A hypergraph.
#' @param y Nothing, or a result to draw on it.
#' @param label `TRUE` to name the nodes, the name of a node attribute to label them by that, or
#'   `FALSE`. As many are labelled as fit without touching, first those of highest degree. A larger
#'   figure has room for more.
#' @param ... In `autoplot()`, must be empty. In `plot()`, arguments of `autoplot()`.
#' @param layout `NULL`, or the nodes' coordinates, which are drawn with axes: a numeric matrix or a
#'   data frame of two columns, whose rows are named by node or in node order, or the names of two
#'   node attributes.
#' @param hulls Which hyperedges to draw: `TRUE` for all, `FALSE` for none, their names, or `NULL`
#'   for all unless the columns of `layout` have names, as the coordinates of sites do.
#' @param edge_label `TRUE` to name hyperedges at the centres of their members, the name of a
#'   hyperedge attribute to label them by that, or `FALSE`. If `hulls` has names, only those are
#'   labelled, and otherwise up to 20: the largest, or each community's best
#'   [indicators][hyperedge_indicators]. On a map of a result, those name the circles.
#' @return A ggplot object, which `plot()` returns invisibly.
#' @family plots
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' plot(schematic)
#'
#' zoo <- example_hypergraph("zoo")
#' autoplot(zoo, hulls = c("feathers", "fins", "milk"), label = "class")
autoplot.hyperwalk_hypergraph <- function(object, ..., label = TRUE, layout = NULL, hulls = NULL,
                                          edge_label = FALSE) {
  check_no_dots(...)
  x <- as_hypergraph(object)
  label <- if (is_attribute_name(label)) {
    node_values(label, x, "label", current_env())
  } else if (check_flag(label)) {
    x$nodes
  }
  given <- check_layout(layout, x)
  hulls <- check_hulls(hulls, x)
  edge_label <- edge_label_texts(edge_label, x)
  if (length(x$nodes) == 0) {
    return(empty_plot("The hypergraph has no nodes."))
  }
  is_drawn <- rep_len(hulls %||% is.null(colnames(given)), length(x$edges))
  drawn <- keep_members(x, is_drawn[x$member_edge])
  if (is.null(given) && !is_drawable(drawn, sum(is_drawn))) {
    return(plot_sizes_and_degrees(x))
  }
  layout <- given %||% layout_nodes(x)
  nodes <- node_points(drawn, layout, label)
  drawing_canvas(given) +
    coloured_hulls(hull_outlines(drawn, layout), x$edges) +
    direction_arrows(drawn, layout) +
    ggplot2::geom_point(data = nodes, size = 0.85 * node_size(x), colour = ink) +
    drawing_labels(
      nodes[order(-degrees_of_nodes(x)), ], node_size(x), edge_titles(x, layout, edge_label, hulls)
    )
}

#' @rdname autoplot.hyperwalk_hypergraph
#' @export
plot.hyperwalk_hypergraph <- function(x, y, ...) {
  # `plot(result, x = hypergraph)` comes here, with the result in `y`.
  show_plot(if (missing(y)) autoplot(x, ...) else autoplot(check_result(y), x, ...))
}

is_drawable <- function(x, edge_count) {
  nodes <- length(x$nodes)
  max(nodes, edge_count) <= most_nodes[["auto"]] && length(x$member_node) <= min(2500, 12 * nodes)
}

# Coordinates that the user has `given` get axes. `margin` is a share of each side. `data` is for
# the layers that the user adds.
drawing_canvas <- function(given = NULL, margin = 0.08, data = NULL) {
  titles <- colnames(given) %||% c("x", "y")
  ticks <- ggplot2::guide_axis(check.overlap = TRUE)
  canvas <- ggplot2::ggplot(data, aes(.data$x, .data$y)) +
    ggplot2::coord_fixed() +
    ggplot2::scale_x_continuous(expand = ggplot2::expansion(margin), guide = ticks) +
    ggplot2::scale_y_continuous(expand = ggplot2::expansion(margin), guide = ticks) +
    ggplot2::labs(x = titles[1], y = titles[2]) +
    paper_theme()
  if (!is.null(given)) {
    return(canvas)
  }
  canvas +
    theme_without("axis.text", "axis.ticks", "axis.title", "panel.border", "panel.grid.major")
}

# `labels` is NULL, or a value per node.
node_points <- function(x, layout, labels) {
  vctrs::data_frame(
    x = unname(layout[, 1]), y = unname(layout[, 2]), sides = clearest_sides(x, layout),
    label = if (is.null(labels)) NA_character_ else short_text(id_text(labels)), margin = 0
  )
}

node_size <- function(x) {
  min(4, 10 / length(x$nodes)^0.28)
}

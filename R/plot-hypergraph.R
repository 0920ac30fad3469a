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
#' @param label `TRUE` for the usual labels, [others][tidy.hyperwalk_communities] in any form, or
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
#' @param colour,color `NULL`, or what to colour the nodes by: a node attribute, or a value per
#'   node.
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
                                          edge_label = FALSE, colour = NULL, color = NULL) {
  check_no_dots(...)
  x <- as_hypergraph(object)
  label <- if (!isFALSE(label)) read_labels(label, list(names = x$nodes, node_data = x$node_data))
  colour <- either_colour(colour, color)
  values <- if (!is.null(colour)) node_values(colour, x, "colour", current_env(), identity)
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
  outlines <- hull_outlines(drawn, layout)
  points <- if (is.null(values)) {
    ggplot2::geom_point(data = nodes, size = 0.85 * node_size(x), colour = ink)
  } else {
    filled_points(nodes, node_size(x), values, if (is_attribute_name(colour)) colour, shape = 21)
  }
  drawing_canvas(given) +
    (if (is.null(values)) coloured_hulls(outlines, x$edges) else plain_hulls(outlines, "grey62")) +
    direction_arrows(drawn, layout) +
    points +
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

# Which hyperedges a drawing of nodes shows, and which it names.

# NULL, or TRUE or FALSE for each hyperedge. Chosen ones are marked `by_name`.
check_hulls <- function(hulls, x, call = caller_env()) {
  if (is.null(hulls)) {
    return(NULL)
  }
  if (is.logical(hulls) && length(hulls) == 1 && is.null(names(hulls))) {
    return(rep(check_flag(hulls, call = call), length(x$edges)))
  }
  structure(on_behalf_of(call, is_selected(hulls, x$edges, "hulls", "hyperedge")), by_name = TRUE)
}

# NULL, or a text for each hyperedge.
edge_label_texts <- function(edge_label, x, call = caller_env()) {
  if (!is_attribute_name(edge_label)) {
    return(if (check_flag(edge_label, call = call)) x$edges)
  }
  if (!edge_label %in% names(x$edge_data)) {
    abort_no_attribute(edge_label, names(x$edge_data), "hyperedge", "edge_label", call)
  }
  id_text(check_plain_attribute(x$edge_data[[edge_label]], edge_label, "edge_label", call))
}

# Whether each hyperedge is `drawn`, and a `note` if all give way because they would be one mass.
edges_to_draw <- function(x, layout, hulls) {
  if (!is.null(hulls)) {
    return(list(drawn = rep_len(hulls, length(x$edges))))
  }
  count <- sum(sizes_of_edges(x) > 0)
  is_clear <- count <= 10 || (is_drawable(x, count) && hull_depth(x, layout) <= 3)
  list(
    drawn = rep(is_clear, length(x$edges)),
    note = if (!is_clear) paste("The", format_count(count), "hyperedges overlap too much to draw.")
  )
}

# How many hulls lie on a typical spot of the drawing.
hull_depth <- function(x, layout) {
  hulls <- hull_outlines(update_hypergraph(x, member_direction = NULL), layout)
  areas <- vapply(split(hulls, hulls$edge), polygon_area, numeric(1))
  sum(areas) / polygon_area(hulls[grDevices::chull(hulls$x, hulls$y), ])
}

polygon_area <- function(corners) {
  following <- c(seq_len(nrow(corners))[-1], 1)
  abs(sum(corners$x * corners$y[following] - corners$x[following] * corners$y)) / 2
}

# Labels at the hyperedges' centres of weight, the most telling first. Where communities are
# `gathered`, that centre could lie in a stranger, so a label goes to the one that it indicates.
edge_titles <- function(x, layout, texts, hulls, community = NULL, gathered = FALSE, most = 20) {
  if (is.null(texts)) {
    return(NULL)
  }
  x <- keep_members(x, weights_of_members(x) > 0)
  sizes <- sizes_of_edges(x)
  ranked <- order(-sizes)
  if (!is.null(community)) {
    community <- match(community, unique(community))
    indicators <- indicator_table(x, data.frame(node = seq_along(community), community))
    ranked <- unique(indicators$edge[order(sequence(tabulate(indicators$community)))])
    most <- min(most, 3 * max(2, community))
  }
  if (gathered) {
    indicators <- indicators[order(-indicators$value), ]
    home <- indicators$community[match(x$member_edge, indicators$edge)]
    x <- keep_members(x, community[x$member_node] == home)
  }
  ranked <- ranked[sizes[ranked] > 0 & !is.na(texts[ranked])]
  ranked <- if (isTRUE(attr(hulls, "by_name"))) ranked[hulls[ranked]] else utils::head(ranked, most)
  weight <- weights_of_members(x) / group_maxima(weights_of_members(x), x$member_edge)
  total <- function(values) sum_by(weight * values, x$member_edge)[ranked]
  vctrs::data_frame(
    x = total(layout[x$member_node, 1]) / total(1), y = total(layout[x$member_node, 2]) / total(1),
    label = short_text(texts[ranked]), face = "bold.italic"
  )
}

# Hyperedges drawn as shaded hulls.
# A rounded outline around each hyperedge's members. Larger hyperedges come first, to lie beneath,
# and stand further off, so that hyperedges with members in common keep outlines of their own.
# A directed hyperedge has arrows instead, unless it has a member of no direction.
hull_outlines <- function(x, layout) {
  counted <- counted_members(x)
  if (has_direction(x)) {
    counted <- counted[x$member_edge[counted] %in% x$member_edge[is.na(x$member_direction)]]
  }
  members <- split(x$member_node[counted], x$member_edge[counted])
  members <- members[order(-lengths(members))]
  radii <- hull_radius(layout) * seq(1.25, 0.85, length.out = length(members))
  outlines <- Map(function(nodes, edge, radius) {
    vctrs::data_frame(edge = edge, rounded_hull(layout[nodes, , drop = FALSE], radius))
  }, members, as.integer(names(members)), radii)
  none <- vctrs::data_frame(edge = integer(), x = numeric(), y = numeric())
  vctrs::vec_rbind(none, !!!unname(outlines))
}

hull_radius <- function(layout) {
  extent <- max(apply(layout, 2, function(values) diff(range(values))))
  (if (extent > 0) extent else 1) * min(0.09, 0.3 / sqrt(nrow(layout)))
}

rounded_hull <- function(points, radius) {
  angles <- 2 * pi * seq_len(36) / 36
  corners <- points[grDevices::chull(points), , drop = FALSE]
  x <- c(outer(radius * cos(angles), corners[, 1], "+"))
  y <- c(outer(radius * sin(angles), corners[, 2], "+"))
  outline <- grDevices::chull(x, y)
  vctrs::data_frame(x = x[outline], y = y[outline])
}

hull_aes <- function(...) {
  aes(group = match(.data$edge, unique(.data$edge)), ...)
}

# The more hulls lie on a spot, the fainter each must be.
plain_hulls <- function(hulls, colour) {
  count <- max(1, vctrs::vec_unique_count(hulls$edge))
  areas <- vapply(split(hulls, hulls$edge), box_area, numeric(1))
  depth <- if (nrow(hulls) > 0) sum(areas) / box_area(hulls) else 1
  ggplot2::geom_polygon(
    hull_aes(), hulls,
    fill = colour, alpha = min(0.2, 0.35 / depth), linewidth = if (count > 10) 0.15 else 0.3,
    colour = grDevices::adjustcolor(colour, 0.7)
  )
}

box_area <- function(points) {
  diff(range(points$x)) * diff(range(points$y))
}

coloured_hulls <- function(hulls, names) {
  edges <- sort(unique(hulls$edge))
  if (!length(edges) %in% seq_along(few_colours)) {
    return(plain_hulls(hulls, few_colours[6]))
  }
  hulls$key <- factor(hulls$edge, edges)
  list(
    ggplot2::geom_polygon(
      hull_aes(fill = .data$key, colour = .data$key), hulls,
      alpha = 0.2, linewidth = 0.4
    ),
    ggplot2::scale_fill_manual(
      "Hyperedge",
      values = few_colours, labels = short_text(names[edges]), aesthetics = c("fill", "colour")
    )
  )
}

# The direction of hyperedges: lines from the tail meet at a hub, and arrows go on to the head.
direction_arrows <- function(x, layout) {
  if (!has_direction(x)) {
    return(NULL)
  }
  spokes <- hub_spokes(x, layout)
  many <- nrow(spokes) > 100
  lines <- function(data, mapping, ...) {
    ggplot2::geom_segment(
      mapping, data, ...,
      colour = if (many) "grey72" else "grey50", linewidth = if (many) 0.15 else 0.35
    )
  }
  tip <- grid::arrow(20, grid::unit(0.5 * node_size(x), "mm"), type = "closed")
  list(
    lines(spokes[!spokes$head, ], aes(xend = .data$hub_x, yend = .data$hub_y)),
    lines(
      spokes[spokes$head, ], aes(.data$hub_x, .data$hub_y, xend = .data$x, yend = .data$y),
      arrow = tip, linejoin = "mitre"
    )
  )
}

# A line from each member to its hub, which lies halfway between the centres of the tail and the
# head. The line stops short of the node, whose point would hide the tip of an arrow.
hub_spokes <- function(x, layout) {
  drawn <- which(weights_of_members(x) != 0 & !is.na(x$member_direction))
  edge <- x$member_edge[drawn]
  head <- x$member_direction[drawn] == "head"
  nodes <- layout[x$member_node[drawn], , drop = FALSE]
  hub_of <- function(position) {
    stats::ave(stats::ave(position, edge, head), edge, FUN = function(centres) mean(range(centres)))
  }
  hubs <- cbind(hub_of(nodes[, 1]), hub_of(nodes[, 2]))
  distance <- sqrt(rowSums((hubs - nodes)^2))
  ends <- nodes + (hubs - nodes) * pmin(0.5, 0.4 * hull_radius(layout) / distance)
  spokes <- vctrs::data_frame(
    node = x$member_node[drawn], head = head,
    x = ends[, 1], y = ends[, 2], hub_x = hubs[, 1], hub_y = hubs[, 2]
  )
  spokes[distance > 0, ]
}

# A row per node that lists the `label_sides`, from the one that is furthest from all its lines.
clearest_sides <- function(x, layout) {
  sides <- usual_sides(length(x$nodes))
  if (has_direction(x)) {
    spokes <- hub_spokes(x, layout)
    angles <- split(atan2(spokes$hub_y - spokes$y, spokes$hub_x - spokes$x), spokes$node)
    sides[as.integer(names(angles)), ] <- t(vapply(angles, function(angles) {
      order(apply(cos(outer(angles, atan2(label_sides$y, label_sides$x), "-")), 2, max))
    }, seq_along(label_sides$x)))
  }
  sides
}

# The nodes of a result, marked by community.

# Nodes with more `flow` are labelled first.
draw_communities <- function(x, marks, flow, label, layout) {
  layout <- layout %||% layout_nodes(x)
  nodes <- node_points(x, layout)
  counts <- tabulate(marks$node)
  first <- order(-counts, most_flow_first(flow))
  rings <- 1.2 * mark_distance(counts[first], node_size(x))
  drawing_canvas() +
    plain_hulls(hull_outlines(x, layout), "grey62") +
    direction_arrows(x, layout) +
    community_points(nodes, marks, node_size(x)) +
    if (label) point_labels(nodes[first, ], node_size(x), rings)
}

# A row for each `node`, as a position in `x`, and `community` that it lies in.
node_communities <- function(result, x, call = caller_env()) {
  positions <- list(labels = seq_along(result$membership), nodes = result$names)
  rows <- node_rows(result)
  vctrs::vec_sort(vctrs::data_frame(
    node = match(rows$node, labels_in_order(positions, x$nodes, "result", call, identity)),
    community = rows$community
  ))
}

# A node in several communities gets a mark for each, side by side in a ring. Sizes are in mm.
community_points <- function(nodes, marks, size) {
  counts <- tabulate(marks$node)
  styles <- community_styles(max(marks$community))
  marks$community <- coded_text(pmin(marks$community, nrow(styles)), styles$name)
  marks <- vctrs::data_frame(marks, nodes[marks$node, ], count = counts[marks$node])
  marks$angle <- 2 * pi * (sequence(counts) - 1) / marks$count
  marks$distance <- mark_distance(marks$count, size)
  marks <- marks[order(marks$count), ]
  list(
    ggplot2::geom_point(
      aes(fill = .data$community, shape = .data$community), marks[marks$count == 1, ],
      size = size * 0.85, colour = ink, stroke = 0.2
    ),
    if (any(counts > 1)) ringed_points(marks[marks$count > 1, ], size),
    ggplot2::scale_fill_manual("Community", values = styles$fill, limits = styles$name),
    ggplot2::scale_shape_manual("Community", values = styles$shape, limits = styles$name),
    ggplot2::guides(fill = ggplot2::guide_legend(
      ncol = ceiling(nrow(styles) / 18), override.aes = list(size = 2.5)
    ))
  )
}

# How far from their node `count` marks lie, so that they just touch. More than 6 overlap.
mark_distance <- function(count, size) {
  ifelse(count > 1, 0.36 * size / sin(pi / pmin(count, 6)), 0)
}

ringed_points <- function(marks, size) {
  rings <- marks[!duplicated(marks$node), ]
  list(
    ggplot2::geom_point(
      data = rings,
      size = 1.25 * size + 2.65 * rings$distance, shape = 21, fill = "white", colour = ink,
      stroke = 0.4
    ),
    ggplot2::layer(
      geom = offset_point_geom, stat = "identity", position = "identity", data = marks,
      mapping = aes(
        fill = .data$community, shape = .data$community,
        right = -.data$distance * cos(.data$angle), up = .data$distance * sin(.data$angle)
      ),
      params = list(size = size * 0.85, colour = ink, stroke = 0.2)
    ),
    ggplot2::labs(caption = "A node in a ring lies in each of the communities marked there.")
  )
}

# Points moved `right` and `up` by lengths in mm, which like their size do not vary with the figure.
offset_point_geom <- ggplot2::ggproto(
  "GeomOffsetPoint", ggplot2::GeomPoint,
  required_aes = c("x", "y", "right", "up"),
  draw_panel = function(data, panel_params, coord) {
    points <- ggplot2::GeomPoint$draw_panel(data, panel_params, coord)
    points$x <- points$x + grid::unit(data$right, "mm")
    points$y <- points$y + grid::unit(data$up, "mm")
    points
  }
)

# Seven colours and five shapes cycle together, and so give 35 distinct pairs.
community_styles <- function(count) {
  shapes <- 21:25
  shown <- min(count, length(few_colours) * length(shapes))
  by_colour <- count <= length(many_colours)
  styles <- vctrs::data_frame(
    name = as.character(seq_len(shown)),
    fill = if (by_colour) distinct_colours(count) else rep_len(few_colours, shown),
    shape = rep_len(if (count <= length(few_colours)) shapes[1] else shapes, shown)
  )
  others <- if (count > shown) vctrs::data_frame(name = "Other", fill = pooled_colour, shape = 21L)
  vctrs::vec_rbind(styles, others)
}

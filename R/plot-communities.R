# The nodes of a result, marked by community.

# Draws the nodes of the `parts`, or the `most` of them with most flow.
plot_nodes <- function(x, parts, most, looks) {
  if (names_communities(looks$label)) looks[c("names", "label")] <- list(looks$label, NULL)
  parts$flow <- parts$flow %||% degrees_of_nodes(x)[parts$node]
  flow <- sum_by(parts$flow, parts$node, length(x$nodes))
  candidates <- unique(parts$node)
  ranked <- candidates[order(most_flow_first(flow[candidates]), name_ranks(x$nodes[candidates]))]
  kept <- seq_along(x$nodes) %in% utils::head(ranked, most)

  marks <- merge_parts(vctrs::vec_slice(parts, kept[parts$node]))
  marks$node <- cumsum(kept)[marks$node]
  looks[c("label", "colour")] <- list(looks$label[kept], looks$colour[kept])
  looks["layout"] <- list(looks$layout[kept, , drop = FALSE])
  plot <- draw_communities(keep_nodes(x, kept), marks, flow[kept], looks)
  with_notes(plot, if (most < length(ranked)) {
    sprintf("The %s nodes with most flow, of %s.", format_count(most), format_count(length(ranked)))
  })
}

# `marks` has a row for each `node` of `x` and `community` that it lies in, with its `flow` there.
draw_communities <- function(x, marks, flow, looks) {
  by_flow <- order(most_flow_first(marks$flow))
  main <- marks$community[by_flow][match(seq_along(x$nodes), marks$node[by_flow])]
  is_given <- !is.null(looks$layout)
  edges <- if (is_given) {
    c(list(layout = looks$layout), edges_to_draw(x, looks$layout, looks$hulls %||% FALSE))
  } else {
    lay_out_communities(x, main, looks$hulls)
  }
  layout <- edges$layout
  drawn <- keep_members(x, edges$drawn[x$member_edge])
  nodes <- node_points(drawn, layout, looks$label)
  size <- node_size(x)
  by_attribute <- !is.null(looks$colour)
  counts <- if (by_attribute) rep(1L, nrow(nodes)) else tabulate(marks$node)
  nodes$margin <- 1.2 * mark_distance(counts, size)
  nodes <- vctrs::data_frame(nodes, rank = order(order(-counts, most_flow_first(flow))))
  titles <- if ((by_attribute && !is_given) || !is.null(looks$names)) {
    community_titles(layout, main, looks$names)
  }
  titles <- vctrs::vec_rbind(
    titles, edge_titles(x, layout, looks$edge_label, looks$hulls, main, gathered = !is_given)
  )
  places <- tibble::tibble(node = x$nodes, community = main, x = nodes$x, y = nodes$y)
  plot <- drawing_canvas(looks$layout, data = places) +
    plain_hulls(hull_outlines(drawn, layout), "grey62") +
    direction_arrows(drawn, layout) +
    (if (by_attribute) {
      attribute_points(nodes, main, size, looks)
    } else {
      community_points(nodes, marks[c("node", "community")], size, looks$styled)
    }) +
    drawing_labels(nodes[order(nodes$rank), ], size, titles)
  with_notes(plot, edges$note)
}

# The `layout`, with what `edges_to_draw()` says of it. A crowd without hulls is clearest in discs.
lay_out_communities <- function(x, community, hulls) {
  free <- layout_nodes(x)
  is_few <- length(x$nodes) <= most_nodes[["auto"]]
  is_whole <- is_few && all(community == community[1])
  arrange <- if (is_few) loose_disc else even_disc
  layout <- if (is_whole) free else gather_communities(free, community, arrange)
  edges <- edges_to_draw(x, layout, hulls)
  if (length(x$nodes) > 150 && !any(edges$drawn)) {
    layout <- gather_communities(free, community, even_disc)
  }
  c(list(layout = layout), edges)
}

# With an attribute in the fill, a community shows as an outline, or on a given layout as a shape.
attribute_points <- function(nodes, community, size, looks) {
  points <- function(...) filled_points(nodes, size, looks$colour, looks$colour_title, ...)
  if (is.null(looks$layout)) {
    return(list(community_outlines(cbind(nodes$x, nodes$y), community), points(shape = 21)))
  }
  numbers <- sort(unique(community))
  names <- if (length(numbers) > 5) c(numbers[1:4], "Other") else as.character(numbers)
  nodes$community <- coded_text(pmin(match(community, numbers), 5L), names)
  list(
    points(mapping = aes(fill = .data$fill, shape = .data$community)),
    ggplot2::scale_shape_manual("Community", values = 21:25)
  )
}

filled_points <- function(nodes, size, values, title, ..., mapping = aes(fill = .data$fill)) {
  fills <- if (is.numeric(values)) {
    list(key = as.double(values), scale = measurement_scale(title))
  } else {
    class_colours(values, title)
  }
  nodes$fill <- fills$key
  dots <- ggplot2::geom_point(mapping, nodes, ..., size = size * 0.85, colour = ink, stroke = 0.2)
  list(dots, fills$scale)
}

community_outlines <- function(layout, community) {
  outlines <- lapply(split(seq_along(community), community), function(nodes) {
    outline <- rounded_hull(layout[nodes, , drop = FALSE], 0.8)
    outline[c(seq_len(nrow(outline)), 1), ]
  })
  ggplot2::geom_path(
    aes(group = .data$community), vctrs::vec_rbind(!!!outlines, .names_to = "community"),
    colour = "grey55", linewidth = 0.3
  )
}

# Each community's number and any of the `names`, at the top of its outline.
community_titles <- function(layout, community, names) {
  highest <- order(community, -layout[, 2])
  highest <- highest[!duplicated(community[highest])]
  label <- as.character(community[highest])
  named <- which(!is.na(names[community[highest]]))
  label[named] <- paste0(label, ": ", short_text(names[community[highest]]))[named]
  tibble::tibble(x = layout[highest, 1], y = layout[highest, 2] + 1, label, face = "bold")
}

# A node in several communities gets a mark for each, side by side in a ring. Sizes are in mm.
# The communities that are `styled` keep their colours and shapes, whether they are drawn or not.
community_points <- function(nodes, marks, size, styled = NULL) {
  counts <- tabulate(marks$node)
  numbers <- sort(union(styled, marks$community))
  styles <- community_styles(numbers)
  marks$community <- coded_text(pmin(match(marks$community, numbers), nrow(styles)), styles$name)
  marks <- vctrs::data_frame(marks, nodes[marks$node, ], count = counts[marks$node])
  marks$angle <- 2 * pi * (sequence(counts) - 1) / marks$count
  marks$distance <- mark_distance(marks$count, size)
  marks <- marks[order(marks$count), ]
  styles <- styles[styles$name %in% marks$community, ]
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
community_styles <- function(numbers) {
  count <- length(numbers)
  shapes <- 21:25
  shown <- min(count, length(few_colours) * length(shapes))
  by_colour <- count <= length(many_colours)
  styles <- vctrs::data_frame(
    name = as.character(numbers[seq_len(shown)]),
    fill = if (by_colour) distinct_colours(count) else rep_len(few_colours, shown),
    shape = rep_len(if (count <= length(few_colours)) shapes[1] else shapes, shown)
  )
  others <- if (count > shown) vctrs::data_frame(name = "Other", fill = pooled_colour, shape = 21L)
  vctrs::vec_rbind(styles, others)
}

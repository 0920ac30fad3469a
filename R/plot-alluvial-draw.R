# Renumbers the blocks of each column from the top, so that few streams cross. The fewest crossings
# are NP-hard to find. This sweeps back and forth, moving each block to the mean position of its
# nodes in the column just passed, and keeps the best order that it meets. It starts once from the
# order of the colours and once from that of the sizes. The colours' order stands unless the other
# saves more crossings than a hairline can make, so that diagrams of like partitions look alike.
order_blocks <- function(columns, colour) {
  blocks <- lapply(columns, `[[`, "block")
  pooled <- vapply(columns, `[[`, logical(1), "pooled")
  links <- Map(shared_nodes, utils::head(blocks, -1), blocks[-1])
  by_colour <- Map(function(block, pooled) {
    rank_blocks(c(rowsum(as.double(colour), block)) / tabulate(block), pooled)
  }, blocks, pooled)
  by_size <- lapply(blocks, function(block) seq_len(max(block)))
  coloured <- least_crossed(sweep_blocks(by_colour, links, pooled), links)
  sized <- least_crossed(sweep_blocks(by_size, links, pooled), links)
  saved <- count_crossings(coloured, links) - count_crossings(sized, links)
  best <- if (saved > hairline_share * length(colour)^2) sized else coloured
  Map(function(column, from_top) {
    list(block = match(column$block, from_top), names = column$names[from_top])
  }, columns, best)
}

# A block or stream with less than this share of the nodes is too thin to see.
hairline_share <- 0.005

least_crossed <- function(orders, links) {
  orders[[which.min(vapply(orders, count_crossings, numeric(1), links))]]
}

shared_nodes <- function(left, right) {
  matrix(as.double(tabulate(left + (right - 1L) * max(left), max(left) * max(right))), max(left))
}

rank_blocks <- function(positions, pooled) {
  order(pooled & seq_along(positions) == length(positions), positions)
}

# The orders that the sweeps pass through. An order lists each column's blocks from the top.
sweep_blocks <- function(order, links, pooled, rounds = 4) {
  follow <- function(shared, from_top, pooled) {
    shared <- shared[from_top, , drop = FALSE]
    centres <- cumsum(rowSums(shared)) - rowSums(shared) / 2
    rank_blocks(colSums(shared * centres) / colSums(shared), pooled)
  }
  orders <- list(order)
  for (round in seq_len(rounds)) {
    for (i in seq_along(links)) {
      order[[i + 1]] <- follow(links[[i]], order[[i]], pooled[i + 1])
    }
    orders <- c(orders, list(order))
    for (i in rev(seq_along(links))) {
      order[[i]] <- follow(t(links[[i]]), order[[i + 1]], pooled[i])
    }
    orders <- c(orders, list(order))
  }
  orders
}

# The pairs of nodes whose blocks swap places from one column to the next.
count_crossings <- function(order, links) {
  sum(vapply(seq_along(links), function(i) {
    shared <- links[[i]][order[[i]], order[[i + 1]], drop = FALSE]
    above <- sums_before(shared)
    above_and_right <- rowSums(above) - above - t(sums_before(t(above)))
    sum(shared * above_and_right)
  }, numeric(1)))
}

# For each cell, the sum of those above it.
sums_before <- function(cells) {
  matrix(apply(cells, 2, cumsum), nrow(cells)) - cells
}

# The order of the colours inside every block: by how high their nodes lie, over all columns.
order_colours <- function(blocks, colour) {
  depth <- Reduce(`+`, lapply(blocks, rank))
  order(tapply(depth, factor(colour, seq_len(max(colour))), mean))
}

# Tables of the `blocks`, of the `bands` of one colour within them, and of the outlines of the
# `streams`. Column i is centred on x = i, and y runs from 0 at the top to at most 1.
alluvial_shapes <- function(columns, colour, label) {
  blocks <- lapply(columns, `[[`, "block")
  gaps <- vapply(blocks, function(block) min(0.02, 0.2 / max(block)), numeric(1))
  spaces <- gaps * (vapply(blocks, max, integer(1)) - 1)
  node_height <- (1 - max(spaces)) / length(colour)
  names <- lapply(columns, `[[`, "names")
  half_widths <- block_half_widths(
    rep(seq_along(names), lengths(names)), if (label) unlist(names) else NA,
    unlist(lapply(blocks, tabulate)) * node_height
  )
  band <- vctrs::data_frame(band = match(colour, order_colours(blocks, colour)), colour = colour)

  # Stacks the groups of nodes that agree in `...` inside the blocks of column i.
  stack <- function(i, ...) {
    groups <- vctrs::vec_count(vctrs::data_frame(block = blocks[[i]], ...), sort = "key")
    bottom <- (max(spaces) - spaces[i]) / 2 + (groups$key$block - 1) * gaps[i] +
      cumsum(groups$count) * node_height
    vctrs::data_frame(
      groups$key,
      column = i, left = i - half_widths[i], right = i + half_widths[i],
      top = bottom - groups$count * node_height, bottom = bottom
    )
  }
  streams <- lapply(seq_len(length(columns) - 1), function(i) {
    from <- vctrs::data_frame(stack(i, band, other = blocks[[i + 1]]), kind = "stream")
    to <- stack(i + 1L, band, other = blocks[[i]])
    vctrs::data_frame(from = from, to = to[order(to$other, to$band, to$block), ])
  })
  for_columns <- function(f) vctrs::vec_rbind(!!!lapply(seq_along(columns), f))
  list(
    blocks = for_columns(function(i) vctrs::data_frame(stack(i), name = columns[[i]]$names)),
    bands = for_columns(function(i) stack(i, band)),
    streams = stream_outlines(vctrs::vec_rbind(!!!streams))
  )
}

# Thick streams come first, so that thin ones stay visible. Many streams get fewer points each.
stream_outlines <- function(streams) {
  if (nrow(streams) == 0) {
    return(vctrs::data_frame(
      stream = integer(), kind = character(), colour = integer(), x = numeric(), y = numeric()
    ))
  }
  streams <- vctrs::vec_slice(streams, order(streams$from$top - streams$from$bottom))
  along <- seq(0, 1, length.out = max(8, min(40, 1e5 %/% nrow(streams))))
  eased <- along^2 * (3 - 2 * along)
  between <- function(from, to, share) outer(1 - share, from) + outer(share, to)
  from <- streams$from
  to <- streams$to
  vctrs::data_frame(
    stream = rep(seq_len(nrow(streams)), each = 2 * length(along)),
    kind = rep(from$kind, each = 2 * length(along)),
    colour = rep(from$colour, each = 2 * length(along)),
    x = c(between(from$right, to$left, c(along, rev(along)))),
    y = c(rbind(between(from$top, to$top, eased), between(from$bottom, to$bottom, rev(eased))))
  )
}

draw_alluvial <- function(shapes, colours, input, label) {
  named <- named_blocks(shapes$blocks, label)
  ggplot2::ggplot() +
    alluvial_layers(shapes) +
    (if (label) block_labels(named)) +
    alluvial_fills(colours) +
    ggplot2::scale_y_reverse(expand = ggplot2::expansion(0.015)) +
    ggplot2::coord_cartesian(clip = "off") +
    paper_theme() +
    theme_without("axis.text.y", "axis.ticks", "axis.title", "panel.border", "panel.grid.major") +
    ggplot2::theme(
      legend.position = "bottom", legend.key.size = grid::unit(0.8, "lines"),
      plot.margin = margins_for_labels(named, input)
    ) +
    column_headings(input$titles, input$title_width)
}

# The legend has its title above it, and is about 4 inches wide, so that it fits between the
# labels of a figure of 6 inches or more.
alluvial_fills <- function(colours) {
  labels <- colours$labels
  guide <- if (!is.null(labels)) {
    columns <- max(1, min(7, 320 %/% (max(text_width(labels)) + 24)))
    ggplot2::guide_legend(ncol = columns, title.position = "top")
  }
  ggplot2::scale_fill_manual(
    colours$title,
    values = colours$values, limits = factor(seq_along(colours$values)),
    labels = labels %||% ggplot2::waiver(), guide = guide %||% "none"
  )
}

# Headings shrink to fit side by side in a figure 7 inches wide, and below 7 points stand on end.
column_headings <- function(titles, title_width) {
  size <- heading_size(titles, title_width)
  list(
    ggplot2::scale_x_continuous(
      breaks = seq_along(titles), labels = titles, position = "top",
      guide = ggplot2::guide_axis(check.overlap = TRUE, angle = if (size < 7) 90),
      expand = ggplot2::expansion(if (length(titles) > 1) 0 else 1)
    ),
    ggplot2::theme(axis.text.x = ggplot2::element_text(size = max(7, size)))
  )
}

heading_size <- function(titles, title_width) {
  min(9, 740 / (length(titles) * title_width))
}

# Some devices smooth only lines, so a faint outline keeps thin streams from breaking into dots.
alluvial_layers <- function(shapes) {
  box <- function(...) {
    aes(xmin = .data$left, xmax = .data$right, ymin = .data$top, ymax = .data$bottom, ...)
  }
  stream <- aes(
    .data$x, .data$y,
    group = .data$stream, fill = factor(.data$colour), alpha = I(.data$opacity),
    colour = ggplot2::after_scale(ggplot2::alpha(.data$fill, 0.9 * .data$alpha))
  )
  opacities <- c(stream = 0.45, stray = 0.18, wedge = 0.65)
  shapes$streams$opacity <- unname(opacities[shapes$streams$kind])
  # Frames would hide the colour of blocks that are flat, or narrow because the columns are many.
  framed <- shapes$blocks$bottom - shapes$blocks$top > 0.012 & max(shapes$blocks$column) <= 40
  list(
    ggplot2::geom_polygon(stream, shapes$streams, linewidth = 0.06, show.legend = FALSE),
    ggplot2::geom_rect(box(fill = factor(.data$colour)), shapes$bands),
    ggplot2::geom_rect(box(), shapes$blocks[framed, ], fill = NA, colour = ink, linewidth = 0.2)
  )
}

# No name lies on a stream. Those of the outer columns stand in the margins, and the others on white
# plates inside their blocks. Widths are reckoned for a figure 7 inches wide.

label_size <- 2.7

# The share of the figure's height that a name needs, beside its block and inside it.
least_height_beside <- 0.008
least_height_inside <- 0.026

# As a share of the way from one column to the next.
most_half_width <- 0.3

# Roughly, in points, at `label_size`.
text_width <- function(text) {
  narrow <- nchar(gsub("[^ijlftr .,:;'()-]", "", text))
  broad <- nchar(gsub("[^[:upper:]mw]", "", text))
  4.7 * nchar(text, "width") - 2 * narrow + 2.2 * broad
}

plain_half_width <- function(column_count) {
  min(0.14, 0.02 * column_count)
}

# The points from one column to the next, in what the margins leave of the figure's width. `column`,
# `name` and `height` have an entry per block. A margin holds half a heading, or the longest name.
column_pitch <- function(column, name, height) {
  count <- max(column)
  shown <- !is.na(name) & height >= least_height_beside
  margin <- function(outer) max(40, text_width(short_text(name[shown & column == outer], 22)) + 9)
  (7 * 72 - margin(1) - margin(count)) / (count - 1 + 2 * plain_half_width(count))
}

# Each column's half width. An inner column widens to hold its names, as long as the streams keep
# two fifths of the room. It does not widen for a name that would not fit even when cut.
block_half_widths <- function(column, name, height) {
  count <- max(column)
  name <- rep_len(name, length(column))
  pitch <- column_pitch(column, name, height)
  inside <- column > 1 & column < count & !is.na(name) & height >= least_height_inside
  fits <- text_width(short_text(name[inside], 7)) <= 2 * most_half_width * pitch - 3
  inside[inside] <- fits
  needed <- (text_width(short_text(name[inside], 22)) + 8) / 2
  plain <- plain_half_width(count)
  widths <- rep(plain, count)
  if (any(inside) && count <= 20) {
    widest <- tapply(needed, column[inside], max) / pitch
    widths[as.integer(names(widest))] <- pmax(plain, pmin(most_half_width, widest))
  }
  widths
}

# The blocks that have room for a name, with the name cut to fit, and its `side`: -1 for the left
# margin, 1 for the right one, and 0 for inside.
named_blocks <- function(blocks, label) {
  count <- max(blocks$column)
  pitch <- column_pitch(blocks$column, blocks$name, blocks$bottom - blocks$top)
  blocks$side <- ifelse(blocks$column == count, 1, -(blocks$column == 1))
  least <- ifelse(blocks$side == 0, least_height_inside, least_height_beside)
  blocks <- blocks[label & !is.na(blocks$name) & blocks$bottom - blocks$top >= least, ]
  room <- ifelse(blocks$side == 0, (blocks$right - blocks$left) * pitch - 3, Inf)
  whole <- blocks$name
  blocks$name <- as.character(short_text(whole, 22))
  for (width in 21:7) {
    long <- text_width(blocks$name) > room
    blocks$name[long] <- short_text(whole[long], width)
  }
  blocks$width <- text_width(blocks$name)
  blocks$plate <- (blocks$width + 3) / pitch
  blocks[blocks$width <= room, ]
}

block_labels <- function(blocks) {
  blocks <- blocks[order(blocks$top - blocks$bottom), ]
  blocks$x <- blocks$column + blocks$side * (blocks$right - blocks$column)
  blocks$y <- (blocks$top + blocks$bottom) / 2
  blocks$name <- sprintf(c("%s ", "%s", " %s")[blocks$side + 2], blocks$name)
  list(
    ggplot2::geom_tile(
      aes(.data$x, .data$y, width = .data$plate, height = pmin(0.042, .data$bottom - .data$top)),
      blocks[blocks$side == 0, ],
      fill = "white", alpha = 0.9
    ),
    ggplot2::geom_text(
      aes(.data$x, .data$y, label = .data$name, hjust = (1 - .data$side) / 2), blocks,
      size = label_size, colour = "black", check_overlap = TRUE
    )
  )
}

# In points, so that the outer names and headings fit at any size of figure.
margins_for_labels <- function(named, input) {
  size <- heading_size(input$titles, input$title_width)
  heading <- if (size < 7) 0 else 0.28 * size * input$title_width
  beside <- function(side) max(heading, named$width[named$side == side] + 3) + 5.5
  ggplot2::margin(5.5, beside(1), 5.5, beside(-1))
}

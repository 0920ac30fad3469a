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

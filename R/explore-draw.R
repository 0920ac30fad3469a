# Turns a ggplot into a figure for the app's page. This runs in a worker.

# On the page, keys take less room than in a file. A narrow figure has them below. A key to the
# communities is left out where labels name them, or in a narrow figure hovering does.
fit_keys <- function(plot, code, is_narrow) {
  is_named <- if (rlang::is_call(code, "plot_alluvial")) {
    !isFALSE(code$label)
  } else {
    is_narrow && rlang::has_name(plot$data, "node") && rlang::has_name(plot$data, "x")
  }
  if (is_named && is.null(code$colour)) {
    return(plot + ggplot2::theme(legend.position = "none"))
  }
  if (!is_narrow) {
    return(plot)
  }
  plot + ggplot2::theme(
    legend.position = "bottom", legend.box = "vertical", legend.margin = ggplot2::margin(),
    legend.spacing.y = grid::unit(2, "pt"), legend.key.height = grid::unit(10, "pt"),
    legend.box.spacing = grid::unit(4, "pt")
  )
}

# The plot as a `png`, and the `marks` in it, placed by shares of its width and height.
draw_for_app <- function(plot, job) {
  size <- job$size
  file <- tempfile(fileext = ".png")
  on.exit(unlink(file))
  pixels <- c(size$width, size$height) * size$ratio
  # An alluvial diagram's labels are laid out for a width of about seven inches.
  least <- if (rlang::is_call(job$code, "plot_alluvial")) 64 else 80
  resolution <- size$ratio * min(120, max(least, size$width / 7))
  # Only while the panel is being drawn is its place on the device known.
  panel <- new.env()
  ends <- grid::unit(0:1, "npc")
  probe <- grid::recordGrob(
    assign("at", grid::deviceLoc(ends, ends, valueOnly = TRUE), panel),
    list(panel = panel, ends = ends)
  )
  marks <- if (rlang::has_name(plot$data, "community") && rlang::has_name(plot$data, "x")) plot$data
  if (!is.null(marks)) plot <- plot + ggplot2::annotation_custom(probe)
  plot <- fit_keys(plot, job$code, is_narrow = size$width < 520)
  grDevices::png(file, pixels[1], pixels[2], res = resolution)
  tryCatch(
    {
      built <- ggplot2::ggplot_build(plot)
      grid::grid.draw(ggplot2::ggplot_gtable(built))
    },
    finally = grDevices::dev.off()
  )
  if (!is.null(marks)) {
    ranges <- built$layout$panel_params[[1]]
    scale <- c(diff(panel$at$x) / diff(ranges$x.range), diff(panel$at$y) / diff(ranges$y.range))
    share <- resolution / pixels
    marks$x <- share[1] * (panel$at$x[1] + scale[1] * (marks$x - ranges$x.range[1]))
    marks$y <- 1 - share[2] * (panel$at$y[1] + scale[2] * (marks$y - ranges$y.range[1]))
    marks$radius <- share[1] * scale[1] * (marks[["radius"]] %||% 0)
  }
  list(png = file_bytes(file), marks = marks)
}

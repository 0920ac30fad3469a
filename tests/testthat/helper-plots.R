# The built data of a plot's layers that have this geom, such as "GeomPoint".
built_layers <- function(plot, geom) {
  wanted <- vapply(plot$layers, function(layer) class(layer$geom)[1] == geom, logical(1))
  ggplot2::ggplot_build(plot)$data[wanted]
}

built_layer <- function(plot, geom) {
  built_layers(plot, geom)[[1]]
}

built_labels <- function(plot, aesthetic) {
  built <- ggplot2::ggplot_build(plot)
  axis <- built$layout$panel_params[[1]][[aesthetic]]
  (axis %||% built$plot$scales$get_scales(aesthetic))$get_labels()
}

built_panels <- function(plot) {
  ggplot2::ggplot_build(plot)$layout$layout
}

expect_draws <- function(plot) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(plot))
}

# Whether a point lies inside a convex outline: on the same side of each of its segments.
is_inside <- function(x, y, outline) {
  following <- c(seq_len(nrow(outline))[-1], 1)
  sides <- (outline$x[following] - outline$x) * (y - outline$y) -
    (outline$y[following] - outline$y) * (x - outline$x)
  all(sides > 0) || all(sides < 0)
}

# A scan whose partitions of the schematic hypergraph are dictated, one per time.
dictated_scan <- function(memberships, trial_nvi = 0, sigma = -1) {
  template <- cluster_markov_stability(example_hypergraph("schematic"), 1, trials = 1, seed = 1)
  template$evidence <- 10
  results <- lapply(memberships, function(membership) {
    result <- template
    result$membership <- as.integer(membership)
    result$exit_flow <- numeric(max(membership))
    result
  })
  scan <- tibble::tibble(
    method = "markov_stability", dynamics = "continuous", sigma = sigma,
    time = as.double(seq_along(results)),
    communities = vapply(memberships, max, numeric(1)),
    effective = vapply(memberships, effective_communities, numeric(1)),
    trial_nvi = trial_nvi, result = unname(results)
  )
  tibble::new_tibble(scan, class = "hyperwalk_scan")
}

schematic_partitions <- list(
  alone = 1:6,
  letter = c(1, 1, 2, 2, 3, 3),
  number = c(1, 2, 1, 2, 1, 2),
  merged = c(1, 1, 1, 1, 2, 2),
  whole = rep(1, 6)
)

# A scan that holds each of the named partitions for that many times in turn.
scan_of_runs <- function(..., trial_nvi = 0, sigma = -1) {
  runs <- c(...)
  dictated_scan(schematic_partitions[rep(names(runs), runs)], trial_nvi, sigma)
}

small_scan <- function(time = c(0.2, 0.5, 1, 3), sigma = c(-3, 3), trials = 2, ...) {
  x <- example_hypergraph("schematic")
  scan_communities(x, time = time, sigma = sigma, trials = trials, seed = 1, ...)
}

positions_of <- function(x, ...) {
  as.matrix(built_layer(autoplot(x, ...), "GeomPoint")[c("x", "y")])
}

# The blocks and the bands in them, with y running down from 0, as it does in the plot.
rectangles_of <- function(plot) {
  tables <- lapply(built_layers(plot, "GeomRect"), function(boxes) {
    data.frame(
      column = round((boxes$xmin + boxes$xmax) / 2), fill = boxes$fill,
      top = pmin(-boxes$ymin, -boxes$ymax), height = abs(boxes$ymax - boxes$ymin)
    )
  })
  stats::setNames(tables, c("bands", "blocks"))
}

# Where each stream starts and ends, and how thick it is there.
streams_of <- function(plot) {
  outlines <- built_layer(plot, "GeomPolygon")
  do.call(rbind, lapply(split(outlines, outlines$group), function(outline) {
    start <- -outline$y[outline$x == min(outline$x)]
    end <- -outline$y[outline$x == max(outline$x)]
    data.frame(
      column = floor(min(outline$x)), fill = outline$fill[1], start = mean(start), end = mean(end),
      height = diff(range(start)), end_height = diff(range(end))
    )
  }))
}

# The outlines of the streams, or of the wedges that stand for nodes that enter and leave.
polygons_of <- function(plot, wedges) {
  outlines <- built_layer(plot, "GeomPolygon")
  Filter(function(outline) (nrow(outline) == 3) == wedges, split(outlines, outlines$group))
}

# The robust scales of a hypergraph that is too small to have evidence.
all_scales <- function(scan) {
  robust_scales(scan, min_evidence = -Inf)
}

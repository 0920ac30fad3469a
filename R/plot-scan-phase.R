plot_phase <- function(scan, call = caller_env()) {
  sigmas <- unique(scan$sigma)
  positions <- sigma_positions(sigmas)
  cells <- phase_cells(scan, match(scan$sigma, sigmas), cell_edges(positions, 1), call)
  ggplot2::ggplot(cells) +
    phase_layers(cells) +
    ggplot2::facet_wrap("method", ncol = if (nlevels(cells$method) == 3) 3 else 2) +
    time_axis(scan$time, expand = c(0, 0)) +
    sigma_axis(sigmas, positions) +
    paper_theme() +
    theme_without("panel.grid.major") +
    ggplot2::theme(panel.spacing.x = grid::unit(1.5, "lines"))
}

phase_cells <- function(scan, level, edges, call) {
  cells <- vctrs::data_frame(
    method = panel_titles(scan), bottom = edges[level], top = edges[level + 1],
    solution = c(vctrs::vec_group_id(scan_memberships(scan, call))), series = series_of(scan),
    communities = scan$communities, effective = scan$effective
  )
  times <- lapply(series_rows(scan), function(rows) time_cells(scan$time[rows]))
  vctrs::vec_cbind(cells, vctrs::vec_rbind(!!!times))
}

# An outline in its own colour closes the hairline gaps that viewers leave between cells.
cell_layer <- function(cells, ...) {
  ggplot2::geom_rect(
    aes(xmin = .data$left, xmax = .data$right, ymin = .data$bottom, ymax = .data$top, ...),
    cells,
    linewidth = 0.2
  )
}

# Where solutions are too many for a colour each, they share colours and are parted by lines.
phase_layers <- function(cells) {
  if (max(cells$solution) <= length(many_colours)) {
    return(keyed_cells(cells, solution_keys(cells)))
  }
  counts <- factor(cells$communities)
  changes <- c(FALSE, diff(cells$solution) != 0 & diff(cells$series) == 0)
  few_counts <- nlevels(counts) <= length(many_colours)
  list(
    if (few_counts) keyed_cells(cells, counts) else graded_cells(cells),
    ggplot2::geom_segment(
      aes(.data$left, .data$bottom, xend = .data$left, yend = .data$top), cells[changes, ],
      colour = "white", linewidth = 0.15
    )
  )
}

# Solutions are named by their number of communities, with a letter if several have that number.
solution_keys <- function(cells) {
  solutions <- cells[!duplicated(cells$solution), ]
  solutions <- solutions[order(solutions$communities, solutions$effective), ]
  repeats <- rle(solutions$communities)$lengths
  suffix <- ifelse(rep(repeats, repeats) > 1, sprintf(" (%s)", letters[sequence(repeats)]), "")
  factor(cells$solution, solutions$solution, paste0(number_text(solutions$communities), suffix))
}

keyed_cells <- function(cells, keys) {
  cells$key <- keys
  list(
    cell_layer(cells, fill = .data$key, colour = .data$key),
    ggplot2::scale_fill_manual(
      "Communities",
      values = ordered_colours(nlevels(keys)), aesthetics = c("fill", "colour"),
      guide = ggplot2::guide_legend(reverse = TRUE)
    )
  )
}

graded_cells <- function(cells) {
  breaks <- log_breaks(range(cells$effective), 6)
  list(
    cell_layer(cells, fill = log10(.data$effective), colour = log10(.data$effective)),
    ggplot2::scale_fill_viridis_c(
      "Effective\nnumber of\ncommunities",
      breaks = log10(breaks), labels = number_text(breaks), aesthetics = c("fill", "colour")
    )
  )
}

# Where sorted values of sigma go on an axis: an infinite one a step beyond the finite ones.
sigma_positions <- function(sigmas) {
  finite <- sigmas[is.finite(sigmas)]
  ends <- if (length(finite) > 0) range(finite) else c(0, 0)
  step <- if (length(finite) > 1) diff(ends) / min(length(finite) - 1, 10) else 1
  pmin(pmax(sigmas, ends[1] - step), ends[2] + step)
}

sigma_axis <- function(sigmas, positions) {
  if (length(sigmas) > 9) {
    finite <- range(sigmas[is.finite(sigmas)])
    ticks <- pretty(finite)
    ticks <- ticks[ticks >= finite[1] & ticks <= finite[2]]
    positions <- c(ticks, positions[is.infinite(sigmas)])
    sigmas <- c(ticks, sigmas[is.infinite(sigmas)])
  }
  ggplot2::scale_y_continuous(
    sigma_title,
    breaks = positions, labels = str2expression(sigma_math(sigmas)), expand = c(0, 0),
    guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

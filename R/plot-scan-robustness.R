# The three rows of panels need three vertical axes, and a ggplot has one. So each row has a stretch
# of that axis to itself, with its own ticks, and shows only that stretch.
robustness_rows <- list(
  communities = list(title = "Communities", place = function(count) 1000 + log10(count)),
  nvi = list(title = "NVI", place = function(nvi) 500 + nvi),
  time = list(title = "\"Markov time\" ~ italic(t * minute)", place = log10)
)

in_row <- function(table, row, ...) {
  titles <- vapply(robustness_rows, `[[`, character(1), "title")
  heights <- lapply(list(...), robustness_rows[[row]]$place)
  vctrs::data_frame(table, row = factor(titles[[row]], titles), !!!heights)
}

plot_robustness <- function(scan, call = caller_env()) {
  check_series_count(scan, call)
  measured <- measure_robustness(scan, call)
  rows <- vctrs::data_frame(
    time = scan$time, series = series_of(scan), method = panel_titles(scan),
    sigma = factor(scan$sigma, labels = paste("sigma ==", sigma_math(unique(scan$sigma))))
  )
  is_scale <- measured$robust & !lacks_evidence(scan, least_evidence)
  kinds <- c("Robust scale", if (any(measured$final[is_scale])) "Final plateau")
  scales <- vctrs::data_frame(rows, kind = kinds[1 + measured$final])[is_scale, ]
  narrow <- max(rows$series) > 3
  counts <- in_row(rows, "communities", y = scan$communities)
  nvi <- vctrs::vec_rbind(
    "NVI between trials" = in_row(rows, "nvi", y = as.double(scan$trial_nvi)),
    "Block NVI" = in_row(rows, "nvi", y = measured$block_nvi),
    .names_to = "measure"
  )
  nvi <- nvi[!is.na(nvi$y), ]
  nvi_limits <- c(0, max(0.1, scan$trial_nvi, measured$block_nvi, na.rm = TRUE))
  count_limits <- c(1, max(2, scan$communities))
  ggplot2::ggplot(mapping = aes(.data$time, .data$y)) +
    nvi_squares(rows, measured$nvi) +
    ggplot2::geom_vline(
      aes(xintercept = .data$time, linetype = .data$kind), scales,
      colour = few_colours[2], linewidth = 0.4
    ) +
    series_lines(counts, colour = ink) +
    series_lines(nvi, aes(colour = .data$measure)) +
    ggplot2::geom_blank(data = in_row(rows[c(1, 1), ], "nvi", y = nvi_limits)) +
    ggplot2::geom_blank(data = in_row(rows[c(1, 1), ], "communities", y = count_limits)) +
    time_axis(
      scan$time,
      title = quote("Markov time" ~ italic(t)), ticks = if (narrow) 2 else 5, expand = c(0, 0)
    ) +
    stacked_axis(count_limits, nvi_limits, range(scan$time)) +
    robustness_legends(kinds) +
    robustness_panels(narrow)
}

robustness_panels <- function(narrow) {
  labeller <- ggplot2::labeller(
    method = ggplot2::label_wrap_gen(if (narrow) 10 else 30),
    sigma = ggplot2::label_parsed, row = ggplot2::label_parsed
  )
  list(
    ggplot2::facet_grid(row ~ method + sigma, scales = "free_y", switch = "y", labeller = labeller),
    paper_theme(),
    ggplot2::theme(
      legend.position = "bottom",
      legend.margin = ggplot2::margin(),
      panel.spacing.x = grid::unit(if (narrow) 0.8 else 1.6, "lines"),
      plot.margin = ggplot2::margin(5, 14, 5, 5),
      strip.text.x = ggplot2::element_text(margin = ggplot2::margin(1, 0, 3, 0)),
      strip.text.y = ggplot2::element_text(size = 10)
    )
  )
}

check_series_count <- function(scan, call, most = 12) {
  count <- max(series_of(scan))
  if (count > most) {
    abort_limit(
      c(
        "The scan has {count} combinations of method, dynamics, sigma and walk, and this plot has
         room for {most}.",
        i = "Plot some of its rows, as in {.code scan[scan$sigma == {scan$sigma[1]}, ]}."
      ),
      call = call
    )
  }
}

# A line needs two times, so a series of one is a point.
series_lines <- function(table, mapping = NULL, ...) {
  times <- vapply(split(table$time, table$series), vctrs::vec_unique_count, integer(1))
  alone <- times[as.character(table$series)] == 1
  list(
    if (!all(alone)) ggplot2::geom_line(mapping, table[!alone, ], linewidth = 0.45, ...),
    if (any(alone)) ggplot2::geom_point(mapping, table[alone, ], ...)
  )
}

nvi_squares <- function(rows, matrices) {
  squares <- Map(function(series, nvi) {
    cells <- time_cells(series$time)
    pairs <- vctrs::vec_slice(vctrs::data_frame(series, cells), c(col(nvi)))
    pairs$nvi <- c(nvi)
    in_row(pairs, "time", bottom = cells$left[c(row(nvi))], top = cells$right[c(row(nvi))])
  }, vctrs::vec_split(rows, rows$series)$val, matrices)
  ggplot2::geom_rect(
    aes(
      xmin = .data$left, xmax = .data$right, ymin = .data$bottom, ymax = .data$top,
      fill = .data$nvi, colour = ggplot2::after_scale(.data$fill)
    ),
    vctrs::vec_rbind(!!!squares),
    linewidth = 0.2, inherit.aes = FALSE, show.legend = c(colour = FALSE)
  )
}

stacked_axis <- function(count_limits, nvi_limits, time_limits) {
  ticks <- list(
    communities = log_count_breaks(count_limits, 3),
    nvi = pretty(nvi_limits, 3),
    time = log_breaks(time_limits)
  )
  breaks <- Map(function(row, ticks) row$place(ticks), robustness_rows, ticks)
  ggplot2::scale_y_continuous(
    NULL,
    breaks = unname(unlist(breaks)), labels = number_text(unname(unlist(ticks))),
    expand = ggplot2::expansion(0.03), guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}

robustness_legends <- function(kinds) {
  list(
    ggplot2::scale_linetype_manual(
      NULL,
      values = c("32", "13"), limits = kinds,
      guide = ggplot2::guide_legend(order = 1, ncol = 1)
    ),
    ggplot2::scale_colour_manual(
      NULL,
      values = few_colours[c(4, 1)], limits = c("Block NVI", "NVI between trials"),
      guide = ggplot2::guide_legend(order = 2)
    ),
    ggplot2::scale_fill_gradientn(
      quote(NVI(italic(t), italic(t * minute))),
      colours = grDevices::hcl.colors(9, "Blues 3"), limits = c(0, 1), breaks = c(0, 0.5, 1),
      guide = ggplot2::guide_colourbar(order = 3, title.vjust = 0.9)
    )
  )
}

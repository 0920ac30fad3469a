#' Plot a scan
#'
#' Three views of how communities change with Markov time and size bias. `autoplot()` returns the
#' plot, and `plot()` draws it.
#'
#' * `"effective"`: the [effective number of communities][effective_communities] against time. Each
#'   `sigma` is a line, and each method has a band from its lowest line to its highest. A wide band
#'   means that the size bias matters.
#' * `"phase"`: the plane of time and `sigma`, coloured by solution, with a panel for each method
#'   and dynamics. Up to 11 distinct partitions get a colour each. More are coloured by their number
#'   of communities, or by the effective number if that is still too many colours, with a white line
#'   where one gives way to the next in time. An infinite `sigma` lies just beyond the finite ones.
#' * `"robustness"`: a column for each method, dynamics and `sigma`, of which there may be 12. From
#'   the top: the number of communities, the [NVI][compare_partitions] between the trials at each
#'   time with the block NVI, and the NVI between the partitions at two times. A dark square there
#'   is a partition that persists. Vertical lines mark the [robust scales][robust_scales], dotted
#'   for the final plateau, which noise has too.
#'
#' A scan over several walks has panels for each of them.
#'
#' @param object,x A result of [scan_communities()]. It may have been filtered, grouped, reordered
#'   or bound to another scan. Of rows with the same settings, the first is used.
#' @param type A string: `"effective"`, `"phase"` or `"robustness"`.
#' @param ... In `autoplot()`, must be empty. In `plot()`, the `type`.
#' @return A ggplot object, which `plot()` returns invisibly.
#' @family plots
#' @family scans
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' scan <- scan_communities(schematic, 2^seq(-4, 3, 0.5), sigma = c(-3, 3), trials = 2, seed = 1)
#' plot(scan)
#' autoplot(scan, type = "phase")
#' autoplot(scan[scan$sigma == 3, ], type = "robustness")
autoplot.hyperwalk_scan <- function(object, type = c("effective", "phase", "robustness"), ...) {
  check_no_dots(...)
  type <- check_choice(type, c("effective", "phase", "robustness"))
  needed <- list(
    effective = "effective",
    phase = c("communities", "effective", "result"),
    robustness = c("communities", "trial_nvi", "result")
  )
  scan <- sort_scan(check_scan(object, needed[[type]]))
  if (nrow(scan) == 0) {
    return(empty_plot("The scan has no rows."))
  }
  plot <- switch(type,
    effective = plot_effective(scan),
    phase = plot_phase(scan),
    robustness = plot_robustness(scan)
  )
  with_notes(plot, note_on_no_flow_in(scan))
}

#' @rdname autoplot.hyperwalk_scan
#' @export
plot.hyperwalk_scan <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

# A factor of each row's method in words. It names the dynamics unless all are the usual ones.
method_titles <- function(scan) {
  titles <- sub("^m", "M", method_names[as.character(scan$method)])
  if (any((scan$method == "markov_stability") != (scan$dynamics == "continuous"))) {
    titles <- paste(titles, scan$dynamics, sep = ", ")
  }
  factor(unname(titles), unique(titles[order(method_rank(scan))]))
}

# A factor of the options in which each row's walk differs from the others, or NULL if none does.
walk_titles <- function(scan) {
  options <- Filter(function(values) length(unique(values)) > 1, as.list(scan)[walk_columns(scan)])
  if (length(options) > 0) {
    phrases <- Map(function(name, values) {
      paste(name, "=", if (is.numeric(values)) distinct_number_text(values) else values)
    }, names(options), options)
    titles <- do.call(paste, c(unname(phrases), sep = ", "))
    factor(titles, unique(titles))
  }
}

# A factor of each row's method and walk.
panel_titles <- function(scan) {
  walks <- walk_titles(scan)
  if (is.null(walks)) {
    return(method_titles(scan))
  }
  interaction(method_titles(scan), walks, sep = ", ", drop = TRUE)
}

# The same for a narrow column: without the method, if only the walks differ.
column_titles <- function(scan) {
  (if (nlevels(method_titles(scan)) == 1) walk_titles(scan)) %||% panel_titles(scan)
}

# Plotmath for each row, with a line for each setting that varies.
setting_titles <- function(scan) {
  lines <- list(
    dQuote(column_titles(scan), FALSE),
    sprintf("sigma == %s", sigma_math(scan$sigma)),
    sprintf("italic(t) == \"%s\"", distinct_number_text(scan$time))
  )
  varies <- lengths(lapply(lines, unique)) > 1
  lines <- lines[varies | c(FALSE, FALSE, !any(varies))]
  if (length(lines) == 3) {
    lines <- list(lines[[1]], sprintf("list(%s, %s)", lines[[2]], lines[[3]]))
  }
  str2expression(Reduce(function(top, bottom) sprintf("atop(%s, %s)", top, bottom), lines))
}

# The edges of the cells around sorted, distinct positions: half way to each neighbour.
cell_edges <- function(positions, lone_width) {
  if (length(positions) == 1) {
    return(positions + c(-0.5, 0.5) * lone_width)
  }
  steps <- diff(positions)
  c(positions[1] - steps[1] / 2, positions + c(steps, steps[length(steps)]) / 2)
}

# The `left` and `right` edge of the cell around each time of a series, on a logarithmic axis.
time_cells <- function(time) {
  edges <- 10^cell_edges(log10(time), 0.2)
  vctrs::data_frame(left = utils::head(edges, -1), right = edges[-1])
}

plot_effective <- function(scan) {
  rows <- vctrs::data_frame(
    time = scan$time, effective = scan$effective, method = method_titles(scan),
    sigma = coded_text(match(scan$sigma, unique(scan$sigma)), sigma_math(unique(scan$sigma))),
    series = series_of(scan), walk = walk_titles(scan) %||% ""
  )
  alone <- tabulate(rows$series)[rows$series] == 1
  lines_by_band <- vctrs::vec_split(rows, rows[c("method", "walk")])$val
  bands <- vctrs::vec_rbind(!!!lapply(lines_by_band, effective_band), .names_to = "band")
  # Each method and dynamics has the same colour in every plot.
  colours <- few_colours[c(1, 3, 5, 2)][sort(unique(method_rank(scan))) - 1]
  ggplot2::ggplot(mapping = aes(.data$time)) +
    band_layers(bands) +
    sigma_layers(rows[!alone, ], rows[alone, ], levels(rows$sigma)) +
    ggplot2::scale_colour_manual(
      "Method",
      values = colours, limits = levels(rows$method), aesthetics = c("colour", "fill"),
      guide = ggplot2::guide_legend(order = 1)
    ) +
    time_axis(scan$time, expand = ggplot2::expansion(if (any(alone)) 0.05 else 0.02)) +
    ggplot2::scale_y_log10(
      "Effective number of communities",
      breaks = function(limits) log_breaks(limits, 7), labels = number_text
    ) +
    list(if (is.factor(rows$walk)) ggplot2::facet_wrap("walk")) +
    paper_theme() +
    ggplot2::theme(
      legend.key.width = grid::unit(1.8, "lines"), panel.spacing.x = grid::unit(1, "lines")
    )
}

# The lowest and highest of one method's lines, which may each have times of their own.
effective_band <- function(rows) {
  time <- sort(unique(rows$time))
  lines <- lapply(unname(split(rows, rows$series)), function(line) {
    if (nrow(line) == 1) {
      return(line$effective[match(time, line$time)])
    }
    exp(stats::approx(log(line$time), log(line$effective), log(time), ties = "ordered")$y)
  })
  vctrs::data_frame(
    time = time, method = rows$method[1], walk = rows$walk[1],
    lowest = do.call(pmin, c(lines, na.rm = TRUE)), highest = do.call(pmax, c(lines, na.rm = TRUE))
  )
}

# A band at one time has no area, so it is a bar.
band_layers <- function(bands) {
  alone <- tabulate(bands$band)[bands$band] == 1
  band <- function(...) aes(ymin = .data$lowest, ymax = .data$highest, ...)
  list(
    if (!all(alone)) ggplot2::geom_ribbon(band(fill = .data$method), bands[!alone, ], alpha = 0.18),
    if (any(alone)) {
      ggplot2::geom_linerange(
        band(colour = .data$method), bands[alone, ],
        alpha = 0.18, linewidth = 4, show.legend = FALSE
      )
    }
  )
}

# A few values of sigma differ in the pattern of their lines, and more in how dark they are.
sigma_layers <- function(lines, points, sigmas) {
  patterns <- c("solid", "42", "12", "4212", "82")
  line <- function(...) aes(y = .data$effective, colour = .data$method, group = .data$series, ...)
  scale <- function(aesthetic, values) {
    shown <- unique(round(seq(1, length(sigmas), length.out = 7)))
    ggplot2::scale_discrete_manual(
      aesthetic,
      name = sigma_title, values = rlang::set_names(values[seq_along(sigmas)], sigmas),
      limits = sigmas, breaks = sigmas[shown], labels = str2expression(sigmas[shown]),
      guide = ggplot2::guide_legend(order = 2)
    )
  }
  if (length(sigmas) <= length(patterns)) {
    line_aes <- line(linetype = .data$sigma)
    point_aes <- line(shape = .data$sigma)
    scales <- list(scale("linetype", patterns), scale("shape", c(16, 17, 15, 18, 4)))
  } else {
    line_aes <- point_aes <- line(alpha = .data$sigma)
    scales <- scale("alpha", seq(0.25, 1, length.out = length(sigmas)))
  }
  list(
    if (nrow(lines) > 0) ggplot2::geom_line(line_aes, lines, linewidth = 0.55),
    if (nrow(points) > 0) ggplot2::geom_point(point_aes, points, size = 2),
    scales
  )
}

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

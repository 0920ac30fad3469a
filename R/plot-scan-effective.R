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

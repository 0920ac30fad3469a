#' A timeline of the sizes of communities
#'
#' Stacks the communities of each layer, each as tall as it has nodes. It stays readable with
#' hundreds of layers, where [plot_alluvial()] has no room for streams, and gives the communities
#' the same colours as that does.
#'
#' Layers that are numbers, dates or times lie at their values, and a long gap between them is
#' left blank. The grey band at the bottom pools the same small communities as in the
#' alluvial diagram.
#'
#' @inheritParams track_communities
#' @param ... Must be empty. Later arguments must be named.
#' @param pool_below A whole number. Communities that never have this many nodes share one band.
#' @param label `TRUE` to write each community's label in its band, where there is room, or `FALSE`.
#'   It takes a node attribute or names as in [plot_alluvial()].
#' @return A ggplot object.
#' @family plots
#' @export
#' @examples
#' # Each week, one more of 60 people goes over to a new group.
#' states <- expand.grid(node = 1:60, layer = as.Date("2024-01-01") + 7 * 0:39)
#' weeks <- as.numeric(states$layer - states$layer[1]) / 7
#' states$community <- ifelse(states$node <= weeks, "new", c("east", "west")[states$node %% 2 + 1])
#' plot_timeline(states)
plot_timeline <- function(x, ..., pool_below = 1, label = TRUE) {
  check_no_dots(...)
  pool_below <- check_count(pool_below, min = 0)
  history <- read_history(x)
  label <- check_block_label(label, if (holds_layers(x)) list(x) else x, holds_layers(x))
  if (length(history$layers) == 0) {
    return(empty_plot("There are no partitions."))
  }
  lanes <- find_lanes(history, pool_below)
  names <- names_in_time(x, history, lanes, label)
  bands <- timeline_bands(lanes, layer_spans(history$layers))
  bands$name <- names[vctrs::vec_match(
    bands[c("layer", "lane")], vctrs::data_frame(layer = history$blocks$layer, lane = lanes$lane)
  )]
  ggplot2::ggplot() +
    ggplot2::geom_ribbon(
      aes(.data$x, ymin = .data$low, ymax = .data$high, group = .data$run, fill = .data$fill),
      timeline_outlines(bands, history$layers),
      colour = "white", linewidth = 0.1, outline.type = "upper"
    ) +
    (if (!isFALSE(label)) timeline_labels(bands, history$layers)) +
    ggplot2::scale_fill_identity() +
    timeline_axis(history$layers) +
    ggplot2::scale_y_continuous("Nodes", expand = ggplot2::expansion(c(0, 0.02))) +
    paper_theme() +
    theme_without("panel.grid.major.x")
}

# Where each layer starts and ends on the axis, as numbers. A layer reaches halfway to its
# neighbour, unless that is more than twice as far as usual.
layer_spans <- function(layers) {
  at <- if (is.factor(layers) || is.character(layers)) seq_along(layers) else as.double(layers)
  gaps <- diff(at)
  usual <- if (length(gaps) > 0) stats::median(gaps) else 1
  apart <- gaps > 2 * usual
  middles <- at[-1] - gaps / 2
  vctrs::data_frame(
    start = c(at[1] - usual / 2, ifelse(apart, at[-1] - usual / 2, middles)),
    end = c(ifelse(apart, at[-length(at)] + usual / 2, middles), at[length(at)] + usual / 2)
  )
}

# A row for each lane in each of its layers, by lane and then layer.
timeline_bands <- function(lanes, spans) {
  upwards <- rev(lanes$order)
  sizes <- lanes$sizes[upwards, , drop = FALSE]
  highs <- sums_before(sizes) + sizes
  cells <- unname(which(t(sizes) > 0, arr.ind = TRUE)[, 2:1, drop = FALSE])
  bands <- vctrs::data_frame(
    lane = upwards[cells[, 1]], layer = cells[, 2], vctrs::vec_slice(spans, cells[, 2]),
    low = highs[cells] - sizes[cells], high = highs[cells]
  )
  bands$fill <- lanes$colours[bands$lane]
  joined <- diff(bands$lane) == 0 & bands$start[-1] == bands$end[-nrow(bands)]
  bands$run <- cumsum(c(TRUE, !joined))
  bands
}

timeline_outlines <- function(bands, layers) {
  outlines <- vctrs::vec_rep_each(bands, 2)
  outlines$x <- on_layer_axis(c(rbind(bands$start, bands$end)), layers)
  outlines
}

on_layer_axis <- function(numbers, layers) {
  if (inherits(layers, c("Date", "POSIXct"))) vctrs::vec_restore(numbers, layers) else numbers
}

# Each label goes where its band leaves most room over the label's whole width, which is reckoned
# for a figure 7 inches wide.
timeline_labels <- function(bands, layers) {
  extent <- range(bands$start, bands$end)
  spots <- lapply(split(bands, bands$run), function(run) {
    name <- short_text(run$name[which.max(run$high - run$low)])
    half <- diff(extent) * (text_width(name) + 4) / 450 / 2
    x <- seq(run$start[1] + half, max(run$start[1] + half, max(run$end) - half), length.out = 21)
    under <- lapply(x, function(x) which(run$end > x - half & run$start < x + half))
    low <- vapply(under, function(rows) max(run$low[rows]), numeric(1))
    high <- vapply(under, function(rows) min(run$high[rows]), numeric(1))
    room <- (high - low) / max(bands$high) * (2 * half <= max(run$end) - run$start[1])
    best <- order(-pmin(room, 0.06), abs(seq_along(x) - 11))[1]
    vctrs::data_frame(
      lane = run$lane[1], name = name, ink = ink_on(run$fill[1]), x = x[best],
      y = (low[best] + high[best]) / 2, room = room[best]
    )
  })
  spots <- vctrs::vec_rbind(!!!unname(spots))
  spots <- spots[order(-spots$room), ]
  spots <- spots[!duplicated(spots$lane) & spots$room >= 0.022, ]
  spots$x <- on_layer_axis(spots$x, layers)
  ggplot2::geom_text(
    aes(.data$x, .data$y, label = .data$name), spots,
    colour = spots$ink, size = label_size
  )
}

# Black or white, whichever is easier to read on the `fill`.
ink_on <- function(fill) {
  ifelse(c(c(0.3, 0.59, 0.11) %*% grDevices::col2rgb(fill)) > 128, "black", "white")
}

timeline_axis <- function(layers) {
  snug <- ggplot2::expansion(0.01)
  if (inherits(layers, "Date")) {
    return(ggplot2::scale_x_date(NULL, expand = snug))
  }
  if (inherits(layers, "POSIXct")) {
    return(ggplot2::scale_x_datetime(NULL, expand = snug))
  }
  if (is.numeric(layers)) {
    breaks <- if (length(layers) <= 8) layers else pretty(layers, 6)
    return(ggplot2::scale_x_continuous(
      "Layer", breaks,
      labels = as.character(signif(breaks, 12)), expand = snug
    ))
  }
  labels <- short_text(layer_labels(layers))
  step <- ceiling(length(labels) * (max(nchar(labels)) + 3) / 90)
  breaks <- seq(ceiling(step / 2), length(labels) - (step - 1) %/% 2, by = step)
  ggplot2::scale_x_continuous(NULL, breaks, labels = labels[breaks], expand = snug)
}

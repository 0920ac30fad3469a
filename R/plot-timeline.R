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
plot_timeline <- function(x, ..., pool_below = 1, label = TRUE, level = 1) {
  check_no_dots(...)
  pool_below <- check_count(pool_below, min = 0)
  history <- read_history(x, level)
  partitions <- read_partitions(if (holds_layers(x)) list(x = x) else x, level)
  partitions <- with_block_labels(partitions, label)
  if (length(history$layers) == 0) {
    return(empty_plot("There are no partitions."))
  }
  lanes <- find_lanes(history, pool_below)
  names <- names_in_time(partitions, history, lanes, label)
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

# In figures of time, a community has a "lane": one colour and one place in all its layers.

# More lanes than these, side by side or in all, are too thin or too many to follow.
most_lanes_at_once <- 40
most_lanes <- 300

# Among many communities, one that never has this share of the largest layer is pooled.
least_lane_share <- 0.01

# For a history (see R/communities-track.R): each block's `lane`, the matrix of `sizes` of lanes by
# layers, the nodes that `move` between each two lanes, their `order` from the top, their `colours`,
# and the count of `pooled` communities, which share the last lane.
find_lanes <- function(history, pool_below) {
  links <- block_links(history)
  blocks <- history$blocks
  lineage <- history[["community"]] %||% follow_lineages(blocks, links)
  kept <- lineages_to_draw(lineage, blocks, pool_below)
  lane <- match(lineage, kept, nomatch = length(kept) + 1L)
  count <- max(lane)
  layer_count <- length(history$layers)
  sizes <- as.matrix(sparse_sums(lane, blocks$layer, blocks$size, c(count, layer_count)))
  move <- as.matrix(sparse_sums(lane[links$from], lane[links$to], links$count, c(count, count)))
  move <- (move + t(move)) * (1 - diag(count))
  own <- seq_along(kept)
  pooled <- max(lineage) - length(kept)
  list(
    lane = lane, sizes = sizes, move = move, pooled = pooled,
    order = c(order_lanes(move[own, own, drop = FALSE]), if (pooled > 0) count),
    colours = c(lane_colours(sizes[own, , drop = FALSE] > 0), if (pooled > 0) pooled_colour)
  )
}

# Separate partitions do not say which communities are the same. Here a block carries on the one
# that it shares most nodes with, if a stream joins them and no other block has the better claim.
follow_lineages <- function(blocks, links) {
  links <- links[links$is_stream, ]
  links <- links[order(blocks$layer[links$from], -links$count), ]
  lineage <- seq_len(nrow(blocks))
  carried_on <- logical(nrow(blocks))
  for (link in seq_len(nrow(links))) {
    from <- links$from[link]
    to <- links$to[link]
    if (!carried_on[from] && lineage[to] == to) {
      lineage[to] <- lineage[from]
      carried_on[from] <- TRUE
    }
  }
  c(vctrs::vec_group_id(lineage))
}

# Those that get a lane of their own, from the largest.
lineages_to_draw <- function(lineage, blocks, pool_below) {
  if (max(lineage) > most_lanes_at_once) {
    pool_below <- max(pool_below, least_lane_share * max(rowsum(blocks$size, blocks$layer)))
  }
  ranked <- order(-c(rowsum(blocks$size, lineage)))
  ranked <- ranked[c(tapply(blocks$size, lineage, max))[ranked] >= pool_below]
  layers <- split(blocks$layer, lineage)
  crowd <- integer(max(blocks$layer))
  kept <- integer()
  for (each in ranked) {
    if (length(kept) < most_lanes && all(crowd[layers[[each]]] < most_lanes_at_once)) {
      crowd[layers[[each]]] <- crowd[layers[[each]]] + 1L
      kept <- c(kept, each)
    }
  }
  kept
}

# Joins lanes into ever longer chains, first those between which most nodes move. Of the four ways
# to join two chains end to end, it takes the one in which those nodes move least far.
order_lanes <- function(move) {
  chains <- as.list(seq_len(nrow(move)))
  between <- move
  while (length(chains) > 1) {
    closeness <- between / outer(lengths(chains), lengths(chains))
    closeness[!upper.tri(closeness)] <- -1
    pair <- c(arrayInd(which.max(closeness), dim(closeness)))
    a <- chains[[pair[1]]]
    b <- chains[[pair[2]]]
    ways <- list(c(a, b), c(a, rev(b)), c(rev(a), b), c(rev(a), rev(b)))
    distance <- abs(outer(seq_along(ways[[1]]), seq_along(ways[[1]]), `-`))
    costs <- vapply(ways, function(way) sum(move[way, way] * distance), numeric(1))
    chains[[pair[1]]] <- ways[[which.min(costs)]]
    chains[[pair[2]]] <- NULL
    between[pair[1], ] <- between[, pair[1]] <- colSums(between[pair, ])
    between <- between[-pair[2], -pair[2], drop = FALSE]
  }
  as.integer(unlist(chains))
}

# Paul Tol's light palette without its grey, and three of his bright one.
further_colours <- c(
  "#EE8866", "#77AADD", "#BBCC33", "#FFAABB", "#44BB99", "#EEDD88", "#AA3377", "#99DDFF",
  "#228833", "#AAAA00", "#4477AA"
)

# `present` says which lanes are in which layers. Once the colours run out, a lane takes the one
# that is least in use during its life.
lane_colours <- function(present) {
  if (nrow(present) <= length(many_colours)) {
    return(distinct_colours(nrow(present)))
  }
  palette <- c(many_colours, further_colours)
  use <- matrix(0, length(palette), ncol(present))
  chosen <- integer(nrow(present))
  for (lane in seq_along(chosen)) {
    chosen[lane] <- order(use %*% present[lane, ], rowSums(use))[1]
    use[chosen[lane], ] <- use[chosen[lane], ] + present[lane, ]
  }
  palette[chosen]
}

# The height of each lane's middle, in nodes from the top. Lanes that never meet may share a place.
# Each in turn goes where the figure grows least, and then nearest to those it trades nodes with.
lane_centres <- function(lanes, gap) {
  sizes <- lanes$sizes
  alive <- t(apply(sizes > 0, 1, function(is_in) cumsum(is_in) > 0 & rev(cumsum(rev(is_in))) > 0))
  dim(alive) <- dim(sizes)
  reach <- apply(sizes, 1, max) / 2
  centres <- rep(NA_real_, nrow(sizes))
  for (lane in lanes$order) {
    placed <- which(!is.na(centres))
    clearance <- vapply(placed, function(other) {
      both <- alive[lane, ] & alive[other, ]
      if (any(both)) max(sizes[lane, both] + sizes[other, both]) / 2 + gap else 0
    }, numeric(1))
    options <- c(reach[lane], centres[placed] + clearance, centres[placed] - clearance)
    if (lanes$pooled > 0 && lane == nrow(sizes)) {
      options <- max(options)
    }
    apart <- abs(outer(centres[placed], options, `-`))
    free <- options >= reach[lane] & colSums(apart < clearance - 1e-9) == 0
    height <- pmax(options + reach[lane], max(0, centres[placed] + reach[placed]))
    best <- order(!free, height, colSums(apart * lanes$move[placed, lane]), options)[1]
    centres[lane] <- options[best]
  }
  centres
}

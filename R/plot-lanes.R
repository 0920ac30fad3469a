# In figures of time, a community has a "lane": one colour and one place in all its layers.

# More lanes than these, side by side or in all, are too thin or too many to follow.
most_lanes_at_once <- 40
most_lanes <- 300

# Among many communities, one that never has this share of the largest layer is pooled.
least_lane_share <- 0.01

# For a history (see R/track-history.R): each block's `lane`, the matrix of `sizes` of lanes by
# layers, the nodes that `move` between each two lanes, their `order` from the top, their `colours`,
# and the count of `pooled` communities, which share the last lane.
find_lanes <- function(history, pool_below) {
  links <- block_links(history)
  blocks <- history$blocks
  lineage <- history[["community"]] %||% follow_lineages(blocks, links)
  kept <- lineages_to_draw(lineage, blocks, pool_below)
  lane <- match(lineage, kept, nomatch = length(kept) + 1L)
  count <- max(lane)
  sum_by <- function(rows, columns, values, width) {
    as.matrix(Matrix::sparseMatrix(rows, columns, x = as.double(values), dims = c(count, width)))
  }
  sizes <- sum_by(lane, blocks$layer, blocks$size, length(history$layers))
  move <- sum_by(lane[links$from], lane[links$to], links$count, count)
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

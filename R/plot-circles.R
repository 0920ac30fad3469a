# Arranging circles: the communities of a map, or the discs that hold their nodes.

# Centres for circles of these `radii`, at distances that are short where the `affinity` is high.
layout_by_affinity <- function(affinity, radii) {
  affinity <- affinity + t(affinity)
  if (length(radii) <= 2) {
    return(cbind(cumsum(2 * radii) - radii, 0))
  }
  # Each circle's affinities are relative to its best, so that a remote one still has neighbours.
  best <- pmax(apply(affinity, 1, max), 1e-300)
  closeness <- pmax(affinity / sqrt(best) / rep(sqrt(best), each = length(best)), 0.02)
  lengths <- outer(radii, radii, "+") - 2 * mean(radii) * log(closeness)
  diag(lengths) <- 0
  graph <- igraph::graph_from_adjacency_matrix(lengths, "upper", weighted = TRUE)
  start <- igraph::layout_in_circle(graph) * mean(lengths) / 2
  layout <- igraph::layout_with_kk(graph, coords = start)
  layout <- unname(stats::prcomp(layout)$x)
  layout * mean(stats::as.dist(igraph::distances(graph))) / mean(stats::dist(layout))
}

# Draws the circles together, and then parts them until none overlap. The more they are `flattened`
# in each round, the wider is the whole.
pack_circles <- function(centres, radii, flattened = 0.012, rounds = 150) {
  count <- length(radii)
  needed <- outer(radii, radii, "+")
  # No force parts circles with one centre.
  centres <- centres + 1e-3 * radii * cbind(cos(seq_len(count)), sin(seq_len(count)))
  for (round in seq_len(rounds)) {
    if (round <= rounds / 2) {
      centres <- sweep(centres, 2, colMeans(centres)) * rep(0.985 - c(0, flattened), each = count)
    }
    push <- pmax(needed / pmax(as.matrix(stats::dist(centres)), 1e-9) - 1, 0)
    diag(push) <- 0
    push <- push * rep(radii, each = count) / needed
    centres <- centres + 0.6 * (rowSums(push) * centres - push %*% centres)
  }
  crowding <- stats::as.dist(needed) / stats::dist(centres)
  unname(centres) * max(1, crowding)
}

# Gives each community a disc of its own, in which its nodes keep their places relative to each
# other. So those that bridge two communities still face each other. `arrange()` fills a disc, from
# the nodes' offsets to their centre.
gather_communities <- function(layout, community, arrange) {
  members <- split(seq_along(community), community)
  centres <- t(vapply(members, function(nodes) colMeans(layout[nodes, , drop = FALSE]), numeric(2)))
  discs <- Map(function(nodes, k) {
    arrange(sweep(layout[nodes, , drop = FALSE], 2, centres[k, ]))
  }, members, seq_along(members))
  if (length(members) == 1) {
    return(discs[[1]])
  }
  radii <- vapply(discs, function(disc) sqrt(max(rowSums(disc^2))), numeric(1))
  radii <- radii + pmax(1, 0.05 * sqrt(length(community)))
  centres <- unname(stats::prcomp(centres)$x)
  centres <- centres * sqrt(2 * sum(radii^2) / max(mean(rowSums(centres^2)), 1e-9))
  centres <- pack_circles(centres, radii)
  disc <- rep(seq_along(discs), lengths(members))
  layout[unlist(members), ] <- do.call(rbind, discs) + centres[disc, ]
  layout
}

# Keeps the shape of the group, which keeps its hulls small.
loose_disc <- function(offsets) {
  usual <- 0.62 * sqrt(nrow(offsets))
  offsets <- offsets * min(1, usual / stats::median(sqrt(rowSums(offsets^2))))
  offsets <- offsets * pmin(1, 1.4 * usual / sqrt(rowSums(offsets^2)))
  if (nrow(offsets) > 1) spread_out(offsets) else offsets
}

# Fills the disc evenly, as seeds do a sunflower, so that its area shows the number of nodes.
even_disc <- function(offsets) {
  seed <- seq_len(nrow(offsets))
  angle <- seed * pi * (3 - sqrt(5))
  seats <- 0.62 * sqrt(seed - 0.5) * cbind(cos(angle), sin(angle))
  seats[order_in_strips(seats)[order(order_in_strips(offsets))], , drop = FALSE]
}

# Points from left to right in strips of equal count, and upwards within each.
order_in_strips <- function(points) {
  strip <- ceiling(rank(points[, 1], ties.method = "first") / sqrt(nrow(points)))
  order(strip, points[, 2])
}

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

# Draws the circles together, into a landscape shape, and then parts them until none overlap.
pack_circles <- function(centres, radii, rounds = 150) {
  count <- length(radii)
  needed <- outer(radii, radii, "+")
  # No force parts circles with one centre.
  centres <- centres + 1e-3 * radii * cbind(cos(seq_len(count)), sin(seq_len(count)))
  for (round in seq_len(rounds)) {
    if (round <= rounds / 2) {
      centres <- sweep(centres, 2, colMeans(centres)) * rep(c(0.985, 0.97), each = count)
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
# other. So those that bridge two communities still face each other.
gather_communities <- function(layout, community) {
  members <- split(seq_along(community), community)
  if (length(members) == 1) {
    return(layout)
  }
  centres <- t(vapply(members, function(nodes) colMeans(layout[nodes, , drop = FALSE]), numeric(2)))
  discs <- Map(function(nodes, k) {
    offsets <- sweep(layout[nodes, , drop = FALSE], 2, centres[k, ])
    distance <- sqrt(rowSums(offsets^2))
    usual <- 0.62 * sqrt(length(nodes))
    offsets <- offsets * min(1, usual / stats::median(distance))
    offsets <- offsets * pmin(1, 1.4 * usual / sqrt(rowSums(offsets^2)))
    if (length(nodes) > 1) spread_out(offsets) else offsets
  }, members, seq_along(members))
  radii <- vapply(discs, function(disc) sqrt(max(rowSums(disc^2))), numeric(1)) + 1
  centres <- unname(stats::prcomp(centres)$x)
  centres <- centres * sqrt(2 * sum(radii^2) / max(mean(rowSums(centres^2)), 1e-9))
  centres <- pack_circles(centres, radii)
  disc <- rep(seq_along(discs), lengths(members))
  layout[unlist(members), ] <- do.call(rbind, discs) + centres[disc, ]
  layout
}

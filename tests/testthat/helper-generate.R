# Generated hypergraphs that are shaped like real data, as tables of memberships.

power_law <- function(count, exponent, least, most) {
  ends <- c(least, most + 1)^(1 - exponent)
  floor((ends[1] + runif(count) * diff(ends))^(1 / (1 - exponent)))
}

# Degrees, group sizes and hyperedge sizes follow power laws. A member comes from any group with
# probability `mixing`.
uneven_groups <- function(nodes, edges, mixing, least = 10, most = nodes / 10, largest_edge = 25,
                          seed = 1) {
  set.seed(seed)
  sizes <- power_law(nodes, 2, least, most)
  sizes <- sizes[seq_len(which(cumsum(sizes) >= nodes)[1])]
  group <- rep(seq_along(sizes), sizes)
  appeal <- power_law(sum(sizes), 2.5, 1, 60)
  ladder <- c(0, cumsum(appeal))
  foot <- ladder[cumsum(sizes) - sizes + 1]
  height <- rowsum(appeal, group)[, 1]
  home <- sample.int(length(sizes), edges, TRUE, height)
  edge <- rep(seq_len(edges), power_law(edges, 2.5, 2, largest_edge))
  count <- length(edge)
  at <- ifelse(
    runif(count) < mixing,
    runif(count) * sum(appeal), foot[home[edge]] + runif(count) * height[home[edge]]
  )
  members <- data.frame(node = findInterval(at, ladder), edge = edge)
  members <- members[!duplicated(members$node + sum(sizes) * as.numeric(members$edge)), ]
  members[tabulate(members$edge)[members$edge] > 1, ]
}

# A giant component, and thousands of tiny ones.
coauthors <- function(nodes, seed = 1) {
  giant <- uneven_groups(0.7 * nodes, 0.6 * nodes, 0.08, 5, 200, 15, seed)
  sizes <- power_law(0.09 * nodes, 2.5, 2, 10)
  rbind(giant, data.frame(
    node = max(giant$node) + seq_len(sum(sizes)),
    edge = max(giant$edge) + rep(seq_along(sizes), sizes)
  ))
}

# Each hyperedge leads from its first member to the others.
with_direction <- function(members) {
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  members
}

# Abundances as members' weights.
with_counts <- function(members) {
  members$weight <- 1 + rnbinom(nrow(members), 0.5, mu = 10)
  members
}

# Species along a gradient, at half as many sites: a long, thin hypergraph.
gradient <- function(species, seed = 1) {
  set.seed(seed)
  place <- rep(runif(species / 2, 1, species), each = 30)
  node <- pmin(species, pmax(1, round(rnorm(length(place), place, 30))))
  unique(data.frame(node, edge = rep(seq_len(species / 2), each = 30)))
}

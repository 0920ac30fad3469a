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

# Twelve layers of 120 nodes in groups of 20. Two groups merge in layer 5, and one of 40 splits in
# layer 9.
drifting_groups <- function(edges_per_node = 1.5, seed = 1) {
  set.seed(seed)
  do.call(rbind, lapply(1:12, function(layer) {
    group <- rep(c(1, if (layer < 5) 2 else 1, 3, if (layer < 9) 3 else 4, 5, 6), each = 20)
    draw <- function() {
      sample(if (runif(1) < 0.85) which(group == sample(group, 1)) else 120, sample(2:4, 1))
    }
    edges <- replicate(120 * edges_per_node, draw(), simplify = FALSE)
    node <- unlist(edges)
    edge <- paste(layer, rep(seq_along(edges), lengths(edges)))
    data.frame(node, edge, layer, group = group[node])
  }))
}

# The true groups of `drifting_groups()`, as a partition of states.
drifting_truth <- function(members) {
  unique(data.frame(node = members$node, layer = members$layer, community = members$group))
}

# Random communities in `layers` layers, each of which lacks some of the nodes.
random_states <- function(nodes, layers, communities) {
  states <- expand.grid(node = seq_len(nodes), layer = seq_len(layers))
  states$community <- sample(communities, nrow(states), TRUE, prob = seq_len(communities)^2)
  states[runif(nrow(states)) < 0.7, ]
}

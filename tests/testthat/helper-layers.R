# A random case whose hyperedges lie in layers. The last layer has one hyperedge.
layered_case <- function(nodes, edges, layers, ...) {
  case <- random_case(nodes, edges, ...)
  case$layer <- c(sample(rep_len(seq_len(layers - 1), edges - 1)), layers)
  case$hypergraph <- hypergraph_layered(case$hypergraph, 10 * case$layer)
  case
}

# The walk on the states of such a case, which are in the order of their nodes and layers.
formula_layered_walk <- function(case, sigma, options) {
  within <- lapply(seq_len(max(case$layer)), function(layer) {
    own <- case$layer == layer
    gamma <- case$gamma[, own, drop = FALSE]
    formula_walk(gamma, case$omega[own], sigma, options$lazy, options$own_weight)
  })
  states <- which(rowsum(t(case$gamma), case$layer) > 0, arr.ind = TRUE)
  node <- unname(states[, 2])
  layer <- unname(states[, 1])
  strength <- mapply(function(i, a) within[[a]]$strength[i], node, layer)
  transitions <- matrix(0, length(node), length(node))
  for (from in which(strength > 0)) {
    near <- which(node == node[from] & abs(layer - layer[from]) <= options$reach)
    for (via in near) {
      chance <- (1 - options$relax) * (via == from) +
        options$relax * strength[via] / sum(strength[near])
      to <- layer == layer[via]
      transitions[from, to] <- chance * within[[layer[via]]]$transitions[node[from], node[to]]
    }
  }
  graph <- igraph::graph_from_adjacency_matrix(1 * (transitions > 0))
  stationary <- numeric(length(node))
  for (own in split(seq_along(node), igraph::components(graph)$membership)) {
    share <- sum(strength[own]) / sum(strength)
    stationary[own] <- share * stationary_of(transitions[own, own, drop = FALSE])
  }
  list(transitions = transitions, stationary = stationary, node = node, layer = layer)
}

flow_of_states <- function(walk) {
  replace(flow_of_walk(walk), "node", list(walk$node))
}

formula_layered_stability <- function(walk, labels, time, dynamics) {
  exit <- sum(formula_flow(walk, time, dynamics) * outer(labels, labels, "!="))
  shares <- tapply(walk$stationary, list(walk$layer, labels), sum, default = 0)
  1 - exit - sum(shares^2 / pmax(rowSums(shares), 1e-300))
}

# Two groups in two layers, between which "m" moves. "idle" has a state but no flow, and "none" has
# no state.
moving_node <- function() {
  triples <- function(nodes) utils::combn(nodes, 3, simplify = FALSE)
  first <- c(triples(c("a", "b", "c", "m")), triples(c("w", "x", "y", "z")), list(c("a", "w")))
  second <- c(triples(c("a", "b", "c")), triples(c("w", "x", "y", "z", "m")), list("idle"))
  x <- as_hypergraph(c(first, second), node_data = c("none", "m", "idle", letters[c(1:3, 23:26)]))
  hypergraph_layered(x, as.Date("2020-01-01") + rep(0:1, c(length(first), length(second))))
}

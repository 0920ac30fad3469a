# A case of each kind of result: the `result` and its hypergraph `x`. They are searched for once.
kinds_of_result <- local({
  kinds <- NULL
  function() kinds <<- kinds %||% search_kinds_of_result()
})

search_kinds_of_result <- function() {
  nested <- nested_case(weighted = TRUE)$hypergraph
  tie <- bow_tie_case(weighted = TRUE)$hypergraph
  members <- hypergraph_members(sample_hypergraph(c(8, 8, 8), 60, seed = 1))[c("node", "edge")]
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  directed <- as_hypergraph(members)
  layered <- nested_layers_case()$hypergraph
  kind <- function(x, search = cluster_map_equation, ...) {
    x <- as_hypergraph(x, node_data = data.frame(
      node = x$nodes, side = rep_len(c("left", "right", "left"), length(x$nodes)),
      depth = sqrt(seq_along(x$nodes))
    ))
    list(x = x, result = search(x, time = 1, ..., trials = 2, seed = 1))
  }
  consensus <- function(...) {
    list(x = ..1$x, result = consensus_communities(lapply(list(...), `[[`, "result"), seed = 1))
  }
  kinds <- list(
    flat = kind(nested, cluster_markov_stability, sigma = 0.5),
    lazy = kind(nested, walk = walk_options(lazy = TRUE)),
    multilevel = kind(nested, multilevel = TRUE),
    overlapping = kind(tie, overlap = TRUE),
    directed = kind(directed),
    directed_stability = kind(directed, cluster_markov_stability),
    nested_directed = kind(one_way_case(nested_case(TRUE))$hypergraph, multilevel = TRUE),
    nested_overlapping = kind(nested, multilevel = TRUE, overlap = TRUE),
    prior = kind(nested, walk = walk_options(prior = 0.1, own_weight = TRUE)),
    metadata = kind(nested, metadata = "side", metadata_rate = 0.5),
    layered = kind(layered, cluster_markov_stability, walk = walk_options(reach = 1)),
    nested_layered = kind(layered, multilevel = TRUE)
  )
  c(kinds, list(
    consensus = consensus(kinds$flat, kinds$multilevel),
    layered_consensus = consensus(kinds$nested_layered)
  ))
}

# The nested case in three layers. Some nodes trade places in the last, and n55 is in none.
nested_layers_case <- function() {
  case <- nested_case(weighted = TRUE)
  moved <- case$gamma[replace(1:55, c(7, 11, 30, 50), c(11, 7, 50, 30)), ]
  gamma <- cbind(case$gamma, case$gamma[, -(1:3)], unname(moved))
  omega <- c(case$omega, case$omega[-(1:3)], case$omega)
  layer <- rep(1:3, length(case$omega) - c(0, 3, 0))
  x <- hypergraph_layered(as_hypergraph(gamma, edge_weight = omega), 10 * layer)
  list(gamma = gamma, omega = omega, layer = layer, hypergraph = x)
}

# What tells the nodes or the states in a table apart.
part_keys <- function(table) {
  paste(table$node, table[["layer"]])
}

# The links of a graph as a matrix.
weights_of <- function(graph) {
  unname(igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE))
}

# A matrix of `flow` between parts, summed between the communities from 1 to `count`.
flow_between <- function(flow, community, directed = FALSE, count = max(community)) {
  inside <- 1 * outer(community, seq_len(count), "==")
  flow <- t(inside) %*% flow %*% inside
  diag(flow) <- 0
  if (directed) flow else flow + t(flow)
}

# vegan's data sets, without attaching the package.
vegan_data <- function(name) {
  testthat::skip_if_not_installed("vegan")
  get(utils::data(list = name, package = "vegan", envir = environment()))
}

# A hypergraph of `count` triangles, and two hyperedges that hold all and half of the nodes.
giant_case <- function(count) {
  nodes <- seq_len(3 * count)
  edges <- c(split(nodes, (nodes - 1) %/% 3), list(all = nodes, half = nodes[nodes %% 2 == 0]))
  x <- as_hypergraph(edges, edge_weight = c(rep(20, count), 1, 1))
  list(x = x, result = cluster_map_equation(x, trials = 1, seed = 1))
}

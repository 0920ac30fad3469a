# A case of each kind of result: the `result`, its hypergraph `x`, and in `walk` the arguments that
# a consensus needs.
kinds_of_result <- function() {
  nested <- nested_case(weighted = TRUE)$hypergraph
  tie <- bow_tie_case(weighted = TRUE)$hypergraph
  members <- hypergraph_members(sample_hypergraph(c(8, 8, 8), 60, seed = 1))[c("node", "edge")]
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  directed <- as_hypergraph(members)
  kind <- function(x, search = cluster_map_equation, ...) {
    x <- as_hypergraph(x, node_data = data.frame(
      node = x$nodes, side = rep_len(c("left", "right", "left"), length(x$nodes)),
      depth = sqrt(seq_along(x$nodes))
    ))
    list(x = x, result = search(x, ..., trials = 2, seed = 1))
  }
  kinds <- list(
    flat = kind(nested, cluster_markov_stability, sigma = 0.5),
    lazy = kind(nested, walk = walk_options(lazy = TRUE)),
    multilevel = kind(nested, multilevel = TRUE),
    overlapping = kind(tie, overlap = TRUE),
    directed = kind(directed),
    directed_stability = kind(directed, cluster_markov_stability)
  )
  consensus <- consensus_communities(list(kinds$flat$result, kinds$multilevel$result), seed = 1)
  c(kinds, list(consensus = list(x = kinds$flat$x, result = consensus)))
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

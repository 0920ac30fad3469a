as_share_matrix <- function(table, names, count) {
  shares <- matrix(0, length(names), count)
  shares[cbind(match(table[[1]], names), table$community)] <- table$share
  shares
}

test_that("affinities follow the walk, with weights and laziness", {
  withr::local_seed(1)
  for (k in 1:8) {
    case <- random_connected_case(14, 10, sizes = 2:5, weighted = k > 2)
    if (k > 6) case$gamma[which(case$gamma > 0)[1]] <- 1e6
    x <- as_hypergraph(case$gamma, edge_weight = case$omega)
    lazy <- k %% 2 == 0
    found <- cluster_markov_stability(x, time = 1, sigma = 0, walk = walk_options(lazy), seed = 1)
    walk <- formula_walk(case$gamma, case$omega, 0, lazy)
    inside <- outer(found$membership, seq_along(found), "==")

    nodes <- node_affinity(found, x)
    expect_named(nodes, c("node", "community", "share"))
    expect_equal(as_share_matrix(nodes, found$names, length(found)), walk$transitions %*% inside)

    arriving <- t(vapply(seq_along(case$omega), function(edge) {
      alone <- formula_walk(case$gamma[, edge, drop = FALSE], lazy = lazy)$transitions
      flow <- (walk$stationary / walk$strength) %*% alone %*% inside
      flow / sum(flow)
    }, numeric(length(found))))
    edges <- hyperedge_affinity(found, x)
    expect_named(edges, c("edge", "community", "share"))
    expect_equal(as_share_matrix(edges, hypergraph_edges(x)$edge, length(found)), arriving)
  }
})

test_that("the hypergraph may be in another order, but not another hypergraph", {
  edges <- list(p = c("a", "b", "c"), q = c("c", "d"), r = c("d", "e", "f"))
  found <- cluster_markov_stability(edges, time = 1, seed = 1)
  reversed <- node_affinity(found, rev(edges))
  expect_equal(reversed[order(reversed$node), ], node_affinity(found, edges))
  expect_error(node_affinity(found, edges[1:2]), "nodes differ", class = "hyperwalk_error_input")
  expect_error(hyperedge_affinity(found, edges[-2]), "hyperedges", class = "hyperwalk_error_input")
  expect_error(node_affinity(sum, edges), "`result`", class = "hyperwalk_error_input")
})

test_that("rows come in order, whether a node reaches few communities or most", {
  members <- hypergraph_members(sample_hypergraph(rep(4, 150), 1200, edge_size = 2:3, seed = 1))
  large <- data.frame(node = withr::with_seed(1, sample(unique(members$node), 100)), edge = "large")
  x <- as_hypergraph(rbind(members[c("node", "edge")], large))
  found <- cluster_map_equation(x, trials = 1, seed = 1)
  expected <- rowsum(t(as.matrix(walk_transitions(x))), found$membership)
  cells <- which(expected > 0, arr.ind = TRUE, useNames = FALSE)
  expect_equal(
    as.list(node_affinity(found, x)),
    list(node = found$names[cells[, 2]], community = cells[, 1], share = expected[cells])
  )
  shares <- hyperedge_affinity(found, x)
  edges <- match(shares$edge, hypergraph_edges(x)$edge)
  expect_identical(order(edges, shares$community), seq_along(edges))
})

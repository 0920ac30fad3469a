test_that("the part has the chosen nodes and what is left of their hyperedges", {
  for (kind in kinds_of_result()) {
    rows <- tidy(kind$result)
    chosen <- rows$node[rows$community == 2]
    part <- community_hypergraph(kind$result, kind$x, 2)
    members <- hypergraph_members(kind$x)
    expect_identical(hypergraph_members(part), members[members$node %in% chosen, ])
    expect_setequal(hypergraph_edges(part)$edge, members$edge[members$node %in% chosen])
    expect_identical(hypergraph_nodes(part)$community, rep(2L, length(unique(chosen))))
    expect_identical(hypergraph_nodes(part)$depth, sqrt(which(kind$x$nodes %in% chosen)))
  }
})

test_that("communities must be given, and exist", {
  x <- example_hypergraph("schematic")
  found <- cluster_markov_stability(x, seed = 1)
  expect_error(community_hypergraph(found, x), "missing", class = "hyperwalk_error_input")
  expect_error(community_hypergraph(found, x, c(1, 40)), "not 40", class = "hyperwalk_error_input")
})

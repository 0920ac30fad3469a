test_that("what needs a result's hypergraph says so when it is left out", {
  found <- cluster_markov_stability(example_hypergraph("schematic"), time = 1, seed = 1)
  for (needs in list(node_affinity, hyperedge_affinity, test_communities, bootstrap_communities)) {
    expect_error(needs(found), "none was given", class = "hyperwalk_error_input")
  }
})

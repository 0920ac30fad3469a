test_that("one trial from a multilevel or overlapping result is no worse than it", {
  x <- as_hypergraph(coauthors(600))
  for (kind in list(list(multilevel = TRUE), list(overlap = TRUE))) {
    search <- function(...) do.call(cluster_map_equation, c(list(x, ...), kind))
    best <- search(seed = 1)
    for (seed in 2:5) {
      again <- search(initial = best, trials = 1, seed = seed)
      expect_lte(again$codelength, best$codelength + 1e-12)
      expect_equal(again$codelength, partition_codelength(x, again))
      expect_named(again$settings, names(best$settings))
    }
  }
})

test_that("a whole result is a start under other settings, and in another order of the nodes", {
  members <- coauthors(600)
  reversed <- as_hypergraph(members[rev(seq_len(nrow(members))), ])
  for (kind in list(list(multilevel = TRUE), list(overlap = TRUE))) {
    search <- function(...) do.call(cluster_map_equation, c(list(...), kind))
    best <- search(members, seed = 1)
    again <- search(reversed, time = 1.05, sigma = -0.9, initial = best, trials = 1, seed = 2)
    expect_lte(again$codelength, partition_codelength(reversed, best, 1.05, -0.9) + 1e-12)
  }
})

test_that("a whole result is split between the components of a hypergraph with fewer hyperedges", {
  members <- coauthors(600)
  x <- as_hypergraph(members)
  fewer <- as_hypergraph(members[members$edge %% 8 != 0, ], node_data = x$nodes)
  component <- hypergraph_nodes(fewer)$component
  for (kind in list(list(multilevel = TRUE), list(overlap = TRUE))) {
    search <- function(...) do.call(cluster_map_equation, c(list(...), kind))
    again <- search(fewer, initial = search(x, seed = 1), trials = 1, seed = 2)
    expect_equal(nrow(unique(cbind(again$membership, component))), length(again))
    expect_equal(again$codelength, partition_codelength(fewer, again))
  }
})

test_that("an overlapping start is kept whole where the states of busy nodes move in bundles", {
  members <- uneven_groups(300, 1500, 0.1, largest_edge = 4)
  x <- as_hypergraph(rbind(members, data.frame(node = 0, edge = unique(members$edge))))
  best <- cluster_map_equation(x, overlap = TRUE, trials = 3, seed = 1)
  again <- cluster_map_equation(x, overlap = TRUE, initial = best, trials = 1, seed = 2)
  expect_lte(again$codelength, best$codelength + 1e-12)
})

test_that("vegan's data frames are matrices, with attributes matched by row name", {
  for (name in c("mite", "dune", "BCI")) {
    counts <- vegan_data(name)
    sites <- vegan_data(paste0(name, ".env"))
    x <- as_hypergraph(counts, node_data = sites)
    expect_equal(as.matrix(hypergraph_incidence(x)), as.matrix(counts))
    expect_equal(as.list(hypergraph_nodes(x)[names(sites)]), as.list(sites), ignore_attr = TRUE)
  }
  cover <- vegan_data("varespec")
  soil <- vegan_data("varechem")
  nodes <- hypergraph_nodes(as_hypergraph(cover, node_data = soil[order(soil$pH), ]))
  expect_equal(nodes$N, soil[nodes$node, "N"])
  rownames(cover) <- NULL
  expect_identical(hypergraph_edges(cover)$edge, names(cover))
})

test_that("memberships whose ids are numbers are not taken for abundances", {
  members <- data.frame(author = c(0, 1, 1, 2), paper = c(0, 0, 1, 1), first = c(1, 0, 1, 0))
  expect_error(as_hypergraph(members), "no column called", class = "hyperwalk_error_input")
  named <- data.frame(node = 1:2, edge = 1, row.names = c("a", "b"))
  expect_identical(hypergraph_edges(named)$size, 2L)
  expect_error(
    as_hypergraph(list(1:3), node_data = data.frame(id = 3:1, age = 7:9)), "\"id\" may be it"
  )
})

test_that("a null may return a matrix, and then keeps the weights of hyperedges", {
  counts <- as.matrix(vegan_data("dune"))
  weights <- seq_len(ncol(counts))
  x <- as_hypergraph(counts, edge_weight = weights)
  found <- cluster_markov_stability(x, time = 1, trials = 1, seed = 1)
  table <- function(x) r2dtable(1, rowSums(counts), colSums(counts))[[1]]
  test <- function(null) tidy(test_communities(found, x, replicates = 3, null = null, seed = 1))
  expect_equal(test(table), test(function(x) as_hypergraph(table(x), edge_weight = weights)))
  simulated <- function(x) simulate(vegan::nullmodel(counts, "r2dtable"))
  expect_equal(test(simulated), test(function(x) simulated(x)[, , 1]))
  expect_error(test(function(x) t(counts)), "transpose", class = "hyperwalk_error_input")
})

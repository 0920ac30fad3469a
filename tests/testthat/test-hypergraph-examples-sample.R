test_that("the groups, the sizes and the share within are as asked", {
  for (seed in 1:10) {
    x <- sample_hypergraph(c(12, 5, 1), 200, edge_size = c(2, 5, 11), within = 0.7, seed = seed)
    expect_equal(hypergraph_nodes(x)$planted, rep(1:3, c(12, 5, 1)))
    expect_setequal(hypergraph_edges(x)$size, c(2, 5, 11))
    expect_equal(sum(groups_per_edge(x) == 1), 140)
    expect_equal(anyDuplicated(hypergraph_members(x)[c("node", "edge")]), 0)
  }
})

test_that("one size is that size, and a hyperedge may fill its group", {
  x <- sample_hypergraph(c(4, 4), 30, edge_size = 4, within = 1, seed = 1)
  expect_equal(unique(hypergraph_edges(x)$size), 4)
  expect_equal(unique(groups_per_edge(x)), 1)
  expect_equal(min(groups_per_edge(sample_hypergraph(c(500, 1), 50, within = 0, seed = 1))), 2)
  expect_equal(nrow(hypergraph_edges(sample_hypergraph(3, 0))), 0)
})

test_that("nodes of groups of any size are equally likely within", {
  degrees <- hypergraph_nodes(sample_hypergraph(c(30, 10), 5000, within = 1, seed = 1))$degree
  expect_lt(max(abs(degrees / (5000 * 4 / 40) - 1)), 0.2)
})

test_that("a seed fixes the result and leaves R's generator alone", {
  draw <- function(...) sample_hypergraph(c(9, 9), 20, ...)
  withr::local_preserve_seed()
  set.seed(1)
  before <- globalenv()$.Random.seed
  first <- draw(seed = 5)
  expect_identical(globalenv()$.Random.seed, before)
  expect_false(identical(draw(seed = 6), first))
  expect_identical(withr::with_seed(2, draw(seed = 5), .rng_kind = "L'Ecuyer-CMRG"), first)
  expect_identical(withr::with_seed(2, draw()), withr::with_seed(2, draw()))
  rm(".Random.seed", envir = globalenv())
  draw(seed = 5)
  expect_null(globalenv()$.Random.seed)
})

test_that("what cannot be drawn is an error that names the argument", {
  expect_input_error(sample_hypergraph(c(3, 0), 5), "`sizes`")
  expect_input_error(sample_hypergraph(c(3, 3), 5, within = 2), "`within`")
  expect_input_error(sample_hypergraph(c(3, 3), 5, edge_size = 4), "`edge_size`.*at most 3")
  expect_input_error(sample_hypergraph(c(3, 3), 50, edge_size = 1), "`edge_size`.*span")
  expect_limit_error(sample_hypergraph(3e9, 5), "2\\^31 - 1")
  expect_limit_error(sample_hypergraph(1e9, 5), "GiB")
})

test_that("nested modules of a directed hypergraph have the formula's codelength", {
  for (weighted in c(FALSE, TRUE)) {
    case <- one_way_case(nested_case(weighted))
    found <- cluster_map_equation(case$hypergraph, multilevel = TRUE, seed = 1)
    expect_gt(ncol(found$levels), 1)
    expect_equal(
      c(found$codelength, partition_codelength(case$hypergraph, found, time = 2)),
      vapply(1:2, formula_codelength, numeric(1), flow = case$flow, levels = found$levels)
    )
    expect_lt(found$codelength, cluster_map_equation(case$hypergraph, seed = 1)$codelength)
  }
})

test_that("nested overlapping modules have the formula's codelength", {
  for (k in 1:4) {
    case <- nested_case(weighted = k > 2)
    walk <- walk_options(lazy = k %% 2 == 0)
    run <- function(...) cluster_map_equation(case$hypergraph, walk = walk, overlap = TRUE, ...)
    found <- run(multilevel = TRUE, seed = 1)
    flow <- flow_of_memberships(case, found$states, -1, walk$lazy)
    expect_gt(ncol(found$states$levels), 1)
    expect_equal(
      c(found$codelength, partition_codelength(case$hypergraph, found, time = 2, walk = walk)),
      vapply(1:2, formula_codelength, numeric(1), flow = flow, levels = found$states$levels)
    )
    expect_lt(found$codelength, run(seed = 1)$codelength)
    again <- run(multilevel = TRUE, initial = found, trials = 1, seed = 2)
    expect_lte(again$codelength, found$codelength + 1e-12)
  }
})

test_that("predicted gains are the recomputed ones inside a directed or overlapping module", {
  withr::local_seed(1)
  for (weighted in c(FALSE, TRUE)) {
    case <- random_connected_case(24, 30, sizes = c(2, 3, 5, 12), weighted = weighted)
    directed <- one_way_case(case)
    error <- largest_gain_error(directed$hypergraph, directed$flow, list(multilevel = TRUE))
    expect_lt(error, 1e-11)
    states <- cluster_map_equation(case$hypergraph, overlap = TRUE, trials = 1)$states
    flow <- flow_of_memberships(case, states, -1, FALSE)
    settings <- list(multilevel = TRUE, overlap = TRUE)
    expect_lt(largest_gain_error(case$hypergraph, flow, settings), 1e-11)
  }
})

test_that("multilevel with direction or overlap matches the reference values", {
  expect_reference_variants(function(rows) rows$overlap | rows$data == "collaboration-directed")
})

test_that("with own weights, the walk and the searches follow the formulas", {
  withr::local_seed(1)
  for (k in 1:8) {
    case <- random_case(25, 16, sizes = 1:7, weighted = TRUE)
    if (k > 6) case$gamma[which(case$gamma > 0)[1:3 * 5]] <- 1e5
    if (k == 1) case$gamma <- (case$gamma > 0) * rep(1:16, each = 25)
    x <- as_hypergraph(case$gamma, edge_weight = case$omega)
    sigma <- c(-2, 0, 1.5)[k %% 3 + 1]
    walk <- walk_options(lazy = k %% 2 == 0, own_weight = TRUE)
    expected <- formula_walk(case$gamma, case$omega, sigma, walk$lazy, own_weight = TRUE)
    expect_equal(unname(as.matrix(walk_transitions(x, sigma, walk = walk))), expected$transitions)
    expect_equal(unname(walk_stationary(x, sigma, walk = walk)), expected$stationary)
    found <- cluster_map_equation(x, sigma = sigma, walk = walk, seed = k)
    expect_equal(found$codelength, formula_codelength(flow_of_walk(expected), found$membership, 1))
  }
  expect_output(print(found), "own weight")
})

test_that("in a directed hyperedge, the own weight is that in the tail", {
  members <- data.frame(
    node = c("a", "a", "b", "a", "c"), edge = c(1, 1, 1, 2, 2), weight = c(3, 50, 1, 1, 1),
    direction = c("tail", "head", "head", "tail", "head")
  )
  steps <- walk_transitions(members, walk = walk_options(own_weight = TRUE))
  expect_equal(steps["a", ], c(a = 0, b = 0.75, c = 0.25))
})

test_that("no own weight outweighs an infinite size bias", {
  gamma <- cbind(c(a = 1e300, b = 1, c = 0, d = 0), c(1e-300, 0, 1, 1))
  steps <- walk_transitions(gamma, Inf, walk = walk_options(own_weight = TRUE))
  expect_equal(steps["a", ], c(a = 0, b = 0, c = 0.5, d = 0.5))
})

test_that("own weights match the reference values", {
  expect_reference_variants(function(rows) rows$own_weight)
})

test_that("nodes in the same hyperedges are parted if their weights differ", {
  at_home <- outer(1:50 %% 2, 1:30 %% 2, "==")
  counts <- withr::with_seed(1, matrix(stats::rpois(1500, 40 + 160 * at_home), 50))
  found <- cluster_markov_stability(
    counts, 1,
    dynamics = "linearised", walk = walk_options(own_weight = TRUE), seed = 1
  )
  expect_identical(found$membership, rep(1:2, 25))
})

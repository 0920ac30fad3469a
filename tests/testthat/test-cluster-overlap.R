# The states in the order of their hyperedges, with the flow from each to each.
formula_states <- function(case, sigma, lazy) {
  walk <- formula_walk(case$gamma, case$omega, sigma, lazy)
  states <- as.data.frame(which(unname(case$gamma) > 0, arr.ind = TRUE))
  names(states) <- c("node", "edge")
  steps <- mapply(function(node, edge) {
    alone <- formula_walk(case$gamma[, edge, drop = FALSE], case$omega[edge], sigma, lazy)
    alone$strength * alone$transitions[, node] / pmax(walk$strength, 1e-300)
  }, states$node, states$edge)
  states$flow <- colSums(walk$stationary * steps)
  list(states = states, links = states$flow * steps[states$node, ])
}

formula_overlap <- function(walk, labels, time) {
  exit <- time * rowsum(rowSums(walk$links * outer(labels, labels, "!=")), labels)
  codewords <- rowsum(walk$states$flow, paste(walk$states$node, labels))
  h(sum(exit)) - 2 * sum(h(exit)) + sum(h(exit + rowsum(walk$states$flow, labels))) -
    sum(h(codewords))
}

test_that("a node in two groups lies in both communities", {
  x <- as_hypergraph(
    list(c("a", "b", "c", "x"), c("a", "b", "c"), c("x", "d", "e", "f"), c("d", "e", "f")),
    edge_weight = c(2, 1, 1, 1),
    node_data = data.frame(node = c(letters[1:6], "x", "alone"), number = 1:8)
  )
  found <- cluster_map_equation(x, overlap = TRUE, seed = 1)
  expect_identical(found$membership, c(1L, 1L, 1L, 2L, 2L, 2L, 1L, 3L))
  expect_equal(tidy(found), tibble::tibble(
    node = c(letters[1:6], "x", "x", "alone"), community = c(1, 1, 1, 2, 2, 2, 1, 2, 3),
    flow = c(3, 3, 3, 2, 2, 2, 2, 1, 0) / 18, number = c(1:7, 7, 8)
  ))
  expect_equal(tidy(found, "communities")$size, c(4, 4, 1))
  expect_equal(tidy(found, "communities")$flow, c(11, 7, 0) / 18)
  expect_output(print(found), "Overlapping: 1 node in several")
  expect_error(
    partition_codelength(hypergraph_filter(x, min_size = 4), found), "in other hyperedges",
    class = "hyperwalk_error_input"
  )
})

test_that("the codelength follows the formula, and is no worse than without overlap", {
  withr::local_seed(1)
  shared <- vapply(1:16, function(seed) {
    case <- random_case(40, 22, sizes = 2:6, weighted = seed %% 2 == 0)
    if (seed > 12) case$gamma[which(case$gamma > 0)[1]] <- 1e4
    x <- as_hypergraph(case$gamma, edge_weight = case$omega)
    time <- c(0.7, 1, 2)[seed %% 3 + 1]
    options <- walk_options(lazy = seed %% 4 < 2)
    run <- function(...) cluster_map_equation(x, time, 0, walk = options, seed = seed, ...)
    found <- run(overlap = TRUE)
    walk <- formula_states(case, 0, options$lazy)
    position <- match(
      paste(walk$states$node, walk$states$edge), paste(found$states$node, found$states$edge)
    )
    labels <- found$states$community[position]
    expect_equal(found$states$flow[position], walk$states$flow)
    expect_equal(found$codelength, formula_overlap(walk, labels, time))
    expect_equal(
      partition_codelength(x, found, c(time, 3), 0, walk = options),
      c(found$codelength, formula_overlap(walk, labels, 3))
    )
    expect_lte(found$codelength, run()$codelength + 1e-12)
    expect_identical(run(overlap = TRUE, threads = 1), found)

    table <- tidy(found)
    main <- table[table$community == found$membership[match(table$node, found$names)], ]
    expect_equal(main$flow, as.vector(tapply(table$flow, table$node, max)[found$names]))
    nrow(table) - 40
  }, numeric(1))
  expect_gt(mean(shared > 0), 0.5)
})

test_that("predicted gains are the recomputed ones for states", {
  withr::local_seed(2)
  for (k in 1:4) {
    case <- random_connected_case(30, 14, sizes = c(2, 3, 5, 22), weighted = k > 2)
    walk <- formula_states(case, 0, lazy = k %% 2 == 0)
    options <- walk_options(lazy = k %% 2 == 0)
    moved <- force_moves(case$hypergraph, nrow(walk$states), list(overlap = TRUE), options)
    scores <- apply(moved$path, 1, formula_overlap, walk = walk, time = 0.8)
    expect_lt(max(abs(moved$predicted - diff(scores))), 1e-11)
  }
})

test_that("a node too busy for single states is still divided between its groups", {
  withr::local_seed(3)
  groups <- rep(0:1, each = 1500)
  x <- lapply(groups, function(group) c(0, 20 * group + sample(20, 3)))
  found <- cluster_map_equation(x, overlap = TRUE, trials = 2, seed = 1)
  hub <- found$states$node == 1
  expect_equal(compare_partitions(found$states$community[hub], groups)$ari, 1)
})

test_that("the overlapping search reaches Infomap's codelengths", {
  run <- function(data, lazy = FALSE) {
    x <- reference_hypergraph(data)
    cluster_map_equation(x, overlap = TRUE, walk = walk_options(lazy), seed = 1)$codelength
  }
  expect_lte(run("collaboration"), 4.34893 * 1.001)
  expect_lte(run("collaboration", lazy = TRUE), 4.13135 * 1.001)
  expect_lte(run("collaboration-weighted"), 4.29491 * 1.001)
})

for (k in seq_len(nrow(combinations))) {
  method <- combinations$method[k]
  dynamics <- combinations$dynamics[k]
  describe_case <- function(behaviour) paste0(behaviour, ": ", method, ", ", dynamics)

  test_that(describe_case("the search finds the optimum of small hypergraphs"), {
    withr::local_seed(k)
    partitions <- lapply(1:8, all_partitions)
    gaps <- vapply(1:200, function(seed) {
      n <- sample(4:8, 1, prob = 1:5)
      case <- random_connected_case(n, sample(2:10, 1), sizes = 2:5, weighted = seed %% 3 == 0)
      sigma <- sample(c(-3, -1, 0, 2), 1)
      time <- sample(c(0.1, 0.3, 0.5, 0.7, 1, 2, 5), 1)
      lazy <- seed %% 4 == 0
      walk <- formula_walk(case$gamma, case$omega, sigma, lazy)
      all <- formula_scores(walk, formula_flow(walk, time, dynamics), partitions[[n]])
      found <- cluster_by(
        method, case$hypergraph, time, sigma,
        dynamics = dynamics, walk = walk_options(lazy), seed = seed
      )
      cost_by(method, found) - min(cost_by(method, all))
    }, numeric(1))
    expect_gt(min(gaps), -1e-9)
    expect_gte(mean(gaps < 1e-9), 0.98)
  })

  test_that(describe_case("the predicted gain of a move is the recomputed one"), {
    withr::local_seed(k)
    for (weighted in c(FALSE, TRUE)) {
      # Hyperedges of every size, so that links, scanned slots and sampled ones all take part.
      case <- random_connected_case(60, 30, sizes = c(2, 3, 4, 7, 12, 45), weighted = weighted)
      expect_lt(max(abs(gain_errors(case, method, dynamics, lazy = k > 2))), 1e-11)
    }
  })

  test_that(describe_case("a result has its exact score, and respects components"), {
    withr::local_seed(k)
    for (seed in 1:12) {
      case <- random_case(70, 30, sizes = c(1:6, 20), weighted = seed %% 2 == 0)
      time <- c(0.2, 1, 30)[seed %% 3 + 1]
      found <- cluster_by(method, case$hypergraph, time, dynamics = dynamics, seed = seed)
      walk <- formula_walk(case$gamma, case$omega)
      flow <- formula_flow(walk, time, dynamics)
      rivals <- rbind(found$membership, walk$component, 1:70)
      costs <- cost_by(method, formula_scores(walk, flow, rivals))
      expect_equal(cost_by(method, found), costs[1], tolerance = 1e-9)
      expect_lte(costs[1], min(costs) + 1e-12)
      expect_identical(nrow(unique(cbind(found$membership, walk$component))), length(found))
      exits <- rowsum(rowSums(flow * outer(rivals[1, ], rivals[1, ], "!=")), rivals[1, ])
      expect_equal(tidy(found, "communities")$exit_flow, as.vector(exits), tolerance = 1e-8)
    }
  })

  test_that(describe_case("a seed gives one result on any number of threads"), {
    withr::local_seed(k)
    x <- random_case(300, 200, sizes = c(rep(2:4, 10), 30))$hypergraph
    run <- function(...) cluster_by(method, x, 1.2, dynamics = dynamics, ...)
    expect_identical(run(seed = 7, threads = 1), run(seed = 7, threads = 2))
    expect_false(identical(run(seed = 7)$trial_scores, run(seed = 8)$trial_scores))
  })

  test_that(describe_case("the result is no worse than the initial partition"), {
    withr::local_seed(k)
    x <- random_connected_case(120, 150)$hypergraph
    good <- cluster_by(method, x, dynamics = dynamics, trials = 40, seed = 1)
    for (seed in 1:5) {
      again <- cluster_by(method, x, dynamics = dynamics, trials = 1, initial = good, seed = seed)
      expect_lte(cost_by(method, again), cost_by(method, good) + 1e-12)
    }
  })

  test_that(describe_case("the search ends among ties, and at extreme sigma"), {
    ring <- lapply(1:60, function(node) c(node, node %% 60 + 1))
    complete <- utils::combn(9, 3, simplify = FALSE)
    zoo <- example_hypergraph("zoo")
    for (case in list(list(ring, 0), list(complete, 0), list(zoo, 200), list(zoo, -200))) {
      found <- cluster_by(method, case[[1]], sigma = case[[2]], dynamics = dynamics, seed = 1)
      expected <- score_by(method, case[[1]], found, sigma = case[[2]], dynamics = dynamics)
      expect_true(is.finite(expected))
      expect_equal(score_of(found), expected, tolerance = 1e-9)
    }
  })

  test_that(describe_case("a node without flow is a community of its own"), {
    x <- as_hypergraph(list(1:2, 2:3, 3:6, 5:8), node_data = 1:10)
    found <- cluster_by(method, x, 50, Inf, dynamics = dynamics, initial = rep(1, 10), seed = 1)
    sizes <- tabulate(found$membership)[found$membership]
    expect_identical(sizes[c(1, 2, 9, 10)], rep(1L, 4))
    expect_identical(found$membership[c(3, 7)], found$membership[c(4, 8)])
  })
}

test_that("set.seed() fixes the result, and a given seed leaves R's generator alone", {
  zoo <- example_hypergraph("zoo")
  first <- withr::with_seed(1, cluster_map_equation(zoo))
  expect_identical(withr::with_seed(1, cluster_map_equation(zoo)), first)
  withr::local_seed(2)
  state <- .Random.seed
  expect_identical(cluster_map_equation(zoo, seed = first$seed), first)
  expect_identical(.Random.seed, state)
})

test_that("bad arguments are errors that name the argument", {
  x <- example_hypergraph("schematic")
  bad <- list(
    time = 0, time = -1, time = NA, time = Inf, time = 1:2, time = "1", sigma = NaN, sigma = NULL,
    trials = 0, trials = 1.5, seed = "a", seed = 1e10, threads = 0, dynamics = "cont",
    walk = list(lazy = TRUE), initial = 1:2, trails = 5
  )
  for (k in seq_along(bad)) {
    for (f in list(cluster_markov_stability, cluster_map_equation)) {
      message <- paste0("`", names(bad)[k], "`")
      expect_error(do.call(f, c(list(x), bad[k])), message, class = "hyperwalk_error_input")
    }
  }
  expect_error(cluster_map_equation(x, 1, 0, 10), "named", class = "hyperwalk_error_input")
  expect_error(cluster_map_equation("file.csv"), "`x`", class = "hyperwalk_error_input")
  expect_error(walk_options(lazy = NA), "`lazy`", class = "hyperwalk_error_input")
  expect_error(walk_options(teleport = 0), "`teleport`", class = "hyperwalk_error_input")
  expect_error(cluster_markov_stability(x, 2e6), "`time`", class = "hyperwalk_error_limit")
  expect_length(cluster_map_equation(x, 2e6, seed = 1), 1)
})

test_that("the search finds the schematic's optimum, where greedy first moves all go wrong", {
  x <- example_hypergraph("schematic")
  partitions <- all_partitions(6)
  cases <- merge(combinations, expand.grid(sigma = c(-0.4, -0.2, 0), time = c(0.5, 0.7, 1, 1.3)))
  for (case in split(cases, seq_len(nrow(cases)))) {
    walk <- formula_walk(as.matrix(hypergraph_incidence(x)), sigma = case$sigma)
    all <- formula_scores(walk, formula_flow(walk, case$time, case$dynamics), partitions)
    found <- cluster_by(case$method, x, case$time, case$sigma, dynamics = case$dynamics, seed = 1)
    expect_equal(cost_by(case$method, found), min(cost_by(case$method, all)))
  }
})

test_that("the map equation does not merge a few large groups that are better apart", {
  expect_as_good_as <- function(planted, x, ...) {
    whole <- partition_codelength(x, rep(1, length(planted)))
    expect_lt(partition_codelength(x, planted), whole - 0.1)
    for (seed in 1:3) {
      found <- cluster_map_equation(x, seed = seed, ...)
      expect_lte(found$codelength, partition_codelength(x, planted) + 0.01)
    }
  }
  even <- sample_hypergraph(c(500, 500), 5000, within = 0.75, edge_size = 2:8, seed = 1)
  expect_as_good_as(hypergraph_nodes(even)$planted, even, trials = 1)
  uneven <- sample_hypergraph(c(500, 300, 100, 50, 20), 5000, within = 0.7, seed = 1)
  expect_as_good_as(hypergraph_nodes(uneven)$planted, uneven)
})

test_that("the map equation finds a tiny module beside a bulk that has none", {
  members <- hypergraph_members(sample_hypergraph(300, edges = 1500, seed = 1))
  tiny <- paste0("tiny", 1:4)
  sets <- c(unname(split(members$node, members$edge)), rep(list(tiny), 5), list(c("1", "tiny1")))
  x <- as_hypergraph(sets)
  planted <- stats::setNames(hypergraph_nodes(x)$node %in% tiny + 1L, hypergraph_nodes(x)$node)
  expect_lt(partition_codelength(x, planted), partition_codelength(x, 0 * planted + 1))
  for (seed in 1:5) {
    found <- cluster_map_equation(x, seed = seed)
    expect_equal(found$codelength, partition_codelength(x, planted))
  }
})

test_that("a seed's partition does not depend on the last bits of the time or the size bias", {
  x <- uneven_groups(300, 400, 0.6)
  search <- function(time, sigma) {
    cluster_markov_stability(x, time, sigma, dynamics = "linearised", trials = 1, seed = 1)
  }
  expect_identical(search(0.1 + 0.2, 0.1 + 0.2 - 0.3)$membership, search(0.3, 0)$membership)
})

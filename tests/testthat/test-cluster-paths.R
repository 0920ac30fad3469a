cluster_on <- function(path, method, ...) {
  withr::local_options(hyperwalk.path = path)
  cluster_by(method, ..., dynamics = "continuous", seed = 1)
}

# Few hyperedges of many sizes, so that most nodes have twins.
few_hyperedges <- function(weighted = FALSE) random_case(160, 7, c(2, 5, 30, 60, 80), weighted)

for (path in c("dense", "matrix-free")) {
  for (method in c("markov_stability", "map_equation")) {
    test_that(paste("the", path, "path reports the score that expm gives:", method), {
      withr::local_seed(1)
      for (k in 1:12) {
        weighted <- k %% 2 == 0
        case <- if (k > 6) few_hyperedges(weighted) else random_case(80, 35, 1:5, weighted)
        time <- c(0.05, 1, 40)[k %% 3 + 1]
        lazy <- k %% 4 == 1
        found <- cluster_on(path, method, case$hypergraph, time, 0, walk = walk_options(lazy))
        expect_identical(found$path, path)

        walk <- formula_walk(case$gamma, case$omega, 0, lazy)
        other_path <- if (path == "dense") "matrix-free" else "dense"
        other <- cluster_on(other_path, method, case$hypergraph, time, 0, walk = walk_options(lazy))
        alone <- seq_along(walk$strength)
        rivals <- rbind(found$membership, other$membership, walk$component, alone)
        flow <- formula_flow(walk, time, "continuous")
        costs <- cost_by(method, formula_scores(walk, flow, rivals))
        expect_lt(abs(cost_by(method, found) - costs[1]), 1e-9)
        expect_lte(costs[1], min(costs[3:4]) + 1e-12)
        expect_lte(costs[1], costs[2] + 0.005 * abs(costs[2]))
        expect_identical(nrow(unique(cbind(found$membership, walk$component))), length(found))
      }
    })
  }

  test_that(paste("the", path, "path settles at long times, beyond underflow"), {
    zoo <- example_hypergraph("zoo")
    found <- lapply(c(100, 300, 1e4, 1e6), function(time) {
      cluster_on(path, "markov_stability", zoo, time, sigma = 2)
    })
    expect_length(unique(lapply(found, `[[`, "membership")), 1)
    expect_identical(tabulate(found[[1]]$membership), c(60L, 41L))
    expect_equal(found[[1]]$stability / 2.888073505e-37, 1, tolerance = 1e-8)
    expect_equal(found[[2]]$stability / 3.031210388e-109, 1, tolerance = 1e-8)
  })

  test_that(paste("the", path, "path keeps its promises on threads and initial partitions"), {
    withr::local_seed(2)
    x <- random_connected_case(150, 200)$hypergraph
    run <- function(...) cluster_on(path, "markov_stability", x, 0.5, ...)
    for (trials in c(1, 4)) {
      expect_identical(run(trials = trials, threads = 1), run(trials = trials, threads = 2))
    }
    good <- cluster_on("dense", "markov_stability", x, 0.5, trials = 50)
    expect_gte(run(trials = 1, initial = good)$stability, good$stability - 1e-12)
  })

  test_that(paste("no row of a scan on the", path, "path is beaten by another's partition"), {
    withr::local_seed(3)
    withr::local_options(hyperwalk.path = path)
    case <- random_connected_case(90, 110)
    times <- 2^seq(-3, 4, by = 0.5)
    scan <- scan_communities(case$hypergraph, times, 0, "markov_stability", trials = 1, seed = 1)
    walk <- formula_walk(case$gamma, case$omega, 0)
    memberships <- do.call(rbind, lapply(scan$result, `[[`, "membership"))
    best <- vapply(times, function(time) {
      max(formula_scores(walk, formula_flow(walk, time, "continuous"), memberships)$stability)
    }, numeric(1))
    expect_equal(scan$stability, best, tolerance = 1e-9)
  })
}

known <- reference_table("best-known")
known <- known[known$method == "markov_stability", ]
for (rows in split(known, known$data)) {
  test_that(paste("the matrix-free path is within 0.1% of the dense one on", rows$data[1]), {
    x <- reference_hypergraph(rows$data[1])
    for (k in seq_len(nrow(rows))) {
      stability <- vapply(c("dense", "matrix-free"), function(path) {
        cluster_on(path, "markov_stability", x, rows$time[k], rows$sigma[k])$stability
      }, numeric(1))
      expect_gte(min(stability / stability[["dense"]]), 0.999)
    }
  })
}

large <- reference_table("large")
large <- large[large$dynamics == "continuous", ]
for (rows in split(large, large$data)) {
  test_that(paste("two exact trials reach the reference on", rows$data[1]), {
    x <- reference_hypergraph(rows$data[1])
    for (k in seq_len(nrow(rows))) {
      found <- cluster_markov_stability(x, rows$time[k], rows$sigma[k], trials = 2, seed = 1)
      expect_gte(round(found$stability, 6), rows$value[k])
      expect_equal(found$stability, partition_stability(x, found, rows$time[k], rows$sigma[k]))
    }
  })
}

test_that("the path follows the shape of the hypergraph and the memory limit", {
  withr::local_seed(5)
  path_of <- function(x) cluster_markov_stability(x, 3, trials = 1, seed = 1)$path
  small <- random_connected_case(300, 400)$hypergraph
  expect_identical(path_of(small), "dense")
  expect_identical(path_of(replicate(8, sample(2e4, 3000), simplify = FALSE)), "matrix-free")
  expect_identical(path_of(sample_hypergraph(rep(1000, 8), 16000)), "matrix-free")
  expect_identical(cluster_map_equation(small, seed = 1)$path, "incidence")

  withr::local_options(hyperwalk.max_memory = 1e6)
  expect_identical(path_of(small), "matrix-free")
  withr::local_options(hyperwalk.max_memory = 1e5)
  expect_error(path_of(small), "max_memory", class = "hyperwalk_error_limit")
})

test_that("no more trials run at once than fit the memory", {
  withr::local_seed(6)
  withr::local_options(hyperwalk.path = "dense")
  x <- random_connected_case(100, 150)$hypergraph
  # One trial needs eight matrices of doubles, and each further one four.
  at_once <- vapply(c(8, 11.9, 12, 20), function(matrices) {
    withr::local_options(hyperwalk.max_memory = matrices * 8 * 100^2)
    model <- open_model(x, -1, walk_options())
    withr::defer(close_model(model))
    ask_model(model, audit("most_dense_trials"))
  }, integer(1))
  expect_identical(at_once, c(1L, 1L, 2L, 4L))
  roomy <- cluster_markov_stability(x, time = 1, seed = 1, threads = 2)
  withr::local_options(hyperwalk.max_memory = 12 * 8 * 100^2)
  expect_identical(cluster_markov_stability(x, time = 1, seed = 1, threads = 2), roomy)
})

test_that("a path that does not exist is an error", {
  weighted <- cbind(1:3, c(1, 1, 0))
  for (path in c("low-rank", "sparse")) {
    expect_error(
      cluster_on(path, "markov_stability", weighted), "hyperwalk.path",
      class = "hyperwalk_error_input"
    )
  }
})

test_that("on layers, both paths find much the same", {
  withr::local_seed(1)
  for (time in c(0.5, 2, 8)) {
    case <- layered_case(30, 90, 4, weighted = time == 2)
    walk <- formula_layered_walk(case, -1, walk_options(reach = 1))
    found <- lapply(c(dense = "dense", free = "matrix-free"), function(path) {
      withr::local_options(hyperwalk.path = path)
      cluster_markov_stability(case$hypergraph, time, walk = walk_options(reach = 1), seed = 1)
    })
    expect_identical(found$free$path, "matrix-free")
    expect_equal(
      found$free$stability,
      formula_layered_stability(walk, found$free$states$community, time, "continuous")
    )
    expect_gt(found$free$stability, 0.98 * found$dense$stability)
  }
})

test_that("many states get a matrix only at long times, and only if it fits", {
  x <- hypergraph_layered(sample_hypergraph(rep(100, 3), 4000, seed = 1), rep(1:4, 1000))
  path_at <- function(time) cluster_markov_stability(x, time, trials = 1, seed = 1)$path
  expect_identical(c(path_at(1), path_at(50)), c("matrix-free", "dense"))
  withr::local_options(hyperwalk.max_memory = 3e7)
  expect_identical(path_at(50), "matrix-free")
})

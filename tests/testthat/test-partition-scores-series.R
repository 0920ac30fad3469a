# The series behind continuous scores, on the shapes for which it has a way of its own.

# Stability from a matrix of transitions. The stationary mode is taken out before exponentiating, so
# the result is accurate relative to itself.
centred_stability <- function(transitions, shares, labels, time) {
  size <- length(shares)
  lasting <- matrix(shares, size, size, byrow = TRUE)
  decay <- expm::expm(time * (transitions - 3 * lasting - diag(size))) %*% (diag(size) - lasting)
  sum((shares * decay)[outer(labels, labels, "==")])
}

expect_relatively_exact <- function(x, transitions, shares, labels, times, ...) {
  expected <- vapply(times, function(time) {
    centred_stability(transitions, shares, labels, time)
  }, numeric(1))
  testthat::expect_lt(max(abs(partition_stability(x, labels, times, ...) / expected - 1)), 1e-8)
}

test_that("partitions that cut through twins are exact at every time, with and without weights", {
  withr::local_seed(1)
  for (k in 1:8) {
    case <- random_connected_case(25, 20, weighted = k %% 2 == 0)
    gamma <- case$gamma[rep(1:25, sample(4, 25, replace = TRUE)), ]
    rownames(gamma) <- NULL
    x <- as_hypergraph(gamma, edge_weight = case$omega)
    lazy <- k > 4
    walk <- formula_walk(gamma, case$omega, -1, lazy)
    for (count in c(2, 30)) {
      expect_relatively_exact(
        x, walk$transitions, walk$stationary, sample(count, nrow(gamma), replace = TRUE),
        c(0.01, 1, 19, 21, 150, 600),
        walk = walk_options(lazy)
      )
    }
  }
})

test_that("one hyperedge, in which all nodes are twins, decays at its known rate", {
  times <- c(0.5, 30, 400)
  found <- partition_stability(list(1:5), c(1, 1, 2, 2, 2), times)
  expect_equal(found / (2 * 0.4 * 0.6 * exp(-1.25 * times)), rep(1, 3), tolerance = 1e-9)
})

test_that("a walk that teleports between many components is exact at every time", {
  members <- with_direction(coauthors(150))
  members$node <- paste0("n", members$node)
  x <- as_hypergraph(members)
  # Each hyperedge has one node in its tail, and adds 1 to that node's strength.
  along <- as.matrix(walk_transitions(x))
  strength <- c(table(factor(members$node[members$direction == "tail"], rownames(along))))
  transitions <- 0.85 * along + outer(ifelse(strength > 0, 0.15, 1), strength / sum(strength))
  size <- nrow(along)
  shares <- solve(rbind(t(transitions - diag(size))[-1, ], 1), c(numeric(size - 1), 1))
  found <- cluster_markov_stability(x, time = 1, dynamics = "linearised", trials = 1, seed = 1)
  for (labels in list(found$membership, seq_along(shares) %% 3)) {
    expect_relatively_exact(x, transitions, shares, labels, c(0.03, 1, 30, 300))
  }
})

test_that("thousands of small communities get ten digits at short times", {
  x <- hypergraph_largest_component(as_hypergraph(gradient(3000)))
  labels <- as.integer(factor(as.integer(hypergraph_nodes(x)$node) %/% 2))
  names(labels) <- hypergraph_nodes(x)$node
  transitions <- walk_transitions(x)
  shares <- walk_stationary(x)
  inside <- Matrix::sparseMatrix(seq_along(labels), labels, x = 1)
  times <- c(0.01, 0.1)
  kept <- 0
  reached <- inside
  for (steps in 0:7) {
    kept <- kept + stats::dpois(steps, times) * sum(shares * inside * reached)
    reached <- transitions %*% reached
  }
  expected <- kept - sum(rowsum(shares, labels)^2)
  expect_lt(max(abs(partition_stability(x, labels, times) - expected)), 2e-10)
})

test_that("vector instructions and threads change no bit of a score or a search", {
  members <- uneven_groups(9000, 14000, 0.2)
  for (x in list(as_hypergraph(members), as_hypergraph(with_counts(members)))) {
    run <- function(threads) {
      withr::local_options(hyperwalk.threads = threads)
      found <- cluster_markov_stability(x, 4, trials = 1, seed = 1)
      list(found, partition_stability(x, found$membership %% 3, c(0.1, 4, 60)))
    }
    usual <- run(2)
    expect_identical(usual[[1]]$path, "matrix-free")
    expect_identical(withr::with_envvar(c(HYPERWALK_PORTABLE = "1"), run(1)), usual)
  }
})

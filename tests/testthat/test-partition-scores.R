scores <- reference_table("scores")
for (rows in split(scores, scores$data)) {
  test_that(paste("scores match the reference on", rows$data[1]), {
    x <- reference_hypergraph(rows$data[1])
    partition <- reference_partition(x)
    for (same in split(rows, rows[c("lazy", "sigma", "dynamics")], drop = TRUE)) {
      score <- function(f) {
        walk <- walk_options(lazy = same$lazy[1])
        f(x, partition, same$time, same$sigma[1], dynamics = same$dynamics[1], walk = walk)
      }
      expect_lt(max(abs(score(partition_stability) - same$stability)), 1e-8)
      expect_lt(max(abs(score(partition_codelength) - same$codelength)), 1e-8)
    }
  })
}

test_that("the schematic's codelengths are the paper's", {
  x <- example_hypergraph("schematic")
  nodes <- hypergraph_nodes(x)$node
  table <- t(vapply(c(-Inf, -1, 0, 1, Inf), function(sigma) {
    c(
      partition_codelength(x, substr(nodes, 1, 1), c(0.5, 1, 2), sigma),
      partition_codelength(x, substr(nodes, 2, 2), c(0.5, 1, 2), sigma)
    )
  }, numeric(6)))
  expect_equal(round(table, 4), rbind(
    c(1, 1, 1, 3.4624, 4.5850, 6.3399),
    c(2.2987, 3.1699, 4.5850, 2.7374, 3.4624, 4.5850),
    c(2.6100, 3.6749, 5.4121, 2.4419, 3.0000, 3.8699),
    c(2.8424, 4.0519, 6.0352, 2.1684, 2.5650, 3.1933),
    c(3.1699, 4.5850, 6.9248, 1.5850, 1.5850, 1.5850)
  ))
  expect_equal(partition_codelength(x, rep(1, 6)), log2(6))
})

test_that("stability keeps its relative accuracy at long times", {
  zoo <- example_hypergraph("zoo")
  walk <- formula_walk(as.matrix(hypergraph_incidence(zoo)), sigma = 2)
  root <- sqrt(walk$stationary)
  slowest <- eigen(root * t(t(walk$transitions) / root), symmetric = TRUE)$vectors[, 2]
  found <- expect_warned(
    partition_stability(zoo, slowest > 0, c(300, 1e6, 100), sigma = 2), "too small for a double"
  )
  expect_equal(found[c(1, 3)] / c(3.031210388e-109, 2.888073505e-37), c(1, 1), tolerance = 1e-8)
  expect_identical(found[2], 0)
})

test_that("both scores follow the formulas, with weights, laziness and several components", {
  withr::local_seed(1)
  for (k in 1:48) {
    case <- random_case(15, sample(4:12, 1), weighted = k %% 2 == 0)
    lazy <- k %% 3 == 0
    sigma <- stats::runif(1, -3, 2)
    time <- c(0.01, 0.7, 12, 400)[(k %/% 2) %% 4 + 1]
    membership <- sample(sample(c(2, 5, 15), 1), 15, replace = TRUE)
    walk <- formula_walk(case$gamma, case$omega, sigma, lazy)
    for (dynamics in c("continuous", "linearised")) {
      score <- function(f) {
        f(case$hypergraph, membership, time, sigma, dynamics = dynamics, walk = walk_options(lazy))
      }
      expect_equal(
        list(stability = score(partition_stability), codelength = score(partition_codelength)),
        formula_scores(walk, formula_flow(walk, time, dynamics), membership),
        tolerance = 1e-9
      )
    }
  }
})

test_that("the covariance follows its formula, and its trace is the stability", {
  withr::local_seed(2)
  for (k in 1:10) {
    case <- random_case(30, if (k > 5) 40 else 12, weighted = k %% 2 == 0)
    labels <- sample(letters[1:11], 30, replace = TRUE)
    walk <- formula_walk(case$gamma, case$omega)
    inside <- 1 * outer(labels, rlang::set_names(sort(unique(labels))), "==")
    centred <- formula_flow(walk, 3, "continuous") - outer(walk$stationary, walk$stationary)
    found <- partition_covariance(case$hypergraph, labels, 3)
    expect_equal(found, t(inside) %*% centred %*% inside, tolerance = 1e-9)
    expect_equal(sum(diag(found)), partition_stability(case$hypergraph, labels, 3))
  }
})

test_that("linearised stability at time 1 is the projection's modularity", {
  zoo <- example_hypergraph("zoo")
  classes <- hypergraph_nodes(zoo)$class
  for (walk in list(walk_options(), walk_options(lazy = TRUE))) {
    graph <- project_hypergraph(zoo, sigma = -2, walk = walk)
    expect_equal(
      partition_stability(zoo, classes, sigma = -2, dynamics = "linearized", walk = walk),
      igraph::modularity(graph, as.integer(factor(classes)), weights = igraph::E(graph)$weight)
    )
  }
})

test_that("scores at extreme sigma are those of the limit", {
  x <- as_hypergraph(list(1:2, 2:3, 3:6, 5:8, c(1, 8)))
  labels <- c(1, 1, 2, 2, 2, 3, 3, 3)
  for (sign in c(-1, 1)) {
    walk <- formula_walk(as.matrix(hypergraph_incidence(x)), sigma = 25 * sign)
    walk$stationary <- walk$strength / sum(walk$strength)
    expected <- formula_scores(walk, formula_flow(walk, 2, "continuous"), labels)
    for (sigma in sign * c(200, Inf)) {
      expect_equal(partition_stability(x, labels, 2, sigma), expected$stability)
      expect_equal(
        partition_codelength(x, labels, 2, sigma, dynamics = "continuous"), expected$codelength
      )
    }
  }
})

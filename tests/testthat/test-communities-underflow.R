# Counts of 80 species in 20 plots along a gradient. Most species are in many plots, as in a census
# of forest trees, so the walk between plots mixes within a few steps.
census <- function() {
  withr::local_seed(1)
  nearness <- exp(-outer(seq(0, 1, length.out = 20), runif(80), "-")^2 / 0.15)
  as_hypergraph(matrix(rpois(1600, 3 * nearness), 20, dimnames = list(paste0("plot", 1:20), NULL)))
}

# From the eigenvectors of the walk, with the slowest decay taken out of the sum.
formula_log_stability <- function(x, membership, time) {
  shares <- walk_stationary(x)
  modes <- eigen(as.matrix(walk_transitions(x)))
  inside <- outer(membership, unique(membership), "==")
  sizes <- colSums((t(shares * inside) %*% modes$vectors) * t(solve(modes$vectors, 1 * inside)))
  decaying <- order(-Re(modes$values))[-1]
  rates <- 1 - modes$values[decaying]
  log(Re(sum(sizes[decaying] * exp(-time * (rates - Re(rates[1])))))) - time * Re(rates[1])
}

x <- census()
found <- cluster_markov_stability(x, time = 2000, trials = 2, seed = 1)
expected <- formula_log_stability(x, found$membership, 2000)

test_that("a stability too small for a double is kept as its logarithm, and printed", {
  expect_identical(found$stability, 0)
  expect_equal(found$log_stability, expected, tolerance = 1e-8)
  text <- sprintf("%d[.][0-9]+e%d", floor(10^((expected / log(10)) %% 1)), expected %/% log(10))
  expect_output(print(found), paste0("Stability: ", text, ".*too small for a double"))
  expect_warned(partition_stability(x, found, c(1, 2000)), paste("At time 2000 it is", text))

  scan <- scan_communities(x, c(1, 500, 2000), method = "markov_stability", trials = 1, seed = 1)
  expect_output(print(scan), "In 1 row the stability is positive")
  last <- scan$result[[3]]
  expect_equal(last$log_stability, formula_log_stability(x, last$membership, 2000))
})

test_that("a stability that is truly 0, or that a double holds, gets no such note", {
  expect_identical(expect_silent(partition_stability(x, rep(1, 20), 2000)), 0)
  for (dynamics in c("continuous", "linearised")) {
    ordinary <- cluster_markov_stability(x, time = 100, dynamics = dynamics, trials = 1, seed = 1)
    expect_null(ordinary$log_stability)
    expect_false(any(grepl("double|below", capture.output(print(ordinary)))))
  }
})

test_that("numbers are written from their logarithms", {
  logarithms <- c(log(0.25), -Inf, log(c(2.5, 9.9996, 1)) - 412 * log(10))
  expect_identical(format_from_log(logarithms), c("0.25", "0", "2.5e-412", "1e-411", "1e-412"))
})

test_that("a test gives the same answer before and after stability underflows", {
  for (time in c(100, 2000)) {
    result <- cluster_markov_stability(x, time = time, trials = 2, seed = 1)
    test <- test_communities(result, x, replicates = 19, seed = 1)
    outcome <- glance(test)
    null <- tidy(test)$log_statistic
    expect_equal(outcome$p_value, 0.05)
    expect_equal(outcome$log_statistic, formula_log_stability(x, result$membership, time))
    expect_equal(outcome$z, (outcome$log_statistic - mean(null)) / sd(null))
    expect_lt(outcome$z, 100)
    expect_output(print(test), "Stability: [0-9.]+e-[0-9]+, against a median of [0-9.]+e-[0-9]+")

    plot <- autoplot(test)
    expect_draws(plot)
    expect_equal(built_layer(plot, "GeomVline")$xintercept, outcome$log_statistic / log(10))
    expect_match(stats::na.omit(built_labels(plot, "x")), "^-[0-9.]{1,5}$")
  }
})

test_that("replicates are ranked by their own logarithms", {
  others <- lapply(1:5, function(seed) hypergraph_shuffle(x, seed = seed))
  results <- lapply(others, cluster_markov_stability, time = 2000, seed = 1)
  logarithms <- mapply(function(other, result) {
    formula_log_stability(other, result$membership, 2000)
  }, others, results)
  middle <- order(logarithms)[3]
  queue <- others[-middle]
  next_other <- function(x) {
    on.exit(queue <<- queue[-1])
    queue[[1]]
  }
  test <- test_communities(
    results[[middle]], others[[middle]],
    replicates = 4, null = next_other, seed = 1
  )
  expect_equal(tidy(test)$log_statistic, logarithms[-middle], tolerance = 1e-4)
  expect_equal(glance(test)$p_value, 3 / 5)
})

test_that("replicates with a stability of 0 are counted, and the plot says that it lacks them", {
  test <- test_communities(found, x, replicates = 4, seed = 1)
  test$null_log_statistics[1] <- -Inf
  expect_equal(as.list(glance(test)[c("z", "p_value")]), list(z = NA_real_, p_value = 0.2))
  expect_match(autoplot(test)$labels$caption, "1 replicate with a stability of 0")
  test$null_log_statistics <- NULL
  expect_input_error(glance(test), "field null_log_statistics")
})

test_that("objects stored without logarithms still work, and own up", {
  stored <- found
  stored$log_stability <- NULL
  expect_output(print(stored), "Stability: below 1e-307")
  test <- test_communities(stored, x, replicates = 4, seed = 1)
  expect_equal(test, test_communities(found, x, replicates = 4, seed = 1))

  test[c("log_statistic", "null_log_statistics")] <- NULL
  expect_warned(glance(test), "false ties")
})

test_that("the final plateau of noise is marked, and fails the test that the data's passes", {
  last_scale <- function(x) {
    scan <- scan_communities(x, method = "markov_stability", trials = 2, seed = 1)
    scales <- robust_scales(scan, x, replicates = 19, min_evidence = -Inf, seed = 1)
    lapply(scales[c("final", "p_value")], utils::tail, 1)
  }
  expect_identical(last_scale(x), list(final = TRUE, p_value = 0.05))
  # One shuffle in twenty passes by chance.
  # With weights, the slowest modes of noise may be a complex pair, whose cut turns for ever.
  plain <- hypergraph_unweighted(x)
  noise <- sapply(1:5, function(seed) unlist(last_scale(hypergraph_shuffle(plain, seed = seed))))
  expect_true(all(noise["final", ] == 1))
  expect_gt(median(noise["p_value", ]), 0.1)
})

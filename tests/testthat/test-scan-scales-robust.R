# Linearised dynamics have no final plateau.
linearised_runs <- function(...) {
  scan <- scan_of_runs(...)
  scan$dynamics <- "linearised"
  scan
}

test_that("block NVI is the mean over a window, smoothed, as worked out by hand", {
  # By letter and by number are independent, so their NVI is 1. Windows of three times then average
  # 0, 2/3, 2/3, 2/3, 2/3, 0 (a window at an end has two), and 1-2-1 smoothing has no inner minimum.
  scan <- scan_of_runs(letter = 2, number = 2, letter = 2)
  expect_equal(measure_robustness(scan)$block_nvi, c(2 / 9, 1 / 2, 2 / 3, 2 / 3, 1 / 2, 2 / 9))
  expect_equal(nrow(robust_scales(scan)), 0)

  # A third time in the middle run makes its average 0, between two of 2/3.
  robust <- robust_scales(scan_of_runs(letter = 2, number = 3, letter = 2))
  expect_equal(robust$time, 4)
  expect_equal(robust$block_nvi, 1 / 3)
})

test_that("windows are a tenth of the times wide", {
  # Of 50 times, windows have 5. Those centred in a run of 5 average 0.6, 0.4, 0, 0.4, 0.6.
  robust <- robust_scales(scan_of_runs(letter = 20, number = 5, letter = 25))
  expect_equal(robust$time, c(8, 23))
  expect_equal(robust$block_nvi, c(0, (0.6 + 2 * 0.4 + 2 * 0.4 + 0.6) / 9))
})

test_that("a plateau counts once, at its middle, and an end only at 0", {
  expect_equal(robust_scales(linearised_runs(letter = 7, number = 9))$time, c(3, 13))
  expect_equal(robust_scales(linearised_runs(letter = 2, number = 9))$time, 8)
  expect_equal(robust_scales(linearised_runs(letter = 5))$time, 3)
})

test_that("the time whose trials agree best is picked, within one of the centre", {
  picked <- function(trial_nvi) {
    robust_scales(linearised_runs(letter = 5, trial_nvi = trial_nvi))$time
  }
  expect_equal(picked(c(0, 0.3, 0.2, 0.1, 0)), 4)
  expect_equal(picked(c(0, 0.1, 0.1, 0.1, 0)), 3)
  expect_equal(picked(NA_real_), 3)
  long <- linearised_runs(letter = 201, trial_nvi = seq(1, 0, length.out = 201))
  expect_equal(robust_scales(long)$time, 103)
})

test_that("singletons, one community and repeats are dropped", {
  robust <- robust_scales(scan_of_runs(alone = 5, letter = 5, merged = 5, letter = 5, whole = 5))
  expect_equal(robust$time, c(8, 13))
  apart <- list(1:3, 4:6, 7)
  scan <- scan_communities(apart, time = 10 * 1:5, method = "markov_stability", seed = 1)
  expect_equal(scan$communities, rep(3, 5))
  expect_equal(nrow(robust_scales(scan)), 0)
})

test_that("each sigma is on its own, and the order of rows does not matter", {
  withr::local_seed(1)
  scan <- rbind(scan_of_runs(letter = 5, sigma = Inf), scan_of_runs(letter = 7, number = 9))
  robust <- robust_scales(scan)
  expect_s3_class(robust, "hyperwalk_scan")
  expect_equal(robust$sigma, c(-1, -1, Inf))
  expect_equal(robust$time, c(3, 10, 1))
  expect_identical(robust$final, c(FALSE, TRUE, TRUE))
  expect_equal(robust_scales(scan[sample(nrow(scan)), ]), robust)
})

test_that("no rows, or one, have no robust scale", {
  scan <- scan_of_runs(letter = 2)
  for (rows in list(integer(), 1)) {
    expect_equal(robust_scales(scan[rows, ])$block_nvi, numeric())
  }
})

test_that("both levels of a planted two-level hypergraph are found", {
  withr::local_seed(1)
  group <- rep(1:9, each = 12)
  family <- (group - 1) %/% 3
  triples <- function(planted, count) {
    unlist(lapply(split(seq_along(planted), planted), function(nodes) {
      replicate(count, sample(nodes, 3), simplify = FALSE)
    }), recursive = FALSE, use.names = FALSE)
  }
  edges <- c(triples(group, 50), triples(family, 25), triples(0 * group, 8))
  x <- as_hypergraph(edges, node_data = as.character(seq_along(group)))
  robust <- robust_scales(scan_communities(x, trials = 3, seed = 1))
  for (method in c("markov_stability", "map_equation")) {
    results <- robust$result[robust$method == method]
    for (planted in list(group, family)) {
      distances <- vapply(results, igraph::compare, numeric(1), planted + 1, method = "vi")
      expect_equal(min(distances), 0)
    }
  }
})

test_that("the last plateau of continuous stability is final, and stands at its first time", {
  # The block NVI is 0 at times 1 to 5 and from 10 on.
  scan <- scan_of_runs(letter = 7, number = 9)
  expect_equal(as.list(robust_scales(scan)[c("time", "final")]), list(
    time = c(3, 10), final = c(FALSE, TRUE)
  ))
  expect_output(print(robust_scales(scan)), "noise too")
  expect_identical(
    built_labels(autoplot(scan, "robustness"), "linetype"), c("Robust scale", "Final plateau")
  )
  expect_false(any(robust_scales(scan_of_runs(letter = 7, number = 9, whole = 2))$final))
  expect_false(any(robust_scales(linearised_runs(letter = 7, number = 9))$final))
  scan$method <- "map_equation"
  expect_false(any(robust_scales(scan)$final))
})

test_that("each scale is tested as test_communities() would", {
  x <- sample_hypergraph(c(10, 10, 10), edges = 60, within = 0.6, seed = 1)
  scan <- scan_communities(x, 10^(-10:20 / 10), method = "markov_stability", trials = 2, seed = 1)
  robust <- robust_scales(scan, x, replicates = 9, seed = 2)
  expected <- vapply(robust$result, function(result) {
    glance(test_communities(result, x, replicates = 9, seed = 2))$p_value
  }, numeric(1))
  expect_gt(length(expected), 0)
  expect_identical(robust$p_value, expected)
  expect_false("p_value" %in% names(robust_scales(scan)))
  expect_identical(robust_scales(scan[0, ], x)$p_value, numeric())

  error <- expect_input_error(robust_scales(scan, list(1:3)), "not found in `x`")
  expect_identical(error$call[[1]], quote(robust_scales))
  expect_input_error(robust_scales(scan, x, 9), "must be named")
  expect_input_error(robust_scales(scan, x, replicates = 0), "`replicates`")
  expect_input_error(robust_scales(scan, x, seed = 0.5), "`seed`")
})

test_that("by default the planted scale can be significant, and the printout names the null", {
  x <- sample_hypergraph(c(30, 30, 30), 300, seed = 1)
  scan <- scan_communities(x, 1 + 0:4 / 20, method = "map_equation", trials = 1, seed = 1)
  robust <- robust_scales(scan, x, seed = 1)
  expect_identical(robust$communities[robust$p_value < 0.05], 3L)
  expect_output(print(robust), "The shuffles kept degrees")
})

test_that("the scales of noise are left out and counted, unless they are asked for", {
  scan <- scan_communities(draw_table("plain", FALSE, 1), method = "markov_stability", seed = 1)
  all <- expect_silent(robust_scales(scan, min_evidence = -Inf))
  expect_gt(nrow(all), 0)
  expect_message(none <- robust_scales(scan), paste("Left out", nrow(all), "scale"))
  expect_identical(nrow(none), 0L)
  expect_input_error(robust_scales(scan, min_evidence = NA), "`min_evidence`")
})

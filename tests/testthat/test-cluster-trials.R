test_that("on small data no trial is dropped", {
  found <- cluster_markov_stability(example_hypergraph("zoo"), 1, trials = 5, seed = 1)
  expect_identical(tidy(found, "trials")$dropped, logical(5))
})

test_that("a race drops trials but not the best, and is the same on any threads", {
  x <- as_hypergraph(uneven_groups(6000, 12000, 0.3))
  for (method in c("markov_stability", "map_equation")) {
    search <- function(...) cluster_by(method, x, dynamics = "linearised", seed = 1, ...)
    found <- search(threads = 1)
    trials <- tidy(found, "trials")
    expect_identical(trials$trial, 1:10)
    expect_gt(sum(trials$dropped), 0)
    expect_equal(min(cost_by(method, trials[!trials$dropped, ])), cost_by(method, found))
    expect_gte(min(cost_by(method, trials)), cost_by(method, found))
    expect_identical(search(threads = 2), found)
    expect_lte(cost_by(method, search(initial = found, trials = 4)), cost_by(method, found))
  }
})

test_that("more trials are no worse on average", {
  x <- as_hypergraph(uneven_groups(6000, 12000, 0.45))
  for (method in c("markov_stability", "map_equation")) {
    costs <- vapply(c(1, 3, 10), function(trials) {
      mean(vapply(1:3, function(seed) {
        found <- cluster_by(method, x, dynamics = "linearised", trials = trials, seed = seed)
        cost_by(method, found)
      }, numeric(1)))
    }, numeric(1))
    expect_false(is.unsorted(rev(costs)))
  }
})

test_that("on large data, searches that go on from each other find the planted groups", {
  x <- hypergraph_largest_component(sample_hypergraph(rep(300, 70), 60000, seed = 1))
  planted <- hypergraph_nodes(x)$planted
  expect_gt(compare_partitions(cluster_hypergraph(x, seed = 1), planted)$ami, 0.98)

  times <- 2^seq(-1, 1, length.out = 7)
  scan <- scan_communities(x, times, dynamics = "linearised", trials = 4, seed = 1)
  expect_true(anyNA(scan$trial_nvi)) # Some rows made no trials of their own.
  for (found in scan$result) {
    method <- found$settings$method
    score <- function(partition) {
      score_by(method, x, partition, time = found$settings$time, dynamics = "linearised")
    }
    expect_equal(score_of(found), score(found))
    of_planted <- cost_by(method, list(stability = score(planted), codelength = score(planted)))
    expect_lte(cost_by(method, found), of_planted + 0.005 * abs(of_planted))
  }
})

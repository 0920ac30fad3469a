test_that("a trial whose start collapses still finds two weak groups", {
  x <- sample_hypergraph(rep(2500, 2), 25000, edge_size = 2:3, within = 0.55, seed = 1)
  found <- cluster_markov_stability(x, 10, trials = 1, seed = 1)
  expect_gte(found$stability, 0.0020)
  expect_gt(found$stability, partition_stability(x, hypergraph_nodes(x)$planted, 10))
})

test_that("no trial of linearised stability collapses above time 1", {
  x <- as_hypergraph(uneven_groups(1500, 4000, 0.35, 10, 300))
  search <- function(...) cluster_markov_stability(x, 2, 1, dynamics = "linearised", ...)
  leiden <- 0.0148
  for (seed in 1:10) expect_gte(search(trials = 1, seed = seed)$stability, leiden)
  expect_gt(min(search(trials = 30, seed = 1)$trial_counts), 1)
})

test_that("with many components or direction, the exact search beats the linearised answer", {
  members <- coauthors(8000)
  for (x in list(as_hypergraph(members), as_hypergraph(with_direction(members)))) {
    for (time in c(0.03, 1, 30)) {
      found <- cluster_markov_stability(x, time, trials = 3, seed = 1)
      linearised <- cluster_markov_stability(
        x, time / (1 + time),
        dynamics = "linearised", trials = 3, seed = 1
      )
      expect_identical(found$path, "matrix-free")
      expect_gte(found$stability, 0.999 * partition_stability(x, linearised, time))
      expect_equal(found$stability, partition_stability(x, found, time))
    }
  }
})

test_that("many planted groups are not pooled away at a long time", {
  x <- sample_hypergraph(rep(60, 200), 30000, seed = 1)
  found <- cluster_markov_stability(x, 5, trials = 1, seed = 1)
  expect_gte(found$stability, 0.999 * partition_stability(x, hypergraph_nodes(x)$planted, 5))
})

test_that("the default call reaches the reference at short and long times on MathOverflow", {
  x <- reference_hypergraph("mathoverflow-answers")
  known <- reference_table("times")
  known <- known[known$data == "mathoverflow-answers" & known$time %in% c(0.01, 10, 1000), ]
  found <- vapply(known$time, function(time) {
    cluster_markov_stability(x, time, seed = 1)$stability
  }, numeric(1))
  expect_length(found, 3)
  expect_gte(min(found / known$stability), 0.999)
})

test_that("two linearised trials reach Leiden on the fossil record, from each of ten seeds", {
  x <- reference_hypergraph("fossil")
  known <- reference_table("large")
  leiden <- known$value[known$data == "fossil" & known$found_by == "igraph Leiden"]
  for (seed in 1:10) {
    found <- cluster_markov_stability(x, 1, 0, dynamics = "linearised", trials = 2, seed = seed)
    expect_gte(found$stability, 0.9999 * leiden)
  }
})

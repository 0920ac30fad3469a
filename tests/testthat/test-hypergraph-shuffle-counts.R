shuffled_counts <- function(x, seed = NULL) hypergraph_shuffle(x, method = "counts", seed = seed)

test_that("a cell has the hypergeometric distribution of r2dtable(), in sparse and dense tables", {
  for (counts in list(diag(c(3, 2, 1, 1)), matrix(c(5, 1, 0, 2, 2, 4), 2))) {
    cells <- vapply(1:200, function(seed) {
      table <- as.matrix(hypergraph_incidence(shuffled_counts(counts, seed)))
      stopifnot(rowSums(table) == rowSums(counts), colSums(table) == colSums(counts))
      table[1, 1]
    }, numeric(1))
    row <- sum(counts[1, ])
    chance <- dhyper(0:row, row, sum(counts) - row, sum(counts[, 1]))
    expect_lt(max(abs(tabulate(cells + 1, row + 1) / 200 - chance)), 0.1)
  }
})

test_that("tails and heads keep their own totals, and the seed decides", {
  members <- withr::with_seed(1, with_counts(with_direction(uneven_groups(60, 80, 0.2, 5, 20))))
  totals <- function(x) {
    members <- hypergraph_members(x)
    list(xtabs(weight ~ node + direction, members), xtabs(weight ~ edge + direction, members))
  }
  withr::local_seed(1)
  before <- .Random.seed
  shuffled <- shuffled_counts(members, 1)
  expect_identical(.Random.seed, before)
  expect_equal(totals(shuffled), totals(members), ignore_attr = "call")
  expect_identical(shuffled_counts(members, 1), shuffled)
  expect_false(identical(shuffled_counts(members, 2), shuffled))
  expect_error(shuffled_counts(matrix(0.5, 2, 2)), "whole numbers", class = "hyperwalk_error_input")
})

test_that("random tables with the margins of the mites are not significant", {
  mite <- vegan_data("mite")
  for (table in withr::with_seed(1, r2dtable(6, rowSums(mite), colSums(mite)))) {
    found <- cluster_markov_stability(table, trials = 2, seed = 1)
    test <- test_communities(found, table, replicates = 19, null = shuffled_counts, seed = 1)
    expect_lt(abs(glance(test)$z), 3)
  }
})

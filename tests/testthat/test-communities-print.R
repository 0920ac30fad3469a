test_that("a result prints its settings, its score and its communities", {
  x <- list(c("{a}", "b", "c"), c("c", "d"), c("d", "e", "f"))
  found <- cluster_markov_stability(x, time = 1, dynamics = "linearised", seed = 5)
  # Each node has one unit of strength per hyperedge, so 1 - 2 / 8 - 2 * (1 / 2)^2 remains.
  expect_identical(utils::capture.output(print(found, n = 1))[1:7], c(
    "2 communities of 6 nodes (2.0 effective)",
    "Method: Markov stability, linearised, at time 1 and sigma -1",
    "Stability: 0.25, the best of 10 trials with seed 5",
    "",
    "community  size   flow  nodes with most flow",
    "        1     3  0.500  c, b, {a}",
    "... and 1 more: see tidy(x, \"communities\")."
  ))
  expect_output(print(summary(found)), "d, e, f")
})

test_that("a result says what evidence it has, and with none what to run", {
  printed <- function(result) paste(utils::capture.output(print(result)), collapse = " ")
  x <- sample_hypergraph(c(30, 30, 30), 300, seed = 1)
  bits <- format(round(partition_evidence(x, "planted")), big.mark = ",")
  expect_match(printed(cluster_map_equation(x, seed = 1)), paste("save", bits, "bits"))
  expect_no_match(printed(cluster_map_equation(x, seed = 1)), "cluster_hypergraph")
  expect_match(printed(cluster_map_equation(x, 0.01, seed = 1)), "no evidence.*cluster_hypergraph")
  expect_match(printed(cluster_map_equation(x, 100, seed = 1)), "one community.*cluster_hypergraph")
  expect_match(printed(cluster_map_equation(list(1:3, 4:6, 7), seed = 1)), "the 2 components")
  chosen <- cluster_hypergraph(x, seed = 1)
  expect_match(printed(chosen), sprintf("among %d candidates", nrow(tidy(chosen, "candidates"))))
})

test_that("a printed scan says what its list column holds", {
  scan <- scan_of_runs(letter = 1, whole = 1)
  expect_output(print(scan["result"]), "<3 communities>.*<1 community>")
})

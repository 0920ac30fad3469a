test_that("a lost column is named in a classed error", {
  scan <- scan_of_runs(letter = 3)
  refuses <- function(call, column) {
    expect_error(call, paste("lost the column", column), class = "hyperwalk_error_input")
  }
  without <- function(column) scan[names(scan) != column]
  refuses(autoplot(without("time")), "time")
  refuses(autoplot(without("result"), "phase"), "result")
  refuses(all_scales(without("trial_nvi")), "trial_nvi")
  refuses(pick_scale(without("effective"), effective = 2), "effective")
  refuses(tidy(without("result")), "result")
  expect_draws(autoplot(without("result")))
})

test_that("values that no scan gives are an error", {
  scan <- scan_of_runs(letter = 3)
  expect_error(autoplot(scan[c(1, NA), ]), "rows of NA", class = "hyperwalk_error_input")
  scan$time <- log(scan$time)
  expect_error(autoplot(scan), "column time", class = "hyperwalk_error_input")
})

test_that("a repeated setting counts once, with a warning if its results differ", {
  scan <- scan_of_runs(letter = 5)
  expect_equal(expect_silent(all_scales(rbind(scan, scan))), all_scales(scan))
  disputed <- rbind(scan, scan_of_runs(number = 2))
  expect_warning(robust <- all_scales(disputed), "2 repeated", class = "hyperwalk_warning")
  expect_equal(robust, all_scales(scan))
})

test_that("bound scans are compared by node, and must have the same nodes", {
  x <- example_hypergraph("schematic")
  scan <- function(x, time) scan_communities(x, time, -Inf, "markov_stability", seed = 1)
  reordered <- as_hypergraph(x, node_data = c("C1", "A1", "B1", "C2", "A2", "B2"))
  expect_equal(all_scales(rbind(scan(x, 1:2), scan(reordered, 3)))$block_nvi, 0)
  expect_error(
    all_scales(rbind(scan(x, 1:2), scan(list(1:3), 3))), "unknown node",
    class = "hyperwalk_error_input"
  )
})

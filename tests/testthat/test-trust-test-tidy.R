test_with <- function(statistic, null) {
  case <- planted_case()
  test <- test_communities(case$found, case$x, replicates = length(null), seed = 1)
  test[c("statistic", "null_statistics")] <- list(statistic, null)
  test
}

test_that("the outcome follows from the null distribution, at any order of magnitude", {
  for (unit in c(1, 1e-250)) {
    outcome <- glance(test_with(3 * unit, c(1, 2, 3 - 1e-12, 4) * unit))
    expect_named(outcome, c("statistic", "null_mean", "null_sd", "z", "p_value"))
    expect_equal(unlist(outcome[1:3], use.names = FALSE) / unit, c(3, 2.5, sqrt(5 / 3)))
    expect_equal(c(outcome$z, outcome$p_value), c(0.5 / sqrt(5 / 3), 3 / 5))
  }
  expect_identical(glance(test_with(2, 1))$z, NA_real_)
})

test_that("a printed test gives the outcome, and says when only `membership` is used", {
  expect_output(print(test_with(3, c(1, 2, 4))), "p = 0.5: 1 replicate did as well")
  test <- test_with(3, c(1, 2, 2))
  expect_output(print(test), "3 shuffles.*Stability: 3, against 1.67.*the least possible")
  expect_false(any(grepl("membership", capture.output(print(test)))))
  test$settings[c("method", "dynamics", "multilevel")] <- list("map_equation", "linearised", TRUE)
  expect_output(print(test), "`membership`, the top level")
  test$format_version <- 2L
  expect_error(glance(test), "later version", class = "hyperwalk_error_input")
})

test_that("the summary of a test or a bootstrap is its main table", {
  case <- planted_case()
  test <- test_communities(case$found, case$x, replicates = 2, seed = 1)
  expect_identical(summary(test), glance(test))
  bootstrap <- bootstrap_communities(case$found, case$x, replicates = 2, seed = 1)
  expect_identical(summary(bootstrap), tidy(bootstrap, "communities"))
})

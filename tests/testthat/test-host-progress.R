# The shares and times left that the bar would show during `expr`.
shown_progress <- function(expr) {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = TRUE, cli.num_colors = 1)
  lines <- cli::ansi_strip(testthat::capture_messages(expr))
  lines <- grep("ETA", lines, value = TRUE)
  data.frame(
    stage = sub("^[^A-Za-z]*([A-Za-z]+).*", "\\1", lines),
    percent = as.numeric(sub(".* ([0-9]+)%.*", "\\1", lines)),
    left = trimws(sub(".*ETA: ([^ \r]*).*", "\\1", lines))
  )
}

test_that("the bar works out the time left from the share that is done", {
  shown <- shown_progress({
    bar <- new_progress_bar()
    bar$show("Searching", 0.25, seconds_left = 600)
    bar$finish()
  })
  expect_equal(as.list(shown[1, ]), list(stage = "Searching", percent = 25, left = "10m"))
  expect_identical(
    vapply(c(0.2, 42, 150, 9000, Inf, NaN), format_seconds, character(1)),
    c("1s", "42s", "2m", "2.5h", "?", "?")
  )
})

test_that("progress moves during a single trial", {
  x <- sample_hypergraph(rep(100, 600), 120000, seed = 1)
  shares <- NULL
  model <- open_model(x, -1, walk_options(), threads = 1)
  withr::defer(close_model(model))
  model$host$report <- function(stage, share_done) {
    if (stage == "Searching") shares <<- c(shares, share_done)
  }
  settings <- list(
    method = "markov_stability", dynamics = "linearised", sigma = -1, time = 1, trials = 1, seed = 1
  )
  search_model(model, settings, list())
  expect_gt(length(unique(shares[shares > 0 & shares < 0.8])), 1)
  expect_false(is.unsorted(shares))
})

test_that("a scan's progress counts every task, but for the rows that one module's win settles", {
  plan <- plan_scan(NULL, -1, c("markov_stability", "map_equation"), NULL, walk_options(), 10)
  costs <- task_costs(plan)
  expect_length(costs, 2 * (51 + 51 + 1))
  expect_gt(costs[["search-1-50"]], 0)
  expect_gt(costs[["search-2-21"]], 0)
  expect_identical(costs[["search-2-50"]], 0)
})

test_that("after Ctrl-C, the finished rows span the whole range and have their exact scores", {
  skip_if_not_installed("callr")
  skip_on_cran()
  session <- callr::r_session$new()
  withr::defer(session$close())
  expect_error(session$run(function() hyperwalk::interrupted_scan()), "No scan was stopped")

  folder <- withr::local_tempdir()
  session$call(function(folder) {
    zoo <- hyperwalk::example_hypergraph("zoo")
    scan <- function(...) hyperwalk::scan_communities(zoo, method = "markov_stability", ...)
    tryCatch(scan(trials = 500, checkpoint = folder), interrupt = function(condition) "stopped")
  }, list(folder))
  wait_until(function() length(list.files(folder, "rds$")) >= 7)
  session$interrupt()
  repeat {
    expect_identical(session$poll_process(6e4), "ready")
    reply <- session$read()
    if (reply$code == 200) break
  }
  expect_identical(reply$result, "stopped")
  expect_match(reply$stderr, "interrupted_scan()", fixed = TRUE)

  scan <- session$run(function() hyperwalk::interrupted_scan())
  expect_s3_class(scan, "hyperwalk_scan")
  expect_lt(nrow(scan), 51)
  expect_true(all(10^(-2:3) %in% signif(scan$time, 6)))
  expect_false(is.unsorted(scan$time))
  zoo <- example_hypergraph("zoo")
  expect_equal(scan$stability, mapply(partition_stability, list(zoo), scan$result, scan$time))
})

test_that("the finished rows are kept after an error too", {
  zoo <- example_hypergraph("zoo")
  folder <- withr::local_tempdir()
  # A folder stands where the third task's file must go.
  dir.create(file.path(folder, "hyperwalk-search-1-3.rds", "inside"), recursive = TRUE)
  expect_error(scan_communities(zoo, 1:4, checkpoint = folder), class = "hyperwalk_error")
  expect_equal(interrupted_scan()$time, 1:2)
})

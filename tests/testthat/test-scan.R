zoo <- example_hypergraph("zoo")

test_that("a scan has a row per combination, with the columns of glance()", {
  scan <- scan_communities(zoo, c(2, 0.5, 2), c(2, -Inf), seed = 1)
  expect_s3_class(scan, c("hyperwalk_scan", "tbl_df"))
  expect_identical(scan$time, rep(c(0.5, 2), 4))
  expect_identical(scan$sigma, rep(c(2, -Inf), each = 4))
  expect_identical(scan$method, rep(c("markov_stability", "map_equation"), each = 2, times = 2))
  expect_identical(scan$dynamics, rep(c("continuous", "linearised"), each = 2, times = 2))
  expect_equal(as.list(scan[3, 1:10]), as.list(glance(scan$result[[3]])))

  schematic <- example_hypergraph("schematic")
  default <- scan_communities(schematic, dynamics = c("linearized", "continuous"), seed = 1)
  expect_equal(default$time, rep(exp(seq(log(0.01), log(1000), length.out = 51)), 4))
})

test_that("every row has its exact score, and no other row's partition beats it", {
  withr::local_seed(1)
  case <- random_connected_case(70, 90, weighted = TRUE)
  times <- 2^seq(-2, 2, by = 0.2)
  scan <- scan_communities(
    case$hypergraph, times,
    dynamics = c("continuous", "linearised"), trials = 1, seed = 1
  )
  walk <- formula_walk(case$gamma, case$omega)
  for (series in split(scan, scan[c("method", "dynamics")])) {
    method <- series$method[1]
    memberships <- do.call(rbind, lapply(series$result, `[[`, "membership"))
    costs <- vapply(times, function(time) {
      flow <- formula_flow(walk, time, series$dynamics[1])
      cost_by(method, formula_scores(walk, flow, memberships))
    }, numeric(length(times)))
    expect_equal(cost_by(method, series), diag(costs), tolerance = 1e-9)
    expect_lt(max(diag(costs) - apply(costs, 2, min)), 1e-10)
  }
})

test_that("a scan is at least as good as separate searches, and often better", {
  withr::local_seed(2)
  x <- random_connected_case(150, 200)$hypergraph
  times <- seq(0.6, 1.4, by = 0.1)
  scan <- scan_communities(x, times, method = "map_equation", trials = 1, seed = 3)
  apart <- vapply(times, function(time) {
    cluster_map_equation(x, time, trials = 1, seed = 3)$codelength
  }, numeric(1))
  expect_true(all(scan$codelength <= apart + 1e-12))
  expect_true(any(scan$codelength < apart - 1e-6))
})

test_that("threads and workers do not change a scan", {
  withr::local_envvar(RCPP_PARALLEL_NUM_THREADS = NA) # Workers would follow it.
  run <- function(...) scan_communities(zoo, 10^(-3:6 / 3), c(-2, 2), seed = 1, ...)
  alone <- run(threads = 1)
  expect_identical(run(threads = 2), alone)

  local_two_workers()
  folder <- withr::local_tempdir()
  expect_identical(run(checkpoint = folder), alone)
  expect_identical(run(checkpoint = folder), alone)

  # Both workers take part, each with its own one core, and their errors keep their class.
  seen <- list()
  report <- function(chunk, threads) c(Sys.getpid(), threads)
  environment(report) <- baseenv()
  run_on_workers(list(1, 2), report, list(), NULL, function(chunk, value) seen[[chunk]] <<- value)
  expect_length(unique(c(Sys.getpid(), seen[[1]][1], seen[[2]][1])), 3)
  expect_equal(c(seen[[1]][2], seen[[2]][2]), c(1, 1))
  withr::local_options(hyperwalk.max_memory = 100)
  expect_error(run(), class = "hyperwalk_error_limit")
})

test_that("bad arguments to a scan are errors that name the argument", {
  bad <- list(
    time = c(1, 0), time = numeric(), sigma = c(1, NA), method = "louvain", dynamics = NA,
    trials = 0, threads = -1, seed = 0.5, checkpoint = TRUE, sigmas = 1
  )
  for (k in seq_along(bad)) {
    expect_error(
      do.call(scan_communities, c(list(zoo, sigma = 0)[c(TRUE, names(bad)[k] != "sigma")], bad[k])),
      paste0("`", names(bad)[k], "`"),
      class = "hyperwalk_error_input"
    )
  }
})

test_that("a scan is the same when there is no room to keep its matrices", {
  withr::local_seed(4)
  x <- random_connected_case(60, 80)$hypergraph
  run <- function() scan_communities(x, c(0.5, 1, 2), dynamics = "continuous", trials = 2, seed = 1)
  roomy <- run()
  # A dense search may hold eight matrices of doubles.
  withr::local_options(hyperwalk.max_memory = 8.5 * 8 * 60^2)
  expect_identical(run(), roomy)
})

test_that("a scan takes every time once, and a few across the whole range first", {
  for (count in c(1, 2, 6, 7, 13, 51, 200)) {
    waves <- waves_of(count)
    expect_identical(sort(unlist(waves)), seq_len(count))
    expect_length(waves[[1]], min(count, 6))
    expect_equal(range(waves[[1]]), c(1, count))
  }
})

test_that("rows that follow from one module's win are those that a search gives", {
  times <- 10^((-5:15) / 5)
  scan <- scan_communities(zoo, times, method = "map_equation", seed = 1)
  long <- which(times > 5)
  apart <- lapply(times[long], cluster_map_equation, x = zoo, seed = 1)
  expect_equal(scan$result[long], apart)
})

test_that("sharing searches between times gives the same scan on workers and after a stop", {
  withr::local_options(hyperwalk.path = "matrix-free")
  x <- as_hypergraph(uneven_groups(300, 500, 0.2))
  run <- function(...) {
    times <- 10^((-4:8) / 4)
    scan_communities(x, times, dynamics = "continuous", trials = 4, seed = 1, ...)
  }
  folder <- withr::local_tempdir()
  alone <- run(threads = 1, checkpoint = folder)
  unlink(list.files(folder, full.names = TRUE)[c(TRUE, FALSE)])
  expect_identical(run(threads = 2, checkpoint = folder), alone)
  local_two_workers()
  expect_identical(run(), alone)
})

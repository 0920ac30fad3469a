test_that("threads come from the argument, then the option, then RcppParallel", {
  skip_if(RcppParallel::defaultNumThreads() < 2, "There is only one core")
  withr::local_envvar(RCPP_PARALLEL_NUM_THREADS = "1", "_R_CHECK_LIMIT_CORES_" = NA)
  withr::local_options(hyperwalk.threads = NULL)
  expect_equal(resolve_threads(NULL), 1)
  withr::local_options(hyperwalk.threads = 2)
  expect_equal(resolve_threads(NULL), 2)
  expect_equal(resolve_threads(1), 1)
  expect_equal(resolve_threads(1e6), RcppParallel::defaultNumThreads())
  withr::local_options(hyperwalk.threads = "many")
  expect_error(resolve_threads(NULL), "hyperwalk.threads", class = "hyperwalk_error_input")
})

test_that("a long search shows progress and stops at Ctrl-C, and R goes on", {
  skip_if_not_installed("callr")
  skip_on_cran()
  session <- callr::r_session$new()
  withr::defer(session$close())
  running <- withr::local_tempfile()
  session$call(function(running) {
    x <- hyperwalk::as_hypergraph(replicate(2e4, sample(1e4, 5), simplify = FALSE))
    options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
    sink(running)
    on.exit(sink())
    tryCatch(hyperwalk::cluster_map_equation(x, trials = 1e4), interrupt = function(e) "stopped")
  }, list(running))
  wait_until(function() isTRUE(file.size(running) > 0))
  session$interrupt()
  expect_identical(session$poll_process(6e4), "ready")
  expect_identical(session$read()$result, "stopped")
  expect_match(readLines(running)[1], "/1000")
  again <- session$run(function() length(hyperwalk::cluster_map_equation(list(1:3, 4:6))))
  expect_equal(again, 2)
})

test_that("a forked child searches after its parent has used threads", {
  skip_on_os("windows")
  zoo <- example_hypergraph("zoo")
  search <- function(seed) cluster_markov_stability(zoo, time = 1, seed = seed, threads = 2)
  in_parent <- lapply(1:2, search)
  expect_identical(parallel::mclapply(1:2, search, mc.cores = 2), in_parent)
})

test_that("running out of memory is an error, and R goes on", {
  outcomes <- with_ulimit(c(v = 1e6), function() {
    options(hyperwalk.max_memory = Inf)
    failure <- function(code) tryCatch(code, error = identity)
    # Each call asks for at least 3 GB.
    crowd <- as_hypergraph(list(1:2e4))
    list(
      growing = failure(walk_transitions(crowd)),
      at_once = failure({
        options(hyperwalk.path = "dense")
        cluster_markov_stability(crowd, time = 1, threads = 2)
      }),
      in_r = failure(walk_transitions(crowd, time = 1)),
      afterwards = length(cluster_map_equation(list(1:3, 4:6), threads = 2))
    )
  })
  expect_limit_error(stop(outcomes$growing), "ran out of memory")
  expect_limit_error(stop(outcomes$at_once), "ran out of memory")
  expect_s3_class(outcomes$in_r, "error")
  expect_equal(outcomes$afterwards, 2)
})

test_that("a thread that cannot start is an error", {
  # A new thread's stack is as large as the limit on the first one's, and so cannot fit.
  outcome <- with_ulimit(c(v = 1e6, s = 1e6), function() {
    tryCatch(cluster_map_equation(list(1:3, 4:6)), error = identity)
  })
  expect_limit_error(stop(outcome), "could not start another thread")
})

test_that("work on workers does not depend on which packages are attached", {
  # As tidyr does with unpack(), a package attached earlier masks every name of ours.
  ours <- ls(asNamespace("hyperwalk"))
  ours <- ours[!vapply(ours, exists, logical(1), envir = globalenv())]
  masks <- lapply(rlang::set_names(c(ours, "hyperwalk_parcel")), function(name) function() NULL)
  attach(masks, pos = length(search()), name = "masks", warn.conflicts = FALSE)
  withr::defer(detach("masks"))

  case <- planted_case()
  run <- function() {
    bootstrap <- bootstrap_communities(case$found, case$x, replicates = 3, seed = 1)
    list(
      scan_communities(case$x, c(1, 2), trials = 2, seed = 1), bootstrap,
      test_communities(case$found, case$x, replicates = 3, seed = 1),
      consensus_communities(bootstrap, seed = 1)
    )
  }
  alone <- run()
  local_two_workers()
  expect_identical(run(), alone)
})

test_that("data beyond future's default limit are sent, and the user's own limit is explained", {
  local_two_workers()
  # It counts as 763 MiB, but R stores and sends only its ends.
  large <- seq_len(2e8)
  count <- function(chunk, data, threads) length(data)
  environment(count) <- baseenv()
  counted <- NULL
  run_on_workers(list(1), count, list(large), 1, function(chunk, value) counted <<- value)
  expect_equal(counted, 2e8)
  expect_null(getOption("future.globals.maxSize"))

  future::plan(future::sequential)
  withr::local_options(future.globals.maxSize = 1e5)
  future::plan(future::multisession, workers = 2)
  expect_limit_error(
    run_on_workers(list(1), count, list(numeric(1e5)), 1, stop), "future.globals.maxSize"
  )
})

# Work of many minutes in the C++ core. It leaves its process id in the file `chunk`.
long_search <- function(chunk, threads) {
  x <- hyperwalk::sample_hypergraph(2000, edges = 20000, seed = 1)
  writeLines(format(Sys.getpid()), paste0(chunk, ".new"))
  file.rename(paste0(chunk, ".new"), chunk)
  hyperwalk::cluster_map_equation(x, trials = 20000, seed = 1, threads = 1)
}
environment(long_search) <- baseenv()

test_that("an interrupt or an error frees the workers for the next call", {
  case <- planted_case()
  expected <- test_communities(case$found, case$x, replicates = 3, seed = 1)
  local_two_workers()
  for (end in list(rlang::interrupt, function() stop("The disk is full."))) {
    started <- withr::local_tempfile(fileext = c(".1", ".2"))
    ended <- tryCatch(
      run_on_workers(
        as.list(started), long_search, list(), 1, stop,
        wait = function() if (all(file.exists(started))) end()
      ),
      interrupt = function(condition) TRUE,
      error = function(error) conditionMessage(error) == "The disk is full."
    )
    expect_true(ended)
    idle <- lapply(1:2, function(k) future::future(NULL, lazy = TRUE))
    wait_until(function() all(future::resolved(idle)), 30)
    expect_equal(future::nbrOfFreeWorkers(), 2)
    expect_identical(test_communities(case$found, case$x, replicates = 3, seed = 1), expected)
  }
})

test_that("a worker that is itself interrupted gives an error, and not silence", {
  local_two_workers()
  interrupt_self <- function(chunk, threads) rlang::interrupt()
  environment(interrupt_self) <- baseenv()
  expect_error(
    run_on_workers(list(1), interrupt_self, list(), 1, stop), "interrupted",
    class = "hyperwalk_error"
  )
})

test_that("so does a worker that gets the terminal's Ctrl-C during a search", {
  skip_on_os("windows")
  skip_if(getRversion() >= "4.3", "Newer versions of R start workers that ignore Ctrl-C")
  local_two_workers()
  started <- withr::local_tempfile()
  deadline <- Sys.time() + 60
  interrupt_worker <- function() {
    stopifnot(Sys.time() < deadline)
    if (file.exists(started)) {
      tools::pskill(as.integer(readLines(started)), tools::SIGINT)
      unlink(started)
    }
  }
  expect_error(
    run_on_workers(list(started), long_search, list(), 1, stop, interrupt_worker),
    "interrupted",
    class = "hyperwalk_error"
  )
})

test_that("workers use the threads that this session was given", {
  local_two_workers()
  report <- function(chunk, threads) c(threads, getOption("hyperwalk.threads"))
  environment(report) <- baseenv()
  used <- function(threads = NULL) {
    reported <- NULL
    run_on_workers(list(1), report, list(), threads, function(chunk, value) reported <<- value)
    reported
  }
  withr::local_options(hyperwalk.threads = 3)
  expect_equal(used(), c(3, 3))
  expect_equal(used(1), c(1, 1))
  withr::local_options(hyperwalk.threads = NULL)
  withr::local_envvar(RCPP_PARALLEL_NUM_THREADS = "5")
  expect_equal(used(), c(5, 5))
})

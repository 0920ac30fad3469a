test_that("a seed gives the same replicates on any threads and workers", {
  case <- planted_case()
  # Workers have no such global variable.
  rlang::local_bindings(null_edge_count = 100, .env = globalenv())
  null <- function(x) hyperwalk::sample_hypergraph(48, get("null_edge_count"))
  environment(null) <- globalenv()
  run <- function(...) {
    bootstrap <- bootstrap_communities(case$found, case$x, replicates = 11, seed = 1, ...)
    list(
      test_communities(case$found, case$x, replicates = 11, seed = 1, ...),
      test_communities(case$found, case$x, replicates = 11, null = null, seed = 1, ...),
      bootstrap,
      consensus_communities(bootstrap, seed = 1, ...)
    )
  }
  alone <- run(threads = 1)
  expect_identical(run(threads = 2), alone)

  local_two_workers()
  withr::local_seed(1)
  state <- globalenv()$.Random.seed
  expect_identical(run(), alone)
  expect_identical(globalenv()$.Random.seed, state)

  no_flow <- function(x) as_hypergraph(list("a", "b"))
  error <- expect_error(
    test_communities(case$found, case$x, replicates = 1, null = no_flow),
    class = "hyperwalk_error_input"
  )
  expect_identical(error$call[[1]], quote(test_communities))
})

test_that("replicates that are searched side by side equal those searched one by one", {
  # So sparse that every shuffle compresses, each by another amount.
  x <- sample_hypergraph(c(20, 16, 12), edges = 40, edge_size = 2:3, seed = 1)
  for (structure in list(list(), list(multilevel = TRUE), list(overlap = TRUE))) {
    found <- do.call(cluster_map_equation, c(list(x, trials = 2, seed = 1), structure))
    run <- function(threads) {
      test_communities(found, x, replicates = 11, seed = 1, threads = threads)
    }
    alone <- run(1)
    expect_length(unique(alone$null_statistics), 11)
    expect_identical(run(2), alone)
  }
})

test_that("each replicate has its own random numbers, and R's generator is left alone", {
  case <- planted_case()
  statistics <- function(replicates, seed, null) {
    test <- test_communities(case$found, case$x, replicates = replicates, null = null, seed = seed)
    tidy(test)$statistic
  }
  withr::local_seed(1)
  state <- globalenv()$.Random.seed
  for (null in list(hypergraph_shuffle, function(x) hypergraph_shuffle(x))) {
    six <- statistics(6, 1, null)
    expect_length(unique(c(six, statistics(6, 2, null))), 12)
    expect_identical(statistics(3, 1, null), six[1:3])
  }
  bootstrap_communities(case$found, case$x, replicates = 2, seed = 1)
  expect_identical(globalenv()$.Random.seed, state)
})

test_that("without a seed, the one that was drawn gives the same answer again", {
  case <- planted_case()
  for (check in list(test_communities, bootstrap_communities)) {
    first <- check(case$found, case$x, replicates = 3)
    expect_identical(check(case$found, case$x, replicates = 3, seed = first$seed), first)
  }
})

test_that("replicates show one progress bar", {
  case <- planted_case()
  withr::local_options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
  log <- capture.output(test <- test_communities(case$found, case$x, replicates = 5, seed = 1))
  expect_length(grep("created", log), 1)
})

test_that("multilevel, overlapping and directed results are replicated as they were found", {
  x <- planted_case()$x
  members <- hypergraph_members(x)
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  cases <- list(
    list(x, multilevel = TRUE), list(x, overlap = TRUE), list(as_hypergraph(members))
  )
  for (case in cases) {
    found <- do.call(cluster_map_equation, c(case, trials = 2, seed = 1))
    test <- test_communities(found, case[[1]], replicates = 9, seed = 1)
    undivided <- partition_codelength(case[[1]], rep(1, 48))
    expect_equal(glance(test)$statistic, 1 - found$codelength / undivided)
    expect_equal(glance(test)$p_value, 0.1)
    bootstrap <- bootstrap_communities(found, case[[1]], replicates = 5, seed = 1)
    expect_identical(tidy(bootstrap)$community, found$membership)
    expect_identical(any(grepl("`membership`", capture.output(bootstrap))), length(case) > 1)
  }
})

test_that("a replicate whose trials would not fit the memory is refused", {
  case <- planted_case()
  larger <- sample_hypergraph(5000, edges = 10000, seed = 1)
  found <- cluster_map_equation(case$x, trials = 10, seed = 1)
  withr::local_options(hyperwalk.max_memory = 1e6)
  expect_limit_error(
    test_communities(found, case$x, replicates = 1, null = function(x) larger),
    "partitions of 10 trials"
  )
})

test_that("a check's `threads` do not outlast it", {
  case <- planted_case()
  withr::local_options(hyperwalk.threads = NULL)
  test_communities(case$found, case$x, replicates = 1, seed = 1, threads = 1)
  expect_null(getOption("hyperwalk.threads"))
})

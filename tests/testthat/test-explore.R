# What the app does without a browser. test-explore-browser.R has the rest.

test_that("explore_communities() checks its arguments before it starts", {
  zoo <- example_hypergraph("zoo")
  other <- scan_communities(example_hypergraph("schematic"), 1, seed = 1)
  expect_refused <- function(code, words) {
    expect_error(code, words, fixed = TRUE, class = "hyperwalk_error_input")
  }
  expect_refused(explore_communities(zoo, port = 80.5), "from 1 to 65535")
  expect_refused(explore_communities(zoo, launch = NA), "`launch`")
  expect_refused(explore_communities(zoo, zoo), "`scan`")
  expect_refused(explore_communities(zoo, other), "`scan` is not a scan of `x`")
  expect_refused(explore_communities(other[0, ]), "`scan` has no rows")
  expect_refused(explore_communities(hypergraph_filter(zoo, min_size = 500)), "nothing to explore")
})

test_that("without the app's packages, the error says what to install", {
  skip_if_not_installed("callr")
  skip_if(nzchar(system.file(package = "shiny", lib.loc = .Library)), "shiny cannot be hidden")
  error <- callr::r(function() {
    lapply(c("hyperwalk", "cli"), loadNamespace)
    .libPaths(character(), include.site = FALSE)
    tryCatch(hyperwalk::explore_communities(launch = FALSE), error = identity)
  })
  expect_s3_class(error, "hyperwalk_error_input")
  expect_match(conditionMessage(error), 'install.packages(c("shiny", "bslib"', fixed = TRUE)
})

test_that("the add-in calls an exported function", {
  addin <- read.dcf(system.file("rstudio", "addins.dcf", package = "hyperwalk"))
  expect_true(addin[, "Binding"] %in% getNamespaceExports("hyperwalk"))
})

# As much of a page as a search's job is made from.
page_of <- function(x, scan = NULL) {
  list(
    data = list(job = new_job(x, name = "x")), app = list(scan_job = new_job(scan, name = "scan"))
  )
}

result_of_script <- function(job, ...) {
  script <- list2env(list(...), parent = globalenv())
  eval(str2expression(script_of(list(list(job)))), script)
  script$result
}

test_that("the script for any settings gives the result of the same call made by hand", {
  withr::local_seed(1)
  zoo <- example_hypergraph("zoo")
  for (round in 1:8) {
    values <- list(
      method = c("markov_stability", "map_equation")[round %% 2 + 1],
      time = round(runif(1, 0.5, 2), 3), sigma = sample(c("-Inf", "-2.5", "0"), 1),
      multilevel = runif(1) < 0.5, metadata = sample(c("none", "node:class"), 1),
      metadata_rate = 0.5, trials = 2L, seed = round, lazy = runif(1) < 0.5,
      prior = sample(c(0, 0.3), 1), reach = NA
    )
    shared <- list(
      zoo, values$time, as.double(values$sigma),
      walk = walk_options(lazy = values$lazy, prior = values$prior), trials = 2, seed = round
    )
    expected <- if (values$method == "map_equation") {
      metadata <- if (values$metadata != "none") list(metadata = "class", metadata_rate = 0.5)
      do.call(cluster_map_equation, c(shared, values["multilevel"], metadata))
    } else {
      do.call(cluster_markov_stability, shared)
    }
    job <- search_job(page_of(quote(zoo)), settings_from(values))
    expect_identical(result_of_script(job, zoo = zoo), expected)
  }
})

test_that("a search with the settings of a scan's row has that row's walk and metadata", {
  zoo <- example_hypergraph("zoo")
  scan <- scan_communities(
    zoo, c(1, 2), -3, "map_equation",
    walk = walk_options(lazy = TRUE, prior = 0.2), metadata = "class", metadata_rate = 0.25,
    trials = 1, seed = 4
  )
  job <- search_job(page_of(quote(zoo), quote(mine)), settings_of_row(scan, 2))
  expect_equal(result_of_script(job, zoo = zoo, mine = scan)$settings, scan$result[[2]]$settings)
})

test_that("what is typed in a control is a value, and never code", {
  zoo <- example_hypergraph("zoo")
  run <- function(...) {
    result_of_script(search_job(page_of(quote(zoo)), settings_from(list(...))), zoo = zoo)
  }
  expect_error(run(sigma = "1 + 1"), "`sigma`", class = "hyperwalk_error_input")
  expect_error(
    run(method = "map_equation", metadata = "node:\"), stop(\""), "no node attribute of that name",
    class = "hyperwalk_error_input"
  )
})

test_that("a community without neighbours has an empty table of them", {
  skip_if_not_installed("shiny")
  apart <- list(1:3, 4:6)
  result <- cluster_map_equation(apart, seed = 1)
  page <- list(
    view = list(communities = function() tidy(result, "communities")),
    data = list(facts = list(directed = FALSE))
  )
  links <- igraph::as_data_frame(community_graph(result, apart))
  expect_match(as.character(neighbours_table(page, links, 1)), ">None.<", fixed = TRUE)
})

test_that("objects of one name but other values are different jobs", {
  skip_if_not_installed("shiny")
  board <- list(folder = withr::local_tempdir(), states = new.env())
  jobs <- lapply(1:2, function(value) given_job(board, "x", quote(x), value))
  expect_identical(lapply(jobs, value_of_job, board = board), list(1L, 2L))
})

test_that("the board outlives an error, a cancel and a crash, and does no job twice", {
  for (name in c("shiny", "callr")) skip_if_not_installed(name)
  skip_on_cran()
  board <- new_board()
  withr::defer(close_board(board))
  finish <- function(job) {
    request_job(board, job)
    wait_until(function() {
      later::run_now()
      status_of_job(board, job) != "queued"
    })
    shiny::isolate(outcome_of_job(board, job))
  }

  failed <- finish(new_job(quote(example_hypergraph("{pi}"))))
  expect_identical(failed$status, "failed")
  expect_match(failed$notes[[1]]$text, "`name` must be", fixed = TRUE)

  process <- new_job(quote(Sys.getpid()))
  finish(process)
  first <- value_of_job(board, process)
  endless <- new_job(quote(Sys.sleep(1000)))
  request_job(board, endless)
  session <- board$workers$quick$session
  cancel_lane(board, "quick")
  expect_identical(status_of_job(board, endless), "cancelled")
  expect_false(session$is_alive())

  expect_match(finish(new_job(quote(quit("no"))))$notes[[1]]$text, "has failed")
  sum <- new_job(quote(process + 1L), list(process = process))
  expect_identical(finish(process)$status, "done")
  expect_identical(finish(sum)$status, "done")
  expect_identical(value_of_job(board, sum), first + 1L)

  session <- board$workers$quick$session
  close_board(board)
  expect_false(session$is_alive() || dir.exists(board$folder))
})

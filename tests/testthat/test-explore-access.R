# What a second client gets from the app, with its token and without.

# The app's R has a table in its workspace, and a seed.
local_app_with_table <- function(envir = parent.frame()) {
  skip_without_app()
  local_app(envir = envir, function() {
    assign("dummy_table", data.frame(node = c("dummy_ada", "dummy_bo"), edge = 1), globalenv())
    set.seed(1)
    hyperwalk::explore_communities(launch = FALSE)
  })
}

wrong_queries <- c("", "?token=", paste0("?token=", strrep("0", 32)), "?token=%")

test_that("each run has a token of its own, whatever the seed", {
  apps <- list(local_app_with_table(), local_app_with_table())
  queries <- vapply(apps, query_of, character(1))
  expect_match(queries, "^[?]token=[0-9a-f]{32}$")
  expect_false(queries[1] == queries[2])
})

test_that("the page is served only with the token", {
  app <- local_app_with_table()
  for (query in wrong_queries) {
    answer <- ask_app(app, query)
    expect_identical(answer$status, 403L)
    expect_match(answer$text, "^This address lacks the app's token")
  }
  expect_match(ask_app(app, query_of(app))$text, "dummy_table")
  # RStudio's viewer adds to the query.
  expect_match(ask_app(app, paste0(query_of(app), "&viewer_pane=1"))$text, "dummy_table")
})

test_that("a WebSocket without the token reads nothing and ends nothing", {
  app <- local_app_with_table()
  inputs <- list(source = "session", object = "dummy_table", shape = "auto")
  for (query in c(as.list(wrong_queries), TRUE, list(list(token = TRUE)))) {
    stranger <- local_client(app, query, c(inputs, done = 1), "first_rows")
    # shiny greets every client before the app is asked.
    expect_named(next_message(stranger), "config")
    expect_null(next_message(stranger))
    set_inputs(stranger, done = 2)
    send_frame(stranger, "close")
  }
  user <- local_client(app, query_of(app), inputs, "first_rows")
  rows <- receive(user, function(message) message$values$first_rows$html)
  expect_match(rows, "dummy_ada")
})

test_that("a download needs the token, and not only the session's id", {
  skip_without_app()
  app <- local_app(function() {
    hyperwalk::explore_communities(list(c("dummy_ada", "dummy_bo")), launch = FALSE)
  })
  ids <- c("nodes_csv", "script_file", "figure_pdf")
  inputs <- list(type = "sizes", label = "name")
  user <- local_client(app, query_of(app), inputs, c(ids, "heading"))
  session <- receive(user, function(message) message$config$sessionId)
  links <- receive(user, function(message) unlist(message$values[ids]))
  receive(user, function(message) message$values$heading$html)
  contents <- c(nodes_csv = "dummy_ada", script_file = "library", figure_pdf = "^%PDF")
  for (id in ids) {
    expect_match(ask_app(app, links[[id]])$text, contents[[id]], useBytes = TRUE)
    expect_identical(ask_app(app, sprintf("session/%s/download/%s", session, id))$status, 404L)
  }
})

test_that("what the R session has set up for other apps is not served, and is kept", {
  skip_without_app()
  folder <- normalizePath(withr::local_tempdir())
  writeLines("dummy", file.path(folder, "notes.txt"))
  app <- local_app(args = list(folder), function(folder) {
    options(shiny.reactlog = TRUE, shiny.testmode = TRUE)
    shiny::addResourcePath("mine", folder)
    hyperwalk::explore_communities(launch = FALSE)
    list(shiny::resourcePaths()[["mine"]], getOption("shiny.reactlog"))
  })
  user <- local_client(app, query_of(app), list(source = "file", sheet = "dummy_sheet"))
  session <- receive(user, function(message) message$config$sessionId)
  receive(user, function(message) message$values)
  snapshot <- sprintf("session/%s/dataobj/shinytest?input=1&format=json", session)
  expect_no_match(ask_app(app, snapshot)$text, "dummy_sheet")
  expect_identical(ask_app(app, "mine/notes.txt")$status, 404L)
  expect_match(ask_app(app, "reactlog")$text, "^To enable reactlog")
  set_inputs(user, done = 1)
  receive(user, function(message) message$custom$finished)
  send_frame(user, "close")
  expect_identical(value_of_app(app), list(folder, TRUE))
})

test_that("RStudio's viewer is given the address", {
  skip_without_app()
  app <- local_app(function() {
    options(viewer = function(url, height) message("Viewing ", url))
    hyperwalk::explore_communities()
  })
  expect_identical(wait_for_line(app$process, app$log, "(?<=Viewing )\\S+"), app$address())
})

test_that("after Done, the app stays until the browser has its last message", {
  app <- local_app_with_table()
  user <- local_client(app, query_of(app), list(source = "file", done = 1))
  receive(user, function(message) message$custom$finished)
  expect_identical(ask_app(app, query_of(app))$status, 200L)
  send_frame(user, "close")
  expect_null(value_of_app(app))
})

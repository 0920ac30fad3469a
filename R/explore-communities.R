#' Explore communities by hand
#'
#' Opens an app in which the search follows sliders for the Markov time and the size bias, and a
#' click opens a community. It shows the R code for all that is on screen. In RStudio it is also the
#' add-in *Explore communities*. `vignette("explore")` gives a tour.
#'
#' The app needs the packages shiny, bslib, callr and openssl. It needs no internet, except to
#' download an [example][example_hypergraph] that you choose.
#'
#' It listens on this computer alone (127.0.0.1), and serves only the address that it prints, which
#' holds a new random token each time. Whoever has that address can read the hypergraphs and data
#' frames of your session and end the app, so keep it to yourself. If the browser opens on a missing
#' file, as one in a sandbox does, paste the address into it.
#'
#' Searches and figures are made by a second R process, and scans, tests and bootstraps by a third,
#' so any of them can be cancelled. Each holds a copy of the hypergraph, and obeys your
#' [options][hyperwalk-package]. Results are kept in [tempdir()] until the app ends.
#'
#' @param x A hypergraph, or anything that [as_hypergraph()] takes. With `NULL`, the app asks for an
#'   example, a file, or an object of your session.
#' @param scan `NULL`, or a result of [scan_communities()] on `x`, which the app then starts from. A
#'   scan does not hold its hypergraph, so given a scan alone the app asks for that.
#' @param ... Must be empty. Later arguments must be named.
#' @param port A whole number: the port to listen on. `NULL` picks a free one.
#' @param launch `TRUE` to open the app in RStudio's viewer or else a browser, or `FALSE` to only
#'   print its address.
#' @return The [result][hyperwalk_communities] that was on screen when you pressed *Done*, or `NULL`
#'   if there was none. After the add-in, it is in `.Last.value`.
#' @export
#' @examplesIf interactive()
#' zoo <- example_hypergraph("zoo")
#' found <- explore_communities(zoo)
#'
#' scan <- scan_communities(zoo, sigma = c(-4, -2))
#' explore_communities(zoo, scan)
explore_communities <- function(x = NULL, scan = NULL, ..., port = NULL, launch = TRUE) {
  check_no_dots(...)
  typed <- list(x = substitute(x), scan = substitute(scan))
  if (inherits(x, "hyperwalk_scan") && is.null(scan)) {
    typed$scan <- typed$x
    scan <- x
    x <- NULL
  }
  if (!is.null(port)) {
    is_port <- function(port) port %in% 1:65535
    port <- as.integer(check_numbers(port, "NULL or a whole number from 1 to 65535", is_port))
  }
  launch <- check_flag(launch)
  columns <- c("communities", "effective", "trial_nvi", "result")
  if (!is.null(scan) && nrow(check_scan(scan, columns)) == 0) {
    abort_input("{.arg scan} has no rows.")
  }
  if (!is.null(x)) {
    is_ready <- inherits(x, "hyperwalk_hypergraph")
    x <- on_behalf_of(current_env(), as_hypergraph(x))
    check_explorable(x, scan)
  }
  need_app_packages()

  app <- new_app()
  on.exit(close_board(app$board))
  if (!is.null(scan)) {
    app$scan <- scan
    app$scan_job <- given_job(app$board, "scan", as_typed(typed$scan, "your_scan"), scan)
  }
  if (!is.null(x)) {
    code <- as_typed(typed$x, "your_data")
    use_data(app, given_job(app$board, "x", if (is_ready) code else call("as_hypergraph", code), x))
  }
  # The browser hands over a file by copying it, and shiny would refuse more than 5 MB.
  rlang::local_options(shiny.maxRequestSize = 2^31, shiny.sanitize.errors = FALSE)
  run_with_token(app, function() app_page(app), app_server(app), port, launch)
}

need_app_packages <- function(call = caller_env()) {
  absent <- Filter(Negate(rlang::is_installed), c("shiny", "bslib", "callr", "openssl"))
  if (length(absent) > 0) {
    abort_input(
      c(
        "The app needs {.pkg {absent}}.",
        i = "Run {.code install.packages({deparse(absent)})}."
      ),
      call = call
    )
  }
}

check_explorable <- function(x, scan, call = caller_env()) {
  if (summary(x)$members == 0) {
    abort_input("The hypergraph has no memberships, and so nothing to explore.", call = call)
  }
  if (!is.null(scan) && !is_scan_of(scan, x)) {
    abort_input(
      c("{.arg scan} is not a scan of {.arg x}.", x = "Their nodes differ."),
      call = call
    )
  }
}

is_scan_of <- function(scan, x) {
  nodes <- hypergraph_nodes(x)$node
  all(vapply(scan$result, function(result) setequal(result$names, nodes), logical(1)))
}

# The expression that the user gave for an object. After do.call() or a pipe there is none.
as_typed <- function(code, stand_in) {
  is_readable <- is.language(code) && !identical(code, quote(.)) && nchar(deparse1(code)) < 2000
  if (is_readable) code else as.name(stand_in)
}

# What outlasts the reloading of a page, and is shared if several are open:
#
#   token            what a client must know
#   board            the jobs, and the processes that do them
#   scan, scan_job   the scan that the user gave
#   data             what `use_data()` made, or NULL on the start page
#   left             the data that the user left for the start page, with its pins
new_app <- function() {
  rlang::new_environment(list(
    token = new_token(), board = new_board(), scan = NULL, data = NULL, left = NULL
  ))
}

# Keeps the hypergraph's `job`, its `facts` and `nodes`, the `series` of the user's scan, and:
#
#   settings   the controls' latest values
#   picks      by the hash of some settings, a job that stands in for the search with them
#   pins       the pinned results
use_data <- function(app, job) {
  x <- value_of_job(app$board, job)
  facts <- summary(x)
  series <- if (!is.null(app$scan) && is_scan_of(app$scan, x)) series_of_scan(app$scan)
  app$data <- rlang::new_environment(list(
    job = job, facts = facts, nodes = hypergraph_nodes(x), series = series,
    settings = first_settings(facts), picks = shiny::reactiveValues(),
    pins = shiny::reactiveVal(list())
  ))
  if (!is.null(series)) app$data$settings <- pick_series(app, series[[1]])
}

app_server <- function(app) {
  function(input, output, session) {
    page <- list(app = app, data = app$data, input = input, output = output, session = session)
    serve_activity(page)
    shown <- if (is.null(page$data)) serve_start(page) else serve_explorer(page)
    shiny::observeEvent(input$done, finish_app(session, shown()$result))
  }
}

# Stopping the server drops the messages that are still on their way. A session ends only when the
# browser has answered the closing of its WebSocket, and by then it has all that was sent before.
finish_app <- function(session, result) {
  force(result)
  session$onSessionEnded(function() shiny::stopApp(result))
  session$sendCustomMessage("finished", TRUE)
  session$close()
}

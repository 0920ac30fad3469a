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

# Who may use the app. Every program on this computer can connect to its port, and so can every page
# in the user's browser. Neither shiny nor httpuv checks who does. So, as in Jupyter, the address
# that the app prints holds a token, which the page, its WebSocket and each download ask for.

# R's generator would not do: its state can be guessed, and may follow from the user's seed.
new_token <- function() {
  paste(openssl::rand_bytes(16), collapse = "")
}

# Runs a shiny app, until it is stopped, for the clients that have the token.
run_with_token <- function(app, page, server, port, launch) {
  # The log of reactive values, and the snapshots of test mode, are served to any client. So are the
  # folders that other apps of this R session have published.
  rlang::local_options(shiny.reactlog = FALSE, shiny.testmode = FALSE)
  published <- shiny::resourcePaths()
  for (prefix in names(published)) shiny::removeResourcePath(prefix)
  on.exit(publish_folders(published[dir.exists(published)]), add = TRUE)

  announce <- function(origin) {
    address <- paste0(origin, "/?token=", app$token)
    inform_user("Listening on {address}")
    if (launch) open_address(address, app$board$folder)
  }
  shiny::runApp(
    shiny::shinyApp(guard_page(page, app$token), guard_server(server, app$token)),
    port = port, host = "127.0.0.1", launch.browser = announce, quiet = TRUE
  )
}

publish_folders <- function(folders) {
  for (prefix in names(folders)) shiny::addResourcePath(prefix, folders[[prefix]])
}

# The `query` comes from any client, so it is searched and not decoded.
has_token <- function(query, token) {
  rlang::is_string(query) && grepl(paste0("token=", token), query, fixed = TRUE, useBytes = TRUE)
}

guard_page <- function(page, token) {
  refusal <- "This address lacks the app's token. Open the whole address that R printed.\n"
  function(request) {
    if (!has_token(request$QUERY_STRING, token)) {
      return(shiny::httpResponse(403L, "text/plain", refusal))
    }
    page()
  }
}

# The WebSocket's own address has no query, but its first message has that of the page.
guard_server <- function(server, token) {
  function(input, output, session) {
    if (!has_token(shiny::isolate(session$clientData$url_search), token)) {
      return(session$close())
    }
    server(input, output, session)
  }
}

# Offers the file that `write()` makes at the link `id`. shiny serves a download before it asks the
# app, to whoever knows its name and an id from R's generator. So the token is part of the name.
serve_download <- function(page, id, filename, write) {
  register <- shiny::downloadHandler(filename, write)
  page$output[[id]] <- function(shinysession, name, ...) {
    register(shinysession, paste0(name, "-", page$app$token))
  }
}

# Other users can see a browser's arguments in the list of processes. So it is given a file in the
# private `folder`, which leads on to the address. RStudio's viewer is no such process.
open_address <- function(address, folder) {
  viewer <- getOption("viewer")
  if (is.null(viewer)) {
    redirect <- file.path(folder, "open.html")
    writeLines(sprintf('<meta http-equiv="refresh" content="0; url=%s">', address), redirect)
    utils::browseURL(redirect)
  } else {
    viewer(address, 500)
  }
}

# Pieces of the app's pages. Text that is given to `el()` or `html_table()` is escaped, so a user's
# names are never markup.

el <- function(name, ...) {
  shiny::tag(name, list(...))
}

# The browser's own list works by keyboard, and shows its choices as text.
plain_select <- function(id, label, choices, selected = NULL) {
  shiny::selectInput(id, label, choices, selected, selectize = FALSE)
}

# Pressing it sets the input called `action` to `value`.
action_button <- function(action, ..., value = 1, class = "btn-outline-secondary") {
  el(
    "button",
    type = "button", class = paste("btn btn-sm", class), `data-action` = action,
    `data-value` = value, ...
  )
}

download_link <- function(id, label, what) {
  shiny::downloadLink(id, label, `aria-label` = paste("Download", what, "as", label))
}

# Offers the reactive `table` as a CSV file, in which no text is a formula.
serve_table_file <- function(page, id, name, table) {
  serve_download(page, id, paste0(name, ".csv"), function(file) {
    output <- csv_output(table())
    write_atomically(file, text_chunks(output$lines))
    if (!is.null(output$warning)) shiny::showNotification(output$warning, type = "warning")
  })
}

# The first `most` rows of a list of `columns`. With an `action`, each row's first cell is a button
# that gives its element of `values`. Tags would take a second to make for a few hundred rows.
html_table <- function(columns, action = NULL, values = columns[[1]], most = 200) {
  count <- length(columns[[1]])
  if (count == 0) {
    return(el("p", class = "quiet", "None."))
  }
  align <- ifelse(vapply(columns, is.numeric, logical(1)), " class=\"number\"", "")
  cells <- lapply(columns, function(column) {
    htmltools::htmlEscape(cell_text(utils::head(column, most)))
  })
  if (!is.null(action)) {
    cells[[1]] <- sprintf(
      "<button type=\"button\" data-action=\"%s\" data-value=\"%d\">%s</button>",
      action, utils::head(values, most), cells[[1]]
    )
  }
  cells <- Map(function(align, text) paste0("<td", align, ">", text, "</td>"), align, cells)
  heads <- paste0("<th scope=\"col\"", align, ">", htmltools::htmlEscape(names(columns)), "</th>")
  shiny::tagList(
    el("div", class = "rows", tabindex = if (is.null(action) && count > 8) 0, shiny::HTML(paste0(
      "<table><thead><tr>", paste(heads, collapse = ""), "</tr></thead><tbody>",
      paste0("<tr>", do.call(paste0, unname(cells)), "</tr>", collapse = ""), "</tbody></table>"
    ))),
    if (count > most) {
      el("p", class = "quiet", sprintf("The first %d of %s.", most, format_count(count)))
    }
  )
}

cell_text <- function(values) {
  text <- if (is.integer(values)) {
    formatC(values, format = "d", big.mark = ",")
  } else if (is.numeric(values)) {
    rounded <- ifelse(abs(values) < 1000, signif(values, 3), round(values))
    vapply(rounded, format, character(1), big.mark = ",", scientific = 2)
  } else {
    as.character(values)
  }
  replace(text, is.na(values), "")
}

# Shares as percentages, which a table sets to the right as it does numbers.
as_percent <- function(shares) {
  signif(100 * shares, 2)
}

# What a job had to say: its errors, warnings and messages, in the package's own words.
notes_of_outcome <- function(outcome) {
  again <- action_button("retry", "Run it again", value = outcome$job$key, class = "btn-link")
  if (outcome$status == "cancelled") {
    return(note_box("message", paste(outcome$job$doing, "was cancelled."), again))
  }
  shiny::tagList(lapply(outcome$notes, function(note) note_box(note$kind, note$text)))
}

note_box <- function(kind, text, ...) {
  role <- if (kind == "error") "alert" else "status"
  el("div", class = paste("note", kind), role = role, el("span", text, .noWS = "inside"), ...)
}

# The notes of an outcome, and once it is done, `content`, which is not evaluated before.
show_outcome <- function(outcome, content) {
  shiny::tagList(
    notes_of_outcome(outcome),
    if (outcome$status == "queued") el("p", class = "quiet", paste0(outcome$job$doing, "\u2026")),
    if (outcome$status == "done") content
  )
}

app_page <- function(app) {
  files <- htmltools::htmlDependency(
    "hyperwalk", as.character(utils::packageVersion("hyperwalk")),
    src = "app", package = "hyperwalk", script = "app.js", stylesheet = "app.css"
  )
  is_start <- is.null(app$data)
  bslib::page(
    title = "hyperwalk", lang = "en", theme = bslib::bs_theme(version = 5),
    el("head", el("link", rel = "icon", href = "data:,")),
    el(
      "header",
      el("h1", "hyperwalk"),
      if (!is_start) data_line(app$data$facts),
      el(
        "div",
        class = "actions",
        if (is_start && !is.null(app$left)) action_button("back", "Back", title = "Keep your data"),
        if (!is_start) action_button("other_data", "Data", title = "Choose other data"),
        if (!is_start) action_button("pin", "Pin", title = "Keep this result, to compare it"),
        action_button("done", "Done", class = "btn-primary", title = "Return the result to R")
      )
    ),
    if (is_start) start_page(app) else explorer_page(app),
    el("footer", lapply(c("quick", "slow"), activity_row)),
    el("div", id = "tip", role = "status", hidden = NA),
    files
  )
}

data_line <- function(facts) {
  counts <- c(
    count_of(facts$nodes, "node"), count_of(facts$edges, "hyperedge"),
    if (!is.null(facts$layers)) count_of(length(facts$layers), "layer")
  )
  el("span", class = "data-line", lapply(counts, function(count) el("span", count)))
}

activity_row <- function(lane) {
  el(
    "div",
    id = paste0("activity_", lane), class = "activity", hidden = NA,
    el("span"), el("progress", max = 100, `aria-label` = "Progress"),
    action_button("cancel", "Cancel", value = lane)
  )
}

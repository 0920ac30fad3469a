# The app's start page, on which the user chooses the data.

start_page <- function(app) {
  objects <- session_objects()
  sources <- c("An example" = "example", "A file" = "file", "My R session" = "session")
  examples <- c(
    "Zoo: 101 animals and their features" = "zoo", "Schematic: six nodes" = "schematic",
    "Collaboration: 361 authors (a download)" = "collaboration",
    "Congress: committees over time (a download)" = "congress",
    "Fossil: 13,276 genera (a download)" = "fossil"
  )
  when <- function(condition, ...) shiny::conditionalPanel(condition, ...)
  el(
    "main",
    class = "start",
    el("h2", "Choose a hypergraph"),
    if (!is.null(app$scan)) note_box("message", "Choose the hypergraph that you scanned."),
    shiny::radioButtons(
      "source", "Take it from", sources, if (!is.null(app$scan)) "session",
      inline = TRUE
    ),
    when("input.source == 'example'", plain_select("example", "Example", examples)),
    when(
      "input.source == 'session'",
      if (length(objects) > 0) {
        plain_select("object", "Hypergraph or data frame", objects, scanned_object(app$scan))
      } else {
        el("p", "Your session holds no hypergraph or data frame.")
      }
    ),
    when(
      "input.source == 'file'",
      shiny::fileInput("file", "File: text, xlsx, HIF, a bibliography and more")
    ),
    shiny::uiOutput("first_rows"),
    when("output.has_columns", column_controls()),
    shiny::checkboxInput("largest", "Keep only the largest component"),
    shiny::uiOutput("counts", `aria-live` = "polite")
  )
}

session_objects <- function() {
  is_usable <- function(name) {
    object <- get(name, globalenv())
    inherits(object, c("hyperwalk_hypergraph", "data.frame")) && !inherits(object, "hyperwalk_scan")
  }
  Filter(is_usable, ls(globalenv()))
}

# The name of the session's first hypergraph that has the nodes of the `scan`, or NULL.
scanned_object <- function(scan) {
  is_scanned <- function(name) {
    object <- get(name, globalenv())
    inherits(object, "hyperwalk_hypergraph") && is_scan_of(scan, object)
  }
  if (!is.null(scan)) Find(is_scanned, session_objects())
}

column_roles <- c(
  node = "Nodes", members = "Lists of members", edge = "Hyperedges", weight = "Weights of members",
  layer = "Layers"
)

# The columns that each shape of table has.
roles_by_shape <- list(
  auto = c("node", "edge", "weight", "layer"), by_edge = c("members", "edge", "layer")
)

shape_choices <- function(source) {
  c(
    "A row per membership, or as the data show" = "auto",
    "A row per hyperedge, with a column that lists its members" = "by_edge",
    if (source == "file") {
      c("Nodes in rows, hyperedges in columns" = "incidence", "A hyperedge per line" = "lines")
    }
  )
}

column_controls <- function() {
  selects <- lapply(names(column_roles), function(role) {
    used_by <- names(Filter(function(roles) role %in% roles, roles_by_shape))
    shiny::conditionalPanel(
      paste0("input.shape == '", used_by, "'", collapse = " || "),
      plain_select(paste0("column_", role), column_roles[[role]], NULL)
    )
  })
  shiny::tagList(
    plain_select("shape", "Shape", shape_choices("file")),
    el(
      "div",
      class = "columns", selects,
      shiny::conditionalPanel("input.shape == 'by_edge'", shiny::textInput("sep", "Separator", ";"))
    ),
    el(
      "details", el("summary", "More options"),
      shiny::checkboxInput("drop_missing", "Drop rows that lack an id"),
      shiny::conditionalPanel(
        "input.source == 'file'",
        shiny::checkboxInput("no_header", "The first row is data, not a header"),
        el(
          "div",
          class = "columns", shiny::numericInput("skip", "Lines to skip", "", min = 0),
          shiny::textInput("sheet", "Name of the sheet")
        )
      )
    )
  )
}

serve_start <- function(page) {
  input <- page$input
  upload <- shiny::reactive(accept_upload(shiny::req(input$file), page$app$board))
  object <- shiny::reactive({
    name <- shiny::req(intersect(input$object, session_objects()))
    value <- get(name, globalenv())
    list(name = name, value = value, job = given_job(page$app$board, name, as.name(name), value))
  })
  # If a file cannot be previewed, reading it will say why.
  quietly <- function(preview) tryCatch(suppressWarnings(preview), error = function(error) NULL)
  top <- shiny::reactive(switch(input$source,
    file = quietly(top_of_upload(upload(), file_options(input))),
    session = if (is.data.frame(object()$value)) top_of_table(object()$value)
  ))
  serve_columns(page, top)
  reading <- follow_job(page, shiny::reactive(switch(input$source,
    example = data_job(call("example_hypergraph", as.character(input$example)), input),
    file = data_job(file_call(upload(), input, names(top())), input, list(path = upload()$job)),
    session = data_job(
      object_call(object(), input), input, rlang::set_names(list(object()$job), object()$name)
    )
  )))
  loaded <- shiny::reactive({
    if (input$source == "file") name_upload_in_notes(reading(), upload()) else reading()
  })
  page$output$counts <- shiny::renderUI({
    lacks_columns <- loaded()$status == "failed" && length(top()) > 1 && input$shape == "auto" &&
      !all(c("node", "edge") %in% names(column_arguments(input, names(top()))))
    if (lacks_columns) {
      return(shiny::tagList(
        note_box("message", "Choose the column of nodes and the column of hyperedges."),
        el("details", el("summary", "Why it cannot be read yet"), notes_of_outcome(loaded()))
      ))
    }
    show_outcome(loaded(), counts_card(page$app, loaded()$job))
  })
  shiny::observeEvent(input$explore, {
    use_data(page$app, when_done(loaded()))
    page$session$reload()
  })
  shiny::observeEvent(input$back, {
    page$app$data <- page$app$left
    page$session$reload()
  })
  function() NULL
}

serve_columns <- function(page, top) {
  page$output$first_rows <- shiny::renderUI(if (length(top()) > 0) html_table(top()))
  page$output$has_columns <- shiny::reactive({
    !is.null(top()) || (page$input$source == "file" && !is.null(page$input$file))
  })
  shiny::outputOptions(page$output, "has_columns", suspendWhenHidden = FALSE)
  shiny::observeEvent(page$input$source, {
    shiny::updateSelectInput(page$session, "shape", choices = shape_choices(page$input$source))
  })
  shiny::observe({
    for (id in paste0("column_", names(column_roles))) {
      shiny::updateSelectInput(
        page$session, id,
        choices = c("(not chosen)" = "", setdiff(names(top()), "")),
        selected = c(intersect(shiny::isolate(page$input[[id]]), names(top())), "")[1]
      )
    }
  })
}

file_options <- function(input) {
  Filter(Negate(is.null), list(
    skip = if (shiny::isTruthy(input$skip)) as.double(input$skip),
    sheet = if (shiny::isTruthy(input$sheet)) as.character(input$sheet),
    header = if (isTRUE(input$no_header)) FALSE
  ))
}

# The first rows of a file's table, by column, as the reader splits them. NULL if it holds no table.
top_of_upload <- function(upload, options, rows = 4) {
  document <- read_document(upload$path, options)
  format <- if (!is_sheet(document)) {
    format_by_name(upload$name) %||% format_by_opening(document, options)
  }
  dialect <- if (is.null(format)) find_header(document, options, locate_any_header)
  if (is.null(dialect)) {
    return(NULL)
  }
  fields <- sample_fields(document, dialect, rows + 1L)
  columns <- lapply(seq_len(max(fields$sizes)), function(at) as.character(field_column(fields, at)))
  if (isFALSE(options$header)) {
    return(rlang::set_names(columns, paste0("V", seq_along(columns))))
  }
  header <- vapply(columns, `[`, character(1), 1)
  rlang::set_names(lapply(columns, `[`, -1), replace(header, is.na(header), ""))
}

top_of_table <- function(table, rows = 4) {
  lapply(utils::head(table, rows), function(column) {
    vapply(vctrs::vec_chop(column), function(cell) toString(format(unlist(cell))), character(1))
  })
}

# The arguments for the `columns` that the user has chosen.
column_arguments <- function(input, columns) {
  roles <- roles_by_shape[[input$shape]]
  chosen <- lapply(rlang::set_names(as.character(roles)), function(role) {
    intersect(setdiff(columns, ""), input[[paste0("column_", role)]])
  })
  chosen <- chosen[lengths(chosen) == 1]
  c(
    chosen,
    if (!is.null(chosen$members)) list(sep = as.character(input$sep)),
    if (isTRUE(input$drop_missing) && length(roles) > 0) list(missing = "drop")
  )
}

file_call <- function(upload, input, columns) {
  chosen <- column_arguments(input, columns)
  if (input$shape == "by_edge" && length(columns) > 0) {
    shiny::validate(shiny::need(chosen$members, "Choose the column that lists the members."))
  }
  format <- c(intersect(c("incidence", "lines"), input$shape), format_of_upload(upload))
  format <- if (length(format) > 0) list(format = format[1])
  rlang::call2("read_hypergraph", quote(path), !!!format, !!!chosen, !!!file_options(input))
}

object_call <- function(object, input) {
  if (!is.data.frame(object$value)) {
    return(as.name(object$name))
  }
  columns <- column_arguments(input, names(object$value))
  rlang::call2("as_hypergraph", as.name(object$name), !!!columns)
}

data_job <- function(code, input, needs = list()) {
  if (isTRUE(input$largest)) code <- call("hypergraph_largest_component", code)
  new_job(code, needs, "Reading", "x")
}

counts_card <- function(app, job) {
  x <- value_of_job(app$board, job)
  facts <- summary(x)
  counts <- c(
    Nodes = facts$nodes, Hyperedges = facts$edges, Memberships = facts$members,
    Components = facts$components, Layers = if (!is.null(facts$layers)) length(facts$layers)
  )
  details <- utils::capture.output(print(x))[-1]
  shiny::tagList(
    el("dl", class = "counts", unname(Map(function(name, count) {
      el("div", el("dt", name), el("dd", format_count(count)))
    }, names(counts), counts))),
    el("p", class = "quiet", paste0(trimws(details), ".", collapse = " ")),
    if (!is.null(app$scan) && !is_scan_of(app$scan, x)) {
      note_box("warning", "Your scan is of other nodes, and will not be used.")
    },
    if (facts$members > 0) action_button("explore", "Explore", class = "btn-primary go")
  )
}

# A file that the browser has sent. It is read where shiny put it, and its name is never a path.
# The upload's `name`, its `path`, and a `job` whose code is the name and whose value is the path.
# shiny passes on whatever a client says that the input is, so nothing in `file` is trusted.
accept_upload <- function(file, board) {
  name <- if (is.list(file)) file[["name"]]
  path <- if (is.list(file)) file[["datapath"]]
  path <- if (rlang::is_string(path)) normalizePath(path, "/", mustWork = FALSE)
  shiny::validate(shiny::need(
    rlang::is_string(name) && !is.null(path) && is_uploaded(path),
    "This is not a file that was uploaded. Choose the file again."
  ))
  list(name = name, path = path, job = given_job(board, "path", name, path))
}

# shiny puts each upload into a folder of its own in tempdir(), named by 24 hexadecimal digits.
is_uploaded <- function(path) {
  folder <- dirname(path)
  dirname(folder) == normalizePath(tempdir(), "/") && grepl("^[0-9a-f]{24}$", basename(folder)) &&
    utils::file_test("-f", path)
}

# The format that the upload's name tells, or NULL. Its path may have lost that, as from ".gmt.gz".
# JSON is left to the reader, which knows it by its opening, and tells HIF from XGI's format.
format_of_upload <- function(upload) {
  format <- format_by_name(upload$name)
  shiny::validate(shiny::need(
    !identical(format, "simplices"),
    "Simplices come in several files. Read them with read_hypergraph(), and explore the result."
  ))
  if (!identical(format, "hif")) format
}

# The reader's notes give the path of the file, which the user knows by its name.
name_upload_in_notes <- function(outcome, upload) {
  outcome$notes <- lapply(outcome$notes, function(note) {
    note$text <- sub(upload$path, upload$name, note$text, fixed = TRUE)
    note
  })
  outcome
}

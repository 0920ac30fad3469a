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

# The app's main page, and the search that follows its controls.

explorer_page <- function(app) {
  data <- app$data
  el(
    "div",
    class = "explorer",
    el(
      "details",
      id = "settings", open = NA,
      el("summary", "Settings", shiny::textOutput("in_words", inline = TRUE)),
      el("div", class = "controls", settings_panel(data))
    ),
    el(
      "main",
      time_panel(data$settings, data$series),
      shiny::uiOutput("heading", `aria-live` = "polite"),
      shiny::uiOutput("search_notes"),
      shiny::tabsetPanel(
        id = "tab",
        shiny::tabPanel("Figure", view_panel(data)),
        shiny::tabPanel("Checks", checks_panel()),
        shiny::tabPanel(
          shiny::tagList("Compare", shiny::textOutput("pin_count", inline = TRUE)),
          compare_panel(data),
          value = "Compare"
        ),
        shiny::tabPanel("Code", code_panel())
      )
    ),
    inspector_panel(data)
  )
}

# Returns a reactive of what is on screen: the `result`, with its `job` and `settings`. That is the
# last search that ended well, which stays while another runs or fails.
serve_explorer <- function(page) {
  app <- page$app
  data <- page$data
  settings <- shiny::reactive(settings_from(page$input))
  search <- follow_job(page, shiny::reactive({
    data$settings <- settings()
    data$picks[[rlang::hash(settings())]] %||% search_job(page, settings())
  }))
  found <- shiny::reactiveVal()
  shiny::observe(found(list(job = when_done(search()), settings = settings())), priority = 2)
  shown <- shiny::reactive({
    if (!is.null(found())) c(found(), list(result = value_of_job(app$board, found()$job)))
  })
  page$settings <- settings
  page$shown <- function() shiny::req(shown())
  page$scan <- serve_scan(page)
  page$view <- serve_view(page)
  page$opened <- serve_opening(page)
  jobs <- list(
    serve_main_figure(page), serve_inspector(page), serve_checks(page), serve_compare(page)
  )
  serve_code(page, jobs)

  page$output$in_words <- shiny::renderText(settings_label(settings(), time = FALSE))
  page$output$heading <- shiny::renderUI(result_heading(page$shown(), page$view))
  page$output$search_notes <- shiny::renderUI(notes_of_outcome(search()))
  shiny::observe(page$session$sendCustomMessage("search", search()$status))
  shiny::observeEvent(page$input$other_data, {
    app$left <- data
    app$data <- NULL
    page$session$reload()
  })
  shown
}

result_heading <- function(shown, view) {
  row <- glance(shown$result)
  score <- if (is.na(row$codelength)) {
    paste("stability", format(row$stability, digits = 4))
  } else {
    paste(format(row$codelength, digits = 5), "bits")
  }
  part <- c(
    if (!is.null(view$level())) paste("at level", view$level()),
    if (!is.null(view$layer())) paste("in layer", layer_labels(view$layer(), shown$result$layers))
  )
  count <- if (is.null(part)) row$communities else nrow(view$communities())
  el(
    "div",
    class = "heading", `data-time` = row$time,
    el("h2", paste(c(count_of(count, "community", "communities"), part), collapse = " ")),
    el("span", class = "quiet", paste0(
      if (is.null(part)) sprintf("%.1f effective, ", row$effective),
      score, ", at time ", format(row$time, digits = 3),
      if (is.null(shown$job$needs$x)) " of the scan"
    ))
  )
}

code_panel <- function() {
  shiny::tagList(
    el(
      "div",
      class = "toolbar",
      el("span", class = "quiet", "This script makes what is on screen."),
      el("button", id = "copy", class = "btn btn-sm btn-outline-secondary", "Copy"),
      el("span", class = "downloads", download_link("script_file", "R script", "the code"))
    ),
    shiny::tagAppendAttributes(shiny::verbatimTextOutput("script"), tabindex = 0)
  )
}

# Each of `parts` is a reactive list of the jobs behind one part of the page.
serve_code <- function(page, parts) {
  script <- shiny::reactive({
    ready <- function(part) tryCatch(part(), shiny.silent.error = function(error) NULL)
    script_of(c(list(list(page$shown()$job)), lapply(parts, ready)))
  })
  page$output$script <- shiny::renderText(paste(script(), collapse = "\n"))
  serve_download(page, "script_file", "communities.R", function(file) {
    write_atomically(file, text_chunks(script()))
  })
}

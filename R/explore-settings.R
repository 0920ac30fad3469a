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

# The app's controls, and the searches that they stand for. *Settings* are a flat list with an
# element for each control, whose id is the element's name.

usual_settings <- list(
  method = "markov_stability", dynamics = "usual", time = 1, sigma = -1, multilevel = FALSE,
  overlap = FALSE, metadata = "none", metadata_rate = 1, trials = 10, seed = 1, lazy = FALSE,
  own_weight = FALSE, prior = 0, teleport = 0.15, relax = 0.15, reach = Inf
)

walk_controls <- c("lazy", "own_weight", "prior", "teleport", "relax", "reach")

code_controls <- c("multilevel", "overlap", "metadata", "metadata_rate")

# The exponential is too slow for a first look at a large hypergraph, and sooner so with layers.
first_settings <- function(facts) {
  is_large <- facts$nodes > if (is.null(facts$layers)) 5000 else 200
  replace(usual_settings, "dynamics", if (is_large) "linearised" else "usual")
}

# Each value gets its control's type, so that nothing from the browser is ever code. Numbers are cut
# to the digits that the code shows. A box with no number gives NA, which the search refuses.
settings_from <- function(values) {
  settings <- Map(function(name, usual) {
    value <- suppressWarnings(as.vector(unlist(values[[name]] %||% usual)[1], typeof(usual)))
    if (is.double(value)) as.double(sprintf("%.15g", value)[!is.na(value)])[1] else value
  }, names(usual_settings), usual_settings)
  unused <- c(
    if (is.na(settings$reach)) "reach",
    if (settings$method != "map_equation") code_controls,
    if (settings$metadata == "none") "metadata_rate"
  )
  replace(settings, unused, usual_settings[unused])
}

# A result keeps its metadata but not their name, so they are called by the first row that has them.
settings_of_row <- function(scan, row) {
  values <- scan$result[[row]]$settings
  if (!is.null(values[["metadata"]])) {
    has_same <- function(result) identical(result$settings[["metadata"]], values$metadata)
    values$metadata <- paste0("row:", Position(has_same, scan$result))
  }
  settings <- settings_from(c(values, unclass(values$walk)))
  settings$time <- signif(settings$time, 3)
  if (settings$dynamics == default_dynamics[[settings$method]]) settings$dynamics <- "usual"
  settings
}

unusual_settings <- function(settings) {
  settings[!mapply(identical, settings, usual_settings)]
}

# A job that calls `name` with its own `arguments`, and those that searches and scans share. Any at
# their defaults are left out, but for the size bias and the seed. `...` goes to `new_job()`.
searching_job <- function(page, settings, name, arguments, ...) {
  changed <- unusual_settings(settings)
  needs <- list(x = page$data$job)
  if (startsWith(settings$metadata, "row:")) {
    row <- as.double(substring(settings$metadata, 5))
    changed$metadata <- bquote(scan$result[[.(row)]]$settings$metadata)
    needs$scan <- page$app$scan_job
  } else {
    changed$metadata <- chosen_attribute(settings$metadata)
  }
  walk <- changed[intersect(walk_controls, names(changed))]
  arguments <- c(
    arguments, list(sigma = settings$sigma),
    changed[intersect(c("dynamics", code_controls, "trials"), names(changed))],
    if (length(walk) > 0) list(walk = rlang::call2("walk_options", !!!walk)),
    list(seed = settings$seed)
  )
  new_job(rlang::call2(name, quote(x), !!!arguments), needs, ...)
}

search_job <- function(page, settings) {
  name <- switch(settings$method,
    map_equation = "cluster_map_equation",
    "cluster_markov_stability"
  )
  searching_job(page, settings, name, settings["time"], "Searching", "result")
}

own_scan_job <- function(page, settings) {
  searching_job(
    page, settings, "scan_communities", settings["method"], "Scanning the times", "scanned", "slow"
  )
}

# A job that reads the result of the job `found`.
reading_job <- function(data, found, code, ...) {
  new_job(code, list(x = data$job, result = found), ...)
}

# From now on these settings show the result of `job`. A scan's row may be better than one search.
pick_result <- function(data, settings, job) {
  data$picks[[rlang::hash(settings)]] <- job
  settings
}

set_controls <- function(page, settings) {
  settings$reach <- if (is.finite(settings$reach)) settings$reach else ""
  # As text, since JSON has no infinity.
  page$session$sendCustomMessage("controls", lapply(settings, function(value) {
    if (is.double(value)) as.character(value) else value
  }))
}

# A few words, as for a pin.
settings_label <- function(settings, time = TRUE) {
  changed <- unusual_settings(settings)
  others <- changed[setdiff(names(changed), c("method", "time", "sigma"))]
  words <- Map(function(name, value) {
    if (name == "metadata") value <- chosen_attribute(value) %||% "of the scan"
    if (name == "dynamics") value else paste(c(name, if (!isTRUE(value)) value), collapse = " ")
  }, sub("_", " ", names(others)), others)
  toString(c(
    method_choices(settings$method), if (time) paste("time", settings$time),
    paste("sigma", settings$sigma), unlist(words)
  ))
}

method_choices <- function(method = NULL) {
  choices <- c("Markov stability" = "markov_stability", "Map equation" = "map_equation")
  if (is.null(method)) choices else names(choices)[choices == method]
}

settings_panel <- function(data) {
  settings <- data$settings
  facts <- data$facts
  flag <- function(id, label) shiny::checkboxInput(id, label, settings[[id]])
  number <- function(id, label, ...) {
    shiny::numericInput(id, label, if (is.finite(settings[[id]])) settings[[id]] else "", ...)
  }
  # What does not apply to the data is hidden, and still holds the value that a scan gave it.
  when <- function(applies, ...) el("div", hidden = if (!applies) NA, ...)
  has_layers <- !is.null(facts$layers)
  dynamics <- c(
    "As usual for the method" = "usual", Continuous = "continuous", Linearised = "linearised"
  )
  metadata <- metadata_choices(data)
  shiny::tagList(
    shiny::radioButtons("method", "Method", method_choices(), settings$method),
    shiny::conditionalPanel(
      "input.method == 'map_equation'",
      flag("multilevel", "Nested communities"),
      when(!has_layers && !facts$directed, flag("overlap", "Overlapping communities")),
      when(
        length(metadata) > 1,
        class = "pair", plain_select("metadata", "Metadata", metadata, settings$metadata),
        shiny::conditionalPanel(
          "input.metadata != 'none'", number("metadata_rate", "Rate", min = 0, step = 0.1)
        )
      )
    ),
    el(
      "div",
      class = "slider-control",
      # A box for text, since the size bias may be -Inf or Inf.
      shiny::textInput("sigma", "Size bias, \u03c3", settings$sigma),
      slider_for("sigma", "Size bias", -6, 6, 0.5),
      el("div", class = "ends", el("span", "small hyperedges"), el("span", "large"))
    ),
    plain_select("dynamics", "Dynamics", dynamics, settings$dynamics),
    el("div", class = "pair", number("trials", "Trials", min = 1), number("seed", "Seed")),
    el(
      "fieldset", el("legend", "The walk"),
      flag("lazy", "Lazy: it may stay in place"),
      when(facts$member_weights, flag("own_weight", "Own weights count")),
      el(
        "div",
        class = "pair",
        when(!has_layers && !facts$directed, number("prior", "Prior", min = 0, step = 0.1)),
        when(facts$directed, number("teleport", "Teleport", min = 0, max = 1, step = 0.05)),
        when(has_layers, number("relax", "Relax", min = 0, max = 1, step = 0.05)),
        when(has_layers, shiny::tagAppendAttributes(
          number("reach", "Reach", min = 0),
          placeholder = "any", .cssSelector = "input"
        ))
      )
    )
  )
}

metadata_choices <- function(data) {
  of_scan <- setdiff(unlist(lapply(data$series, function(one) one$settings$metadata)), "none")
  c(
    None = "none", attribute_choices(plain_attributes(data)),
    rlang::set_names(as.character(of_scan), sub("row:", "As in the scan's row ", of_scan))
  )
}

# A slider that moves the box with this `id`. With `log`, its numbers are powers of ten.
slider_for <- function(id, label, min, max, step, log = FALSE) {
  el(
    "input",
    type = "range", class = "form-range", id = paste0(id, "_slider"), `aria-label` = label,
    `data-box` = id, `data-log` = if (log) NA, min = min, max = max, step = step
  )
}

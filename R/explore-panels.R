# The app's control of time: a slider, under the curve of a scan on the same axis.

# The rows of a user's scan that differ only in time, each with its `settings` and a `label`.
series_of_scan <- function(scan) {
  kinds <- vapply(scan$result, function(result) {
    rlang::hash(result$settings[setdiff(names(result$settings), c("time", "seed"))])
  }, character(1))
  unname(lapply(split(seq_along(kinds), factor(kinds, unique(kinds))), function(rows) {
    settings <- settings_of_row(scan, rows[1])
    list(
      rows = rows, time = scan$time[rows], settings = settings,
      label = settings_label(settings, time = FALSE)
    )
  }))
}

# The settings of the row that a series opens with: its most robust scale, or the time nearest 1.
pick_series <- function(app, series) {
  scales <- suppressMessages(suppressWarnings(robust_scales(app$scan[series$rows, ])))
  best <- c(scales$time[order(scales$final, scales$block_nvi)], 1)[1]
  row <- series$rows[which.min(abs(log(series$time / best)))]
  pick_result(app$data, settings_of_row(app$scan, row), scan_row_job(app$scan_job, row))
}

scan_row_job <- function(scan, row) {
  code <- bquote(.(as.name(scan$name))$result[[.(as.double(row))]])
  new_job(code, rlang::set_names(list(scan), scan$name), "Reading the scan", "result")
}

# The powers of ten at the ends of the axis.
time_axis_ends <- function(series) {
  powers <- log10(c(0.01, 1000, unlist(lapply(series, `[[`, "time"))))
  c(floor(min(powers)), ceiling(max(powers)))
}

time_panel <- function(settings, series) {
  ends <- time_axis_ends(series)
  labels <- vapply(series, `[[`, character(1), "label")
  el(
    "section",
    class = "time", `aria-label` = "Markov time",
    el(
      "div",
      class = "time-head",
      shiny::numericInput("time", "Markov time", settings$time, min = 0, step = "any"),
      if (length(series) > 1) {
        plain_select("series", "Your scan", rlang::set_names(seq_along(series), labels))
      },
      shiny::uiOutput("scales")
    ),
    shiny::uiOutput("curve"),
    slider_for("time", "Markov time", ends[1], ends[2], 0.1, log = TRUE),
    el("div", class = "ticks", `aria-hidden` = "true", lapply(ends[1]:ends[2], function(power) {
      el("span", format(10^power, big.mark = ",", scientific = 2))
    }))
  )
}

# Returns a reactive of the scan for the controls' settings: its `job`, and `code` for its rows.
serve_scan <- function(page) {
  app <- page$app
  input <- page$input
  scan <- shiny::reactive(scan_for(page, page$settings()))
  # A small hypergraph is scanned unasked.
  is_small <- page$data$facts$nodes <= 500 && page$data$facts$members <= 5000
  follow_job(page, shiny::reactive(if (is_small) scan()$job))
  scanned <- shiny::reactive(outcome_of_job(app$board, scan()$job))
  ready <- shiny::reactive({
    when_done(scanned())
    scan()
  })
  curve_outcome <- follow_job(page, shiny::reactive(curve_job(ready())))
  curve <- shiny::reactive(value_of_job(app$board, when_done(curve_outcome())))

  page$output$curve <- shiny::renderUI(switch(scanned()$status,
    new = action_button("start_scan", "Scan all times, to see the robust scales"),
    done = show_outcome(curve_outcome(), curve_drawing(curve(), time_axis_ends(page$data$series))),
    failed = el("p", class = "quiet", paste("No scan:", utils::tail(scanned()$notes, 1)[[1]]$text)),
    show_outcome(scanned(), NULL)
  ))
  page$output$scales <- shiny::renderUI(scale_buttons(curve()))
  shiny::observeEvent(input$start_scan, request_job(app$board, scan()$job))
  shiny::observeEvent(input$scan_row, {
    point <- shiny::req(match(input$scan_row, seq_len(nrow(curve()$rows))))
    settings <- replace(page$settings(), "time", signif(curve()$rows$time[point], 3))
    job <- scan_row_job(scan()$job, (scan()$rows %||% seq_len(point))[point])
    set_controls(page, pick_result(page$data, settings_from(settings), job))
  })
  shiny::observeEvent(input$series, ignoreInit = TRUE, {
    set_controls(page, pick_series(app, page$data$series[[as.integer(input$series)]]))
  })
  ready
}

# The user's scan if it has a series with these settings, and otherwise one of the app's own.
scan_for <- function(page, settings) {
  defining <- setdiff(names(settings), c("time", "seed", "trials"))
  all <- page$data$series
  series <- Find(
    function(series) identical(series$settings[defining], settings[defining]),
    c(all[as.integer(page$input$series)], all)
  )
  if (is.null(series)) {
    return(list(job = own_scan_job(page, settings), code = quote(scanned)))
  }
  rows <- series$rows
  code <- if (length(all) == 1) quote(scan) else bquote(scan[.(rows), ])
  list(job = page$app$scan_job, code = code, rows = rows)
}

scan_reading_job <- function(scan, code, ...) {
  new_job(code, rlang::set_names(list(scan$job), scan$job$name), ...)
}

curve_job <- function(scan) {
  code <- bquote(list(
    rows = as.data.frame(.(scan$code)[c("time", "communities", "effective")]),
    scales = as.data.frame(robust_scales(.(scan$code))[c("time", "final")])
  ))
  scan_reading_job(scan, code, "Finding robust scales")
}

# The effective number of communities against time, both on logarithmic axes, in percent of the
# drawing. Each row's button reaches halfway to its neighbours.
curve_drawing <- function(curve, ends) {
  point <- order(curve$rows$time)
  rows <- curve$rows[point, ]
  x <- 100 * (log10(rows$time) - ends[1]) / diff(ends)
  y <- 88 - 76 * log(rows$effective) / log(max(2, rows$effective))
  edges <- c(-1, (x[-1] + x[-length(x)]) / 2, 101)
  scale <- match(rows$time, curve$scales$time)
  kind <- ifelse(is.na(scale), "", ifelse(curve$scales$final[scale], "final", "robust"))
  remarks <- c(robust = ". A robust scale", final = ". The final plateau, which noise has too")
  tips <- sprintf(
    "Time %s: %s (%.1f effective)%s", as.character(signif(rows$time, 3)),
    vapply(rows$communities, count_of, character(1), "community", "communities"), rows$effective,
    ifelse(kind == "", "", remarks[kind])
  )
  # The slider and the buttons of the scales do the same by keyboard.
  el("div", class = "curve", `aria-hidden` = "true", shiny::HTML(paste(collapse = "", c(
    "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\">",
    sprintf("<polyline points=\"%s\"/></svg>", paste(sprintf("%.2f,%.2f", x, y), collapse = " ")),
    sprintf("<i class=\"%s\" style=\"left:%.2f%%;top:%.2f%%\"></i>", kind, x, y),
    sprintf(
      "<b data-action=\"scan_row\" data-value=\"%d\" data-tip=\"%s\" style=\"%s\"></b>",
      point, tips, sprintf("left:%.2f%%;width:%.2f%%", edges[-length(edges)], diff(edges))
    ),
    sprintf(
      "<span>Effective communities: %s</span>",
      paste(unique(cell_text(round(range(rows$effective)))), collapse = " to ")
    )
  ))))
}

scale_buttons <- function(curve) {
  rows <- match(curve$scales$time[!curve$scales$final], curve$rows$time)
  shiny::tagList(
    el("span", class = "quiet", if (length(rows) == 0) "No robust scale" else "Robust:"),
    lapply(rows, function(row) {
      count <- curve$rows$communities[row]
      time <- signif(curve$rows$time[row], 3)
      words <- paste(count_of(count, "community", "communities"), "at time", time)
      action_button(
        "scan_row", format_count(count),
        value = row, class = "scale", `aria-label` = words, `data-tip` = words
      )
    }),
    if (length(rows) > 0) el("span", class = "quiet", "communities")
  )
}

# The app's checks of trust, which run when the user asks.

checks_panel <- function() {
  check <- function(id, title, question, replicates, ...) {
    el(
      "section",
      class = "check",
      el("h3", title), el("p", class = "quiet", question),
      el(
        "div",
        class = "toolbar",
        shiny::numericInput(paste0(id, "_replicates"), "Replicates", replicates, min = 1),
        action_button(paste0("run_", id), paste("Run the", id), class = "btn-outline-primary")
      ),
      shiny::uiOutput(paste0(id, "_outcome"), `aria-live` = "polite"),
      shiny::conditionalPanel(
        paste0("output.has_", id),
        figure_panel(id, download_link(paste0(id, "_csv"), "CSV", paste("the", id)))
      )
    )
  }
  el(
    "div",
    class = "checks",
    check("test", "Test", "Are the communities stronger than those of shuffled data?", 99),
    check("bootstrap", "Bootstrap", "Would they hold in another sample of hyperedges?", 100)
  )
}

# Returns a reactive list of the jobs behind the checks that are done.
serve_checks <- function(page) {
  checks <- list(
    serve_check(page, "test", "test_communities", "Testing", function(row) {
      sprintf("p = %s, and z = %s.", cell_text(row$p_value), format(row$z, digits = 3))
    }),
    serve_check(page, "bootstrap", "bootstrap_communities", "Bootstrapping", function(row) {
      sprintf(
        "Mean support: %.2f for communities, and %.2f for nodes.", row$community_support,
        row$node_support
      )
    })
  )
  shiny::reactive(unlist(lapply(checks, function(jobs) jobs()), recursive = FALSE))
}

# `verdict()` puts the check's `glance()` in words.
serve_check <- function(page, id, name, doing, verdict) {
  board <- page$app$board
  job <- shiny::reactive({
    code <- call(
      name, quote(result), quote(x),
      replicates = as.double(page$input[[paste0(id, "_replicates")]]),
      seed = page$shown()$settings$seed
    )
    reading_job(page$data, page$shown()$job, code, doing, id, lane = "slow")
  })
  shiny::observeEvent(page$input[[paste0("run_", id)]], request_job(board, job()))
  outcome <- shiny::reactive(outcome_of_job(board, job()))
  check <- shiny::reactive(value_of_job(board, when_done(outcome())))
  reading <- function(verb) {
    new_job(call(verb, as.name(id)), rlang::set_names(list(when_done(outcome())), id))
  }

  page$output[[paste0(id, "_outcome")]] <- shiny::renderUI({
    show_outcome(outcome(), el("p", class = "verdict", verdict(glance(check()))))
  })
  page$output[[paste0("has_", id)]] <- shiny::reactive(outcome()$status == "done")
  shiny::outputOptions(page$output, paste0("has_", id), suspendWhenHidden = FALSE)
  serve_figure(page, id, shiny::reactive(reading("autoplot")), paste("The", id))
  serve_table_file(page, paste0(id, "_csv"), id, shiny::reactive(tidy(check())))
  shiny::reactive(if (outcome()$status == "done") lapply(c("glance", "autoplot"), reading))
}

# The app's pinned results, and the alluvial diagram that compares them with the one on screen. A
# pin has a `number`, and the `job`, `settings` and number of `communities` of its result.

compare_panel <- function(data) {
  shiny::tagList(
    shiny::uiOutput("pins"),
    shiny::conditionalPanel(
      "output.can_compare",
      el("div", class = "toolbar", colour_select("comparison_colour", data)),
      figure_panel("comparison")
    )
  )
}

# Returns a reactive list of the diagram's job.
serve_compare <- function(page) {
  pins <- page$data$pins
  input <- page$input
  numbers <- function() vapply(pins(), `[[`, numeric(1), "number")
  is_on_screen <- function(pin) pin$job$key == page$shown()$job$key
  is_pinned <- shiny::reactive(any(vapply(pins(), is_on_screen, logical(1))))

  shiny::observeEvent(input$pin, {
    pin <- c(page$shown()[c("job", "settings")], list(
      number = max(0, numbers()) + 1, communities = glance(page$shown()$result)$communities
    ))
    if (!is_pinned()) pins(c(pins(), list(pin)))
  })
  shiny::observeEvent(input$unpin, pins(pins()[numbers() != input$unpin]))
  shiny::observeEvent(input$show_pin, {
    pin <- pins()[[shiny::req(match(input$show_pin, numbers()))]]
    set_controls(page, pick_result(page$data, pin$settings, pin$job))
  })

  compared <- shiny::reactive({
    jobs <- rlang::set_names(lapply(pins(), `[[`, "job"), sprintf("pin_%d", numbers()))
    c(jobs, if (!is_pinned()) list(result = page$shown()$job))
  })
  plot <- shiny::reactive({
    shiny::req(length(compared()) > 1)
    variables <- names(compared())
    titles <- sub("^result$", "On screen", sub("^pin_", "Pin ", variables))
    columns <- rlang::call2("list", !!!rlang::set_names(lapply(variables, as.name), titles))
    colour <- chosen_attribute(input$comparison_colour)
    new_job(call_with("plot_alluvial", columns, colour = colour), compared())
  })
  serve_figure(page, "comparison", plot, "An alluvial diagram of the pinned results")
  page$output$can_compare <- shiny::reactive(length(compared()) > 1)
  shiny::outputOptions(page$output, "can_compare", suspendWhenHidden = FALSE)
  page$output$pin_count <- shiny::renderText(if (length(pins()) > 0) length(pins()))
  page$output$pins <- shiny::renderUI(shiny::tagList(
    el("ul", class = "pins", lapply(pins(), function(pin) pin_row(pin, is_on_screen(pin)))),
    if (length(compared()) < 2) {
      el("p", class = "quiet", "Pin a result, and change the settings, to see where its nodes go.")
    }
  ))
  shiny::reactive(list(plot()))
}

pin_row <- function(pin, is_on_screen) {
  name <- paste("Pin", pin$number)
  button <- function(action, word) {
    action_button(
      action, word,
      value = pin$number, class = "btn-link", `aria-label` = paste(word, name)
    )
  }
  el(
    "li",
    el("strong", name),
    el("span", sprintf(
      "%s. %s", count_of(pin$communities, "community", "communities"), settings_label(pin$settings)
    )),
    if (is_on_screen) el("em", "On screen") else button("show_pin", "Show"),
    button("unpin", "Remove")
  )
}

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

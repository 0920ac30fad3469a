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

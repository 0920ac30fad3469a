# The app's figures, which a worker draws at the size that they have on the page.

figure_panel <- function(id, ...) {
  shiny::tagList(
    shiny::uiOutput(paste0(id, "_notes")),
    el(
      "div",
      class = "figure-frame",
      el("div", id = id, class = "app-figure"),
      el(
        "div",
        class = "downloads", el("span", class = "quiet", "Save:"),
        download_link(paste0(id, "_png"), "PNG", "the figure"),
        download_link(paste0(id, "_pdf"), "PDF", "the figure"), ...
      )
    )
  )
}

# `plot` is a reactive job whose value is a ggplot. `name_marks()` gives its marks their `tip`s.
serve_figure <- function(page, id, plot, description, name_marks = function(marks) NULL) {
  board <- page$app$board
  # The browser gives no size for a figure that is out of sight.
  size <- shiny::reactive({
    size <- shiny::req(page$input[[paste0(id, "_size")]])
    lapply(size[c("width", "height", "ratio")], function(value) min(as.double(value), 4000))
  })
  drawn <- follow_job(page, shiny::reactive({
    new_job(plot()$code, plot()$needs, "Drawing", size = size())
  }))
  page$output[[id]] <- shiny::createRenderFunction(function() {
    if (drawn()$status != "done") {
      return(list(status = drawn()$status))
    }
    figure <- value_of_job(board, drawn()$job)
    list(
      status = "done", description = description, code = deparse1(drawn()$job$code),
      src = paste0("data:image/png;base64,", gsub("\n", "", jsonlite::base64_enc(figure$png))),
      marks = if (!is.null(figure$marks)) lapply(name_marks(figure$marks), I)
    )
  })
  page$output[[paste0(id, "_notes")]] <- shiny::renderUI(notes_of_outcome(drawn()))
  serve_figure_file(page, id, plot, "png", "png")
  serve_figure_file(page, id, plot, "pdf", grDevices::cairo_pdf)
}

serve_figure_file <- function(page, id, plot, ending, device) {
  serve_download(page, paste0(id, "_", ending), paste0(id, ".", ending), function(file) {
    shiny::withProgress(message = "Drawing the figure", value = NULL, {
      figure <- evaluate_job(plot(), lapply(plot()$needs, value_of_job, board = page$app$board))
      ggplot2::ggsave(file, figure, device, width = 8, height = 6, dpi = 300, bg = "white")
    })
  })
}

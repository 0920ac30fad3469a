# The app's main figure, and what it shows of a result: a level, a layer, or a community's inside.

view_panel <- function(data) {
  attributes <- attribute_choices(plain_attributes(data))
  layers <- layer_labels(data$facts$layers)
  types <- c(
    Automatic = "auto", Nodes = "nodes", Map = "map", Sizes = "sizes",
    if (length(layers) > 0) c("All layers" = "alluvial", Timeline = "timeline"),
    if (length(layers) == 0) c("All levels" = "alluvial"),
    "Scan of times" = "scan"
  )
  unless_type <- function(types, ...) {
    shiny::conditionalPanel(paste0("input.type != '", types, "'", collapse = " && "), ...)
  }
  shiny::tagList(
    el(
      "div",
      class = "toolbar",
      plain_select("type", "Show", types),
      unless_type(c("sizes", "timeline", "scan"), colour_select("colour", data)),
      plain_select("label", "Label", c(Node = "name", None = "none", attributes)),
      shiny::conditionalPanel("output.is_nested", stepper("level", "Level", 1)),
      if (length(layers) > 0) {
        stepper("layer", "Layer", c(All = 0, rlang::set_names(seq_along(layers), layers)))
      },
      shiny::uiOutput("inside")
    ),
    figure_panel("figure")
  )
}

colour_select <- function(id, data) {
  attributes <- attribute_choices(plain_attributes(data))
  if (length(attributes) > 0) plain_select(id, "Colour", c(Community = "none", attributes))
}

# The attributes of nodes that have one value for each.
plain_attributes <- function(data) {
  is_plain <- function(values) is.atomic(values) && is.null(dim(values))
  Filter(function(name) is_plain(attribute_values(data, name)), data$facts$node_attributes)
}

# By position, since an attribute's column is renamed if its name is taken.
attribute_values <- function(data, name) {
  names <- data$facts$node_attributes
  data$nodes[[ncol(data$nodes) - length(names) + match(name, names)]]
}

# Choices for a list. The prefix keeps an attribute called "none" apart from the choice of none.
attribute_choices <- function(names, prefix = "node", label = "%s") {
  rlang::set_names(sprintf("%s:%s", prefix, names), sprintf(label, names))
}

# The name of the node attribute that a list's value stands for, or NULL.
chosen_attribute <- function(value) {
  if (rlang::is_string(value) && startsWith(value, "node:")) substring(value, 6)
}

stepper <- function(id, label, choices) {
  step <- function(by, sign, word) {
    el(
      "button",
      type = "button", class = "btn btn-sm btn-outline-secondary", `data-list` = id,
      `data-step` = by, `aria-label` = paste(word, tolower(label)), sign
    )
  }
  el(
    "div",
    class = "stepper",
    plain_select(id, label, choices), step(-1, "\u2039", "Previous"), step(1, "\u203a", "Next")
  )
}

# Returns reactives: the `level` and `layer`, each NULL unless one is chosen; the result's tables of
# `members` and `communities` for those; and the community that the figure is `inside`.
serve_view <- function(page) {
  input <- page$input
  result <- shiny::reactive(page$shown()$result)
  depth <- shiny::reactiveVal(1)
  asked_level <- shiny::reactiveVal(1)
  entered <- shiny::reactiveVal()
  shiny::observe(depth(max(1, ncol(result()$levels))), priority = 2)
  shiny::observeEvent(input$level, asked_level(as.double(input$level)))
  current <- shiny::reactive(min(asked_level(), depth()))
  show_level <- function() {
    shiny::updateSelectInput(page$session, "level", NULL, seq_len(depth()), current())
  }
  shiny::observeEvent(depth(), show_level())
  page$output$is_nested <- shiny::reactive(depth() > 1)
  shiny::outputOptions(page$output, "is_nested", suspendWhenHidden = FALSE)

  inside <- shiny::reactive({
    if (identical(entered()$key, page$shown()$job$key) && entered()$level <= current()) entered()
  })
  shiny::observeEvent(input$enter, {
    entered(list(key = page$shown()$job$key, community = as.double(input$enter), level = current()))
    asked_level(min(current() + 1, depth()))
    show_level()
    shiny::updateTabsetPanel(page$session, "tab", "Figure")
  })
  shiny::observeEvent(input$leave, {
    asked_level(shiny::req(inside())$level)
    show_level()
    entered(NULL)
  })
  page$output$inside <- shiny::renderUI({
    action_button("leave", sprintf("Inside %d: show all", shiny::req(inside())$community))
  })
  # While it is empty, the style sheet hides it.
  shiny::outputOptions(page$output, "inside", suspendWhenHidden = FALSE)

  level <- shiny::reactive(if (current() > 1) current())
  place <- shiny::reactive(if (isTRUE(input$layer != "0")) as.double(input$layer))
  layer <- shiny::reactive(if (!is.null(place())) result()$layers[place()])
  label <- shiny::reactive(chosen_attribute(input$label))
  list(
    level = level, layer = layer, inside = inside, label = label,
    layer_code = shiny::reactive(if (!is.null(place())) bquote(result$layers[.(place())])),
    members = shiny::reactive(in_layer(tidy(result(), level = current()), layer())),
    communities = shiny::reactive(communities_in_view(result(), current(), layer(), label()))
  )
}

in_layer <- function(table, layer) {
  if (is.null(layer)) table else table[table$layer %in% layer, ]
}

communities_in_view <- function(result, level, layer, label) {
  table <- tidy(result, "communities", level = level, label = label)
  if (is.null(layer)) {
    return(table)
  }
  present <- in_layer(tidy(result, "layers", level = level), layer)
  present$label <- table$label[present$community]
  present
}

# Returns a reactive list of the figure's job.
serve_main_figure <- function(page) {
  input <- page$input
  plot <- shiny::reactive(switch(input$type,
    scan = scan_figure_job(page),
    alluvial = alluvial_job(page),
    timeline = reading_job(
      page$data, page$shown()$job,
      call_with("plot_timeline", quote(result), label = label_argument(page))
    ),
    reading_job(page$data, page$shown()$job, drawing_call(page))
  ))
  serve_figure(page, "figure", plot, "The communities", function(marks) name_marks(marks, page))
  shiny::reactive(list(plot()))
}

drawing_call <- function(page) {
  input <- page$input
  inside <- page$view$inside()
  call_with(
    "autoplot", quote(result), quote(x),
    type = if (input$type != "auto") as.character(input$type),
    colour = if (input$type != "sizes") chosen_attribute(input$colour),
    label = label_argument(page),
    level = page$view$level(), only = inside$community,
    only_level = if (isTRUE(inside$level > 1)) inside$level,
    layer = page$view$layer_code()
  )
}

label_argument <- function(page) {
  if (page$input$label == "none") FALSE else page$view$label()
}

scan_figure_job <- function(page) {
  scan <- tryCatch(page$scan(), shiny.silent.error = function(error) NULL)
  shiny::validate(shiny::need(scan, "There is no scan with these settings yet."))
  scan_reading_job(scan, call("autoplot", scan$code, type = "robustness"))
}

alluvial_job <- function(page) {
  result <- page$shown()$result
  shiny::validate(shiny::need(
    !is.null(result$levels) || !is.null(result$layers),
    "This result has one level. For more, choose the map equation and nested communities."
  ))
  code <- call_with(
    "plot_alluvial", quote(result),
    colour = chosen_attribute(page$input$colour), label = label_argument(page)
  )
  reading_job(page$data, page$shown()$job, code)
}

# The marks with the `tip` that hovering shows. A node's mark gets its position as `node`.
name_marks <- function(marks, page) {
  table <- page$view$communities()
  row <- match(marks$community, table$community)
  if (!rlang::has_name(marks, "node")) {
    marks$tip <- sprintf(
      "Community %d\n%s\nSize %s, with %s%% of the flow", marks$community, table$label[row],
      cell_text(table$size[row]), cell_text(as_percent(marks$flow))
    )
    marks$tip[is.na(marks$community)] <- "The other communities, pooled"
    return(marks[c("x", "y", "radius", "community", "tip")])
  }
  position <- match(marks$node, page$data$nodes$node)
  marks$tip <- sprintf("%s\nCommunity %d", marks$node, marks$community)
  for (name in unique(c(page$view$label(), chosen_attribute(page$input$colour)))) {
    values <- cell_text(attribute_values(page$data, name)[position])
    marks$tip <- paste0(marks$tip, "\n", name, ": ", values)
  }
  marks$node <- position
  marks[c("x", "y", "radius", "community", "node", "tip")]
}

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

# Turns a ggplot into a figure for the app's page. This runs in a worker.
# On the page, keys take less room than in a file. A narrow figure has them below. A key to the
# communities is left out where labels name them, or in a narrow figure hovering does.
fit_keys <- function(plot, code, is_narrow) {
  is_named <- if (rlang::is_call(code, "plot_alluvial")) {
    !isFALSE(code$label)
  } else {
    is_narrow && rlang::has_name(plot$data, "node") && rlang::has_name(plot$data, "x")
  }
  if (is_named && is.null(code$colour)) {
    return(plot + ggplot2::theme(legend.position = "none"))
  }
  if (!is_narrow) {
    return(plot)
  }
  plot + ggplot2::theme(
    legend.position = "bottom", legend.box = "vertical", legend.margin = ggplot2::margin(),
    legend.spacing.y = grid::unit(2, "pt"), legend.key.height = grid::unit(10, "pt"),
    legend.box.spacing = grid::unit(4, "pt")
  )
}

# The plot as a `png`, and the `marks` in it, placed by shares of its width and height.
draw_for_app <- function(plot, job) {
  size <- job$size
  file <- tempfile(fileext = ".png")
  on.exit(unlink(file))
  pixels <- c(size$width, size$height) * size$ratio
  # An alluvial diagram's labels are laid out for a width of about seven inches.
  least <- if (rlang::is_call(job$code, "plot_alluvial")) 64 else 80
  resolution <- size$ratio * min(120, max(least, size$width / 7))
  # Only while the panel is being drawn is its place on the device known.
  panel <- new.env()
  ends <- grid::unit(0:1, "npc")
  probe <- grid::recordGrob(
    assign("at", grid::deviceLoc(ends, ends, valueOnly = TRUE), panel),
    list(panel = panel, ends = ends)
  )
  marks <- if (rlang::has_name(plot$data, "community") && rlang::has_name(plot$data, "x")) plot$data
  if (!is.null(marks)) plot <- plot + ggplot2::annotation_custom(probe)
  plot <- fit_keys(plot, job$code, is_narrow = size$width < 520)
  grDevices::png(file, pixels[1], pixels[2], res = resolution)
  tryCatch(
    {
      built <- ggplot2::ggplot_build(plot)
      grid::grid.draw(ggplot2::ggplot_gtable(built))
    },
    finally = grDevices::dev.off()
  )
  if (!is.null(marks)) {
    ranges <- built$layout$panel_params[[1]]
    scale <- c(diff(panel$at$x) / diff(ranges$x.range), diff(panel$at$y) / diff(ranges$y.range))
    share <- resolution / pixels
    marks$x <- share[1] * (panel$at$x[1] + scale[1] * (marks$x - ranges$x.range[1]))
    marks$y <- 1 - share[2] * (panel$at$y[1] + scale[2] * (marks$y - ranges$y.range[1]))
    marks$radius <- share[1] * scale[1] * (marks[["radius"]] %||% 0)
  }
  list(png = file_bytes(file), marks = marks)
}

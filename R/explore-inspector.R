# The app's inspector: the search box, the table of communities, and the one that is open.

inspector_panel <- function(data) {
  facts <- data$facts
  attributes <- c(
    attribute_choices(facts$node_attributes),
    attribute_choices(facts$edge_attributes, "edge", "%s (of hyperedges)")
  )
  section <- function(id, title, ...) {
    el(
      "section",
      el(
        "div",
        class = "section-head", el("h3", title), download_link(paste0(id, "_csv"), "CSV", title)
      ),
      ..., shiny::uiOutput(id)
    )
  }
  el(
    "aside",
    id = "inspector", `aria-label` = "Communities",
    shiny::textInput("query", "Find a node", placeholder = "Part of its name"),
    shiny::uiOutput("matches", `aria-live` = "polite"),
    shiny::conditionalPanel(
      "!output.is_open",
      section("communities", "Communities"),
      el(
        "p",
        class = "downloads", el("span", class = "quiet", "Every node's community:"),
        download_link("nodes_csv", "CSV", "every node's community")
      )
    ),
    shiny::conditionalPanel(
      "output.is_open",
      shiny::uiOutput("community"),
      section("members", "Members"),
      if (!is.null(facts$layers)) el("p", class = "quiet", "The tables below cover all layers."),
      if (length(attributes) > 0) {
        section("description", "Description", plain_select("by", "By", attributes, coarsest(data)))
      },
      section("indicators", "Indicator hyperedges"),
      section("neighbours", "Neighbours")
    )
  )
}

# The choice of the node attribute with fewest values, since names and ids describe nothing.
coarsest <- function(data) {
  names <- plain_attributes(data)
  counts <- vapply(names, function(name) vctrs::vec_unique_count(attribute_values(data, name)), 1L)
  if (any(counts > 1)) attribute_choices(names[which.min(replace(counts, counts == 1, NA))])
}

# Returns a reactive of the open `community`, and the position of the `node` that led there, if one
# did. Another result has other communities, so a community closes then, but a node is followed.
serve_opening <- function(page) {
  input <- page$input
  choice <- shiny::reactiveVal()
  context <- shiny::reactive(list(page$shown()$job$key, page$view$level()))
  shiny::observeEvent(input$open, choice(list(community = as.integer(input$open), of = context())))
  shiny::observeEvent(input$node, choice(list(node = as.integer(input$node))))
  shiny::observeEvent(input$close, choice(NULL))
  opened <- shiny::reactive({
    if (is.null(choice()$node)) {
      return(if (identical(choice()$of, context())) choice()["community"])
    }
    members <- page$view$members()
    own <- members[members$node == page$data$nodes$node[choice()$node], ]
    flows <- rowsum(own$flow, own$community)
    main <- as.integer(rownames(flows)[which.max(flows)])
    list(node = choice()$node, community = if (length(main) > 0) main)
  })
  page$output$is_open <- shiny::reactive(!is.null(opened()$community))
  shiny::outputOptions(page$output, "is_open", suspendWhenHidden = FALSE)
  shiny::observe(page$session$sendCustomMessage("opened", as.list(opened())))
  opened
}

# Returns a reactive list of the jobs behind its tables.
serve_inspector <- function(page) {
  view <- page$view
  output <- page$output
  community <- shiny::reactive(shiny::req(page$opened()$community))
  serve_node_search(page)

  output$communities <- shiny::renderUI({
    table <- view$communities()
    columns <- list(
      "No." = table$community, Label = table$label, Size = table$size,
      "Flow %" = as_percent(table$flow)
    )
    html_table(columns, "open")
  })
  serve_table_file(page, "communities_csv", "communities", view$communities)
  serve_table_file(page, "nodes_csv", "nodes", view$members)

  members <- shiny::reactive({
    members <- view$members()[view$members()$community == community(), ]
    members[order(-members$flow), ]
  })
  output$community <- shiny::renderUI(community_heading(page, community()))
  output$members <- shiny::renderUI(members_table(page, members()))
  serve_table_file(page, "members_csv", "members", members)

  readings <- serve_readings(page, community)
  shiny::reactive({
    c(
      lapply(table_calls(view), function(code) reading_job(page$data, page$shown()$job, code)),
      if (!is.null(page$opened()$community)) lapply(readings, function(job) job())
    )
  })
}

# The code for the tables of communities and of nodes.
table_calls <- function(view) {
  tidied <- function(...) call_with("tidy", quote(result), ..., level = view$level())
  if (is.null(view$layer())) {
    return(list(tidied("communities", label = view$label()), tidied()))
  }
  lapply(list(tidied("layers"), tidied()), function(table) {
    bquote(subset(.(table), layer == .(view$layer_code())))
  })
}

serve_node_search <- function(page) {
  labels <- shiny::reactive(node_labels_in_view(page, seq_len(nrow(page$data$nodes))))
  lower <- shiny::reactive(lapply(labels(), function(texts) tolower(as.character(texts))))
  matches <- shiny::reactive({
    query <- tolower(trimws(shiny::req(page$input$query)))
    found_by <- function(test) which(Reduce(`|`, lapply(lower(), test)))
    unique(c(
      found_by(function(texts) texts == query),
      found_by(function(texts) startsWith(texts, query)),
      found_by(function(texts) grepl(query, texts, fixed = TRUE))
    ))
  })
  page$output$matches <- shiny::renderUI({
    opened <- page$opened()
    if (!shiny::isTruthy(page$input$query)) {
      is_absent <- !is.null(opened$node) && is.null(opened$community)
      name <- page$data$nodes$node[opened$node]
      return(if (is_absent) el("p", class = "quiet", paste(name, "is not in this layer.")))
    }
    el(
      "div",
      `data-query` = page$input$query,
      html_table(lapply(labels(), `[`, matches()), "node", matches(), most = 8)
    )
  })
}

# The columns that name the nodes at these positions: their own names, and the chosen label.
node_labels_in_view <- function(page, position) {
  name <- page$view$label()
  c(
    list(Node = page$data$nodes$node[position]),
    if (!is.null(name)) rlang::set_names(list(attribute_values(page$data, name)[position]), name)
  )
}

community_heading <- function(page, community) {
  table <- page$view$communities()
  row <- table[table$community == community, ]
  node <- page$data$nodes$node[page$opened()$node]
  shiny::tagList(
    el(
      "div",
      class = "toolbar", action_button("close", "\u2039 All communities"),
      if (nrow(row) > 0) action_button("enter", "Draw its inside", value = community)
    ),
    el("h2", tabindex = -1, paste("Community", community)),
    el("p", class = "quiet", paste0(
      if (length(node) > 0) paste0("Holds ", node, ". "),
      if (nrow(row) == 0) {
        "It has no nodes in this layer."
      } else {
        sprintf("%s, with %s%% of the flow.", count_of(row$size, "node"), as_percent(row$flow))
      }
    ))
  )
}

members_table <- function(page, members) {
  position <- match(members$node, page$data$nodes$node)
  has_layers <- !is.null(page$data$facts$layers) && is.null(page$view$layer())
  html_table(c(
    node_labels_in_view(page, position),
    if (has_layers) list(Layer = layer_labels(members$layer, page$data$facts$layers)),
    list("Flow %" = as_percent(members$flow))
  ))
}

# The tables of an open community that take a worker. Each is made for all communities at once, so
# the next one opens at no cost. Returns their reactive jobs.
serve_readings <- function(page, community) {
  job_for <- function(name, doing, ..., wrap = identity) {
    community()
    code <- call_with(name, quote(result), quote(x), ..., level = page$view$level())
    reading_job(page$data, page$shown()$job, wrap(code), doing)
  }
  own_rows <- function(table) table[table$community == community(), ]
  facts <- page$data$facts
  jobs <- list(
    description = shiny::reactive({
      by <- as.character(shiny::req(page$input$by))
      of <- if (startsWith(by, "edge:")) "edges"
      job_for("describe_communities", "Describing", substring(by, 6), of = of)
    }),
    indicators = shiny::reactive(job_for("hyperedge_indicators", "Finding indicators")),
    neighbours = shiny::reactive({
      links <- function(graph) bquote(igraph::as_data_frame(.(graph)))
      job_for("community_graph", "Finding neighbours", wrap = links)
    })
  )
  serve_reading(page, "description", jobs$description, own_rows, description_table)
  serve_reading(page, "indicators", jobs$indicators, own_rows, function(rows) {
    html_table(list(
      Hyperedge = rows$edge, Specificity = signif(rows$specificity, 2),
      Fidelity = signif(rows$fidelity, 2), Value = signif(rows$value, 2)
    ))
  })
  serve_reading(
    page, "neighbours", jobs$neighbours,
    function(links) links[links$from == community() | links$to == community(), ],
    function(links) neighbours_table(page, links, community())
  )
  if (length(c(facts$node_attributes, facts$edge_attributes)) == 0) jobs[-1] else jobs
}

serve_reading <- function(page, id, job, choose_rows, show) {
  outcome <- follow_job(page, job)
  table <- shiny::reactive(value_of_job(page$app$board, when_done(outcome())))
  rows <- shiny::reactive(choose_rows(table()))
  page$output[[id]] <- shiny::renderUI(show_outcome(outcome(), show(rows())))
  serve_table_file(page, paste0(id, "_csv"), id, rows)
}

description_table <- function(rows) {
  if (rlang::has_name(rows, "mean")) {
    columns <- list(Mean = rows$mean, SD = rows$sd, "From the rest, in SD" = rows$difference)
    return(html_table(columns))
  }
  html_table(list(
    Value = rows$value, Count = rows$count, "%" = as_percent(rows$share),
    Lift = signif(rows$lift, 2), "Adj. p" = signif(rows$p_adjusted, 1)
  ))
}

neighbours_table <- function(page, links, community) {
  # A graph without links has no column of weights.
  links$weight <- links$weight %||% double()
  links <- links[order(-links$weight), ]
  leaves <- links$from == community
  other <- as.integer(ifelse(leaves, links$to, links$from))
  table <- page$view$communities()
  html_table(
    c(
      list("No." = other, Label = table$label[match(other, table$community)]),
      if (page$data$facts$directed) list(Way = ifelse(leaves, "to", "from")),
      list("Flow %" = as_percent(links$weight))
    ),
    "open"
  )
}

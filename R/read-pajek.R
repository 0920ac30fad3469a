# Two-mode Pajek, and Infomap's *Bipartite. The vertices of the second kind are the hyperedges.
# igraph reads the first, but crashes R on a vertex 0, and takes a matrix that is cut off as whole.

read_pajek <- function(text, options) {
  linking <- c("edges", "arcs", "links", "bipartite", "edgeslist", "arcslist", "matrix")
  fields <- split_fields(text, text_dialect(" ", c("%", "#"), options$skip))
  sections <- split_sections(fields, c("network", "vertices", linking), repeatable = linking[1:2])
  first_edge <- heading_number(sections$bipartite)
  count <- if (is.na(first_edge)) heading_number(sections$vertices) # Infomap's ids may have gaps.
  first_edge <- if (is.null(count)) first_edge else heading_number(sections$vertices, 2L) + 1
  kinds <- intersect(names(sections), linking)
  if (!isTRUE(first_edge >= 0 && first_edge <= min(count + 1, 2^31 - 1) && length(kinds) > 0)) {
    abort_input(c(
      "The file must have two kinds of vertex, as in {.code *Vertices 6 4} or {.code *Bipartite 5},
       and the links between them.",
      x = if (length(kinds) > 0) "{show_row(sections[[kinds[1]]]$heading, 1)}.",
      i = "For a plain network, pass the result of {.fn igraph::read_graph} to {.fn as_hypergraph}."
    ))
  }
  check_declared_counts(c(vertices = count %||% 0))
  as_ids <- function(texts, place) {
    field_positions(texts, count %||% .Machine$integer.max, "vertex", place, first = length(count))
  }
  links <- vctrs::vec_rbind(!!!Map(pajek_links, sections[kinds], kinds, first_edge, list(count)))
  place <- numbered_place("Line", links$line)
  from <- as_ids(links$from, place)
  to <- as_ids(links$to, place)
  inside <- which((from < first_edge) == (to < first_edge))
  if (length(inside) > 0) {
    problem <- "A link must join a node to a hyperedge, whose ids start at {first_edge}."
    abort_at(problem, inside, place, "ends of one kind", "Correct it, or the count of nodes.")
  }
  vertices <- sections$vertices %||% first_rows(fields, 0)
  listed <- as_ids(unique_ids(vertices, "vertex"), line_place(vertices))
  ids <- if (is.null(count)) sort(unique(c(listed, from, to))) else seq_len(count)
  side <- function(used, own, what) {
    labels <- field_column(vertices, 2L)[match(own, listed)]
    labels[is.na(labels)] <- own[is.na(labels)]
    coded_text(match(used, own), distinct_names(labels, NULL, what, numbered_place("Vertex", own)))
  }
  directed <- all(links$arc) && length(unique(from < to)) == 2 # Arcs all one way are just links.
  assemble_hypergraph(
    side(pmin(from, to), ids[ids < first_edge], "node"),
    side(pmax(from, to), ids[ids >= first_edge], "hyperedge"), place,
    weight = check_weights(links$weight, "A weight", place),
    direction = if (directed) ifelse(from < to, "tail", "head"), duplicates = options$duplicates
  )
}

# A row per link of a section, with its ends as texts.
pajek_links <- function(rows, kind, first_edge, count) {
  cells <- filled_cells(rows, first = as.integer(kind != "matrix"))
  first <- field_column(rows, 1L)
  if (kind == "matrix") {
    check_declared_rows(row_count(rows), first_edge - 1, rows$heading$lines)
    check_rows(rows, rows$sizes %in% (count - first_edge + 1), "A row needs a cell per hyperedge.")
    place <- line_place(rows, cells$row)
    weight <- check_parsed(parse_numbers(cells$text), cells$text, "A cell", place)
    links <- list(from = cells$row, to = cells$column + first_edge - 1, weight = weight)
    links <- lapply(c(links, list(row = cells$row)), `[`, weight != 0)
  } else if (endsWith(kind, "list")) {
    links <- list(from = first[cells$row], to = cells$text, weight = 1, row = cells$row)
  } else {
    check_rows(rows, rows$sizes > 1, "A link needs two ends.")
    links <- list(from = first, to = field_column(rows, 2L), weight = rep(1, length(first)))
    # In place of a weight there may be a word for how the link is drawn.
    weighted <- rows$sizes > 2 & !grepl("^[a-z]{1,2}[12]?$", field_column(rows, 3L))
    links$weight[weighted] <- field_weights(keep_rows(rows, weighted), 3L)
  }
  vctrs::data_frame(
    from = id_text(links$from), to = id_text(links$to), weight = links$weight,
    line = rows$lines[links$row %||% seq_along(first)], arc = startsWith(kind, "arcs")
  )
}

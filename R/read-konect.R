# KONECT's bipartite networks: a node, a hyperedge, and perhaps a weight and a time on each line.

read_konect <- function(text, options) {
  opening <- opening_of(text, options)
  if (has_bytes(opening, "\\A\\s*%\\s*a?sym\\b")) {
    abort_input(c(
      "The file is a KONECT network with one kind of vertex, where {.code % bip} would have two.",
      i = "Read it as an igraph graph, and pass that to {.fn as_hypergraph}."
    ))
  }
  rows <- split_fields(text, text_dialect(" ", "%", options$skip))
  problem <- "A line is a node and a hyperedge, with a weight and a time if the first has them."
  check_rows(rows, rows$sizes %in% 2:4 & rows$sizes == rows$sizes[1], problem)
  place <- line_place(rows)
  weight <- if (any(rows$sizes > 2)) field_weights(rows, 3L)
  counts <- find_all(opening, "\\A\\s*%.*\\s+% *(?<links>\\d+) +\\d+ +\\d+\\s")
  declared <- parse_numbers(counts$links)
  if (isTRUE(declared > row_count(rows) && !declared %in% sum(weight))) {
    check_declared_rows(row_count(rows), declared, 2)
  }
  ids <- function(column, what) {
    code_ids(field_positions(field_column(rows, column), 2^31 - 1, what, place, 0), what, place)
  }
  edge <- ids(2L, "hyperedge")
  time <- if (any(rows$sizes > 3)) guess_type(field_column(rows, 4L), ".")
  first_time <- time[!duplicated(edge)]
  of_edges <- all(time == first_time[edge])
  assemble_hypergraph(
    ids(1L, "node"), edge, place, weight,
    duplicates = options$duplicates, edge_data = Filter(length, list(time = first_time)[of_edges]),
    member_data = Filter(length, list(time = time)[!of_edges])
  )
}

# The format of mapequation.org's hypergraph tools: sections *Vertices, *Hyperedges and *Weights.

read_mapequation <- function(text, options) {
  fields <- split_fields(text, text_dialect(" ", "#", options$skip, quote = "line"))
  sections <- split_sections(fields, c("vertices", "hyperedges", "weights"))
  rows <- sections$hyperedges
  if (is.null(rows)) {
    advice <- "Check that it is complete, and that {.arg format} is right."
    abort_input(c("The file has no section *Hyperedges.", i = advice))
  }
  for (section in sections) {
    check_declared_rows(row_count(section), heading_number(section), section$heading$lines)
  }
  check_rows(rows, rows$sizes >= 2, "A hyperedge needs an id, its members and a weight.")
  cells <- filled_cells(rows, first = 1L, last = 1L)
  place <- line_place(rows, cells$row)
  vertices <- read_vertices(sections$vertices, cells$text)
  x <- assemble_hypergraph(
    coded_text(known_ids(cells$text, vertices$ids, "node", place), vertices$names),
    coded_text(cells$row, unique_ids(rows, "hyperedge")), place,
    duplicates = options$duplicates, edge_weight = field_weights(rows, rows$sizes)
  )
  if (is.null(sections$weights)) x else with_member_weights(x, sections$weights, vertices, options)
}

# With no vertices listed, the members are the nodes, and their ids are their names.
read_vertices <- function(rows, members) {
  if (row_count(rows) == 0) {
    return(list(ids = unique(members), names = unique(members)))
  }
  check_rows(rows, rows$sizes <= 2, "A vertex is an id and one name, in quotes if need be.")
  list(
    ids = unique_ids(rows, "node"),
    names = distinct_names(field_column(rows, rows$sizes), NULL, "node", line_place(rows))
  )
}

with_member_weights <- function(x, rows, vertices, options) {
  check_rows(rows, rows$sizes == 3, "A weight's line is a hyperedge, a node and a number.")
  place <- line_place(rows)
  listed <- vctrs::data_frame(
    node = known_ids(field_column(rows, 2L), vertices$ids, "node", place),
    edge = known_ids(field_column(rows, 1L), x$edges, "hyperedge", place)
  )
  member <- vctrs::vec_match(listed, vctrs::data_frame(node = x$member_node, edge = x$member_edge))
  check_rows(rows, !is.na(member), "A weight's node is no member of its hyperedge.")
  given <- field_weights(rows, 3L)
  given <- merge_weights(given, vctrs::vec_group_id(member), options$duplicates, place)
  update_hypergraph(x, member_weight = replace(weights_of_members(x), unique(member), given))
}

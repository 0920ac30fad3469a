# The format of hMETIS: a header, a line per hyperedge, and then perhaps a weight per node.

# The units say whether hyperedges have weights, and the tens whether nodes do.
hmetis_flags <- c(0, 1, 10, 11)

read_hmetis <- function(text, options) {
  header <- counted_header(text, options, 2:3, "The header must count hyperedges and then nodes.")
  flag <- c(header$counts, 0)[3]
  check_rows(header, flag %in% hmetis_flags, "The flag must be 0, 1, 10 or 11.")
  check_declared_counts(c(hyperedges = header$counts[1], nodes = header$counts[2]))
  edge_count <- as.integer(header$counts[1])
  node_count <- as.integer(header$counts[2])

  fields <- counted_rows(text, header, edge_count + (flag >= 10) * as.double(node_count))
  rows <- first_rows(fields, edge_count)
  nodes <- drop_first_rows(fields, edge_count)
  check_rows(nodes, nodes$sizes == 1, "The weight of a node must stand alone on its line.")
  weighted <- flag %% 10 == 1
  cells <- filled_cells(rows, first = as.integer(weighted))
  place <- line_place(rows, cells$row)
  assemble_hypergraph(
    numbered(field_positions(cells$text, node_count, "node", place), node_count),
    numbered(cells$row, edge_count), place,
    duplicates = options$duplicates,
    edge_weight = if (weighted) field_weights(rows, 1L),
    node_data = if (flag >= 10) list(weight = field_weights(nodes, 1L)) else list()
  )
}

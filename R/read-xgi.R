# XGI's own JSON: "edge-dict" has the members of each hyperedge, and "node-data" and "edge-data" the
# attributes. An id is the same whether it is a number or, as keys must be, text.

read_xgi <- function(json, options) {
  part <- function(key) intersect(json_children(json, 1L), which(json$key == key))
  records <- function(key, kind) {
    check_json_kinds(json, part(key), "object", "XGI")
    check_json_kinds(json, json_children(json, part(key)), kind, "XGI")
  }
  if (length(part("edge-dict")) == 0) {
    abort_input("XGI's JSON needs the field {.field edge-dict}.")
  }
  sets <- records("edge-dict", "array")
  members <- check_json_kinds(json, json_children(json, sets), c("string", "integer"), "XGI")
  entities <- function(what, described, ids, used) {
    ids <- code_ids(c(json$key[described], ids), what, json_place(json, c(described, used)))
    own <- codes_of(ids)[seq_along(described)]
    attributes <- hif_attributes(json, described, own, nlevels(ids))$columns
    list(ids = ids[length(described) + seq_along(used)], attributes = attributes)
  }
  nodes <- entities("node", records("node-data", "object"), json$content[members], members)
  edges <- entities("hyperedge", records("edge-data", "object"), json$key[sets], sets)
  metadata <- check_json_kinds(json, part("hypergraph-data"), "object", "XGI")
  x <- assemble_hypergraph(
    nodes$ids, rep(edges$ids, json$count[sets]), json_place(json, members),
    duplicates = options$duplicates, node_data = nodes$attributes, edge_data = edges$attributes,
    hif = list(
      network_type = "undirected", metadata = Find(length, json_to_r(json, metadata)),
      weighted = c(edges = FALSE, incidences = FALSE), nullable = list()
    )
  )
  weigh_by_attribute(x, options$edge_weight)
}

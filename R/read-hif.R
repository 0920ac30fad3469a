# The Hypergraph Interchange Format. The field `hif` of the result keeps what only HIF can say:
#
#   network_type, metadata  as in the file
#   node_ids, edge_ids      the JSON of each id that is not simply its name in quotes, by name
#   node_weight             the name of the attribute that holds the nodes' weights, if any
#   weighted                for edges and incidences, whether the file gave weights, even of 1
#   nullable                per list of records, the attributes in which NA stands for null

hif_schema <- local({
  id <- c("string", "integer", "number")
  shared <- list(weight = c("integer", "number"), attrs = "object")
  list(
    document = list(
      "network-type" = "string", metadata = "object",
      nodes = "array", edges = "array", incidences = "array"
    ),
    nodes = c(list(node = id), shared),
    edges = c(list(edge = id), shared),
    incidences = c(list(edge = id, node = id, direction = "string"), shared)
  )
})

read_hif <- function(text, options) {
  json <- parse_json(text)
  document <- hif_records(json, 1L, hif_schema$document, "incidences")
  listed <- function(name, required) {
    records <- json_children(json, given_values(document[[name]]))
    hif_records(json, records, hif_schema[[name]], required)
  }
  members <- listed("incidences", c("edge", "node"))
  nodes <- hif_entities(json, listed("nodes", "node"), members, "node", "node")
  edge_records <- listed("edges", "edge")
  edges <- hif_entities(json, edge_records, members, "edge", "hyperedge")
  if (has_copied_weights(edges, edge_records, text)) {
    edges$attributes$columns <- without_attribute(edges$attributes$columns, "weight")
  }
  type <- hif_choice(json, document[["network-type"]], c("undirected", "directed", "asc"))
  count <- length(members$record)
  weighted <- !all(is.na(members$weight))
  member_attributes <- hif_attributes(json, members$attrs, seq_len(count), count)
  node_weight <- if (!all(is.na(nodes$weight))) {
    utils::tail(make_unique(c(names(nodes$attributes$columns), "weight")), 1)
  }
  assemble_hypergraph(
    nodes$members, edges$members, json_place(json, members$record),
    weight = if (weighted) weights_or_one(hif_weights(json, members$weight)),
    direction = hif_directions(json, members$direction, type),
    duplicates = options$duplicates,
    edge_weight = weights_or_one(edges$weight),
    node_data = c(
      if (!is.null(node_weight)) rlang::set_names(list(nodes$weight), node_weight),
      nodes$attributes$columns
    ),
    edge_data = edges$attributes$columns,
    member_data = member_attributes$columns,
    hif = list(
      network_type = type,
      metadata = if (!is.na(document$metadata)) json_to_r(json, document$metadata)[[1]],
      node_ids = nodes$ids, edge_ids = edges$ids, node_weight = node_weight,
      weighted = c(edges = !all(is.na(edges$weight)), incidences = weighted),
      nullable = list(
        nodes = nodes$attributes$nullable, edges = edges$attributes$nullable,
        incidences = member_attributes$nullable
      )
    )
  )
}

abort_hif <- function(problem, json, bad, found = describe_json(json, bad[1]),
                      envir = parent.frame()) {
  advice <- "HIF is defined at {.url https://github.com/pszufe/HIF-standard}."
  abort_at(problem, bad, json_place(json), found, advice, envir)
}

# Checks objects against their part of the schema. For each field of it, the result has the value in
# each record, or NA.
hif_records <- function(json, records, schema, required) {
  check_hif_kinds(json, records, "object")
  members <- json_members(json, records, names(schema))
  if (length(members$others) > 0) {
    abort_hif(
      "HIF allows only the fields {.field {names(schema)}} here.", json, members$others,
      paste("the field", quoted(json_keys(json, members$others[1])))
    )
  }
  columns <- members$columns
  for (name in names(schema)) {
    check_hif_kinds(json, given_values(columns[[name]]), schema[[name]])
  }
  for (name in Filter(function(name) anyNA(columns[[name]]), required)) {
    abort_hif("HIF needs the field {.field {name}}.", json, records[is.na(columns[[name]])], "none")
  }
  c(columns, list(record = records))
}

given_values <- function(values) {
  if (anyNA(values)) values[!is.na(values)] else values
}

check_hif_kinds <- function(json, values, kinds) {
  fitting <- json_is(json, values, kinds)
  if (!all(fitting)) {
    abort_hif("HIF needs a value of type {.or {kinds[-3]}} here.", json, values[!fitting])
  }
}

hif_choice <- function(json, values, choices) {
  texts <- json_texts(json, values)
  bad <- values[!texts %in% c(choices, NA)]
  if (length(bad) > 0) {
    abort_hif("HIF needs {.or {.val {choices}}} here.", json, bad)
  }
  texts
}

hif_directions <- function(json, values, type) {
  given <- length(hif_choice(json, given_values(values), c("tail", "head"))) > 0
  if (type %in% "directed" || (is.na(type) && given)) {
    return(json_texts(json, values))
  }
  if (given) {
    warn_user(c(
      "The directions of members are dropped, because the {.field network-type} is {.val {type}}.",
      i = "To keep them, change it to {.val directed}."
    ))
  }
  NULL
}

# The schema allows negative weights, so it is left to the walk to refuse them.
hif_weights <- function(json, values) {
  weights <- json_numbers(json, values)
  bad <- values[!is.na(values) & !is.finite(weights)]
  if (length(bad) > 0) {
    abort_hif("A weight must be finite.", json, bad)
  }
  weights
}

weights_or_one <- function(weights) {
  replace(weights, is.na(weights), 1)
}

# The nodes or the hyperedges: first those that have `records`, then those that only `members` name.
hif_entities <- function(json, records, members, field, what) {
  ids <- hif_ids(json, c(records[[field]], members[[field]]), what)
  own <- ids$positions[seq_along(records$record)]
  count <- length(ids$names)
  weight <- last_values(json, records$weight, own, count)
  list(
    members = coded_text(ids$positions[length(own) + seq_along(members$record)], ids$names),
    ids = ids$literals,
    weight = hif_weights(json, weight),
    attributes = hif_attributes(json, records$attrs, own, count)
  )
}

# The integer 7 and the text "7" are two ids. As in the schema, 7.0 is the integer.
hif_ids <- function(json, values, what) {
  written <- json$content[values] + length(json$texts) * json_is(json, values, "string")
  spellings <- in_core(cpp_renumber_codes(written, 2L * length(json$texts)))
  positions <- spellings$positions
  first <- values[spellings$firsts]
  texts <- json_texts(json, first)
  integer <- !json_is(json, first, "string")
  decimal <- which(json_is(json, first, "number"))
  if (length(decimal) > 0) {
    texts[decimal] <- format_numbers(hif_whole_numbers(json, first[decimal]))
    ids <- vctrs::data_frame(text = texts, integer = integer)
    distinct <- vctrs::vec_unique_loc(ids)
    positions <- as.vector(vctrs::vec_group_id(ids))[positions]
    first <- first[distinct]
    texts <- texts[distinct]
    integer <- integer[distinct]
  }
  names <- distinct_names(texts, NULL, what, json_place(json, first))
  list(positions = positions, names = names, literals = id_literals(texts, integer, names))
}

hif_whole_numbers <- function(json, values) {
  numbers <- json_numbers(json, values)
  bad <- values[!is.finite(numbers) | numbers != trunc(numbers) | abs(numbers) >= 2^53]
  if (length(bad) > 0) {
    abort_hif("HIF needs a value of type string or integer here.", json, bad)
  }
  numbers
}

# The JSON of the ids that are integers or were renamed, by name.
id_literals <- function(texts, integer, names) {
  special <- replace(integer, repeated_names(texts), TRUE)
  literals <- texts[special]
  strings <- which(!integer[special])
  if (length(strings) > 0) {
    literals[strings] <- json_strings(literals[strings])
  }
  stats::setNames(literals, names[special])
}

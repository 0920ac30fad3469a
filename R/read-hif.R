# The Hypergraph Interchange Format. The field `hif` of the result keeps what only HIF can say:
#
#   network_type, metadata  as in the file
#   node_ids, edge_ids      the JSON of each id that is not simply its name in quotes, by name
#   node_weight             the name of the attribute that holds the nodes' weights, if any
#   weighted                for edges and incidences, whether the file gave weights, even of 1
#   nullable                per list of records, the attributes in which NA stands for null

hif_schema <- local({
  id <- c("string", "integer", "number")
  shared <- list(weight = c("integer", "number", "boolean"), attrs = "object")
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

read_hif <- function(json, options) {
  document <- hif_records(json, 1L, hif_schema$document, "incidences")
  listed <- function(name, required) {
    records <- json_children(json, setdiff(document[[name]], NA))
    hif_records(json, records, hif_schema[[name]], required)
  }
  members <- listed("incidences", c("edge", "node"))
  nodes <- hif_entities(json, listed("nodes", "node"), members, "node", "node")
  edge_records <- listed("edges", "edge")
  edges <- hif_entities(json, edge_records, members, "edge", "hyperedge")
  if (!"weight" %in% options$edge_weight && has_copied_weights(edges, edge_records, json$text)) {
    edges$attributes$columns <- without_attribute(edges$attributes$columns, "weight")
  }
  type <- hif_choice(json, document[["network-type"]], c("undirected", "directed", "asc"))
  count <- length(members$record)
  weighted <- !all(is.na(members$weight))
  member_attributes <- hif_attributes(json, members$attrs, seq_len(count), count)
  node_weight <- if (!all(is.na(nodes$weight))) {
    utils::tail(make_unique(c(names(nodes$attributes$columns), "weight")), 1)
  }
  x <- assemble_hypergraph(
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
  weigh_by_attribute(x, options$edge_weight)
}

# Checks objects against their part of the schema. For each field of it, the result has the value in
# each record, or NA.
hif_records <- function(json, records, schema, required) {
  values <- json_children(json, check_json_kinds(json, records, "object"))
  owner <- rep.int(seq_along(records), json$count[records])
  field <- data.table::chmatch(json$key[values], names(schema))
  if (anyNA(field)) {
    others <- values[is.na(field)]
    found <- paste("the field", quoted(json$key[others[1]]))
    abort_json("HIF allows only the fields {.field {names(schema)}} here.", json, others, found)
  }
  columns <- lapply(split(seq_along(values), coded_text(field, names(schema))), function(at) {
    given <- check_json_kinds(json, values[at], schema[[field[at[1]]]])
    replace(rep(NA_integer_, length(records)), owner[at], given)
  })
  for (name in Filter(function(name) anyNA(columns[[name]]), required)) {
    lacking <- records[is.na(columns[[name]])]
    abort_json("HIF needs the field {.field {name}}.", json, lacking, "none")
  }
  c(columns, list(record = records))
}

hif_choice <- function(json, values, choices) {
  texts <- json$content[values]
  bad <- values[!texts %in% c(choices, NA)]
  if (length(bad) > 0) {
    abort_json("HIF needs {.or {.val {choices}}} here.", json, bad)
  }
  texts
}

hif_directions <- function(json, values, type) {
  directions <- hif_choice(json, values, c("tail", "head"))
  given <- !all(is.na(directions))
  if (type %in% "directed" || (is.na(type) && given)) {
    return(directions)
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
    abort_json("A weight must be finite.", json, bad)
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
  texts <- json$content[values]
  decimal <- which(json_is(json, values, "number"))
  texts[decimal] <- format_numbers(hif_whole_numbers(json, values[decimal]))
  integer <- !json_is(json, values, "string")
  signed <- data.table::chmatch(texts, texts) * (2L * integer - 1L)
  positions <- as.vector(vctrs::vec_group_id(signed))
  is_first <- positions > c(0L, utils::head(cummax(positions), -1))
  first <- values[is_first]
  texts <- texts[is_first]
  integer <- integer[is_first]
  names <- distinct_names(texts, NULL, what, json_place(json, first))
  list(positions = positions, names = names, literals = id_literals(texts, integer, names))
}

hif_whole_numbers <- function(json, values) {
  numbers <- json_numbers(json, values)
  bad <- values[!is.finite(numbers) | numbers != trunc(numbers) | abs(numbers) >= 2^53]
  if (length(bad) > 0) {
    abort_json("HIF needs a value of type string or integer here.", json, bad)
  }
  numbers
}

# The JSON of the ids that are integers or were renamed, by name.
id_literals <- function(texts, integer, names) {
  special <- replace(integer, repeated_names(texts), TRUE)
  literals <- texts[special]
  literals[!integer[special]] <- json_strings(literals[!integer[special]])
  stats::setNames(literals, names[special])
}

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

# `objects` has each record's `attrs` or NA, and `owners` its position among `count` things.
hif_attributes <- function(json, objects, owners, count) {
  given <- which(!is.na(objects))
  values <- json_children(json, objects[given])
  if (length(values) == 0) {
    return(list(columns = list(), nullable = character()))
  }
  owner <- rep.int(owners[given], json$count[objects[given]])
  keys <- json$key[values]
  by_key <- split(seq_along(values), coded_text(as.vector(vctrs::vec_group_id(keys)), unique(keys)))
  check_memory(
    8 * count * length(by_key), paste("A table of", format_count(length(by_key)), "attributes"),
    "Nest attributes that few records have under one key."
  )
  placed <- lapply(by_key, function(at) last_values(json, values[at], owner[at], count))
  columns <- lapply(placed, attribute_column, json = json)
  complete <- !vapply(placed, anyNA, NA)
  nullable <- complete & vapply(columns, function(column) is.atomic(column) && anyNA(column), NA)
  list(columns = columns, nullable = names(columns)[nullable])
}

# For each of `count` things, its value or NA. If it is listed twice, the last value stands.
last_values <- function(json, values, owners, count) {
  given <- !is.na(values)
  values <- values[given]
  owners <- owners[given]
  last <- replace(rep(NA_integer_, count), owners, values)
  earlier <- values[values != last[owners]]
  later <- last[owners][values != last[owners]]
  same <- as.logical(Map(identical, json_to_r(json, earlier), json_to_r(json, later)))
  overruled <- earlier[!same]
  if (length(overruled) > 0) {
    warn_user(c(
      "A node or hyperedge is listed again with another value, and the last one stands.",
      i = "{json_place(json)(overruled[1])} is overruled, of {length(overruled)} in all."
    ))
  }
  last
}

# A plain vector where that loses nothing, with NA for either absence or null. Otherwise a list,
# with NULL for absence and NA for null.
attribute_column <- function(values, json) {
  null <- !is.na(values) & json_is(json, values, "null")
  filled <- which(!is.na(values) & !null)
  type <- unique(scalar_types(json, values[filled]))
  if (length(type) == 0 || setequal(type, c("integer", "double"))) {
    type <- if (length(type) == 0) "logical" else "double"
  }
  if (length(type) == 1 && !type %in% c(NA, "digits") && !(any(null) && anyNA(values))) {
    return(json_scalars(json, replace(values, null, NA), type))
  }
  column <- vector("list", length(values))
  column[null] <- list(NA)
  column[filled] <- json_to_r(json, values[filled])
  column
}

# Whether the attribute `weight` of the `edges` only repeats their weights, as it does for XGI's
# sake. In the layout that this package writes, a copy comes before the weight. An attribute after
# it is the user's own, as is every one in a file of version 0.1.0, which made no copies.
has_copied_weights <- function(edges, records, text) {
  copy <- edges$attributes$columns[["weight"]]
  repeats <- is.numeric(copy) && !"weight" %in% edges$attributes$nullable &&
    any(copy != 1, na.rm = TRUE) && isTRUE(all(is.na(copy) | copy == edges$weight))
  if (!repeats) {
    return(FALSE)
  }
  our_layout <- has_bytes(text, "\\Q\n  ],\n  \"edges\": [\n    {\"edge\": ")
  !our_layout || !any(records$weight < records$attrs, na.rm = TRUE)
}

# XGI keeps the weight of a hyperedge as an attribute. `name` is NULL, or the attribute to use.
weigh_by_attribute <- function(x, name) {
  if (!is.null(name)) {
    weights <- weights_or_one(edge_attribute(x, name, "edge_weight"))
    weights <- check_weights(weights, paste0("Attribute `", name, "`"), edge_place(x))
    others <- without_attribute(x$edge_data, name)
    x <- update_hypergraph(x, edge_weight = weights, edge_data = others)
  }
  unused <- x$edge_data[["weight"]]
  if (is.numeric(unused) && any(unused != weights_of_edges(x), na.rm = TRUE)) {
    warn_user(c(
      "The hyperedges have an attribute {.field weight}, which is not taken as their weight.",
      i = "To weigh them by it, as XGI does, use {.code edge_weight = \"weight\"}."
    ))
  }
  x
}

# The Hypergraph Interchange Format, with a record per line.
hif_output <- function(x) {
  x <- with_layers_in_hif(x)
  hif <- x$hif
  nodes <- hif_literals(x$nodes, hif$node_ids)
  edges <- hif_literals(x$edges, hif$edge_ids)
  node_weight <- if (!is.null(hif$node_weight)) x$node_data[[hif$node_weight]]
  node_data <- x$node_data
  if (is.numeric(node_weight) && !any(is.infinite(node_weight))) {
    node_data <- without_attribute(node_data, hif$node_weight)
  } else {
    node_weight <- NULL
  }
  stated <- function(weights, list) if (any(weights != 1, hif$weighted[[list]])) weights
  type <- network_type(x)
  opening <- c(
    "{",
    if (!is.na(type)) paste0("  \"network-type\": ", json_strings(type), ","),
    if (!is.null(hif$metadata)) paste0("  \"metadata\": ", json_values(list(hif$metadata), 1), ",")
  )
  text <- c(
    list(opening),
    hif_list("nodes", list(node = nodes), node_weight, node_data, hif),
    hif_list(
      "edges", list(edge = edges), stated(weights_of_edges(x), "edges"), x$edge_data, hif,
      copy_weights = !is.null(x$edge_weight) && !"weight" %in% names(x$edge_data)
    ),
    hif_list(
      "incidences",
      list(
        edge = edges[x$member_edge], node = nodes[x$member_node],
        direction = unname(c(tail = "\"tail\"", head = "\"head\"")[x$member_direction])
      ),
      stated(weights_of_members(x), "incidences"), x$member_data, hif,
      last = TRUE
    ),
    "}"
  )
  attributes <- list(hif$metadata, node_data, x$edge_data, x$member_data)
  list(text = text, lost = if (has_non_finite(attributes)) "NaN or infinite attributes")
}

# NA if the hypergraph is undirected, and came from a file that did not say so.
network_type <- function(x) {
  if (has_direction(x)) "directed" else c(setdiff(x$hif$network_type, "directed"), "undirected")[1]
}

hif_literals <- function(names, special) {
  literals <- as.character(special)[match(names, names(special))]
  replace(literals, is.na(literals), json_strings(names[is.na(literals)]))
}

# Parts of the text of the file. `fields` are JSON already. XGI finds weights only in `attrs`, so
# `copy_weights` repeats them there. `attrs` then comes first, by which `has_copied_weights()` tells
# the copy from an attribute of the user's.
hif_list <- function(name, fields, weights, attributes, hif, last = FALSE, copy_weights = FALSE) {
  count <- length(fields[[1]])
  attrs <- Map(json_column, attributes, names(attributes) %in% hif$nullable[[name]])
  fields <- if (copy_weights) {
    c(fields, list(attrs = c(attrs, list(weight = weights)), weight = weights))
  } else {
    c(fields, list(weight = weights, attrs = attrs))
  }
  list(
    paste0("  \"", name, "\": ["),
    if (count > 0) {
      c("    ", json_objects(Filter(length, fields)), list(rep(c(",\n", "\n"), c(count - 1, 1))))
    },
    if (last) "  ]" else "  ],"
  )
}

# HIF has no layers. Each hyperedge has its own as an attribute, where other programs find it, and
# the metadata says which attribute that is and how to read it:
#
#   "hyperwalk_layers": {"attribute": "layer", "type": "factor", "levels": ["spring", "autumn"]}
#
# The other types are "number", "date" and "time", which has a "zone".

with_layers_in_hif <- function(x) {
  if (!has_layers(x)) {
    return(x)
  }
  layers <- x$edge_layer
  record <- list(attribute = utils::tail(make_unique(c(names(x$edge_data), "layer")), 1))
  record <- c(record, switch(class(layers)[1],
    factor = , ordered = list(type = "factor", levels = as.list(levels(layers))),
    Date = list(type = "date"),
    POSIXct = list(type = "time", zone = attr(layers, "tzone")),
    list(type = "number")
  ))
  x$edge_data[[record$attribute]] <- if (is.numeric(layers)) layers else layer_fields(layers)
  x$hif$metadata$hyperwalk_layers <- record
  x
}

# `x` was read from HIF. `attribute` is NULL, or the name of the one that the user wants as layers.
layers_from_hif <- function(x, attribute) {
  record <- field_of(x$hif$metadata, "hyperwalk_layers")
  stored <- field_of(record, "attribute")
  if (!is.null(record)) {
    rest <- without_attribute(x$hif$metadata, "hyperwalk_layers")
    x$hif["metadata"] <- list(if (length(rest) > 0) rest)
  }
  if (!is.null(attribute) && !identical(attribute, stored)) {
    layers <- as_layers(edge_attribute(x, attribute, "layer"), edge_place(x))
    return(update_hypergraph(x, edge_layer = layers))
  }
  if (is.null(record) || length(x$edges) == 0) {
    return(x)
  }
  if (!is_one_of(stored, names(x$edge_data))) {
    abort_input(c(
      "The metadata {.field hyperwalk_layers} must name the attribute that holds the layers.",
      i = "To read the file without layers, remove that entry from it."
    ))
  }
  update_hypergraph(
    x,
    edge_layer = stored_layers(x$edge_data[[stored]], record, edge_place(x)),
    edge_data = without_attribute(x$edge_data, stored)
  )
}

stored_layers <- function(values, record, place) {
  if (identical(record[["type"]], "factor") && is.character(values)) {
    check_layers_given(is.na(values), place)
    levels <- unique(as.character(unlist(record[["levels"]])))
    unknown <- which(!values %in% levels)
    if (length(unknown) > 0) {
      abort_at(
        "Each layer must be among the levels in the metadata {.field hyperwalk_layers}.", unknown,
        place, quoted(values[unknown[1]]), "Add it there, at its place in the order."
      )
    }
    return(labelled_layers(match(values, levels), levels))
  }
  layers <- as_layers(values, place)
  if (inherits(layers, "POSIXct") && is_one_of(record[["zone"]], c("", OlsonNames()))) {
    attr(layers, "tzone") <- record[["zone"]]
  }
  layers
}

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

# The `attrs` of HIF records, as a column per key.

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

# The arguments `node_data` and `edge_data`.

# Evaluates a coercion for a method of `as_hypergraph()`, and applies the data to its result.
coerce_with_data <- function(coercion, node_data, edge_data, call = caller_env()) {
  on_behalf_of(call, with_edge_data(with_node_data(coercion, node_data), edge_data))
}

with_node_data <- function(x, node_data) {
  if (is.null(node_data)) {
    return(x)
  }
  data <- align_data(node_data, x$nodes, x$node_data, "node", "node")
  update_hypergraph(
    x,
    nodes = data$names, member_node = data$moved_to[x$member_node], node_data = data$attributes
  )
}

with_edge_data <- function(x, edge_data) {
  if (is.null(edge_data)) {
    return(x)
  }
  data <- align_data(edge_data, x$edges, x$edge_data, "edge", "hyperedge")
  weights <- rep(1, length(data$names))
  weights[data$moved_to] <- weights_of_edges(x)
  if (is.data.frame(edge_data) && "edge_weight" %in% names(edge_data)) {
    weights <- weights_from_edge_data(edge_data[["edge_weight"]], x, data$moved_to)
    data$attributes$edge_weight <- NULL
  }
  update_hypergraph(
    x,
    edges = data$names, member_edge = data$moved_to[x$member_edge], edge_weight = weights,
    edge_data = data$attributes, edge_layer = layers_of_listed_edges(x, data)
  )
}

weights_from_edge_data <- function(column, x, moved_to) {
  weights <- check_weights(column, "Column `edge_weight` of `edge_data`", numbered_place("Row"))
  differing <- x$edges[which(x$edge_weight != weights[moved_to])]
  if (length(differing) > 0) {
    abort_input(c(
      "{.arg edge_data} has another {.field edge_weight} for {quoted_list(differing)}.",
      i = "Give the weights of hyperedges in one place only."
    ))
  }
  weights
}

# The names in `data`, the position among them of each of `names`, and the attributes of both.
align_data <- function(data, names, attributes, column, what) {
  arg <- paste0(column, "_data")
  listed <- listed_names(data, arg, column, what, names)
  moved_to <- match(names, listed)
  if (anyNA(moved_to)) {
    abort_input(c(
      "{.arg {arg}} must list every {what}.",
      x = "It lacks {quoted_list(names[is.na(moved_to)])}.",
      i = "Add them to it, or leave them out of the hypergraph."
    ))
  }
  attributes <- slice_attributes(attributes, match(listed, names))
  if (is.data.frame(data)) {
    added <- attribute_columns(data, except = match(column, names(data)))
    attributes[names(added)] <- added
  }
  list(names = listed, moved_to = moved_to, attributes = attributes)
}

listed_names <- function(data, arg, column, what, known) {
  ids <- data
  if (is.data.frame(data)) ids <- data[[column]] %||% ids_in_row_names(data, known, arg, column)
  if (!is_id_vector(ids)) {
    abort_input(
      "{.arg {arg}} must be a vector of names, or a table with a column {.field {column}}."
    )
  }
  place <- function(at) paste0("Row ", at, " of `", arg, "`")
  names <- id_names(ids, what, place)
  repeated <- which(duplicated(names))
  if (length(repeated) > 0) {
    abort_at(
      "{.arg {arg}} must list each {what} once.", repeated, place,
      paste(quoted(names[repeated[1]]), "again"), "Drop or merge the repeated rows."
    )
  }
  names
}

# The other columns of a table, as a list of attributes with distinct names.
attribute_columns <- function(table, except) {
  columns <- as.list(table)
  names <- as_utf8(rlang::names2(columns))
  names[!nzchar(names)] <- paste0("column_", which(!nzchar(names)))
  kept <- setdiff(seq_along(columns), except)
  if (length(kept) == 0) list() else rlang::set_names(columns[kept], make_unique(names[kept]))
}

# `values` in the order of the `known` nodes or hyperedges if they have names, and else as they are.
# A matrix of one column, as `rowsum()` gives, is named by its rows.
in_order_of <- function(values, known, arg, what) {
  values <- drop(values)
  if (is.null(names(values))) values else values[positions_by_name(names(values), known, arg, what)]
}

# The position among `names` of each of the `known` ones.
positions_by_name <- function(names, known, arg, what) {
  names <- as_utf8(names)
  faults <- Filter(length, list(
    "No {what} is called" = setdiff(names, known),
    "It names others, but not" = setdiff(known, names),
    "It repeats" = unique(names[duplicated(names)])
  ))
  if (length(faults) > 0) {
    details <- sprintf("%s {quoted_list(faults[[%d]])}.", names(faults), seq_along(faults))
    abort_input(c(
      "{.arg {arg}} has names, so it must name each {what} once.",
      rlang::set_names(details, "x"),
      i = "Correct the names, or use {.fn unname} to take the values in order."
    ))
  }
  match(known, names)
}

# The row names of a table that has no `column` of ids. Integers may be mere row numbers, perhaps
# left over from sorting. They serve only if they have the `known` names, and no column says
# otherwise.
ids_in_row_names <- function(data, known, arg, column) {
  names <- rownames(data)
  if (is.character(attr(data, "row.names"))) {
    return(names)
  }
  fits <- all(known %in% names) && (length(names) == length(known) || .row_names_info(data) > 0)
  disagrees <- function(ids) !anyDuplicated(ids) && !identical(as.character(ids), names)
  if (!fits || any(vapply(columns_like_ids(data, known), disagrees, NA))) {
    abort_row_numbers(data, known, arg, column)
  }
  names
}

# The columns that have most of the `known` names, or little else.
columns_like_ids <- function(data, known) {
  Filter(function(ids) {
    is_id_vector(ids) && 2 * sum(known %in% ids) > min(length(known), length(ids))
  }, as.list(data))
}

abort_row_numbers <- function(data, known, arg, column) {
  likely <- names(columns_like_ids(data, known))
  abort_input(c(
    "{.arg {arg}} must be a table with a column {.field {column}}, or with those as row names.",
    i = if (length(likely) > 0) "Column {quoted(likely[1])} may be it. If so, rename it.",
    i = "If the row numbers are the ids, make them that column with
         {.fn tibble::rownames_to_column}."
  ))
}

# A table with a row per membership, or a row per hyperedge.

# `columns` comes from `find_columns()`, and `place` locates a row.
hypergraph_from_table <- function(table, columns, duplicates, sep, na = NULL, missing = "error",
                                  place = numbered_place("Row")) {
  duplicates <- check_choice(duplicates, c("last", "sum"))
  na <- check_na_texts(na)
  kept <- mark_missing_ids(table, columns, na, check_choice(missing, c("error", "drop")))
  kept_place <- function(at) place(if (is.null(kept$rows)) at else kept$rows[at])
  if (is.null(columns[["members"]])) {
    hypergraph_from_member_rows(kept$table, columns, duplicates, kept_place)
  } else {
    hypergraph_from_edge_rows(kept$table, columns, duplicates, sep, na, kept_place)
  }
}

# The ids of the hyperedges, or NULL. Several columns give names such as "pond, 2024".
edge_ids <- function(table, columns, place) {
  ids <- unname(as.list(table)[columns[["edge"]]])
  if (length(ids) < 2) {
    return(if (length(ids) == 1) ids[[1]])
  }
  ids <- lapply(ids, code_ids, "hyperedge", place)
  edge <- as.vector(vctrs::vec_group_id(vctrs::new_data_frame(lapply(ids, codes_of))))
  first <- vctrs::vec_unique_loc(edge)
  coded_text(edge, make_unique(do.call(paste, c(lapply(ids, `[`, first), sep = ", "))))
}

# With several `edge` columns, the hyperedges that agree in all but the last may be a family, as the
# sides of one vote are. `edge` has the position of each row's hyperedge.
with_families_of_columns <- function(x, table, columns, edge, place) {
  if (length(columns[["edge"]]) < 2) {
    return(x)
  }
  columns$edge <- utils::head(columns$edge, -1)
  family <- code_ids(edge_ids(table, columns, place), "hyperedge", place)
  with_families(x, as.character(family)[match(seq_along(x$edges), edge)])
}

hypergraph_from_member_rows <- function(table, columns, duplicates, place) {
  node <- code_ids(table[[columns[["node"]]]], "node", place)
  edge <- code_ids(edge_ids(table, columns, place), "hyperedge", place)
  described <- describe_members(place, node, edge)
  layered <- edges_in_layers(edge, layer_column(table, columns, described))
  edge <- layered$edge
  edge_weight <- weight_column(table, columns[["edge_weight"]], described)
  x <- assemble_hypergraph(
    node, edge, place,
    weight = weight_column(table, columns[["weight"]], described),
    direction = direction_column(table, columns[["direction"]], described),
    edge_weight = one_weight_per_edge(edge_weight, edge, place),
    duplicates = duplicates, edge_layer = layered$layer
  )
  with_families_of_columns(x, table, columns, codes_of(edge), place)
}

hypergraph_from_edge_rows <- function(table, columns, duplicates, sep, na, place) {
  ids <- edge_ids(table, columns, place)
  layers <- layer_column(table, columns, place)
  if (!is.null(ids) && !is.null(layers)) {
    ids <- edges_in_layers(code_ids(ids, "hyperedge", place), layers)$edge
  }
  sets <- split_members(table[[columns[["members"]]]], sep, na, place)
  x <- hypergraph_from_sets(
    sets,
    distinct_names(ids, length(sets), "hyperedge", place),
    place,
    duplicates = duplicates, edge_layer = layers,
    edge_weight = weight_column(table, columns[["edge_weight"]], place),
    edge_data = attribute_columns(table, except = unlist(columns))
  )
  with_families_of_columns(x, table, columns, seq_along(sets), place)
}

# A missing or empty text is a hyperedge with no members.
split_members <- function(column, sep, na, place) {
  if (!rlang::is_string(sep) || !nzchar(sep)) {
    abort_argument(sep, "one string that is not empty", "sep", current_env())
  }
  if (is.list(column)) {
    known <- function(ids) if (is_id_vector(ids)) ids[!id_text(ids) %in% na] else ids
    return(if (length(na) > 0) lapply(column, known) else column)
  }
  texts <- id_text(column)
  check_valid_text(texts, seq_along(texts), "node", place)
  texts <- gsub("\u00a0", " ", texts, fixed = TRUE)
  pieces <- strsplit(texts, as_utf8(sep), fixed = TRUE)
  unsplit <- sep != "\n" && length(texts) > 1 && all(lengths(pieces) <= 1)
  if (unsplit && any(grepl("[,;|]| and ", texts))) {
    warn_user(c(
      "No row has members separated by {quoted(sep)}, so no hyperedge has more than one.",
      i = "If something else separates them, give it as {.arg sep}."
    ))
  }
  names <- trim_blanks(as.character(unlist(pieces)))
  row <- rep.int(seq_along(pieces), lengths(pieces))
  filled <- !names %in% c(NA, "", na)
  distinct <- unique(names[filled])
  warn_pieces_of_names(distinct)
  note_case_twins(distinct)
  split(names[filled], numbered(row[filled], length(pieces)))
}

weight_column <- function(table, column, place) {
  if (!is.null(column)) {
    check_weights(table[[column]], paste0("Column `", names(table)[column], "`"), place)
  }
}

direction_column <- function(table, column, place) {
  if (is.null(column)) {
    return(NULL)
  }
  given <- as_utf8(table[[column]])
  distinct <- unique(given)
  roles <- c("tail", "head")
  direction <- roles[match(fold_name(distinct), roles)][match(given, distinct)]
  bad <- which(is.na(direction) & !given %in% c(NA, "", "NA"))
  if (length(bad) > 0) {
    abort_at(
      "Column {.field {names(table)[column]}} must hold {.val tail} or {.val head}.",
      bad, place, quoted(given[bad[1]]),
      "Recode it, or rename the column if it is not about directed hyperedges."
    )
  }
  direction
}

one_weight_per_edge <- function(weights, edge, place) {
  if (is.null(weights)) {
    return(NULL)
  }
  positions <- codes_of(edge)
  first <- match(seq_len(nlevels(edge)), positions)
  bad <- which(weights != weights[first][positions])
  if (length(bad) > 0) {
    rows <- c(first[positions[bad[1]]], bad[1])
    found <- paste(place(rows), "has", format_numbers(weights[rows])) # nolint: object_usage_linter.
    abort_input(c(
      "The rows of hyperedge {quoted(as.character(edge[bad[1]]))} differ in {.arg edge_weight}.",
      x = "{found[1]}. {found[2]}.",
      i = "If these are the weights of members, pass the column as {.arg weight}."
    ))
  }
  weights[first]
}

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

# Which column of a table plays which role.

usual_column_names <- list(
  node = "node",
  edge = c("edge", "hyperedge"),
  weight = "weight",
  edge_weight = c("edge_weight", "hyperedge_weight", "edgeweight"),
  direction = "direction"
)

# The position of the column in each role that has one. `wanted` has the names that the user gave.
find_columns <- function(header, wanted) {
  wanted <- check_wanted_columns(wanted)
  header <- as_utf8(header)
  positions <- function(names, role) vapply(unname(names), named_column, 1L, role, header)
  columns <- lapply(Map(positions, wanted, names(wanted)), unname)
  twice <- unlist(columns)[duplicated(unlist(columns))]
  if (length(twice) > 0) {
    abort_input("Column {quoted(header[twice[1]])} cannot play two roles. Name another column.")
  }
  by_edge <- "members" %in% names(wanted)
  roles <- if (by_edge) c("edge", "edge_weight") else names(usual_column_names)
  for (role in setdiff(roles, names(wanted))) {
    found <- setdiff(which(fold_name(header) %in% usual_column_names[[role]]), unlist(columns))
    columns[[role]] <- only_column(found, header, role)
  }
  lacking <- if (!by_edge) setdiff(c("node", "edge"), names(columns))
  if (length(lacking) > 0) {
    abort_input(c(
      "The table has no column called {.or {.field {lacking}}}.",
      x = "Its columns are {quoted_list(header, 60)}.",
      i = "With a row per membership, name the columns with {.arg node} and {.arg edge}.",
      i = "With a row per hyperedge, name the column of members with {.arg members}.",
      i = "For items by features, use {.fn hypergraph_from_features}, and for weights a matrix."
    ))
  }
  with_layer_columns(columns, header)
}

check_wanted_columns <- function(wanted) {
  wanted <- Filter(Negate(is.null), wanted)
  for (role in names(wanted)) {
    wanted[[role]] <- check_column_choice(wanted[[role]], role)
  }
  clashing <- intersect(c("node", "weight", "direction"), names(wanted))
  if ("members" %in% names(wanted) && length(clashing) > 0) {
    abort_input(c(
      "{.arg members} cannot be used with {.arg {clashing}}.",
      i = "{.arg members} is for a row per hyperedge, and {.arg node} for a row per membership."
    ))
  }
  wanted
}

check_column_choice <- function(choice, role) {
  positions <- is.numeric(choice) && all(choice >= 1 & choice == trunc(choice) & choice < 2^31)
  shaped <- !anyNA(choice) && (length(choice) == 1 || (role == "edge" && length(choice) > 1))
  if (!is.atomic(choice) || !shaped || !(is.character(choice) || positions)) {
    abort_argument(choice, "the name or the position of a column", role, current_env())
  }
  if (positions) as.integer(choice) else as_utf8(choice)
}

# `name` may also be a position.
named_column <- function(name, role, header) {
  found <- which(if (is.numeric(name)) seq_along(header) == name else header == name)
  if (length(found) == 0 && is.character(name)) {
    found <- which(fold_name(header) == fold_name(name))
  }
  if (length(found) == 0) {
    abort_input(c(
      "{.arg {role}} must name a column, and there is none {missing_column(name)}.",
      i = "The columns are {quoted_list(header, 60)}."
    ))
  }
  only_column(found, header, role)
}

missing_column <- function(name) {
  if (is.numeric(name)) paste("at position", name) else paste("called", quoted(name))
}

only_column <- function(found, header, role) {
  if (length(found) > 1) {
    abort_input(c(
      "Columns {found} could each be {.arg {role}}: {quoted_list(header[found])}.",
      i = "Give them different names, and choose one with {.arg {role}}."
    ))
  }
  if (length(found) == 1) found
}

# The rows of a table whose ids are missing.

check_na_texts <- function(na) {
  if (!is.null(na) && (!is.character(na) || anyNA(na))) {
    abort_argument(na, "NULL or a character vector without NA", "na", current_env())
  }
  if (!is.null(na)) as_utf8(na)
}

# Gives the `table` with NA for each id that is among `na`, and which of its `rows` were kept.
mark_missing_ids <- function(table, columns, na, missing) {
  rows <- TRUE
  for (column in unlist(columns[c("node", "edge", "members")])) {
    if (length(na) > 0 || missing == "drop") {
      ids <- table[[column]]
      blank <- if (is_id_vector(ids)) id_text(ids) %in% c(NA, "", na) else lengths(ids) == 0
      table[[column]][blank] <- if (is.list(ids)) list(NULL) else NA
      rows <- rows & !(blank & missing == "drop")
    }
  }
  if (all(rows)) {
    return(list(table = table))
  }
  inform_user("Left out {count_of(sum(!rows), 'row')} of {length(rows)} with a missing id.")
  table <- as.list(table)
  read <- lengths(table) > 0 # A file's columns that play no role are NULL.
  list(table = replace(table, read, slice_attributes(table[read], rows)), rows = which(rows))
}

# A table's margins, which would pass for a node or a hyperedge that joins everything.
# `x` was made from a table of counts or weights. `totals` is the user's choice.
settle_totals <- function(x, totals) {
  weight <- weights_of_members(x)
  if (totals == "keep" || !any(weight > 0)) {
    return(x)
  }
  weight <- weight / max(weight) # Sums of the weights themselves could overflow.
  nodes <- are_totals(x$nodes, x$member_node, x$member_edge, weight)
  edges <- are_totals(x$edges, x$member_edge, x$member_node, weight)
  if (!any(nodes, edges)) {
    return(x)
  }
  if (totals == "error") {
    abort_input(c(
      "The table seems to hold totals, which would join everything.",
      x = if (any(nodes)) "Among the nodes: {quoted_list(x$nodes[nodes])}.",
      x = if (any(edges)) "Among the hyperedges: {quoted_list(x$edges[edges])}.",
      i = "Give {.code totals = \"drop\"} to {.fn as_hypergraph} or {.fn read_hypergraph}, or
           {.code totals = \"keep\"} if they are data."
    ))
  }
  without_totals(x, nodes, edges)
}

# The same for a table of memberships, which has nothing to add up unless it has weights.
settle_listed_totals <- function(x, totals) {
  if (is.null(x$member_weight)) x else settle_totals(x, totals)
}

# In a table of memberships, a last row such as "Total, -, 120" also makes a hyperedge, "-". So
# whatever has nothing but totals goes with them.
without_totals <- function(x, nodes, edges) {
  rest <- keep_members(x, !nodes[x$member_node] & !edges[x$member_edge])
  nodes <- nodes | (degrees_of_nodes(rest) == 0 & degrees_of_nodes(x) > 0)
  edges <- edges | (sizes_of_edges(rest) == 0 & sizes_of_edges(x) > 0)
  keep_edges(keep_nodes(rest, !nodes), !edges)
}

# Whether each row with one of these `names` holds totals, given the `row`, `column` and `weight` of
# each cell. A name alone proves nothing: Total is also a company.
are_totals <- function(names, row, column, weight) {
  named <- grepl(names_of_totals, names, ignore.case = TRUE, perl = TRUE, useBytes = TRUE)
  if (any(named) && could_sum_the_rest(named[row], column, weight)) {
    return(named)
  }
  sums <- sum_by(weight, row, length(names))
  has_half <- abs(2 * sums - sum(sums)) <= 1e-9 * sums
  has_half & (any(has_half) && sum(sums > 0) > 3 && sums_the_rest(has_half[row], column, weight))
}

names_of_totals <- "^\\W*(all|overall|sums?|(.*[ ._-]|sub|grand|row|col)?totals?([ ._-].*)?)\\W*$"

# Whether the cells that are `chosen` cover the others in each column, or are their grand total.
# Totals may be rounded, or count rows that the table leaves out.
could_sum_the_rest <- function(chosen, column, weight) {
  own <- sum_by(weight * chosen, column)
  rest <- sum_by(weight * !chosen, column)
  is_grand_total <- sum(chosen) == 1 && abs(sum(own) - sum(rest)) < 0.01 * sum(rest)
  is_grand_total || sum(pmin(own, rest)) > 0.95 * sum(rest)
}

# Whether the cells that are `chosen` equal the sum of the others in every column, with too many
# additions for that to be chance.
sums_the_rest <- function(chosen, column, weight) {
  rest <- sum_by(weight * !chosen, column)
  additions <- pmax(tabulate(column[!chosen & weight > 0]) - 1, 0)
  all(abs(sum_by(weight * chosen, column) - rest) <= 1e-9 * rest) &&
    sum(additions > 0) > 1 && sum(additions) > 3
}

#' Make a hypergraph from items and their features
#'
#' Each row of `x` is a node, and the items that share a feature form a hyperedge. A logical or 0/1
#' column gives one hyperedge, with the column's name. A factor or a column of text gives one for
#' each value that occurs, named like `habitat=pond`. `NA` and empty text are no membership.
#'
#' The hyperedges of such a column exclude each other. They are a *family*, which
#' [hypergraph_shuffle()] keeps, and the hyperedge attribute `.family` has the column's name.
#'
#' Other numbers are an error, because they could be categories or weights. Make categories a
#' factor, and give weights to [as_hypergraph()] as a matrix.
#'
#' @param x A data frame or a matrix, with a row per item and a column per feature.
#' @param id A string: the column with the items' names. By default they are the row names.
#' @return A hypergraph.
#' @family ways to make a hypergraph
#' @export
#' @examples
#' animals <- data.frame(
#'   name = c("frog", "newt", "heron", "vole"),
#'   swims = c(TRUE, TRUE, FALSE, TRUE),
#'   skin = c("bare", "bare", "feathers", "fur")
#' )
#' hypergraph_edges(hypergraph_from_features(animals, id = "name"))
hypergraph_from_features <- function(x, id = NULL) {
  if (!is.data.frame(x) && !is.matrix(x)) {
    abort_argument(x, "a data frame or a matrix", "x", current_env())
  }
  id <- if (!is.null(id)) as_utf8(check_string(id))
  on_behalf_of(current_env(), hypergraph_from_feature_table(x, id))
}

hypergraph_from_feature_table <- function(x, id) {
  row_names <- rownames(x)
  if (is.matrix(x)) {
    x <- as.data.frame(`rownames<-`(unclass(x), NULL))
  }
  id_column <- if (!is.null(id)) named_column(id, "id", as_utf8(names(x)))
  ids <- if (is.null(id)) row_names else x[[id_column]]
  nodes <- distinct_names(ids, nrow(x), "node", numbered_place("Row"))
  features <- attribute_columns(x, except = id_column)
  by_column <- unname(Map(feature_sets, features, names(features)))
  sets <- do.call(c, by_column)
  edges <- distinct_names(names(sets), 0, "hyperedge", numbered_place("Hyperedge"))
  members <- as.integer(unlist(sets, use.names = FALSE))
  with_families(
    new_hypergraph(nodes, edges, members, rep.int(seq_along(sets), lengths(sets))),
    rep.int(rlang::names2(features), lengths(by_column))
  )
}

# A named list with the rows of each hyperedge that a column gives.
feature_sets <- function(column, name) {
  if (NCOL(column) == 1 && (is.factor(column) || is.character(column))) {
    texts <- id_text(column)
    values <- if (is.factor(column)) intersect(id_text(levels(column)), texts) else unique(texts)
    values <- setdiff(values, c(NA, ""))
    labels <- paste0(name, "=", values, recycle0 = TRUE)
    return(split(seq_along(texts), coded_text(match(texts, values), labels)))
  }
  if (NCOL(column) != 1 || !(is.logical(column) || is.numeric(column))) {
    abort_input(c(
      "Column {quoted(name)} must be logical, 0 and 1, a factor or text.",
      i = "Convert it with {.fn factor}, or leave it out."
    ))
  }
  bad <- which(column != 0 & column != 1)
  if (length(bad) > 0) {
    abort_at(
      "Column {quoted(name)} has numbers other than 0 and 1.", bad, numbered_place("Row"),
      format(column[bad[1]]),
      "For a hyperedge per value, make it a factor. For weights, give {.fn as_hypergraph} a matrix.
       If it names the items, pass it as {.arg id}."
    )
  }
  rlang::set_names(list(which(column == 1)), name)
}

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

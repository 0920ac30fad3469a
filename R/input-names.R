# Whatever has names is matched by name, and never by position.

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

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

# Names that are read as they stand, though they may not be what was meant.

# A wrong separator cuts names into pieces, and exports have placeholders for missing authors.
warn_pieces_of_names <- function(names) {
  pattern <- "^((?i:jr|sr|et al)[.]?|([A-Z][.][ -]?)+|\\[(?i:no |anon)[^]]*\\])$"
  odd <- grep(pattern, names, perl = TRUE, value = TRUE)
  if (length(odd) > 0) {
    warn_user(c(
      "Some members look like parts of names, or placeholders: {quoted_list(odd)}.",
      i = "Check {.arg sep}, use a column of ids if there is one, or list them in {.arg na}."
    ))
  }
}

note_case_twins <- function(names) {
  capitalised <- grepl("\\p{Lu}", names, perl = TRUE)
  if (!any(capitalised)) {
    return(invisible())
  }
  folded <- replace(names, capitalised, tolower(names[capitalised]))
  twins <- which(vctrs::vec_duplicate_detect(folded))
  if (length(twins) > 0) {
    inform_user(c(
      "{length(twins)} ids differ only in case, and are kept apart, such as
       {quoted_list(names[folded == folded[twins[1]]])}.",
      i = "To join them, read the table into R and use {.fn tolower} before {.fn as_hypergraph}."
    ))
  }
}

# Names that are read as they stand, though they may not be what was meant.

# A wrong separator cuts names into pieces, a list that Python or R printed leaves its bracket on
# the first, and exports have placeholders for missing authors.
warn_pieces_of_names <- function(names) {
  pattern <- "^((?i:jr|sr|et al)[.]?|([A-Z][.][ -]?)+|\\[(?i:no |anon)[^]]*\\]|(\\[|c[(])['\"].*)$"
  odd <- grep(pattern, names, perl = TRUE, value = TRUE)
  if (length(odd) > 0) {
    warn_user(c(
      "Some members look like parts of names, or placeholders: {quoted_list(odd)}.",
      i = "Check {.arg sep}, use a column of ids if there is one, or list them in {.arg na}."
    ))
  }
}

# An accent may be part of its letter or a character of its own, and the two look the same.
note_case_twins <- function(names) {
  fold <- function(texts) utf8::utf8_normalize(texts, map_case = TRUE)
  accented <- grep("[\\x80-\\xff]", names, perl = TRUE, useBytes = TRUE)
  hashes <- cpp_caseless_hashes(replace(names, accented, fold(names[accented])))
  names <- names[vctrs::vec_duplicate_detect(hashes)]
  folded <- fold(names)
  twins <- which(vctrs::vec_duplicate_detect(folded))
  if (length(twins) > 0) {
    inform_user(c(
      "{length(twins)} ids differ only in case or in how accents are stored, and are kept apart,
       such as {quoted_list(names[folded == folded[twins[1]]])}.",
      i = "To join them, read the table into R, and pass the ids through
           {.code utf8::utf8_normalize(map_case = TRUE)}."
    ))
  }
}

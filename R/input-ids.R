# An id is a label, never a position. Whatever its type, it becomes a name in UTF-8.

# The ids as a factor whose levels are their names, in order of first appearance.
code_ids <- function(ids, what, place) {
  check_id_vector(ids, what)
  distinct <- distinct_ids(ids)
  positions <- distinct$positions
  names <- id_text(distinct$ids)
  check_names(names, positions, what, place)
  if (anyDuplicated(names)) {
    positions <- as.vector(vctrs::vec_group_id(names))[positions]
    names <- unique(names)
  }
  coded_text(positions, names)
}

# The distinct `ids` in order of first appearance, and the `positions` of all among those.
distinct_ids <- function(ids) {
  if (is.factor(ids)) {
    absent <- nlevels(ids) + 1L
    codes <- pmin(codes_of(ids), absent, na.rm = TRUE)
    # As `unique(codes)`, in a fifth of the time. Of several assignments to a place the last stands.
    backwards <- rev(seq_along(codes))
    first <- replace(integer(absent), codes[backwards], backwards)
    used <- codes[sort(first[first > 0L])]
    positions <- replace(integer(absent), used, seq_along(used))[codes]
    return(list(positions = positions, ids = levels(ids)[used]))
  }
  if (is.object(ids) || is.character(ids)) {
    return(cpp_distinct_texts(list(id_text(ids))))
  }
  distinct <- unique(as.vector(ids))
  list(positions = match(ids, distinct), ids = distinct)
}

is_id_vector <- function(ids) {
  plain <- typeof(ids) %in% c("character", "integer", "double", "logical") && NCOL(ids) == 1
  plain || is.null(ids)
}

check_id_vector <- function(ids, what) {
  if (!is_id_vector(ids)) {
    abort_input("The {what} ids must be text, numbers or a factor, not {describe_value(ids)}.")
  }
  check_countable(length(ids), "memberships")
}

id_names <- function(ids, what, place) {
  check_id_vector(ids, what)
  names <- id_text(ids)
  check_names(names, seq_along(names), what, place)
  names
}

# The positions of the names that came earlier too.
repeated_names <- function(names) {
  which(duplicated(names))
}

check_names <- function(names, positions, what, place) {
  if (anyNA(names) || !all(nzchar(names))) {
    missing <- is.na(names) | !nzchar(names)
    abort_at(
      "A {what} id must not be missing or empty.", which(missing[positions]), place,
      paste("no", what, "id"),
      "Fill in the ids, or leave those entries out, as {.code missing = \"drop\"} does in a table."
    )
  }
  check_valid_text(names, positions, what, place)
}

check_valid_text <- function(names, positions, what, place) {
  valid <- validUTF8(names)
  if (!all(valid)) {
    abort_at(
      "A {what} id must be valid text.", which(!valid[positions]), place,
      "bytes that are not UTF-8", "Declare their encoding with {.fn Encoding}, or use {.fn iconv}."
    )
  }
}

id_text <- function(ids) {
  if (inherits(ids, "igraph.vs")) {
    ids <- igraph::as_ids(ids)
  }
  if (inherits(ids, "integer64")) {
    need_package("bit64", "to read 64-bit ids")
  } else if (is.double(ids) && is.numeric(ids)) {
    return(number_ids(as.vector(unclass(ids))))
  }
  texts <- as_utf8(ids)
  if (inherits(ids, "POSIXct") && length(unique(texts)) < length(unique(ids))) {
    abort_input(c(
      "Some of the ids are different times that are written alike.",
      i = "Make them text first, as with {.code format(x, \"%F %H:%M:%OS6\", tz = \"UTC\")}."
    ))
  }
  texts
}

number_ids <- function(numbers) {
  numbers[!is.finite(numbers)] <- NA
  inexact <- which(abs(numbers) >= 2^53)
  if (length(inexact) > 0) {
    abort_input(c(
      "The id {format_numbers(numbers[inexact[1]])} is too large for a number to hold its digits.",
      i = "Read the ids as text, as {.fn read_hypergraph} does."
    ))
  }
  format_numbers(numbers)
}

# Names for things that are distinct whatever they are called, such as the rows of a matrix.
distinct_names <- function(ids, count, what, place) {
  if (is.null(ids)) {
    return(as.character(seq_len(count)))
  }
  names <- id_names(ids, what, place)
  repeated <- repeated_names(names)
  if (length(repeated) == 0) {
    return(names)
  }
  renamed <- make_unique(names)
  warn_user(c(
    "Renamed {count_of(length(repeated), what)} whose name was already taken.",
    i = "{place(repeated[1])}: {quoted(names[repeated[1]])} is now {quoted(renamed[repeated[1]])}."
  ))
  renamed
}

# "Coded text" is a factor made without checks or sorting: positions in a vector of distinct texts.
coded_text <- function(positions, texts) {
  structure(positions, levels = texts, class = "factor")
}

# `as.integer()` would copy the levels too, only to drop them.
codes_of <- function(coded) {
  attributes(coded) <- NULL
  coded + 0L # Until it is copied, the vector holds on to its levels.
}

# Coded text for things whose names are their numbers.
numbered <- function(positions, count) {
  coded_text(positions, as.character(seq_len(count)))
}

# Applies a vectorised function once to each distinct text, and gives a result per entry, or NA.
map_texts <- function(texts, f) {
  if (is.factor(texts)) {
    return(f(levels(texts))[texts])
  }
  distinct <- setdiff(texts, NA)
  f(distinct)[match(texts, distinct)]
}

# Steps on text that give the same result in every locale.

# Text with no declared encoding is taken as UTF-8 unless the locale has another character set: in
# a C locale, `enc2utf8()` would turn its bytes into escapes.
as_utf8 <- function(text) {
  text <- as.character(text)
  undeclared <- which(cpp_is_undeclared(text))
  if (length(undeclared) == 0) {
    return(text)
  }
  marks <- Encoding(text[undeclared])
  legacy <- l10n_info()[["Latin-1"]] || (l10n_info()[["MBCS"]] && !l10n_info()[["UTF-8"]])
  convert <- undeclared[marks == "latin1" | (legacy & marks == "unknown")]
  text[convert] <- enc2utf8(text[convert])
  Encoding(text[undeclared]) <- "UTF-8"
  text
}

trim_blanks <- function(text) {
  trimws(text, whitespace = "[ \t\r\n\u00a0]")
}

# Makes "Edge Weight" and "edge_weight" alike. `tolower()` would make "WEIGHT" differ in Turkey.
fold_name <- function(names) {
  names[!validUTF8(names)] <- NA
  names <- gsub("[\ufffe\uffff]", "\ufffd", names, perl = TRUE) # `chartr()` refuses these two.
  lower <- chartr(paste(LETTERS, collapse = ""), paste(letters, collapse = ""), trim_blanks(names))
  gsub("[ ._-]+", "_", lower)
}

# Numbers the later uses of a name: "a", "a (2)". Unlike `make.unique()`, it works in any locale.
make_unique <- function(names) {
  later <- which(duplicated(names))
  while (length(later) > 0) {
    group <- vctrs::vec_group_id(names[later])
    number <- integer(length(later))
    number[order(group)] <- sequence(tabulate(group)) + 1L
    taken <- names[-later]
    names[later] <- paste0(names[later], " (", number, ")")
    later <- later[names[later] %in% taken]
  }
  names
}

# The shortest decimals, of up to 17 digits, that read back as the same doubles. Whole numbers are
# written in full where that is exact.
format_numbers <- function(numbers) {
  in_core(cpp_format_numbers(as.double(numbers)))
}

# A no-break space looks like a space, but makes another name and separates nothing.
warn_no_break_spaces <- function(names, separating = FALSE) {
  odd <- names[grepl("\u00a0", names, fixed = TRUE, useBytes = TRUE)]
  if (!separating && length(odd) > 0) {
    odd <- odd[gsub("\u00a0", " ", odd, fixed = TRUE) %in% names]
  }
  if (length(odd) > 0) {
    warn_user(c(
      "{quoted(odd[1])} has a no-break space, so it is read as a name of its own.",
      i = "If a plain space was meant, replace it in the file."
    ))
  }
}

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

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

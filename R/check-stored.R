# What the package returns is plain data, which users edit, save and send. So whatever reads such an
# object checks it first. This file has the means, and the other check-*.R files each layout.

check_format_version <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!identical(field_of(x, "format_version"), 1L)) {
    abort_input(
      c(
        "{.arg {arg}} is damaged, or was saved by a later version of hyperwalk.",
        x = "Its field {.field format_version} is not one that this version can read.",
        i = "Update the package, or make it again."
      ),
      call = call
    )
  }
  x
}

# Checks the version, and gives `need(path, must_hold, test, ...)`. That fails unless `x` has the
# field and `test(field, ...)` is TRUE, so each test may rely on the fields that were needed before.
field_checker <- function(x, arg, call) {
  check_format_version(x, arg, call)
  function(path, must_hold, test, ...) {
    value <- field_of(x, path, absent = absent_field)
    absent <- identical(value, absent_field)
    if (absent || !isTRUE(test(value, ...))) {
      fault <- if (absent) "is missing, and must hold" else "must hold"
      abort_damaged(paste(path, collapse = "$"), fault, must_hold, arg, call)
    }
  }
}

absent_field <- quote(absent_field)

# Unlike `$`, this matches no prefixes, and takes whatever has become of a list.
field_of <- function(x, path, absent = NULL) {
  for (name in path) {
    if (!is.list(x) || !any(names(x) == name, na.rm = TRUE)) {
      return(absent)
    }
    x <- .subset2(x, name)
  }
  x
}

abort_damaged <- function(field, fault, must_hold, arg, call) {
  abort_input(
    c(
      "{.arg {arg}} is damaged.",
      x = "Its field {.field {field}} {fault} {must_hold}.",
      i = "Undo the change to it, or make it again."
    ),
    call = call
  )
}

# Tests of fields. Where they can, they make no copy, since a field may have millions of entries.

or_null <- function(test) {
  function(values, ...) is.null(values) || test(values, ...)
}

are_text <- function(values, count = length(values)) {
  is.vector(values, "character") && length(values) == count && !anyNA(values)
}

are_names <- function(values, count = length(values)) {
  are_text(values, count) && !anyDuplicated(values)
}

are_numbers <- function(values, count = length(values), least = -Inf, most = Inf, type = "double") {
  if (!is.vector(values, type) || length(values) != count) {
    return(FALSE)
  }
  ends <- if (count > 0) c(min(values), max(values))
  all(is.finite(ends) & ends >= least & ends <= most)
}

are_indices <- function(values, count = length(values), most = Inf) {
  are_numbers(values, count, 1, most, "integer")
}

is_whole <- function(value, least = -.Machine$integer.max, most = .Machine$integer.max) {
  are_numbers(value, 1, least, most, "numeric") && value == trunc(value)
}

is_flag <- function(value) {
  is.vector(value, "logical") && rlang::is_bool(value)
}

is_one_of <- function(value, choices) {
  are_text(value, 1) && value %in% choices
}

are_attributes <- function(columns, count) {
  is_column <- function(column) (is.atomic(column) || is.list(column)) && NROW(column) == count
  is.list(columns) && length(names(columns)) == length(columns) && !anyNA(names(columns)) &&
    all(vapply(columns, is_column, logical(1)))
}

# R values as JSON text, with every digit of their numbers. NA stands for a value to leave out.

# In ASCII, since Python's libraries read a file in the encoding of the computer that they run on.
json_strings <- function(texts) {
  texts <- as_utf8(texts)
  if (!all(validUTF8(texts))) {
    abort_input(c(
      "An attribute has text that is not valid UTF-8.",
      i = "Declare its encoding with {.fn Encoding}, or use {.fn iconv}."
    ))
  }
  cpp_json_strings(texts)
}

# A whole double in the range of R's integers gets a decimal point, so that it is read as a double.
json_atoms <- function(values) {
  if (inherits(values, c("hyperwalk_digits", "integer64"))) {
    return(as.character(values))
  }
  if (is.logical(values)) {
    return(c("false", "true")[values + 1])
  }
  if (!is.numeric(values)) {
    return(json_strings(values))
  }
  texts <- format_numbers(values)
  if (is.double(values)) {
    pointed <- which(values == trunc(values) & abs(values) <= .Machine$integer.max)
    texts[pointed] <- paste0(texts[pointed], ".0")
    texts[is.nan(values) | is.infinite(values)] <- "null"
  }
  texts
}

# An attribute's value for each record.
json_column <- function(column, nullable) {
  if (!is.null(dim(column)) || inherits(column, "POSIXlt")) {
    column <- vctrs::vec_chop(column)
  }
  if (is.list(column)) {
    given <- !vapply(column, is.null, NA)
    depth_of_attrs <- 4
    texts <- json_values(unclass(column)[given], depth_of_attrs)
    return(replace(rep(NA_character_, length(column)), given, texts))
  }
  texts <- json_atoms(column)
  if (nullable) replace(texts, is.na(texts), "null") else texts
}

# The JSON of each of a list of values. `depth` counts the arrays and objects around them. It works
# up from the deepest level, since recursion would exhaust R's stack.
json_values <- function(values, depth) {
  levels <- list()
  while (length(values) > 0) {
    values <- lapply(values, as_json_shape)
    levels <- c(list(values), levels)
    lists <- Filter(is.list, values)
    if (length(lists) > 0 && depth + length(levels) > max_json_depth) {
      abort_limit(c("An attribute is nested past {max_json_depth} levels.", i = "Flatten it."))
    }
    values <- unlist(lists, recursive = FALSE, use.names = FALSE)
  }
  texts <- character()
  for (level in levels) {
    texts <- json_level(level, texts)
  }
  texts
}

# One value with no name, or a plain list.
as_json_shape <- function(value) {
  if (is.null(value)) {
    return(NA)
  }
  if (inherits(value, "POSIXlt")) {
    value <- format(value)
  }
  if (!is.atomic(value) && !is.list(value)) {
    abort_input(c(
      "An attribute holds {describe_value(value)}, which JSON cannot.",
      i = "Keep to vectors and lists in attributes."
    ))
  }
  single <- is.atomic(value) && length(value) == 1 && is.null(names(value))
  if (single) value else if (is.list(value)) unclass(value) else as.list(value)
}

# `children` is the JSON of the items of all the lists among `values`.
json_level <- function(values, children) {
  nested <- vapply(values, is.list, NA)
  texts <- character(length(values))
  texts[!nested] <- vapply(values[!nested], json_atoms, "")
  owner <- numbered(rep.int(seq_len(sum(nested)), lengths(values[nested])), sum(nested))
  texts[nested] <- as.character(Map(json_container, values[nested], split(children, owner)))
  replace(texts, is.na(texts), "null")
}

json_container <- function(value, items) {
  if (is.null(names(value))) {
    return(paste0("[", paste(items, collapse = ", "), "]"))
  }
  keys <- json_strings(make_unique(rlang::names2(value)))
  paste0("{", paste(keys, items, sep = ": ", collapse = ", "), "}")
}

# An object per row, as pieces for `text_chunks()`. `columns` is a named list with, for each key, a
# column of JSON or of numbers, or another such list. An object with nothing in it is left out.
json_objects <- function(columns) {
  pieces <- list()
  opened <- FALSE
  keys <- json_strings(names(columns))
  for (each in seq_along(columns)) {
    column <- columns[[each]]
    given <- is_given(column)
    lead <- c("", paste0(c("{", ", "), keys[each], ": "))[1L + given + (given & opened)]
    pieces <- c(pieces, list(lead), if (is.list(column)) json_objects(column) else list(column))
    opened <- opened | given
  }
  c(pieces, list(c("", "}")[1L + opened]))
}

# For each row, or once for all.
is_given <- function(column) {
  if (is.list(column)) {
    return(Reduce(`|`, lapply(column, is_given)))
  }
  if (anyNA(column)) !is.na(column) else TRUE
}

has_non_finite <- function(values) {
  found <- rapply(values, function(x) is.double(x) && any(is.nan(x) | is.infinite(x)))
  any(as.logical(found))
}

# JSON as a table with an entry per value, in the order of the text: its `kind`, `key`, `content`,
# `line` and `parent`, and the `count` of its children. Value 1 is the whole document. The parser is
# our own, since jsonlite and yyjsonr merge long ids, and give no lines.

json_kinds <- c(
  null = 1L, boolean = 2L, integer = 3L, number = 4L, string = 5L, array = 6L, object = 7L
)

max_json_depth <- 200L

parse_json <- function(document) {
  json <- in_core(cpp_parse_json(document$text, max_json_depth))
  json$count <- tabulate(json$parent, length(json$kind))
  json$by_parent <- order(json$parent)
  json$before <- cumsum(json$count) - json$count
  keyed <- which(!is.na(json$key))
  keys <- list(json$parent[keyed], data.table::chmatch(json$key, json$key)[keyed])
  repeated <- keyed[data.table::rowidv(keys) > 1]
  if (length(repeated) > 0) {
    problem <- "An object has the same key twice."
    abort_at(problem, repeated, json_place(json), "a second value", "Keep one of them.")
  }
  c(json, list(text = document$text))
}

json_children <- function(json, values) {
  json$by_parent[sequence(json$count[values], json$before[values] + 1L)]
}

# Returns the `values`.
check_json_kinds <- function(json, values, kinds, format = "HIF") {
  bad <- values[!json_is(json, values, kinds)]
  if (length(bad) > 0) {
    abort_json("{format} needs a value of type {.or {utils::head(kinds, 2)}} here.", json, bad)
  }
  values
}

abort_json <- function(problem, json, bad, found = describe_json(json, bad[1]),
                       envir = parent.frame()) {
  advice <- "HIF is defined at {.url https://github.com/pszufe/HIF-standard}."
  abort_at(problem, bad, json_place(json), found, if (!"edge-dict" %in% json$key) advice, envir)
}

# NA for a value that is NA.
json_is <- function(json, values, kinds) {
  (names(json_kinds) %in% kinds)[json$kind[values]]
}

json_numbers <- function(json, values) {
  texts <- marks_as_digits(json$content[values]) # SimpleHypergraphs.jl writes a weight as `true`.
  numbers <- parse_numbers(texts)
  replace(numbers, is.na(numbers), as.double(texts[is.na(numbers)])) # NaN and the infinities
}

# Gives places such as "Line 7 (incidences[2].node)". Items count from 1.
json_place <- function(json, values = NULL) {
  force(values)
  function(at) {
    value <- if (is.null(values)) at else values[at]
    sprintf("Line %d (%s)", json$line[value], json_path(json, value))
  }
}

json_path <- function(json, value) {
  path <- NULL
  while (value != 1) {
    parent <- json$parent[value]
    step <- if (is.na(json$key[value])) {
      paste0("[", match(value, json_children(json, parent)), "]")
    } else {
      paste0(if (parent != 1) ".", encodeString(json$key[value]))
    }
    path <- paste0(step, path)
    value <- parent
  }
  path %||% "the top level"
}

describe_json <- function(json, value) {
  switch(names(json_kinds)[json$kind[value]],
    array = "an array",
    object = "an object",
    string = paste("the text", quoted(json$content[value])),
    strtrim(json$content[value], 60)
  )
}

# A list of `values` as R objects. An object is a named list, an array an unnamed one, and null is
# NULL. It works up from the deepest level, since recursion would exhaust R's stack.
json_to_r <- function(json, values) {
  levels <- list()
  while (length(values) > 0) {
    levels <- c(list(values), levels)
    values <- json_children(json, values)
  }
  converted <- list()
  for (level in levels) {
    converted <- json_level_to_r(json, level, converted)
  }
  converted
}

# `children` are those of all the `values`, converted already.
json_level_to_r <- function(json, values, children) {
  result <- vector("list", length(values))
  type <- scalar_types(json, values)
  for (each in setdiff(type, NA)) {
    at <- which(type == each)
    scalars <- as.list(json_scalars(json, values[at], each))
    result[at] <- if (each == "digits") lapply(scalars, `class<-`, "hyperwalk_digits") else scalars
  }
  nested <- which(json_is(json, values, c("array", "object")))
  owner <- numbered(rep.int(seq_along(nested), json$count[values[nested]]), length(nested))
  contents <- split(children, owner)
  objects <- json_is(json, values[nested], "object")
  keys <- split(json$key[json_children(json, values)], owner)
  contents[objects] <- Map(`names<-`, contents[objects], keys[objects])
  replace(result, nested, contents)
}

# The R type of each scalar, or NA. An integer that a double would round keeps its "digits" as text.
scalar_types <- function(json, values) {
  type <- c(NA, "logical", "integer", "double", "character", NA, NA)[json$kind[values]]
  whole <- which(type == "integer")
  size <- abs(json_numbers(json, values[whole]))
  type[whole[size > .Machine$integer.max]] <- "double"
  type[whole[size >= 2^53]] <- "digits"
  type
}

json_scalars <- function(json, values, type) {
  switch(type,
    logical = json$content[values] == "true",
    integer = as.integer(json_numbers(json, values)),
    double = json_numbers(json, values),
    json$content[values]
  )
}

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

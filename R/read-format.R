# Telling the format of a file, and handing it to that format's reader.

existing_file <- function(file) {
  if (!utils::file_test("-f", file)) {
    problem <- if (dir.exists(file)) "{.arg file} is a folder." else "{.arg file} does not exist."
    abort_input(c(problem, i = "The working directory is {.path {getwd()}}."))
  }
  or_abort(readBin(normalizePath(file), "raw", 1), "The file cannot be opened.")
  normalizePath(file)
}

# The result is a list of the hypergraph `x` and its `format`.
read_file <- function(file, format, options) {
  document <- read_document(existing_file(file), options)
  workbook <- is_sheet(document)
  options$guessed <- format == "auto"
  if (options$guessed) {
    named <- any(c(column_options, "header") %in% options$given)
    marked <- if (!workbook) format_by_name(file) %||% format_by_opening(document, options)
    format <- marked %||% (if (named) "members") %||% table_format(document, options) %||% "lines"
  }
  if (format %in% c("hif", "xgi") && !workbook) {
    document <- parse_json(document)
    has_sets <- "edge-dict" %in% document$key[json_children(document, 1L)]
    format <- if (options$guessed && has_sets) "xgi" else format
  }
  check_options_apply(options, format, workbook)
  read <- switch(format,
    hif = read_hif, xgi = read_xgi, mapequation = read_mapequation, members = read_members,
    lines = read_lines_format, incidence = read_incidence, hmetis = read_hmetis, mtx = read_mtx,
    gmt = read_gmt, bibliography = read_bibliography, pajek = read_pajek, konect = read_konect,
    simplices = read_simplices
  )
  x <- read(if (format == "simplices") file else document, options)
  list(x = if (format == "members") x else layers_from_hif(x, options$layer), format = format)
}

read_document <- function(path, options) {
  is_workbook <- signature_of(readBin(path, "raw", 4)) == "zip"
  if (is_workbook) read_worksheet(path, options) else read_text(path, options$encoding)
}

# In lower case, and without any ".gz".
file_extension <- function(file) {
  name <- sub("[.]gz$", "", basename(file), ignore.case = TRUE, useBytes = TRUE)
  fold_name(sub("^.*[.]([A-Za-z0-9]+)$|.*", "\\1", name, useBytes = TRUE))
}

format_by_name <- function(file) {
  switch(file_extension(file),
    json = , hif = "hif", hgr = "hmetis", mtx = "mtx", gmt = "gmt", ris = , bib = "bibliography",
    if (has_bytes(file, simplices_ending)) "simplices"
  )
}

opening_of <- function(text, options, lines = 300) {
  skip <- options$skip %||% 0
  text_lines(text, skip + 1, skip + lines)
}

format_by_opening <- function(text, options) {
  section <- function(names) sprintf("(?im)^[ \\t]*[*](?:%s)\\s", names)
  opens <- function(sign, lines = 300) has_bytes(opening_of(text, options, lines), sign)
  if (opens("\\A\\s*[{]\\s*\"")) {
    "hif"
  } else if (opens("(?im)^[ \\t]*%%?matrixmarket\\s")) {
    "mtx"
  } else if (opens("\\A\\s*%\\s*(?:bip|a?sym)\\b")) {
    "konect"
  } else if (opens(section("vertices|hyperedges|weights|bipartite|edges|arcs|links"))) {
    linked <- has_bytes(text$text, section("(?:edges|arcs)(?:list)?|links|bipartite|matrix"))
    if (linked && !has_bytes(text$text, section("hyperedges"))) "pajek" else "mapequation"
  } else if (opens(paste(bibliography_signs, collapse = "|"), 30)) {
    "bibliography"
  }
}

table_format <- function(document, options) {
  if (!is.null(members_dialect(document, options))) {
    "members"
  } else if (is_incidence(document, options)) {
    "incidence"
  }
}

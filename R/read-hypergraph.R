#' Read a hypergraph from a file
#'
#' Reads the usual formats of hypergraphs, and tables as spreadsheets and bibliographies save them.
#' Where a file could be read in two ways, the error names the argument that settles it.
#'
#' @section Formats:
#' | `format` | Shape | `"auto"` picks it for |
#' |---|---|---|
#' | `"hif"` | The Hypergraph Interchange Format | `.json`, `.hif`, or a JSON object |
#' | `"mapequation"` | Sections `*Vertices`, `*Hyperedges`, `*Weights` | A section line |
#' | `"members"` | A table with a row per membership | A header with `node` and `edge` |
#' | `"members"` | A table with a row per hyperedge | `members` given |
#' | `"lines"` | A hyperedge per line | Rows of differing length |
#' | `"incidence"` | Nodes in rows, hyperedges in columns | Names, and cells of 0 and 1 |
#' | `"hmetis"` | The format of hMETIS | `.hgr` |
#' | `"mtx"` | A Matrix Market incidence matrix | `.mtx`, or its first line |
#'
#' Text may be gzipped. Tables and lines may also be xlsx workbooks, which need the package readxl.
#'
#' * **HIF** must follow its schema. An edge's `weight` is the hyperedge's weight, and a node's
#'   becomes the attribute `weight`. `attrs` become attributes, in list columns if they are nested
#'   or of mixed types. An edge's `attrs.weight` that only repeats its `weight` makes no attribute.
#'   An `asc` is read as undirected, with no faces added. Everything else is kept for
#'   [write_hypergraph()].
#' * **mapequation** has lines `id "name"` under `*Vertices`, `id members... weight` under
#'   `*Hyperedges`, and `hyperedge node weight` under `*Weights`. Only `*Hyperedges` is needed.
#' * **members** takes its columns as [as_hypergraph()] does.
#' * **lines** are split by `sep`, else by the one of comma, semicolon and tab that occurs, else by
#'   spaces.
#' * **incidence** has a header, and a first column of names. Cells are members' weights, `TRUE` or
#'   `FALSE`, or empty. If `format` is given, `node` may name another column for the names, and
#'   further columns of words become attributes. If the hyperedges are in the rows, use
#'   [hypergraph_dual()] on the result.
#' * **hMETIS** may have the flags 0, 1, 10 and 11. The weights of nodes become the attribute
#'   `weight`, and do not affect a walk.
#' * **Matrix Market** may be in coordinate or array form, general or symmetric.
#'
#' @section Untidy files:
#' These read as clean files do: UTF-8 with a byte-order mark, UTF-16 and Windows-1252; any line
#' ending; empty rows; a title or comments above the header, within the first 100 rows; a first line
#' `sep=;`; decimal commas; padded or quoted fields; a header in any case or order; extra columns;
#' trailing separators; and a Markdown table or code fence. Ids are text, so `007` and `7` are two
#' nodes, and `NA` is a name.
#'
#' @section Limits:
#' A file, decompressed, must fit `options(hyperwalk.max_memory)`, and so must the counts that its
#' header declares. Reading takes several times the file's size in memory. JSON may be nested 200
#' levels deep.
#'
#' @param file A string: the path of the file.
#' @param format A string: `"auto"`, or one of the formats below.
#' @param ... Must be empty. The arguments after it must be named, and one that does not apply to
#'   the format is an error.
#' @param edge_weight A string: the column with the weight of each row's hyperedge.
#' @param layer A string: the column with each row's layer, or in HIF the attribute with each
#'   hyperedge's. See [hypergraph_layered()] for their order.
#' @param sep One character that separates the fields of a table or the members of a line, with
#'   `" "` for any run of spaces. Beside `members`, it is instead the string that separates the
#'   members in that column, `";"` by default.
#' @param dec `"."` or `","`: the decimal mark in a table. By default it is told from the numbers.
#' @param skip A whole number: how many lines to pass over at the top.
#' @param comment A string that starts the lines to pass over in a table or in lines, or `""` for
#'   none. By default it is `#` and a space, and in a table only above the header.
#' @param encoding A string that [iconv()] knows, for text that is neither Unicode nor Windows-1252.
#' @param sheet The name or the position of a workbook's sheet. By default it is the only one that
#'   has a table of a known form.
#' @inheritParams as_hypergraph
#' @return A hypergraph.
#' @family ways to make a hypergraph
#' @seealso [write_hypergraph()], and `vignette("input")` for a tour.
#' @export
#' @examples
#' samples <- system.file("extdata", package = "hyperwalk")
#' list.files(samples)
#' read_hypergraph(file.path(samples, "habitats.json"))
#' read_hypergraph(file.path(samples, "habitats-members.csv"))
#'
#' # A spreadsheet with a title, semicolons and decimal commas
#' read_hypergraph(file.path(samples, "habitats-incidence.csv"), format = "incidence")
#'
#' # A bibliography
#' papers <- read_hypergraph(file.path(samples, "papers.csv"), members = "Authors")
#' hypergraph_edges(papers)
read_hypergraph <- function(file, format = "auto", ..., node = NULL, edge = NULL, weight = NULL,
                            edge_weight = NULL, direction = NULL, duplicates = c("last", "sum"),
                            members = NULL, sep = NULL, dec = NULL, skip = NULL, comment = NULL,
                            encoding = NULL, sheet = NULL, node_data = NULL, edge_data = NULL,
                            layer = NULL) {
  check_no_dots(...)
  file <- check_string(file)
  format <- check_choice(format, c("auto", names(options_by_format)))
  options <- on_behalf_of(current_env(), check_read_options(list(
    node = node, edge = edge, weight = weight, edge_weight = edge_weight, direction = direction,
    duplicates = duplicates, members = members, sep = sep, dec = dec, skip = skip,
    comment = comment, encoding = encoding, sheet = sheet, layer = layer
  )))
  x <- on_behalf_of(current_env(), read_file(file, format, options), file)
  coerce_with_data(x, node_data, edge_data)
}

read_file <- function(file, format, options) {
  if (!utils::file_test("-f", file)) {
    abort_input(c(
      if (dir.exists(file)) "{.arg file} is a folder." else "{.arg file} does not exist.",
      i = "The working directory is {.path {getwd()}}."
    ))
  }
  path <- normalizePath(file)
  workbook <- file_signature(path) == "zip"
  document <- if (workbook) read_worksheet(path, options) else read_text(path, options$encoding)
  guessed <- format == "auto"
  if (guessed) {
    format <- guess_format(file, document, options)
  }
  check_options_apply(options, format, workbook)
  switch(format,
    hif = layers_from_hif(read_hif(document, options), options$layer),
    mapequation = read_mapequation(document, options),
    members = read_members(document, options),
    lines = read_lines_format(document, options, guessed),
    incidence = read_incidence(document, options),
    hmetis = read_hmetis(document, options),
    mtx = read_mtx(document, options)
  )
}

guess_format <- function(file, document, options) {
  marked <- if (is.raw(document)) {
    format_by_extension(file) %||% format_by_opening(document, options)
  }
  named <- !all(vapply(options[column_options], is.null, NA))
  marked %||% (if (named) "members") %||% table_format(document, options) %||% "lines"
}

# In lower case, and without any ".gz".
file_extension <- function(file) {
  name <- sub("[.]gz$", "", basename(file), ignore.case = TRUE, useBytes = TRUE)
  fold_name(sub("^.*[.]([A-Za-z0-9]+)$|.*", "\\1", name, useBytes = TRUE))
}

format_by_extension <- function(file) {
  switch(file_extension(file), json = , hif = "hif", hgr = "hmetis", mtx = "mtx")
}

format_by_opening <- function(text, options) {
  if (grepl("^\\s*[{]\\s*\"", rawToChar(utils::head(text, 1000)), useBytes = TRUE)) {
    "hif"
  } else if (!is.null(mtx_banner(text, options))) {
    "mtx"
  } else if (has_section_line(text, options)) {
    "mapequation"
  }
}

table_format <- function(document, options) {
  if (!is.null(members_dialect(document, options))) {
    "members"
  } else if (is_incidence(document, options)) {
    "incidence"
  }
}

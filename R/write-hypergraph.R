#' Write a hypergraph to a file
#'
#' Writes a file that [read_hypergraph()] and other programs can read. Only HIF holds everything.
#' In the other formats, a warning says what was left out.
#'
#' | `format` | `"auto"` picks it for | Leaves out |
#' |---|---|---|
#' | `"hif"` | `.json`, `.hif` | Nothing. Factors and dates become text |
#' | `"members"` | `.csv`, `.tsv`, `.xlsx` | Attributes, isolated nodes, empty hyperedges |
#' | `"mapequation"` | | Attributes, direction, layers, names of hyperedges |
#' | `"lines"` | | All but the names of each hyperedge's members |
#' | `"hmetis"` | `.hgr` | All but the structure, and whole weights of hyperedges and nodes |
#' | `"gmt"` | `.gmt` | Weights, direction, isolated nodes, attributes but `description` |
#'
#' Text is written in UTF-8, and gzipped if `file` ends in `.gz`. The data goes to a temporary file
#' that takes the name `file` once all of it is on the disk. A write that fails, as on a full disk,
#' is an error and leaves an earlier file as it was. Workbooks need the package openxlsx.
#'
#' In a CSV or TSV file, a name that a spreadsheet would run as a formula gets an apostrophe before
#' it, which [read_hypergraph()] takes off again. Tables and lines keep no order of nodes: they come
#' back in order of first appearance.
#'
#' HIF restores [layers][hypergraph_layered] unasked. A table has them in the column `layer`, to be
#' read with `layer = "layer"`, and the order of a factor's levels in the column `layer_order`.
#'
#' @section HIF in Python:
#' XGI and HyperNetX read the names, attributes and directions of a HIF file, and the weights of its
#' hyperedges. Characters outside ASCII are escaped, so that names arrive intact on any computer.
#'
#' * XGI looks for the weight of a hyperedge in its attribute `weight`, so it is written there too.
#'   If the hyperedges have an attribute of that name, it is kept, and XGI takes it for the weights.
#'   XGI has no weights or attributes of members, and passes over a node's field `weight`.
#' * HyperNetX also reads the weights of members, and has their direction as a property. Of a node
#'   in both the tail and the head of a hyperedge, it keeps only the role that is listed first.
#'
#' @inheritParams hypergraph_nodes
#' @param file A string: the path of the file, which is replaced if it exists.
#' @param format A string: `"auto"`, or one of the formats below.
#' @return `x` as a hypergraph, invisibly.
#' @seealso [read_hypergraph()], which describes the formats.
#' @concept files
#' @export
#' @examples
#' file <- tempfile(fileext = ".json")
#' write_hypergraph(example_hypergraph("zoo"), file)
#' read_hypergraph(file)
#'
#' table <- tempfile(fileext = ".csv")
#' write_hypergraph(example_hypergraph("schematic"), table)
#' readLines(table, n = 3)
#' unlink(c(file, table))
write_hypergraph <- function(x, file, format = "auto") {
  x <- as_hypergraph(x)
  file <- check_string(file)
  formats <- c("auto", "hif", "mapequation", "members", "lines", "hmetis", "gmt")
  format <- check_choice(format, formats)
  on_behalf_of(current_env(), write_file(x, file, format), file)
  invisible(x)
}

# Each format gives what it has `lost`, and the `text` of the file or its `chunks` of bytes.
write_file <- function(x, file, format) {
  extension <- file_extension(file)
  if (format == "auto") {
    format <- format_to_write(file)
  }
  if (extension == "xlsx" && (format != "members" || is_gzip_name(file))) {
    abort_input("An xlsx file needs {.code format = \"members\"}, and cannot be gzipped.")
  }
  if (format %in% c("mapequation", "members") && min(x$member_weight, x$edge_weight, 0) < 0) {
    abort_input(c("Only HIF can hold negative weights.", i = "Use {.code format = \"hif\"}."))
  }
  output <- switch(format,
    hif = hif_output(x),
    mapequation = mapequation_output(x),
    members = if (extension == "xlsx") workbook_output(x) else members_output(x, extension),
    lines = lines_output(x, extension),
    hmetis = hmetis_output(x),
    gmt = gmt_output(x)
  )
  write_atomically(file, output$chunks %||% text_chunks(output$text))
  if (length(output$lost) > 0) {
    warn_user(c(
      "The format {.val {format}} cannot hold {output$lost}.",
      i = if (format != "hif") "To keep everything, use {.code format = \"hif\"}."
    ))
  }
}

format_to_write <- function(file) {
  format <- if (file_extension(file) %in% c("csv", "tsv", "xlsx")) "members"
  format <- format %||% format_by_name(file)
  if (!isTRUE(format %in% c("members", "hif", "hmetis", "gmt"))) {
    abort_input(c(
      "The name of the file does not point to a format that can be written.",
      i = "Give {.arg format}, or end the name in .json, .hif, .csv, .tsv, .xlsx, .hgr or .gmt."
    ))
  }
  format
}

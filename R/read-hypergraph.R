#' Read a hypergraph from a file
#'
#' Reads the usual formats of hypergraphs, and tables and bibliographies as people download them.
#' Where a file could be read in two ways, the error names the argument that settles it.
#'
#' @section Formats:
#' | `format` | Shape | `"auto"` picks it for |
#' |---|---|---|
#' | `"members"` | A table with a row per membership | A header with `node` and `edge` |
#' | `"members"` | A table with a row per hyperedge | `members` given |
#' | `"incidence"` | Nodes in rows, hyperedges in columns | Names, and cells of 0 and 1 |
#' | `"lines"` | A hyperedge per line | Uneven rows that nothing else explains |
#' | `"bibliography"` | RIS, BibTeX, Web of Science's plain text | `.ris`, `.bib`, or its tags |
#' | `"gmt"` | Gene sets: name, description, members | `.gmt` |
#' | `"hif"` | The Hypergraph Interchange Format | `.json`, `.hif`, or a JSON object |
#' | `"xgi"` | XGI's own JSON | The key `edge-dict` |
#' | `"mapequation"` | `*Vertices`, `*Hyperedges`, `*Weights` | Those sections |
#' | `"pajek"` | Two-mode Pajek, Infomap's `*Bipartite` | Their sections |
#' | `"konect"` | Node, hyperedge, perhaps weight and time | A first line `% bip` |
#' | `"simplices"` | Benson's `-nverts.txt` and `-simplices.txt` | Either name |
#' | `"hmetis"` | The format of hMETIS | `.hgr` |
#' | `"mtx"` | A Matrix Market incidence matrix | `.mtx`, or its first line |
#'
#' Text may be gzipped. Tables and lines may also be xlsx workbooks, which need the package readxl.
#'
#' * **incidence** has a header, and a first column of names unless `node` names another. Cells are
#'   weights, `TRUE` or `FALSE`, ticks such as `x`, or empty. Further columns of words become
#'   attributes. If the hyperedges are in the rows, use [hypergraph_dual()] on the result.
#' * **lines** are split by `sep`, else by the one of comma, semicolon and tab that occurs, else by
#'   spaces.
#' * A **bibliography** has its authors as members, or the field that `members` names, such as
#'   `"keywords"` or `"CR"`. `year` and `title` become attributes.
#' * In **gmt**, members that all end in a comma and a decimal number have that as their weight.
#' * **HIF** must follow its schema. An edge's `weight` is the hyperedge's weight, and a node's
#'   becomes the attribute `weight`. `attrs` become attributes, in list columns if they are nested
#'   or of mixed types. An `asc` is read as undirected, with no faces added. Everything else is kept
#'   for [write_hypergraph()].
#' * **mapequation** has lines `id "name"` under `*Vertices`, `id members... weight` under
#'   `*Hyperedges`, and `hyperedge node weight` under `*Weights`. Only `*Hyperedges` is needed.
#' * In **pajek** and **konect** the second kind of vertex are the hyperedges. KONECT's times become
#'   the attribute `time` if each hyperedge has just one, and are otherwise kept for HIF.
#' * **simplices** also reads `-times.txt` and `-node-labels.txt`, if they lie beside.
#' * In **hMETIS** the weights of nodes become the attribute `weight`, and do not affect a walk.
#' * **Matrix Market** sums the values of an entry that is repeated, unless `duplicates` is given.
#'
#' @section Untidy files:
#' These read as clean files do: a byte-order mark and UTF-16; any line ending; empty rows; a title
#' or comments above the header, within the first 100 rows; a first line `sep=;`; decimal commas;
#' padded or quoted fields; tab files that never quote; a header in any case or order; extra
#' columns; merged cells; and a Markdown table. Ids are text, so `007` and `7` are two nodes.
#'
#' @section Limits:
#' A file, decompressed, must be under 2 GiB and fit `options(hyperwalk.max_memory)`, and so must
#' the counts that its header declares. Reading takes several times the file's size in memory. JSON
#' may be nested 200 levels deep.
#'
#' @param file A character vector: the path of a file, or several. Those are read as if their rows
#'   stood in one file, and hyperedges that have no ids are numbered on.
#' @param format A string: `"auto"`, or one of the formats below.
#' @param ... Must be empty. The arguments after it must be named, and one that does not apply to
#'   the format is an error.
#' @param edge_weight A string: the column with the weight of each row's hyperedge, or in JSON the
#'   attribute with it.
#' @param layer A string: the column with each row's layer, or in other formats the attribute with
#'   each hyperedge's, such as `"year"`. See [hypergraph_layered()] for their order.
#' @param sep One character that separates the fields of a table or the members of a line, with
#'   `" "` for any run of spaces. Beside `members`, it is instead the string that separates the
#'   members in that column, `";"` by default.
#' @param dec `"."` or `","`: the decimal mark in a table. By default it is told from the numbers.
#' @param skip A whole number: how many lines to pass over at the top.
#' @param comment A string that starts the lines to pass over in a table or in lines, or `""` for
#'   none. By default it is `#` and a space, and in a table only above the header.
#' @param encoding A string that [iconv()] knows. By default it is what a byte-order mark says, or
#'   else UTF-8. Text that is neither is read as Windows-1252, with a warning.
#' @param sheet The name or the position of a workbook's sheet. By default it is the only one that
#'   has a table of a known form.
#' @param header `FALSE` for a table of members that has none. Give its columns by position.
#' @param quote `""` if quotes never enclose a field, or `"\""` if they always do.
#' @param na A character vector: the texts that stand for an empty cell, such as `"NA"`.
#' @inheritParams as_hypergraph
#' @return A hypergraph.
#' @family ways to make a hypergraph
#' @seealso [write_hypergraph()], and `vignette("input")` for the call that fits each source.
#' @export
#' @examples
#' samples <- system.file("extdata", package = "hyperwalk")
#' read_hypergraph(file.path(samples, "habitats-members.csv"))
#' read_hypergraph(file.path(samples, "habitats-incidence.csv"), format = "incidence")
#' hypergraph_edges(read_hypergraph(file.path(samples, "papers.csv"), members = "Authors"))
#' read_hypergraph(file.path(samples, "papers.ris"), members = "keywords")
read_hypergraph <- function(file, format = "auto", ..., node = NULL, edge = NULL, weight = NULL,
                            edge_weight = NULL, direction = NULL, duplicates = c("last", "sum"),
                            members = NULL, sep = NULL, dec = NULL, skip = NULL, comment = NULL,
                            encoding = NULL, sheet = NULL, node_data = NULL, edge_data = NULL,
                            layer = NULL, header = NULL, quote = NULL, na = NULL,
                            missing = c("error", "drop"), totals = c("error", "drop", "keep")) {
  check_no_dots(...)
  call <- current_env()
  if (!is.character(file) || length(file) == 0 || anyNA(file)) {
    abort_argument(file, "the path of a file, or several", "file", call)
  }
  format <- check_choice(format, c("auto", names(options_by_format)))
  names <- c(unique(unlist(options_by_format)), "duplicates", "encoding", "sheet")
  options <- on_behalf_of(call, check_read_options(mget(names, call)))
  # The two files of a set of simplices are one input.
  paired <- endsWith(file, "-nverts.txt") & sub("nverts.txt$", "simplices.txt", file) %in% file
  file <- file[!paired]
  parts <- lapply(file, function(each) on_behalf_of(call, read_file(each, format, options), each))
  x <- if (length(file) == 1) parts[[1]]$x else on_behalf_of(call, bind_files(parts, file, options))
  coerce_with_data(x, node_data, edge_data)
}

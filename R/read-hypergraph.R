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

# The options of `read_hypergraph()`. One that was not given is NULL.

column_options <- c("node", "edge", "weight", "edge_weight", "direction", "members", "layer")

# Beside `duplicates`, and `encoding` or `sheet`.
options_by_format <- local({
  split <- c("sep", "skip", "comment", "quote", "na")
  list(
    hif = c("edge_weight", "layer"), xgi = c("edge_weight", "layer"),
    members = c(column_options, split, "dec", "header", "missing", "totals"),
    lines = split, incidence = c(split, "node", "dec", "totals"),
    bibliography = c("members", "edge", "layer", "sep", "skip", "na", "missing"),
    mapequation = "skip", hmetis = "skip", mtx = "skip", gmt = "skip", pajek = "skip",
    konect = c("skip", "layer"), simplices = "layer"
  )
})

# `given` names the options that the user gave.
check_read_options <- function(options) {
  choices <- list(
    duplicates = c("last", "sum"), missing = c("error", "drop"), totals = c("error", "drop", "keep")
  )
  given <- names(options)[!mapply(identical, options, choices[names(options)])]
  check_wanted_columns(options[column_options])
  for (name in setdiff(union(given, names(choices)), column_options)) {
    value <- options[[name]]
    options[[name]] <- switch(name,
      duplicates = , missing = , totals = check_choice(value, choices[[name]], arg = name),
      dec = check_choice(value, c(".", ","), arg = name),
      quote = check_choice(value, c("\"", ""), arg = name),
      header = check_flag(value, name),
      na = check_na_texts(value),
      skip = check_count(value, min = 0, arg = name),
      sheet = if (rlang::is_string(value)) as_utf8(value) else check_count(value, arg = name),
      as_utf8(check_string(value, name))
    )
  }
  if (!all(grepl("^[\t !#-~]\\z", table_options(options)$sep, perl = TRUE))) {
    abort_argument(options$sep, "one ASCII character other than a quote", "sep", current_env())
  }
  c(options, list(given = given, duplicates_given = "duplicates" %in% given))
}

check_options_apply <- function(options, format, workbook) {
  if (workbook && !format %in% c("members", "lines", "incidence")) {
    abort_input("A workbook cannot be read with {.code format = \"{format}\"}, which is for text.")
  }
  usable <- c(options_by_format[[format]], "duplicates", if (workbook) "sheet" else "encoding")
  idle <- setdiff(options$given, usable)
  if (length(idle) > 0) {
    abort_input(c(
      "{.arg {idle}} {?does/do} not apply to this file, which is read as {.val {format}}.",
      i = "Leave {cli::qty(idle)}{?it/them} out, or give another {.arg format}."
    ))
  }
}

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

# Several files as one hypergraph, as if their rows stood in one file.
# `parts` come from `read_file()`. Nodes of one name are one. So are hyperedges, where a row is a
# membership. Where it is a whole hyperedge they stay apart, and those without ids are numbered on.
bind_files <- function(parts, files, options) {
  by_edge <- !is.null(options$members) | vapply(parts, `[[`, "", "format") %in%
    c("lines", "hmetis", "mtx", "simplices", "mapequation", "gmt", "bibliography")
  parts <- lapply(parts, `[[`, "x")
  gather <- function(get) unlist(lapply(parts, get), use.names = FALSE)
  counts <- function(field) gather(function(x) length(x[[field]]))
  place <- function(field) numbered_place("File", rep(quoted(basename(files)), counts(field)))
  ids <- gather(ids_without_layers)
  unnamed <- by_edge & is.null(options$edge) & gather(function(x) are_positions(x$edges))
  unnamed <- which(rep(unnamed, counts("edges")))
  ids[unnamed] <- unnamed
  layers <- if (any(gather(has_layers))) bind_layers(parts, place("edges"))
  edge <- edges_in_layers(code_ids(ids, "hyperedge", place("edges")), layers)$edge
  if (any(by_edge)) {
    edge <- coded_text(seq_along(ids), distinct_names(edge, NULL, "hyperedge", place("edges")))
  }
  node <- code_ids(gather(function(x) x$nodes), "node", place("nodes"))
  members <- function(coded, field, positions) {
    before <- rep(cumsum(counts(field)) - counts(field), counts(positions))
    coded[gather(function(x) x[[positions]]) + before]
  }
  joined_data <- function(field, of, coded = NULL) {
    bind_attributes(lapply(parts, `[[`, field), counts(of), coded)
  }
  directions <- function(x) x$member_direction %||% rep(NA_character_, length(x$member_node))
  assemble_hypergraph(
    members(node, "nodes", "member_node"), members(edge, "edges", "member_edge"),
    place("member_node"), gather(weights_of_members),
    direction = if (any(gather(has_direction))) gather(directions), duplicates = options$duplicates,
    edge_weight = one_weight_per_edge(gather(weights_of_edges), edge, place("edges")),
    node_data = joined_data("node_data", "nodes", node),
    edge_data = joined_data("edge_data", "edges", edge),
    member_data = joined_data("member_data", "member_node"), edge_layer = layers[!duplicated(edge)]
  )
}

# Takes off the layer that `edges_in_layers()` adds to an id that is in several.
ids_without_layers <- function(x) {
  if (!has_layers(x)) {
    return(x$edges)
  }
  added <- paste0(" (", layer_labels(x$edge_layer), ")")
  ids <- substr(x$edges, 1, nchar(x$edges) - nchar(added) * endsWith(x$edges, added))
  ifelse(vctrs::vec_duplicate_detect(ids), ids, x$edges)
}

# Each file may have only some of the layers. Labels are in the one order that agrees with all the
# files. If those leave it open, the text must give an order that does.
bind_layers <- function(parts, place) {
  layers <- lapply(parts, function(x) x$edge_layer %||% rep(NA, length(x$edges)))
  orders <- unique(lapply(layers, levels))
  if (length(orders) == 1) {
    return(as_layers(bind_values(layers), place))
  }
  texts <- unlist(lapply(layers, as.character))
  steps <- unlist(lapply(orders, function(own) rbind(utils::head(own, -1), own[-1])))
  graph <- igraph::make_graph(as.character(steps), isolates = setdiff(texts, c(steps, NA)))
  sorted <- if (igraph::is_dag(graph)) igraph::topo_sort(graph)$name
  if (length(sorted) > 1 && all(graph[from = utils::head(sorted, -1), to = sorted[-1]] == 1)) {
    return(as_layers(texts, place, match(texts, sorted)))
  }
  by_text <- as_layers(texts, place)
  rank <- xtfrm(by_text)[match(steps, texts)]
  if (any(rank[c(TRUE, FALSE)] > rank[c(FALSE, TRUE)])) {
    abort_input(c(
      "The files do not settle one order of their layers.",
      i = "Read them as tables and bind those, with the layers as an {.fn ordered} factor."
    ))
  }
  by_text
}

# `tables` has the attributes of `counts` things each. Where `coded` makes several of those one, it
# keeps the first value that is given.
bind_attributes <- function(tables, counts, coded) {
  sapply(unique(unlist(lapply(tables, names))), simplify = FALSE, function(name) {
    values <- bind_values(Map(\(table, count) table[[name]] %||% rep(NA, count), tables, counts))
    given <- order(vctrs::vec_detect_missing(values))
    first <- if (!is.null(coded)) given[match(seq_len(nlevels(coded)), codes_of(coded)[given])]
    values[first %||% seq_along(values)]
  })
}

# A column may be numbers in one file and text in another.
bind_values <- function(columns) {
  as_common <- if (any(vapply(columns, is.list, NA))) as.list else id_text
  tryCatch(vctrs::vec_c(!!!columns), error = function(error) do.call(c, lapply(columns, as_common)))
}

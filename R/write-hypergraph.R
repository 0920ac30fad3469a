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

# Of the `features` that a format lacks, those that `x` has.
lost_features <- function(x, features) {
  hif <- x$hif
  has <- c(
    "attributes" = length(c(x$node_data, x$edge_data, x$member_data)) > 0,
    "metadata" = length(hif$metadata) > 0,
    "layers" = has_layers(x),
    "direction" = has_direction(x),
    "weights of members" = !is.null(x$member_weight),
    "weights of hyperedges" = !is.null(x$edge_weight),
    "names of hyperedges" = "names of hyperedges" %in% features && !are_positions(x$edges),
    "isolated nodes" = any(tabulate(x$member_node, length(x$nodes)) == 0),
    "empty hyperedges" = any(tabulate(x$member_edge, length(x$edges)) == 0)
  )
  names(which(has[c("attributes", "metadata", features)]))
}

are_positions <- function(names) {
  identical(as_positions(names), seq_along(names))
}

# The integers that `names` spell, with NA for any other name.
as_positions <- function(names) {
  as.integer(replace(names, !grepl("^[1-9][0-9]{0,8}\\z", names, perl = TRUE), NA))
}

# For formats with no direction: a node that is in both the tail and the head is listed once.
without_direction <- function(x) {
  if (has_direction(x)) {
    x <- keep_members(x, seq_along(x$member_node) %in% counted_members(x))
  }
  update_hypergraph(x, member_direction = NULL)
}

# For formats that cannot mark a member or a hyperedge as absent, or have an empty one.
bare_structure <- function(x) {
  x <- without_direction(x)
  if (any(x$member_weight == 0)) {
    x <- keep_members(x, x$member_weight != 0)
  }
  kept <- tabulate(x$member_edge, length(x$edges)) > 0 & weights_of_edges(x) != 0
  if (all(kept)) x else keep_edges(x, kept)
}

# Names that were left alone keep their claim to themselves.
distinct_after_change <- function(names, changed) {
  if (all(changed == names)) {
    return(names)
  }
  by_claim <- order(changed != names)
  replace(changed, by_claim, make_unique(changed[by_claim]))
}

# The formats that refer to nodes by number: mapequation and hMETIS.

mapequation_output <- function(x) {
  kept <- without_direction(x)
  names <- distinct_after_change(x$nodes, gsub("[\r\n]", " ", x$nodes))
  keeps_ids <- all(grepl("^(0|[1-9][0-9]{0,17})$", x$edges))
  ids <- if (keeps_ids) x$edges else seq_along(x$edges)
  weights <- list(ids[kept$member_edge], kept$member_node, kept$member_weight)
  list(
    text = c(
      list(
        "*Vertices", text_rows(seq_along(names), " \"", names, "\"\n"),
        "*Hyperedges", rows_by_edge(kept, kept$member_node, " ", ids, weights_of_edges(x))
      ),
      if (!is.null(kept$member_weight)) list("*Weights", separated_rows(weights, " "))
    ),
    lost = c(
      lost_features(x, c("direction", "layers", if (!keeps_ids) "names of hyperedges")),
      if (any(names != x$nodes)) "line breaks in names"
    )
  )
}

hmetis_output <- function(x) {
  kept <- bare_structure(x)
  ids <- as_positions(x$nodes)
  keeps_ids <- !anyNA(ids) && max(ids, 0) == length(ids)
  if (!keeps_ids) {
    ids <- seq_along(x$nodes)
  }
  edge_weights <- whole_weights(kept$edge_weight)
  node_weights <- whole_weights(x$node_data[["weight"]])[order(ids)]
  flag <- (length(edge_weights) > 0) + 10 * (length(node_weights) > 0)
  if (!is.null(node_weights)) {
    x$node_data <- without_attribute(x$node_data, "weight")
  }
  lacking <- c(
    "direction", "layers", "weights of members", "names of hyperedges", "empty hyperedges"
  )
  list(
    text = list(
      paste(c(length(kept$edges), length(ids), if (flag > 0) as.integer(flag)), collapse = " "),
      rows_by_edge(kept, ids[kept$member_node], " ", first = edge_weights),
      if (!is.null(node_weights)) text_rows(node_weights, "\n")
    ),
    lost = c(
      if (!keeps_ids) "names of nodes",
      lost_features(x, lacking),
      if (any(x$edge_weight == 0)) "hyperedges of weight 0",
      if (!is.null(kept$edge_weight) && is.null(edge_weights)) {
        "weights of hyperedges that are not all whole numbers"
      }
    )
  )
}

# As integers, or NULL unless all are whole and not negative, which is what hMETIS reads.
whole_weights <- function(weights) {
  is_vector <- is.numeric(weights) && is.null(dim(weights))
  if (is_vector && isTRUE(all(weights >= 0 & weights < 2^31 & weights == trunc(weights)))) {
    as.integer(weights)
  }
}

# The text formats that a spreadsheet can open: a table of members, and lines.

members_output <- function(x, extension) {
  sep <- if (extension == "tsv") "\t" else ","
  columns <- lapply(member_columns(x), function(column) {
    if (is.double(column)) column else map_texts(column, csv_fields)
  })
  list(
    text = list(paste(names(columns), collapse = sep), separated_rows(columns, sep)),
    lost = lost_features(x, c("isolated nodes", "empty hyperedges"))
  )
}

member_columns <- function(x) {
  columns <- list(
    node = coded_text(x$member_node, x$nodes), edge = coded_text(x$member_edge, x$edges)
  )
  columns$weight <- x$member_weight
  columns$edge_weight <- x$edge_weight[x$member_edge]
  columns$direction <- if (has_direction(x)) factor(x$member_direction)
  c(columns, layer_columns(x))
}

# Texts as fields that any reader of CSV takes back, and that no spreadsheet runs as a formula.
# Without `guard`, only a text that already looks guarded gets an apostrophe.
csv_fields <- function(texts, guard = TRUE) {
  risky <- grep(formula_pattern, texts, perl = TRUE)
  risky <- risky[is.na(parse_numbers(texts[risky], ".")) & (guard | startsWith(texts[risky], "'"))]
  texts[risky] <- paste0("'", texts[risky])
  special <- grepl("(?i)[\",;|\t\r\n \u00a0\ufeff]|^[#%*`[({]|^:-|^sep=", texts, perl = TRUE)
  special <- special | texts %in% missing_marks
  replace(texts, special, in_quotes(texts[special]))
}

in_quotes <- function(texts) {
  paste0("\"", gsub("\"", "\"\"", texts, fixed = TRUE), "\"", recycle0 = TRUE)
}

lines_output <- function(x, extension) {
  kept <- bare_structure(x)
  names <- csv_fields(kept$nodes, guard = extension %in% c("csv", "tsv"))
  fields <- names[kept$member_node]
  # A lone member, or a word above lines of numbers, would look like a title unless it is in quotes.
  numbers <- grepl("^[0-9]+$", names[tabulate(kept$member_node, length(names)) > 0])
  first <- which.min(kept$member_edge)
  lone <- length(kept$edges) > 2 && is_lone_title(fields[first], tabulate(kept$member_edge))
  if ((lone || (any(numbers) && !all(numbers))) && !startsWith(fields[first], "\"")) {
    fields[first] <- in_quotes(fields[first])
  }
  lacking <- c(
    "direction", "weights of members", "weights of hyperedges", "names of hyperedges",
    "isolated nodes", "empty hyperedges", "layers"
  )
  list(
    text = list(
      # On the very first line, a name such as "sep=;" would be taken to state the separator.
      if (any(grepl("^\"sep=", fields[first], ignore.case = TRUE))) "",
      rows_by_edge(kept, fields, if (extension == "tsv") "\t" else ",")
    ),
    lost = lost_features(x, lacking)
  )
}

#' Read communities from a file
#'
#' Reads what [write_communities()] or Infomap wrote: a `.csv`, `.clu`, `.tree` or `.ftree` file,
#' which may be gzipped. Any other table with the columns `node` and `community` reads too.
#'
#' @param file A string: the path of the file.
#' @param ... Must be empty.
#' @param node_ids `NULL`, or a vector of names in which each `node_id` is a position, as for
#'   [write_communities()]. A `.clu` file has no names, so without this its ids are the nodes.
#' @inheritParams read_hypergraph
#' @return A tibble with `node`, `community`, and `flow` if the file has it, which serves wherever a
#'   partition is taken. A deeper tree adds `level_1`, `level_2` and so on, and a file with layers
#'   adds `layer`: numbers, or a factor in the layers' order. Overlapping communities give a row for
#'   each node and community, with the flow of its states there. A table keeps its other columns.
#'   The links of an `.ftree` file are not read.
#' @family communities
#' @concept files
#' @export
#' @examples
#' found <- cluster_map_equation(example_hypergraph("zoo"), sigma = -4, seed = 1)
#' file <- tempfile(fileext = ".tree")
#' write_communities(found, file)
#' read_communities(file)
#' compare_partitions(read_communities(file), found)
#' unlink(file)
read_communities <- function(file, ..., node_ids = NULL, encoding = NULL) {
  check_no_dots(...)
  file <- check_string(file)
  encoding <- if (!is.null(encoding)) check_string(encoding)
  on_behalf_of(current_env(), file = file, {
    text <- read_text(existing_file(file), encoding)
    table <- infomap_table(text, file_extension(file)) %||% communities_table(text)
    communities_from_table(table, node_ids)
  })
}

# The `header` and `rows` of a .clu or a tree, or NULL. A comment names the columns.
infomap_table <- function(text, extension) {
  usual <- c(clu = "node_id module flow", tree = "path flow name node_id")[sub("^f", "", extension)]
  heading <- "(?im)^ *# *(?<names>(?:(?:path|module|flow|name|\\w+_id)\\b[ \\t]*){3,}+)(?!node)"
  named <- find_all(text_lines(text, 1, 100), heading)
  header <- strsplit(tolower(c(named$names, usual)[1]), "[ \t]+")[[1]]
  if (anyNA(header)) {
    return(NULL)
  }
  if (!"node_id" %in% header || !any(c("path", "module") %in% header)) {
    abort_input(c(
      "The comment that names the columns must have {.field node_id}, and {.field module} or
       {.field path}.",
      x = "It has {quoted_list(header)}."
    ))
  }
  text$text <- as_bytes(replace_bytes(text$text, "(?ims)^ *[*]links.*", ""))
  rows <- split_fields(text, text_dialect(" ", "#", quote = "line"))
  fits <- rows$sizes == length(header) | (header[3] == "flow" & all(rows$sizes == 2))
  check_rows(rows, fits, paste0("Each line must have the columns ", toString(header), "."))
  list(header = header, rows = rows, sep = " ", layers = layers_in_comment(text))
}

communities_table <- function(text) {
  dialect <- members_dialect(text, list(node = "node", edge = "community")) %||%
    members_dialect(text, list(node = "node_id", edge = "path"))
  if (is.null(dialect)) {
    advice <- c(i = "The file must be a table with those columns, or a .clu, .tree or .ftree file.")
    abort_with_first_row(text, list(), "Found no {.field node} and {.field community}.", advice)
  }
  table <- split_table(text, dialect, list())
  warn_long_rows(table$rows, length(table$header))
  c(table, sep = dialect$sep)
}

communities_from_table <- function(table, node_ids) {
  if (row_count(table$rows) == 0) {
    abort_input(c("The file has no nodes.", i = "Check that it is complete."))
  }
  place <- line_place(table$rows)
  roles <- fold_name(table$header)
  column <- function(name) if (name %in% roles) field_column(table$rows, match(name, roles))
  own <- all(c("node", "community") %in% roles)
  labels <- if (own) column("community") else column("module") %||% sub(":.*", "", column("path"))
  nodes <- if (own) column("node") else tree_nodes(column, node_ids, place)
  columns <- list(
    node = id_names(nodes, "node", place),
    community = whole_if_possible(id_names(labels, "community", place))
  )
  check_rows(
    table$rows, !is.na(columns$community), "A community must not be missing.",
    "Give the node a community, or remove its line."
  )
  columns$layer <- if (!own && "layer_id" %in% roles) layers_of_ids(column("layer_id"), table)
  if (!all(is.na(column("flow")))) {
    columns$flow <- table_numbers(column("flow"), "A flow", place, table$sep)
  }
  if (own) {
    others <- which(!roles %in% c(names(columns), NA))
    values <- lapply(others, function(at) field_column(table$rows, at))
    values <- lapply(values, whole_if_possible, usual_decimal_mark(table$sep))
    return(with_attributes(columns, rlang::set_names(values, table$header[others])))
  }
  if (!is.null(column("path"))) {
    check_rows(table$rows, grepl("^\\d+(:\\d+)+$", column("path")), "A path must be like 1:2.")
  }
  merge_states(tibble::as_tibble(c(columns, tree_levels(column("path")))))
}

whole_if_possible <- function(texts, dec = ".") {
  whole <- all(grepl("^(0|[1-9][0-9]{0,8})$", texts) | is.na(texts)) && !all(is.na(texts))
  if (whole) as.integer(texts) else guess_type(texts, dec)
}

# Nodes are told apart by their ids, since two may have one name.
tree_nodes <- function(column, node_ids, place) {
  ids <- code_ids(column("node_id") %||% column("node"), "node", place)
  first <- function(at) place(match(at, codes_of(ids)))
  names <- column("name")[!duplicated(ids)] %||% levels(ids)
  if (!is.null(node_ids)) {
    at <- as_positions(levels(ids))
    if (!is_id_vector(node_ids) || anyNA(at) || any(at > length(node_ids))) {
      abort_argument(node_ids, "a vector with a name for each `node_id`", "node_ids", current_env())
    }
    names <- node_ids[at]
  }
  distinct_names(names, NULL, "node", first)[ids]
}

# A column for each depth of modules, numbered in the file's order. None if there is just one depth.
tree_levels <- function(paths) {
  modules <- strsplit(sub(":[0-9]+$", "", as.character(paths)), ":", fixed = TRUE)
  levels <- list(level_1 = whole_if_possible(vapply(modules, `[`, "", 1)))
  for (depth in seq_len(max(lengths(modules), 0))[-1]) {
    branches <- paste(levels[[depth - 1]], vapply(modules, `[`, "", depth))
    present <- unique(branches[lengths(modules) >= depth])
    levels[[paste0("level_", depth)]] <- match(branches, present)
  }
  if (length(levels) > 1) levels
}

# The states of one node in one module become one row.
merge_states <- function(table) {
  group <- vctrs::vec_group_id(table[setdiff(names(table), "flow")])
  merged <- table[!duplicated(group), ]
  if (!is.null(table[["flow"]])) {
    merged$flow <- as.vector(rowsum(table$flow, as.vector(group), reorder = FALSE))
  }
  merged
}

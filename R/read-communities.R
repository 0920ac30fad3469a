#' Read communities from a file
#'
#' Reads what [write_communities()] or Infomap wrote: a `.csv`, `.gmt`, `.clu`, `.tree` or `.ftree`
#' file, which may be gzipped. Any other table with the columns `node` and `community` reads too.
#'
#' @param file A string: the path of the file.
#' @param ... Must be empty.
#' @param node_ids `NULL`, or a vector of names in which each `node_id` is a position, as for
#'   [write_communities()]. Without it, the ids of a `.clu` file that lists no names are the nodes.
#' @inheritParams read_hypergraph
#' @return A tibble with `node`, `community`, and `flow` if the file has it, which serves wherever a
#'   partition is taken. A deeper tree adds `level_1`, `level_2` and so on, and a file with layers
#'   adds `layer`: numbers, or a factor in the layers' order. Overlapping communities give a row for
#'   each node and community, with the flow of its states there and their hyperedges in `edges`. A
#'   table keeps its other columns. The links of an `.ftree` file are not read.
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
    if (file_extension(file) == "gmt") {
      sets <- hypergraph_members(read_hypergraph(file, encoding = encoding))
      if (nrow(sets) == 0) abort_input("The file has no nodes.")
      return(tibble::tibble(node = sets$node, community = whole_if_possible(sets$edge)))
    }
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
  listed <- lapply(rlang::set_names(c("names", "layers", "hyperedges")), listed_in_comment, text)
  is_ours <- nrow(find_all(text_lines(text, 1, 1), "^# (?<name>hyperwalk) ")) > 0
  list(header = header, rows = rows, sep = " ", listed = listed, is_ours = is_ours)
}

# The numbers or texts that `list_comment()` wrote, or NULL.
listed_in_comment <- function(word, text) {
  comment <- find_all(text_lines(text, 1, 100), sprintf("(?m)^# %s (?<list>\\[.*)", word))$list
  if (length(comment) > 0) {
    json <- parse_json(list(text = comment[1]))
    values <- json_children(json, 1)
    are_numbers <- all(json_is(json, values, c("integer", "number")))
    if (are_numbers) json_numbers(json, values) else json$content[values]
  }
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
  # A column of just that name comes before one in other letters.
  position <- function(name) match(name, table$header, match(name, fold_name(table$header)))
  column <- function(name) if (!is.na(position(name))) field_column(table$rows, position(name))
  own <- !anyNA(c(position("node"), position("community")))
  labels <- if (own) column("community") else column("module") %||% sub(":.*", "", column("path"))
  nodes <- if (own) column("node") else tree_nodes(column, table, node_ids, place)
  columns <- list(
    node = id_names(nodes, "node", place),
    community = whole_if_possible(id_names(labels, "community", place))
  )
  if (!own) check_rows(table$rows, labels != "NA", "A module must not be missing.")
  if ("NA" %in% columns$community) {
    inform_user("{.val NA} is read as the label of a community. If it means none, drop those rows.")
  }
  layer_ids <- if (!own) column("layer_id")
  columns$layer <- if (!is.null(layer_ids)) layers_of_ids(layer_ids, table)
  if (!all(is.na(column("flow")))) {
    columns$flow <- table_numbers(column("flow"), "A flow", place, table$sep)
  }
  if (own) {
    return(with_attributes(columns, other_columns(table, vapply(names(columns), position, 1L))))
  }
  if (!is.null(column("path"))) {
    check_rows(table$rows, grepl("^\\d+(:\\d+)+$", column("path")), "A path must be like 1:2.")
  }
  edges <- table$listed$hyperedges[as_positions(column("state_id"))]
  merge_states(tibble::as_tibble(c(columns, tree_levels(column("path")))), edges)
}

# Those of a table but the ones `taken`. Layers get the order of `layer_order`, and `edges` are
# lists.
other_columns <- function(table, taken) {
  others <- setdiff(which(!is.na(table$header)), taken)
  texts <- rlang::set_names(lapply(others, field_column, fields = table$rows), table$header[others])
  values <- lapply(texts, function(own) {
    whole <- whole_if_possible(own)
    if (is.integer(whole)) whole else guess_type(own, usual_decimal_mark(table$sep))
  })
  if (!is.null(texts[["layer"]]) && is.numeric(values[["layer_order"]])) {
    labels <- unique(texts$layer[order(values$layer_order, na.last = NA)])
    values$layer <- labelled_layers(match(texts$layer, labels), labels)
    values$layer_order <- NULL
  }
  if (!is.null(texts[["edges"]]) && all(grepl("^\\[(\".*\")?\\]$", texts$edges))) {
    json <- parse_json(list(text = sprintf("[%s]", toString(texts$edges))))
    cells <- json_children(json, 1)
    row <- numbered(rep(seq_along(cells), json$count[cells]), length(cells))
    values$edges <- unname(split(json$content[json_children(json, cells)], row))
  }
  values
}

# Labels are text unless all are whole numbers, so that 1.1 and 1.10 stay apart.
whole_if_possible <- function(texts) {
  whole <- all(grepl("^(0|[1-9][0-9]{0,8})$", texts) | is.na(texts)) && !all(is.na(texts))
  if (whole) as.integer(texts) else texts
}

# Nodes are told apart by their ids, since two may have one name.
tree_nodes <- function(column, table, node_ids, place) {
  ids <- code_ids(column("node_id") %||% column("node"), "node", place)
  first <- function(at) place(match(at, codes_of(ids)))
  at <- as_positions(levels(ids))
  names <- column("name")[!duplicated(ids)]
  if (!is.null(node_ids)) {
    if (!is_id_vector(node_ids) || anyNA(at) || any(at > length(node_ids))) {
      abort_argument(node_ids, "a vector with a name for each `node_id`", "node_ids", current_env())
    }
    names <- node_ids[at]
  } else if (length(table$listed$names) == length(at)) {
    names <- table$listed$names[rank(at)]
  } else if (is.null(names) && isTRUE(table$is_ours)) {
    warn_user(c(
      "The file's ids are positions, and it does not list a name for each, so they are the nodes.",
      i = "Give the names as {.arg node_ids}, such as {.code hypergraph_nodes(x)$node}."
    ))
  }
  distinct_names(names %||% levels(ids), NULL, "node", first)[ids]
}

# The layer of each row of a `table` from `infomap_table()`, given its column `layer_id`.
layers_of_ids <- function(ids, table) {
  layers <- table$listed$layers
  if (is.null(layers)) {
    return(whole_if_possible(ids))
  }
  position <- match(ids, seq_along(layers))
  check_rows(
    table$rows, !is.na(position) | ids == "0",
    "A layer_id must be 0, or a position in the comment that lists the layers."
  )
  if (is.character(layers)) layers <- labelled_layers(match(layers, unique(layers)), unique(layers))
  layers[position]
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

# The states of one node in one module become one row, which lists their `edges`.
merge_states <- function(table, edges) {
  group <- vctrs::vec_group_id(table[setdiff(names(table), "flow")])
  merged <- table[!duplicated(group), ]
  if (!is.null(table[["flow"]])) {
    merged$flow <- sum_by(table$flow, group)
  }
  if (!is.null(edges)) merged$edges <- lapply(unname(split(edges, c(group))), setdiff, "")
  merged
}

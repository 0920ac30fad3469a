#' Write communities to a file
#'
#' Writes a table for a spreadsheet, a graph for Gephi and Cytoscape, or one of the result files of
#' Infomap, which the map equation's viewers open. The end of the file's name chooses the format.
#'
#' | Ending | Holds |
#' |---|---|
#' | `.csv` | The table [`tidy(result)`][tidy.hyperwalk_communities] |
#' | `.gmt` | A gene set for each community, with all its nodes |
#' | `.graphml` | The [bipartite graph][as.igraph.hyperwalk_hypergraph], with `community` |
#' | `.clu` | `node_id module flow`: each node's community, at the top level |
#' | `.tree` | `path flow name node_id`: each node's name, and its community at every level |
#' | `.ftree` | The tree, and the flow on the links between the parts of each community |
#'
#' [read_communities()] reads all but GraphML back, and a warning says what a format cannot hold. A
#' CSV file adds `layer_order` if the layers are labels, and for overlap `edges`: the hyperedges
#' through which the node is in that community. Infomap's formats have such things in comments.
#'
#' Text is written in UTF-8, and gzipped if `file` ends in `.gz`. A write that fails leaves an
#' earlier file as it was.
#'
#' In a CSV file, text that a spreadsheet would run as a formula gets an apostrophe before it.
#' Attributes that are lists or matrices are left out, with a warning. In a tree, a double quote in
#' a name becomes a single one and a line break a space, also with a warning.
#'
#' @section GraphML:
#' Hyperedges are vertices too, with a `type` that is true, since neither Gephi nor igraph reads
#' GraphML's own hyperedges. A vertex has its `name` also as its `label`, which Gephi shows. With a
#' warning, lists and matrices are left out, control characters are replaced, and the spaces and
#' signs in an attribute's name become `_`.
#'
#' @section Ids and paths:
#' A `node_id` is the node's position in `result$names`, which is its row in [hypergraph_nodes()] of
#' the hypergraph that was searched, or else its position in `node_ids`. It is not the node's name,
#' even if that is a number.
#'
#' The path `2:1:3` leads to community 2, to the first community inside that, and to the node with
#' the third most flow there. `module`, and the first number of a path, are the `community` of
#' `tidy(result)`.
#'
#' Overlapping communities are written in Infomap's format for states, which adds the column
#' `state_id`. A state is a node together with the hyperedge through which the walker arrived, and
#' its id is its position in the vectors of `result$states`. After those, each node without flow
#' gets one state of its own.
#'
#' So is a result with [layers][hypergraph_layered], where a state is a node in one layer. It adds
#' `layer_id`, which is the position in `result$layers`, or 0 for a node in no layer.
#'
#' @section Comparing files in the alluvial viewer:
#' Infomap's Alluvial Diagram Generator matches the nodes of different files by `node_id`, unless
#' its "Node Identifier" is set to "Name". Files from hypergraphs with other nodes, or with the same
#' nodes in another order, would then join nodes that have nothing to do with each other. Give all
#' the files the same `node_ids`, or match by name, which a `.clu` file does not allow.
#'
#' With layers or overlap the viewer matches by `state_id`, which `node_ids` does not change.
#' Those files agree only if they come from the same hypergraph.
#'
#' @section Links:
#' As in Infomap, the flow on a link is that of a single step, times the Markov time. That holds
#' also for a result of continuous dynamics, whose own exit flows are therefore different.
#' Teleportation and steps from a node to itself make no links. If the flow is the same both ways,
#' links are undirected and carry the sum.
#'
#' An `.ftree` file can hold as many links as the [projection][project_hypergraph], and more for
#' overlapping communities. If they need more than `options(hyperwalk.max_memory)`, that is an error
#' of class `hyperwalk_error_limit`.
#'
#' @section Checking a file with Infomap:
#' Write the flow of single steps to `links.txt`, as in the examples. Then
#'
#' ```
#' infomap links.txt . --flow-model rawdir --no-infomap --cluster-data zoo.tree
#' ```
#'
#' reports the codelength of a result of [cluster_map_equation()] under linearised dynamics. Add
#' `--markov-time` if `time` was not 1. Nested communities need the `.tree` file. Layers and overlap
#' need the network of states instead: the examples write it for layers.
#'
#' @inheritParams hyperedge_affinity
#' @param file A string: the path of the file, which is replaced if it exists.
#' @param x `NULL`, or the hypergraph in which `result` was found, or anything that
#'   [as_hypergraph()] turns into it. The formats `.graphml` and `.ftree` need it, and so do
#'   `.clu` and `.tree` for a partition without flows.
#' @param node_ids `NULL`, or a vector of distinct names that includes every node of `result`. A
#'   node's position in it is its `node_id`, so files written with the same vector agree. CSV and
#'   GraphML files have names, and are the same either way.
#' @param level `NULL` for all levels of nested communities, or a whole number for that one alone.
#' @return `result`, invisibly.
#' @family communities
#' @concept files
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_map_equation(zoo, sigma = -4, seed = 1)
#' files <- file.path(tempdir(), c("zoo.tree", "zoo.ftree", "links.txt", "others.tree"))
#'
#' write_communities(found, files[1])
#' writeLines(readLines(files[1], n = 10))
#' write_communities(found, files[2], zoo)
#'
#' # The network on which Infomap gives these files the same codelength.
#' flow <- walk_stationary(zoo, sigma = -4) * walk_transitions(zoo, sigma = -4)
#' links <- do.call(paste, Matrix::summary(flow))
#' writeLines(c("*Vertices", paste(seq_len(nrow(flow)), "node"), "*Links", links), files[3])
#'
#' # The animals that are left keep the ids that they have in zoo.tree.
#' animals <- hypergraph_nodes(zoo)
#' others <- hypergraph_filter(zoo, nodes = animals$class != "mammal")
#' write_communities(cluster_map_equation(others, seed = 1), files[4], node_ids = animals$node)
#'
#' # With layers, the network is on the states, and begins with the node of each.
#' halves <- hypergraph_layered(zoo, rep(1:2, 10))
#' in_layers <- cluster_map_equation(halves, sigma = -4, seed = 1)
#' write_communities(in_layers, files[1])
#' flow <- walk_stationary(halves, sigma = -4) * walk_transitions(halves, sigma = -4)
#' states <- paste(seq_len(nrow(flow)), in_layers$states$node)
#' writeLines(c("*States", states, "*Links", do.call(paste, Matrix::summary(flow))), files[3])
#' unlink(files)
write_communities <- function(result, file, x = NULL, node_ids = NULL, sigma = NULL, walk = NULL,
                              level = NULL) {
  partition <- if (is.null(x)) at_level(as_partition(result), level) else read_in(result, x, level)
  file <- check_string(file)
  needs_walk <- is.null(partition$parts$flow) || !is.null(sigma %||% walk)
  format <- result_format(file, x, needs_walk)
  if (format == "ftree" || (needs_walk && !is.null(x) && !format %in% c("csv", "gmt"))) {
    model <- open_walk_of(partition, sigma, walk)
    on.exit(close_model(model))
    # A partition of nodes stays one, though the walk is on their states.
    on_states <- is.null(partition$layers) && has_layers(model$hypergraph)
    partition <- if (on_states) main_only(model$partition) else model$partition
  }
  # A file states a result's score only if it holds all that was scored.
  if (!is.null(level %||% sigma %||% walk)) partition$result <- NULL
  ids <- on_behalf_of(current_env(), ids_of_nodes(partition, node_ids))
  output <- on_behalf_of(current_env(), switch(format,
    csv = csv_output(membership_for_csv(partition, result)),
    gmt = sets_output(partition),
    graphml = graphml_output(partition),
    clu = clu_output(partition, ids),
    tree = tree_output(partition, ids),
    ftree = ftree_output(partition, ids, model)
  ))
  on_behalf_of(current_env(), write_atomically(file, text_chunks(output$lines)), file)
  losses <- c(output$warning, structure_lost(partition, format))
  if (length(losses) > 0) warn_user("{paste(losses, collapse = ' ')}")
  invisible(result)
}

result_format <- function(file, x, needs_walk, call = caller_env()) {
  format <- file_extension(file)
  if (!format %in% c("csv", "gmt", "graphml", "clu", "tree", "ftree")) {
    abort_input(
      c(
        "The name {.val {file}} does not point to a format for communities.",
        i = "End {.arg file} in .csv, .gmt, .graphml, .clu, .tree or .ftree."
      ),
      call = call
    )
  }
  without_x <- c("csv", "gmt", if (!needs_walk) c("clu", "tree"))
  if (is.null(x) && !format %in% without_x) {
    abort_input(
      c(
        "Writing this as .{format} needs the hypergraph, and none was given.",
        i = "Give it as {.arg x}, or write {.or {paste0('.', without_x)}}."
      ),
      call = call
    )
  }
  format
}

structure_lost <- function(partition, format) {
  c(
    if (depth_of(partition) > 1 && format %in% c("clu", "gmt", "graphml")) {
      sprintf("A .%s file cannot hold levels, so it has the top one. See `level`.", format)
    },
    if (has_states(partition) && format == "gmt") {
      "A .gmt file has all the nodes of each community, but not their layers or hyperedges there."
    }
  )
}

sets_output <- function(partition) {
  members <- community_members(partition)
  labels <- id_text(partition$labels)
  sets <- gmt_output(new_hypergraph(node_names(partition), labels, members$node, members$community))
  list(lines = sets$text, warning = sprintf("A .gmt file cannot hold %s.", sets$lost))
}

# The `node_id` of each node.
ids_of_nodes <- function(partition, node_ids) {
  names <- node_names(partition)
  if (is.null(node_ids)) {
    return(partition$position %||% seq_along(names))
  }
  if (!is_id_vector(node_ids)) {
    abort_argument(node_ids, "a vector of names of nodes", "node_ids", current_env())
  }
  place <- function(at) sprintf("`node_ids[%d]`", at)
  node_ids <- id_names(node_ids, "node", place)
  repeated <- repeated_names(node_ids)
  if (length(repeated) > 0) {
    abort_at(
      "{.arg node_ids} must list each name once.", repeated, place,
      paste(quoted(node_ids[repeated[1]]), "again"), "Leave out the repeats with {.fn unique}."
    )
  }
  ids <- match(names, node_ids)
  if (anyNA(ids)) {
    abort_input(c(
      "{.arg node_ids} must include every node of {.arg result}.",
      x = "It lacks {quoted_list(names[is.na(ids)])}.",
      i = "Join the names of all the results, as in {.code union(first$names, second$names)}."
    ))
  }
  ids
}

# Each format gives the `lines` of the file, and a `warning` if it could not hold everything.
csv_output <- function(table) {
  plain <- vapply(table, function(column) is.atomic(column) && is.null(dim(column)), logical(1))
  left_out <- names(table)[!plain]
  list(
    lines = c(
      paste(csv_column(names(table)[plain]), collapse = ","),
      do.call(paste, c(unname(lapply(table[plain], csv_column)), sep = ","))
    ),
    warning = if (length(left_out) > 0) {
      cli::format_inline("A CSV file cannot hold lists or matrices. Left out: {.val {left_out}}.")
    }
  )
}

# The table of `tidy()`, with what more it takes to read it back. Times are written as the layers'
# labels, by which a row is matched to its state.
membership_for_csv <- function(partition, given) {
  if (inherits(given, "hyperwalk_consensus")) {
    return(tidy(given))
  }
  parts <- partition$parts
  parts$branch <- number_rows(path = parts$path)
  rows <- node_rows(parts, c("community", "branch"))
  more <- list()
  if (is.factor(partition$layers)) more$layer_order <- rows$layer
  if (!is.null(partition$edges)) {
    known <- which(!is.na(parts$edge))
    row <- vctrs::vec_match(parts[known, c("node", "branch")], rows[c("node", "branch")])
    through <- split(json_strings(partition$edges)[parts$edge[known]], numbered(row, nrow(rows)))
    more$edges <- sprintf("[%s]", vapply(through, toString, character(1)))
  }
  table <- tidy_nodes(partition, partition, rows, more)
  if (inherits(partition$layers, "POSIXct")) table$layer <- layer_labels(table$layer)
  table
}

csv_column <- function(values) {
  known <- !is.na(if (is.factor(values)) as.character(values) else values)
  values <- values[known]
  is_number <- is.numeric(values) && !inherits(values, "integer64")
  fields <- if (is_number) format_numbers(values) else csv_fields(as_utf8(values))
  replace(character(length(known)), known, fields)
}

# GraphML: the bipartite graph of a result, for Gephi and Cytoscape. igraph's own writer makes the
# text "NA" of a missing value, and keys that the schema refuses of names with spaces.

graphml_output <- function(partition) {
  tables <- bipartite_tables(partition$hypergraph, partition)
  # Gephi shows the attribute `label`, and igraph and Cytoscape `name`.
  vertices <- c(list(label = tables$vertices$name), renamed_from("label", tables$vertices))
  vertices <- graphml_attributes(vertices, "node")
  links <- graphml_attributes(tables$links, "edge")
  ids <- seq_along(tables$vertices$name)
  direction <- if (tables$directed) "directed" else "undirected"
  list(
    lines = list(
      c(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">",
        vertices$keys, links$keys, sprintf("<graph edgedefault=\"%s\">", direction)
      ),
      c(text_rows("<node id=\"n", ids, "\">"), vertices$data, "</node>\n"),
      c(
        text_rows("<edge source=\"n", tables$from, "\" target=\"n", tables$to, "\">"), links$data,
        "</edge>\n"
      ),
      c("</graph>", "</graphml>")
    ),
    warning = graphml_warning(Map(c, vertices$losses, links$losses))
  )
}

# The `keys` that declare the `columns`, their `data` as pieces of rows, and the `losses`. `owner`
# is "node" or "edge".
graphml_attributes <- function(columns, owner) {
  is_plain <- vapply(columns, is.atomic, logical(1))
  titles <- as_utf8(names(columns)[is_plain])
  tokens <- gsub("[^-.:\\p{L}\\p{M}\\p{Nd}]|[\u00aa\u00b5\u00ba]", "_", titles, perl = TRUE)
  tokens <- distinct_after_change(titles, tokens)
  values <- lapply(unname(columns[is_plain]), graphml_values)
  ids <- sprintf("%s%d", owner, seq_along(values))
  list(
    keys = sprintf(
      "<key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>",
      ids, owner, tokens, vapply(values, `[[`, character(1), "type")
    ),
    data = unlist(Map(graphml_data, values, ids), recursive = FALSE),
    losses = list(
      lists = names(columns)[!is_plain], renamed = titles[tokens != titles],
      controls = titles[vapply(values, function(value) isTRUE(value$changed), logical(1))]
    )
  )
}

# The `type` of a column and its `texts`, which are NA where a value is missing. They are `changed`
# if they had characters that XML forbids.
graphml_values <- function(values) {
  if (is.logical(values)) {
    return(list(type = "boolean", texts = c("false", "true")[values + 1]))
  }
  if (is.numeric(values)) {
    texts <- rep(NA_character_, length(values))
    texts[is.finite(values)] <- format_numbers(values[is.finite(values)])
    texts[is.infinite(values)] <- ifelse(values[is.infinite(values)] > 0, "Infinity", "-Infinity")
    return(list(type = if (is.integer(values)) "int" else "double", texts = texts))
  }
  texts <- as_utf8(values)
  allowed <- gsub(forbidden_in_xml, "\ufffd", iconv(texts, "UTF-8", "UTF-8", "?"), perl = TRUE)
  changed <- any(allowed != texts, na.rm = TRUE)
  # A parser would turn a bare carriage return into a line feed.
  entities <- c("&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\r" = "&#13;")
  for (character in names(entities)) {
    allowed <- gsub(character, entities[[character]], allowed, fixed = TRUE)
  }
  list(type = "string", texts = allowed, changed = changed)
}

forbidden_in_xml <- paste0("[", intToUtf8(c(1:8, 11, 12, 14:31, 0xfffe, 0xffff)), "]")

graphml_data <- function(values, id) {
  unless_missing <- function(tag) c(tag, NA)[is.na(values$texts) + 1]
  list(unless_missing(sprintf("<data key=\"%s\">", id)), values$texts, unless_missing("</data>"))
}

graphml_warning <- function(losses) {
  losses$controls <- setdiff(losses$controls, "label")
  sentences <- c(
    lists = "GraphML cannot hold lists or matrices. Left out: %s.",
    renamed = "In GraphML, an attribute's name has _ in place of spaces and signs. Changed: %s.",
    controls = "GraphML cannot hold control characters. They were replaced in: %s."
  )
  lost <- Filter(length, losses)
  if (length(lost) > 0) {
    paste(sprintf(sentences[names(lost)], vapply(lost, quoted_list, character(1))), collapse = " ")
  }
}

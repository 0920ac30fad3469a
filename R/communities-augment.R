#' Add communities to your own table
#'
#' Gives each row of `data` the community of its node. The rows may be in any order, and a node may
#' have several, as in a table of memberships.
#'
#' With overlap or layers, that is the node's main community. But if the result has layers and
#' `data` has a column of them, it is the node's community in that layer.
#'
#' @param x A result of [cluster_markov_stability()] or [cluster_map_equation()], or a
#'   [consensus][consensus_communities].
#' @param data A data frame. Its column `node` says which node each row is about, or else its row
#'   names do.
#' @param ... Must be empty. Later arguments must be named.
#' @param node `NULL`, or a string: another column of `data` that has the nodes.
#' @param layer `NULL`, or a string: the column of `data` that has the layers, if not `layer`.
#' @inheritParams tidy.hyperwalk_communities
#' @return `data` as a tibble that keeps its row names, with the column `.community`. That is `NA`
#'   for nodes that the result does not have, or not in that layer.
#' @family ways to read a result
#' @export
#' @examples
#' found <- cluster_markov_stability(example_hypergraph("zoo"), sigma = -2, seed = 1)
#' augment(found, data.frame(node = c("swan", "seal", "wasp"), seen = c(4, 1, 20)))
augment.hyperwalk_communities <- function(x, data, ..., node = NULL, layer = NULL, level = 1) {
  check_no_dots(...)
  check_readable(x)
  level <- check_level(level, x)
  if (missing(data)) {
    abort_input("{.arg data} is missing. Give a table of the nodes, or use {.fn tidy}.")
  }
  if (!is.data.frame(data)) {
    abort_argument(data, "a data frame", "data", current_env())
  }
  position <- on_behalf_of(current_env(), nodes_of_rows(data, node, node_names(x)))
  layers <- on_behalf_of(current_env(), layers_of_rows(data, layer, x))
  data[[".community"]] <- if (is.null(layers)) {
    communities_at(x, level)$nodes[position]
  } else {
    parts <- parts_of(x, level)
    rows <- vctrs::data_frame(node = position, layer = layers)
    parts$community[vctrs::vec_match(rows, parts[names(rows)])]
  }
  if (tibble::is_tibble(data)) data else tibble::as_tibble(data, rownames = NA)
}

#' @rdname augment.hyperwalk_communities
#' @export
augment.hyperwalk_consensus <- augment.hyperwalk_communities

#' @importFrom generics augment
#' @export
generics::augment

# The position among `nodes` of each row's node.
nodes_of_rows <- function(data, column, nodes) {
  ids <- if (is.null(column)) {
    data[["node"]] %||% ids_in_row_names(data, nodes, "data", "node")
  } else {
    data[[named_column(check_string(column, "node"), "node", as_utf8(names(data)))]]
  }
  if (!is_id_vector(ids)) {
    abort_argument(ids, "a plain vector of ids", "data$node", NULL)
  }
  position <- match(id_text(ids), nodes)
  if (nrow(data) > 0 && all(is.na(position))) {
    abort_input(c(
      "No row of {.arg data} is about a node of the result.",
      x = "It has {quoted_list(unique(id_text(ids)), 3)}, and the result {quoted_list(nodes, 3)}.",
      i = "Name the column that has the nodes with {.arg node}."
    ))
  }
  position
}

# The position among a result's layers of each row's, or 0 if it is not one of them. NULL if the
# rows are not about layers.
layers_of_rows <- function(data, column, result) {
  if (!is_layered(result)) {
    if (!is.null(column)) abort_input("{.arg layer} is given, but the result has no layers.")
    return(NULL)
  }
  values <- data[["layer"]]
  if (!is.null(column)) {
    values <- data[[named_column(check_string(column, "layer"), "layer", as_utf8(names(data)))]]
  }
  if (is.null(values)) {
    return(NULL)
  }
  if (!is_id_vector(values)) {
    abort_argument(values, "a plain vector of layers", "data$layer", NULL)
  }
  position <- match_layers(values, result$layers)
  if (!all(is.na(values)) && all(is.na(position))) {
    abort_input(c(
      "No row of {.arg data} is about a layer of the result.",
      x = "It has {quoted_list(layer_labels(unique(values[!is.na(values)])), 3)}, and the result
           {quoted_list(layer_labels(result$layers), 3)}.",
      i = "Name the column that has the layers with {.arg layer}, or drop it for main communities."
    ))
  }
  replace(position, is.na(position) & !is.na(values), 0L)
}

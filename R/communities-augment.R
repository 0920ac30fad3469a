#' Add communities to your own table
#'
#' Gives each row of `data` the community of its node. The rows may be in any order, and a node may
#' have several, as in a table of memberships.
#'
#' With overlap or layers, that is the node's main community. But if the result has layers and
#' `data` has a column of them, it is the node's community in that layer. Where the layers were
#' cut by [`breaks`][hypergraph_layered], that column may also have values such as were cut: a day
#' finds its month.
#'
#' @param x A result of [cluster_markov_stability()] or [cluster_map_equation()], or a
#'   [consensus][consensus_communities].
#' @param data A data frame. Its column `node` says which node each row is about, or else its row
#'   names do. The numbers that R gives to rows without names do not.
#' @param ... Must be empty. Later arguments must be named.
#' @param node `NULL`, or a string: another column of `data` that has the nodes.
#' @param layer `NULL`, or a string: the column of `data` that has the layers, if not `layer`.
#' @inheritParams tidy.hyperwalk_communities
#' @return `data` as a tibble that keeps its row names, with the column `.community`. That is `NA`
#'   for nodes that the result does not have, or not in that layer.
#' @family ways to read a result
#' @export
#' @examples
#' found <- cluster_markov_stability(example_hypergraph("zoo"), time = 1, sigma = -2, seed = 1)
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
    data[["node"]] %||% nodes_in_row_names(data, nodes)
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

# The numbers that R gives to rows, and that sorting or filtering leaves behind, are no nodes, even
# where the nodes are numbered too.
nodes_in_row_names <- function(data, nodes) {
  rows <- attr(data, "row.names")
  if (is.integer(rows)) {
    reordered <- is.unsorted(rows) && max(rows) == nrow(data)
    if (.row_names_info(data) < 0 || reordered || !setequal(rows, nodes)) {
      abort_row_numbers(data, nodes, "data", "node")
    }
  }
  ids_in_row_names(data, nodes, "data", "node")
}

# The position among a result's layers of each row's, or 0 if it is not one of them. NULL if the
# rows are not about layers.
layers_of_rows <- function(data, column, result) {
  if (!is_layered(result)) {
    if (!is.null(column)) abort_input("{.arg layer} is given, but the result has no layers.")
    return(NULL)
  }
  if (!is.null(column)) {
    at <- named_column(check_string(column, "layer"), "layer", as_utf8(names(data)))
    column <- names(data)[at]
  }
  values <- data[[column %||% "layer"]]
  if (is.null(values)) {
    return(NULL)
  }
  if (!is_id_vector(values)) {
    abort_argument(values, "a plain vector of layers", "data$layer", NULL)
  }
  position <- match_layers(cut_as_layers(values, column %||% "layer", result), result$layers)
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

# If the result's layers were cut by `breaks`, a `column` may hold those layers, or values such as
# were cut. Numbers could be either, and are layers only in a column of that name.
cut_as_layers <- function(values, column, result) {
  breaks <- field_of(result, "breaks")
  if (is.null(breaks)) {
    return(check_needs_no_cut(values, result$layers))
  }
  may_be_layers <- is.character(values) || is.factor(values) || column == "layer"
  are_cut <- may_be_layers && !anyNA(match_layers(values[!is.na(values)], breaks$layers))
  if (are_cut) values else layers_by_breaks(values, breaks)
}

# Files keep the labels of intervals, but not their limits. Of the days in a month, only the first
# would then find its layer.
check_needs_no_cut <- function(values, layers) {
  if (is.factor(layers) && !anyNA(days_of(layers))) {
    inside <- is.na(match_layers(values, layers)) & !is.na(days_of(values))
    if (any(inside)) {
      abort_input(c(
        "The result's layers are labels of periods, and it does not have their limits.",
        x = "{.arg data} has {quoted_list(unique(layer_labels(values[inside])), 3)}.",
        i = "Give each row the label of its period, as with {.fn cut}."
      ))
    }
  }
  values
}

#' Drop weights, swap nodes and hyperedges, or merge equal hyperedges
#'
#' * `hypergraph_unweighted()` sets every weight to 1. Members and hyperedges of weight 0 count as
#'   absent, so it removes them.
#' * `hypergraph_dual()` makes a node of each hyperedge and a hyperedge of each node. Members keep
#'   their weights, and tails and heads change places, so that flow runs the same way. The weights
#'   of hyperedges become the node attribute `edge_weight`, and their layers `edge_layer`. The dual
#'   of the dual takes both back.
#' * `hypergraph_collapse()` merges hyperedges that have the same members, with the same weights and
#'   directions, and adds up their own weights. The walk stays the same. Each merged hyperedge has
#'   the name and attributes of the first of its kind. Hyperedges of different layers stay apart.
#'
#' @inheritParams hypergraph_nodes
#' @return A hypergraph.
#' @family ways to change a hypergraph
#' @export
#' @examples
#' meals <- list(c("rice", "beans"), c("beans", "rice"), c("rice", "fish", "lime"))
#' collapsed <- hypergraph_collapse(meals)
#' hypergraph_edges(collapsed)
#' hypergraph_edges(hypergraph_unweighted(collapsed))
#' hypergraph_edges(hypergraph_dual(meals))
hypergraph_unweighted <- function(x) {
  x <- as_hypergraph(x)
  x <- keep_members(x, weights_of_members(x) != 0)
  x <- keep_edges(x, weights_of_edges(x) != 0)
  update_hypergraph(x, member_weight = NULL, edge_weight = NULL)
}

#' @rdname hypergraph_unweighted
#' @export
hypergraph_dual <- function(x) {
  x <- as_hypergraph(x)
  edge_weight <- x$node_data[["edge_weight"]]
  if (is.numeric(edge_weight) && all(is.finite(edge_weight))) {
    x$node_data <- without_attribute(x$node_data, "edge_weight")
  } else {
    edge_weight <- NULL
  }
  edge_layer <- x$node_data[["edge_layer"]]
  if (are_layers(edge_layer)) {
    x$node_data <- without_attribute(x$node_data, "edge_layer")
  } else {
    edge_layer <- NULL
  }
  demoted <- Filter(Negate(is.null), list(edge_weight = x$edge_weight, edge_layer = x$edge_layer))
  if (length(demoted) > 0) {
    x$edge_data <- as.list(with_attributes(demoted, x$edge_data))
  }
  new_hypergraph(
    nodes = x$edges, edges = x$nodes, member_node = x$member_edge, member_edge = x$member_node,
    member_weight = x$member_weight,
    member_direction = if (has_direction(x)) unname(opposite_direction[x$member_direction]),
    edge_weight = as.double(edge_weight), edge_layer = edge_layer,
    node_data = x$edge_data, edge_data = x$node_data, member_data = x$member_data
  )
}

opposite_direction <- c(tail = "head", head = "tail")

without_attribute <- function(attributes, name) {
  kept <- !names(attributes) %in% name
  if (any(kept)) attributes[kept] else list()
}

#' @rdname hypergraph_unweighted
#' @export
hypergraph_collapse <- function(x) {
  x <- as_hypergraph(x)
  kind <- kinds_of_edges(x)
  weights <- on_behalf_of(current_env(), sum_weights(weights_of_edges(x), kind))
  update_hypergraph(keep_edges(x, !duplicated(kind)), edge_weight = weights)
}

# Numbers the hyperedges so that equal ones have the same number.
kinds_of_edges <- function(x) {
  x <- keep_members(x, weights_of_members(x) != 0)
  member_kind <- number_rows(
    node = x$member_node, weight = x$member_weight, direction = x$member_direction
  )
  members <- number_sets(x$member_edge, member_kind, length(x$edges))
  number_rows(members = members, layer = if (has_layers(x)) layer_positions(x))
}

# Numbers the rows of these columns so that equal ones have the same number.
number_rows <- function(...) {
  as.vector(vctrs::vec_group_id(vctrs::data_frame(...)))
}

# The same for `count` sets. Each `item`, a number, lies in the `set` at its position.
number_sets <- function(set, item, count = max(0, set)) {
  size <- tabulate(set, count)
  item <- item[order(set, item)]
  before <- cumsum(size) - size
  # Sets of one size are compared as the rows of a matrix, which is far lighter than a list.
  within_size <- integer(count)
  for (sets in split(which(size > 0), size[size > 0])) {
    positions <- outer(before[sets], seq_len(size[sets[1]]), `+`)
    within_size[sets] <- vctrs::vec_group_id(array(item[positions], dim(positions)))
  }
  number_rows(size = size, within_size = within_size)
}

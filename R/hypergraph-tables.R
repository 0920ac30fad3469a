#' The nodes, hyperedges and memberships of a hypergraph
#'
#' Three tidy tables that together hold a hypergraph. [as_hypergraph()] takes the table of members
#' back, with the other two as `node_data` and `edge_data`.
#'
#' Degrees and sizes leave out members of weight 0, and count a node once if it is in both the tail
#' and the head. An attribute that has the name of another column gets the suffix `_attribute`.
#'
#' @param x A hypergraph, or anything that [as_hypergraph()] takes.
#' @return A tibble.
#' * `hypergraph_nodes()`: `node`, its `degree` (the number of its hyperedges), its `component`
#'   (numbered by decreasing size), and the attributes of nodes.
#' * `hypergraph_edges()`: `edge`, its `size`, its `edge_weight`, its `layer` if there are layers,
#'   and the attributes of hyperedges.
#' * `hypergraph_members()`: `node`, `edge`, the member's `weight`, `edge_weight`, `direction` if
#'   the hypergraph is directed, and `layer` if it has layers.
#' @family ways to inspect a hypergraph
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' hypergraph_nodes(zoo)
#' hypergraph_edges(zoo)
#' hypergraph_members(zoo)
hypergraph_nodes <- function(x) {
  x <- as_hypergraph(x)
  columns <- list(node = x$nodes, degree = degrees_of_nodes(x), component = components_of_nodes(x))
  with_attributes(columns, x$node_data)
}

#' @rdname hypergraph_nodes
#' @export
hypergraph_edges <- function(x) {
  x <- as_hypergraph(x)
  columns <- list(edge = x$edges, size = sizes_of_edges(x), edge_weight = weights_of_edges(x))
  columns$layer <- x$edge_layer
  with_attributes(columns, x$edge_data)
}

#' @rdname hypergraph_nodes
#' @export
hypergraph_members <- function(x) {
  x <- as_hypergraph(x)
  columns <- list(
    node = x$nodes[x$member_node],
    edge = x$edges[x$member_edge],
    weight = weights_of_members(x),
    edge_weight = weights_of_edges(x)[x$member_edge]
  )
  columns$direction <- x$member_direction
  columns$layer <- x$edge_layer[x$member_edge]
  with_attributes(columns, list())
}

components_of_nodes <- function(x, call = caller_env()) {
  in_core(cpp_components(x), call)
}

# A tibble of `columns` and then `attributes`, in which an attribute gives way if its name is taken.
with_attributes <- function(columns, attributes) {
  labels <- names(attributes)
  for (clash in which(labels %in% names(columns))) {
    while (labels[clash] %in% c(names(columns), labels[-clash])) {
      labels[clash] <- paste0(labels[clash], "_attribute")
    }
  }
  names(attributes) <- labels
  tibble::new_tibble(c(columns, attributes), nrow = vctrs::vec_size(columns[[1]]))
}

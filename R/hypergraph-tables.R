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

#' The sparse matrices of a hypergraph
#'
#' The incidence matrix has nodes in rows and hyperedges in columns. Its entries are the members'
#' weights, so [as_hypergraph()] takes it back. With \eqn{E} for its pattern of ones and zeros, the
#' adjacency matrix is \eqn{E E^T} with a zero diagonal, and the intersections are \eqn{E^T E}.
#'
#' None of the three shows direction or the weights of hyperedges. A node that is in both the tail
#' and the head of a hyperedge has its weight in the head.
#'
#' @inheritParams hypergraph_nodes
#' @return A sparse `dgCMatrix` with dimnames. The adjacency matrix counts the hyperedges that two
#'   nodes share, and the intersections count the nodes that two hyperedges share. A result that
#'   would not fit `options(hyperwalk.max_memory)` is an error.
#' @family ways to inspect a hypergraph
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' hypergraph_incidence(schematic)
#' hypergraph_adjacency(schematic)
#' hypergraph_intersections(schematic)
hypergraph_incidence <- function(x) {
  x <- as_hypergraph(x)
  incidence_matrix(x, weights_of_members(x))
}

#' @rdname hypergraph_incidence
#' @export
hypergraph_adjacency <- function(x) {
  shared <- shared_columns(incidence_pattern(as_hypergraph(x)), "The adjacency matrix")
  shared@x[shared@i == rep.int(seq_len(ncol(shared)) - 1L, diff(shared@p))] <- 0
  Matrix::drop0(shared)
}

#' @rdname hypergraph_incidence
#' @export
hypergraph_intersections <- function(x) {
  # Apart, since an error in the argument of an S4 generic loses its class.
  pattern <- incidence_pattern(as_hypergraph(x))
  shared_columns(Matrix::t(pattern), "The matrix of intersections")
}

incidence_matrix <- function(x, entries) {
  counted <- counted_members(x)
  Matrix::sparseMatrix(
    i = x$member_node[counted], j = x$member_edge[counted], x = entries[counted],
    dims = c(length(x$nodes), length(x$edges)), dimnames = list(x$nodes, x$edges)
  )
}

incidence_pattern <- function(x) {
  incidence_matrix(x, rep(1, length(x$member_node)))
}

# For each pair of rows, the number of columns that both are in.
shared_columns <- function(pattern, what, call = caller_env()) {
  additions <- as.vector(pattern %*% Matrix::colSums(pattern))
  entries <- sum(pmin(additions, nrow(pattern)))
  bytes_per_entry <- 12
  check_memory(
    bytes_per_entry * entries, what,
    "Use `hypergraph_incidence()`, or take a part with `hypergraph_filter()`.", call
  )
  on_behalf_of(call, check_countable(entries, "entries in the matrix"))
  product_in_parts(pattern, Matrix::t(pattern), additions)
}

# A sparse product cannot be interrupted, so a long one is cut up by the `additions` of its columns.
product_in_parts <- function(left, right, additions, per_part = 5e6) {
  if (sum(additions) <= per_part) {
    return(left %*% right)
  }
  columns <- vctrs::vec_group_loc(cumsum(additions) %/% per_part)$loc
  parts <- lapply(columns, function(own) left %*% right[, own, drop = FALSE])
  joined <- function(read) unlist(lapply(parts, read))
  product <- parts[[1]]
  product@Dim <- c(nrow(left), ncol(right))
  product@Dimnames <- list(rownames(left), colnames(right))
  product@p <- c(0L, cumsum(joined(function(part) diff(part@p))))
  product@i <- joined(function(part) part@i)
  product@x <- joined(function(part) part@x)
  product
}

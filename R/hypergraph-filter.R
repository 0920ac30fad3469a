#' Take a part of a hypergraph
#'
#' `hypergraph_filter()` keeps the given nodes and hyperedges, and then the hyperedges whose
#' remaining size is within bounds. Nodes that this leaves isolated stay.
#' `hypergraph_largest_component()` keeps the nodes of the largest connected component, and the
#' hyperedges that they are in. Of equal components it takes the one with the first node.
#'
#' @inheritParams hypergraph_nodes
#' @param ... Must be empty. The arguments after it must be named.
#' @param nodes,edges What to keep: `NULL` for all, a vector of names, or a logical vector with a
#'   value for each. Numbers are names, not positions.
#' @param min_size,max_size Numbers: the sizes of the smallest and the largest hyperedges to keep.
#' @return A hypergraph, with its order, weights and attributes kept.
#' @family ways to change a hypergraph
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' birds <- hypergraph_filter(zoo, nodes = hypergraph_nodes(zoo)$class == "bird", min_size = 2)
#' birds
#'
#' hypergraph_largest_component(hypergraph_filter(zoo, max_size = 15))
hypergraph_filter <- function(x, ..., nodes = NULL, edges = NULL, min_size = 0, max_size = Inf) {
  check_no_dots(...)
  x <- as_hypergraph(x)
  min_size <- check_numbers(min_size, "a number of at least 0", function(size) size >= 0)
  max_size <- check_numbers(max_size, "at least `min_size`", function(size) size >= min_size)
  on_behalf_of(current_env(), {
    x <- keep_nodes(x, is_selected(nodes, x$nodes, "nodes", "node"))
    sizes <- sizes_of_edges(x)
    selected <- is_selected(edges, x$edges, "edges", "hyperedge")
    keep_edges(x, selected & sizes >= min_size & sizes <= max_size)
  })
}

#' @rdname hypergraph_filter
#' @export
hypergraph_largest_component <- function(x) {
  x <- as_hypergraph(x)
  x <- keep_nodes(x, components_of_nodes(x) == 1)
  keep_edges(x, sizes_of_edges(x) > 0)
}

is_selected <- function(selection, names, arg, what) {
  if (is.null(selection)) {
    return(rep(TRUE, length(names)))
  }
  if (is.logical(selection)) {
    if (length(selection) != length(names) || anyNA(selection)) {
      abort_input("A logical {.arg {arg}} must be TRUE or FALSE for each of {length(names)} {arg}.")
    }
    return(as.vector(selection))
  }
  chosen <- id_names(selection, what, function(at) paste0("Element ", at, " of `", arg, "`"))
  unknown <- setdiff(chosen, names)
  if (length(unknown) > 0) {
    abort_input("{.arg {arg}} names what the hypergraph does not have: {quoted_list(unknown)}.")
  }
  names %in% chosen
}

# In these three, `kept` is a logical vector.
keep_members <- function(x, kept) {
  update_hypergraph(
    x,
    member_node = x$member_node[kept], member_edge = x$member_edge[kept],
    member_weight = x$member_weight[kept], member_direction = x$member_direction[kept],
    member_data = slice_attributes(x$member_data, kept)
  )
}

keep_nodes <- function(x, kept) {
  x <- keep_members(x, kept[x$member_node])
  update_hypergraph(
    x,
    nodes = x$nodes[kept], member_node = cumsum(kept)[x$member_node],
    node_data = slice_attributes(x$node_data, kept)
  )
}

keep_edges <- function(x, kept) {
  x <- keep_members(x, kept[x$member_edge])
  update_hypergraph(
    x,
    edges = x$edges[kept], member_edge = cumsum(kept)[x$member_edge],
    edge_weight = x$edge_weight[kept], edge_data = slice_attributes(x$edge_data, kept),
    edge_layer = x$edge_layer[kept]
  )
}

# igraph's drawing of a result or a consensus on a `graph`. igraph pairs communities with vertices
# by position, so it gets them in the order of the vertices.
plot_on_graph <- function(result, graph, ...) {
  membership <- on_behalf_of(caller_env(), communities_of_vertices(result, graph))
  plot(igraph::make_clusters(graph, membership, modularity = FALSE), graph, ...)
}

# The vertices may be only some of the nodes. In a projection of layers they are states.
communities_of_vertices <- function(result, graph) {
  check_readable(result, "x")
  names <- igraph::vertex_attr(graph, "name")
  if (is.null(names) || is.null(result$names)) {
    return(communities_of_numbered(result, igraph::vcount(graph)))
  }
  names <- id_text(names)
  parts <- if (all(names %in% result$names)) result else walked_parts(result)
  unknown <- setdiff(names, parts$names)
  if (length(unknown) > 0) {
    abort_input(c(
      "The graph has vertices that are not in the result: {quoted_list(unknown)}.",
      i = "Remove them with {.fn igraph::delete_vertices}, or draw on {.fn project_hypergraph}."
    ))
  }
  rlang::set_names(parts$membership[match(names, parts$names)], names)
}

# Vertices without names go by their numbers if those are the nodes, and else are in node order.
communities_of_numbered <- function(result, count) {
  if (count != result$vcount) {
    abort_input(c(
      "The graph has {count_of(count, 'vertex', 'vertices')}, and the result
       {count_of(result$vcount, 'node')}.",
      i = "Name the vertices after the nodes, or give a graph with one for each, in node order."
    ))
  }
  positions <- match(seq_len(count), result$names)
  if (anyNA(positions)) result$membership else result$membership[positions]
}

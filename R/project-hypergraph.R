#' The network that has the same walk as a hypergraph
#'
#' A link's weight is the flow along it, times the total strength. For an unweighted hypergraph,
#' that is the sum of \eqn{(|e| - 1)^\sigma}{(size - 1)^sigma} over the hyperedges that two nodes
#' share. No other function of the package needs this network, which can be far larger than the
#' hypergraph: it is for drawing, and for other tools.
#'
#' The network is directed if the hypergraph is, or if the members of a hyperedge differ in
#' weight. A lazy walk gives loops. An undirected loop carries half its weight, because igraph
#' counts it twice. If the weights are too large or too small for a double, they are scaled to sum
#' to 1, with a warning.
#'
#' @inheritParams walk_transitions
#' @return An igraph graph with the link attribute `weight`. It has the hypergraph's nodes, in their
#'   order and with their attributes. Factors and 64-bit integers become text, since
#'   [igraph::write_graph()] cannot write them. With layers, it is directed, and its vertices are
#'   the states, with their `node` and `layer` as text.
#' @family walks
#' @export
#' @examples
#' graph <- project_hypergraph(example_hypergraph("schematic"), sigma = 1)
#' igraph::as_data_frame(graph)
project_hypergraph <- function(x, sigma = -1, ..., walk = walk_options()) {
  check_no_dots(...)
  model <- open_model(x, sigma, walk)
  on.exit(close_model(model))
  steps <- single_steps(model, "The projection", bytes_per_step = 96)
  flow <- model$projected[steps$row] * steps$value
  kept <- flow > 0
  if (model$reversible) {
    kept <- kept & steps$row <= steps$column
    loops <- steps$row == steps$column
    flow[loops] <- flow[loops] / 2
  }
  graph <- igraph::make_empty_graph(length(model$stationary), directed = !model$reversible)
  graph <- igraph::add_edges(
    graph, rbind(steps$row[kept], steps$column[kept]),
    attr = list(weight = link_weights(flow[kept], model$log_total_strength))
  )
  igraph::vertex_attr(graph) <- lapply(vertices_of(model), as_igraph_attribute)
  graph
}

vertices_of <- function(model) {
  x <- model$hypergraph
  columns <- list(name = names_in_model(model))
  if (is.null(model$states)) {
    return(with_attributes(columns, x$node_data))
  }
  columns$node <- x$nodes[model$states$node]
  columns$layer <- layer_labels(model$layers)[model$states$layer]
  with_attributes(columns, slice_attributes(x$node_data, model$states$node))
}

# A column of attributes in a form that igraph can hold and write. It refuses factors and columns
# with several values per row, and writes 64-bit integers and an integer NA as other numbers.
as_igraph_attribute <- function(column) {
  if (length(dim(column)) > 1) {
    vctrs::vec_chop(column)
  } else if (inherits(column, c("factor", "integer64"))) {
    as.character(column)
  } else if (is.integer(column) && !is.object(column) && anyNA(column)) {
    as.double(column)
  } else {
    column
  }
}

link_weights <- function(flow, log_total_strength) {
  weights <- flow * exp(log_total_strength)
  if (all(is.finite(weights) & weights >= pmin(flow, .Machine$double.xmin))) {
    return(weights)
  }
  warn_user("The link weights lie outside the range of a double, and are scaled to sum to 1.")
  flow / sum(flow)
}

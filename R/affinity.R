#' How hyperedges and nodes divide their flow between communities
#'
#' `hyperedge_affinity()` says which hyperedges characterise a community, and which bridge several.
#' `node_affinity()` says how firmly a node belongs to its community. Both use the result's walk,
#' without teleportation, and its `membership`.
#'
#' @inheritParams node_roles
#' @return A tibble with a row for each positive share, in the hypergraph's order and then by
#'   community. The shares of a hyperedge or node sum to 1; one without flow has no rows.
#' * `hyperedge_affinity()`: `edge`, `community`, and the `share` of the flow through the hyperedge
#'   that arrives in the community.
#' * `node_affinity()`: `node`, `community`, and the `share` of the node's next step that lands in
#'   the community. With layers, these are the steps of each state, and `layer` follows `node`.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' subset(hyperedge_affinity(found, zoo), share > 0.75)
#' subset(node_affinity(found, zoo), node == "platypus")
hyperedge_affinity <- function(result, x, ..., sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  check_edge_names(model$hypergraph, "x")
  shares <- ask_model(model, cpp_arrivals_in, model$membership)
  affinity_table(shares, "edge", model$hypergraph$edges)
}

#' @rdname hyperedge_affinity
#' @export
node_affinity <- function(result, x, ..., sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  shares <- ask_model(model, cpp_node_affinity, model$membership)
  table <- affinity_table(shares, "node", spread_over_states(model$hypergraph$nodes, model))
  tibble::add_column(table, layer = model$layers[model$states$layer[shares$row]], .after = "node")
}

# The `shares` come sorted by row and then by community.
affinity_table <- function(shares, column, names) {
  columns <- list(names[shares$row], shares$column, shares$value)
  tibble::new_tibble(rlang::set_names(columns, column, "community", "share"))
}

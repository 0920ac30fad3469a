#' The network of communities
#'
#' A graph with a vertex for each community, linked by the flow between them. It is what
#' [`autoplot(type = "map")`][autoplot.hyperwalk_communities] draws, to analyse with igraph or to
#' draw with ggraph.
#'
#' A link's `weight` is the probability that a walker is in one community, and in the other after
#' one step, whatever the result's Markov time. Only steps along hyperedges count, as in the
#' [projection][project_hypergraph], and not teleportation or a prior's. Steps within a community
#' make no link. With overlap or layers, the steps are those between states.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @return An igraph graph. Vertex `k` is community `k`, with that number as its `name`, and the
#'   `size`, `flow` and `label` of [`tidy(result, "communities")`][tidy.hyperwalk_communities]. The
#'   graph is directed if the hypergraph is, and otherwise a link has the sum of both ways.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' graph <- community_graph(found, zoo, label = "class")
#' igraph::as_data_frame(graph, "both")
community_graph <- function(result, x, ..., level = 1, label = NULL, sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  parts <- parts_of(result_on_states(model), check_level(level, result))
  communities <- community_table(parts, label_values(label, model$result, model$hypergraph))
  links <- community_links(model, parts)
  graph <- igraph::make_empty_graph(nrow(communities), has_direction(model$hypergraph))
  igraph::vertex_attr(graph) <- c(
    list(name = as.character(communities$community)), communities[c("size", "flow", "label")]
  )
  igraph::add_edges(graph, rbind(links$from, links$to), attr = list(weight = links$weight))
}

# The `weight` of the flow `from` one community of the `parts` `to` another.
community_links <- function(model, parts) {
  steps <- steps_into_parts(model, parts)
  count <- max(parts$community)
  senders <- sparse_sums(
    parts$community, seq_len(nrow(parts)), departures_of(model, parts, steps), c(count, nrow(parts))
  ) %*% steps$mix
  leave <- senders %*% steps$leave
  most <- min(count^2, sum(as.double(diff(leave@p)) * Matrix::rowSums(steps$arrive != 0)))
  check_memory(
    96 * most, sprintf("A graph of %s communities", format_count(count)),
    "Search at a longer `time`, or draw the map, which pools the small ones.", model$call
  )
  back <- senders %*% steps$back
  flow <- leave %*% steps$arrive - back
  flow <- flow * (flow - 1e-12 * back > 0)
  if (!has_direction(model$hypergraph)) {
    flow <- Matrix::triu(flow + Matrix::t(flow))
  }
  links <- Matrix::mat2triplet(flow)
  links <- vctrs::data_frame(from = links$i, to = links$j, weight = links$x)
  vctrs::vec_sort(vctrs::vec_slice(links, links$from != links$to & links$weight > 0))
}

# The share of all steps along hyperedges that start from each part. With direction or a prior that
# is not its flow, and the nodes with no way out take none.
departures_of <- function(model, parts, steps) {
  if (!has_direction(model$hypergraph) && model$walk$prior == 0) {
    return(parts$flow)
  }
  position <- match(model$result$names, model$hypergraph$nodes)[parts$node]
  departures <- model$projected[position] * has_steps(steps)
  departures / sum(departures)
}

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
#' @return An igraph graph. Vertex `k` is community `k`, with its number or label as its `name`, and
#'   the `size`, `flow` and `label` of [`tidy(result, "communities")`][tidy.hyperwalk_communities].
#'   The graph is directed if the hypergraph is, and otherwise a link has the sum of both ways.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' graph <- community_graph(found, zoo, label = "class")
#' igraph::as_data_frame(graph, "both")
community_graph <- function(result, x, ..., level = 1, label = NULL, sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(read_in(result, x, level), sigma, walk)
  on.exit(close_model(model))
  parts <- model$partition$parts
  communities <- community_table(model$partition, read_labels(label, model$partition))
  links <- community_links(model, parts)
  graph <- igraph::make_empty_graph(nrow(communities), has_direction(model$hypergraph))
  igraph::vertex_attr(graph) <- c(
    list(name = id_text(communities$community)), communities[c("size", "flow", "label")]
  )
  igraph::add_edges(graph, rbind(links$from, links$to), attr = list(weight = links$weight))
}

# The `weight` of the flow `from` one community of the `parts` `to` another.
community_links <- function(model, parts) {
  steps <- step_factors(model, parts)
  count <- max(parts$community)
  parts <- vctrs::vec_slice(parts, !is.na(parts$source))
  senders <- sparse_sums(
    parts$community, parts$source, departures_of(model, parts, steps), c(count, nrow(steps$leave))
  )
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
  departures <- (model$projected * has_steps(steps))[parts$source]
  departures / sum(departures)
}

#' The part of a hypergraph that lies in some communities
#'
#' Keeps the nodes of the chosen communities, and what is left of their hyperedges: to draw, to
#' write, or to search again for finer communities.
#'
#' Of overlapping communities, it keeps every node that lies in a chosen one. With layers, it keeps
#' each node in those layers in which it does.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @param communities The numbers or labels of the communities to keep.
#' @return A hypergraph, with its order, weights and attributes kept, and the node attribute
#'   `community`. For a node in several of the chosen, that is the one with most of its flow.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' part <- community_hypergraph(found, zoo, c(2, 3))
#' hypergraph_nodes(part)
community_hypergraph <- function(result, x, communities, ..., level = 1) {
  check_no_dots(...)
  partition <- read_in(result, x, level)
  if (missing(communities)) {
    abort_input("{.arg communities} is missing. Give the numbers of those to keep.")
  }
  chosen <- check_chosen(communities, partition)
  x <- partition$hypergraph
  rows <- merge_parts(vctrs::vec_slice(partition$parts, partition$parts$community %in% chosen))
  if (!is.null(rows$flow)) rows <- vctrs::vec_slice(rows, order(most_flow_first(rows$flow)))
  community <- rows$community[match(seq_along(x$nodes), rows$node)]
  labels <- partition$labels[community]
  x$node_data <- as.list(with_attributes(list(community = labels), x$node_data))
  if (!is.null(partition$layers)) {
    x <- keep_members(x, communities_of_members(partition) %in% chosen)
  }
  part_with_nodes(x, !is.na(community))
}

# The nodes that are `kept`, and the hyperedges that still have a member.
part_with_nodes <- function(x, kept) {
  x <- keep_nodes(x, kept)
  keep_edges(x, sizes_of_edges(x) > 0)
}

# The numbers of the communities that are `chosen` by their labels.
check_chosen <- function(chosen, partition, arg = caller_arg(chosen), call = caller_env()) {
  force(arg)
  labels <- partition$labels
  if (identical(labels, seq_along(labels))) {
    must_be <- sprintf("numbers of communities, from 1 to %d", length(labels))
    check_numbers(chosen, must_be, function(numbers) numbers %in% labels, several = TRUE, arg, call)
  } else if (!is_vector_of_values(chosen) || length(chosen) == 0 || !all(chosen %in% labels)) {
    abort_argument(chosen, "labels that the partition gives its communities", arg, call)
  }
  unique(match(chosen, labels))
}

#' A hypergraph as a bipartite graph, for igraph, tidygraph and ggraph
#'
#' Makes a vertex of each node and of each hyperedge, and a link of each membership. Given a result
#' too, the vertices have their communities. [as_hypergraph()] takes the graph back.
#'
#' A hyperedge is given the community that holds most of its members' weight, or the first of those
#' that tie. A node has its main community. With overlap or layers, each link also has the
#' `community` in which its node lies there.
#'
#' @param x,y A hypergraph, and `NULL` or a [partition][node_roles] of it. A result or a consensus
#'   may come first.
#' @inheritParams tidy.hyperwalk_communities
#' @return An igraph graph or a `tbl_graph`, with the nodes first and then the hyperedges.
#' * Vertices have a `name`, which a node may share with a hyperedge, and a `type` that is `TRUE`
#'   for hyperedges. A result adds `community`, and the nodes' `flow`.
#' * Hyperedges have their `edge_weight` if there are any, and their `layer` and its `layer_order`.
#' * The attributes follow, and are `NA` on the other side. One whose name is taken gets the suffix
#'   `_attribute`. Factors become text, since [igraph::write_graph()] cannot write them.
#' * Links have their member's `weight` if there are any. Directed ones run from the tail to the
#'   hyperedge, and from there to the head.
#' @family ways to read a result
#' @seealso [write_communities()] writes this graph for Gephi and Cytoscape. [project_hypergraph()]
#'   gives a graph of the nodes alone, and [community_graph()] one of the communities.
#' @importFrom igraph as.igraph
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' graph <- igraph::as.igraph(found, zoo)
#' subset(igraph::as_data_frame(graph, "vertices"), type, community)
#' as_hypergraph(graph)
as.igraph.hyperwalk_hypergraph <- function(x, y = NULL, ..., level = 1) {
  check_no_dots(...)
  partition <- if (!is.null(y)) read_in(y, x, level)
  on_behalf_of(current_env(), bipartite_graph(bipartite_tables(x, partition)))
}

#' @rdname as.igraph.hyperwalk_hypergraph
#' @export
as.igraph.hyperwalk_communities <- function(x, y, ..., level = 1) {
  check_no_dots(...)
  partition <- read_in(x, y, level)
  on_behalf_of(current_env(), bipartite_graph(bipartite_tables(partition$hypergraph, partition)))
}

# The linter does not know the generics of packages that are only suggested.
# nolint start: object_name_linter, object_length_linter.

#' @rdname as.igraph.hyperwalk_hypergraph
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hyperwalk_hypergraph <- function(x, ...) {
  tidygraph::as_tbl_graph(as.igraph(x, ...))
}

#' @rdname as.igraph.hyperwalk_hypergraph
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hyperwalk_communities <- as_tbl_graph.hyperwalk_hypergraph

#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hyperwalk_consensus <- as_tbl_graph.hyperwalk_hypergraph

# nolint end

bipartite_graph <- function(tables) {
  graph <- igraph::make_empty_graph(length(tables$vertices$name), tables$directed)
  graph <- igraph::add_edges(graph, rbind(tables$from, tables$to))
  igraph::vertex_attr(graph) <- tables$vertices
  if (length(tables$links) > 0) igraph::edge_attr(graph) <- tables$links
  graph
}

# The attributes of the `vertices` and the `links`, and the vertices that those run `from` and `to`.
# `partition` may be NULL.
bipartite_tables <- function(x, partition, call = caller_env()) {
  found <- if (!is.null(partition)) communities_on_both_sides(partition)
  check_hypergraph(x, "x", call)
  if (has_direction(x)) check_walkable(x, call)
  node <- x$member_node
  edge <- length(x$nodes) + x$member_edge
  outward <- rep_len(x$member_direction %||% "tail", length(node)) == "head"
  links <- list()
  links$weight <- x$member_weight
  links$community <- found$members
  list(
    vertices = vertex_columns(x, found),
    links = c(links, renamed_from(c("weight", names(links)), x$member_data)),
    from = ifelse(outward, edge, node), to = ifelse(outward, node, edge),
    directed = has_direction(x)
  )
}

# The communities of the `nodes` and the `edges`, those of the `members` if the partition has
# states, and the `flow` of the nodes if it has that.
communities_on_both_sides <- function(partition) {
  parts <- partition$parts
  labels <- as_igraph_attribute(partition$labels)
  members <- communities_of_members(partition)
  list(
    nodes = labels[partition$membership],
    edges = labels[communities_of_edges(partition, members)$community],
    members = if (has_states(partition)) labels[members],
    flow = if (!is.null(parts$flow)) sum_by(parts$flow, parts$node)
  )
}

vertex_columns <- function(x, found) {
  nodes <- list(name = x$nodes, type = logical(length(x$nodes)))
  nodes$community <- found$nodes
  nodes$flow <- found$flow
  edges <- list(name = x$edges, type = !logical(length(x$edges)))
  edges$community <- found$edges
  edges$edge_weight <- x$edge_weight
  if (has_layers(x)) {
    edges$layer <- as_igraph_attribute(x$edge_layer)
    edges$layer_order <- layer_positions(x)
  }
  taken <- c(names(nodes), names(edges), "edge_weight", "layer_order")
  node_data <- renamed_from(taken, x$node_data)
  # The two sides share a column only where its values are of one kind.
  is_alike <- function(name) identical(class(node_data[[name]]), class(x$edge_data[[name]]))
  x$edge_data <- lapply(x$edge_data, as_igraph_attribute)
  nodes <- c(nodes, node_data)
  edges <- c(edges, renamed_from(c(taken, Filter(Negate(is_alike), names(node_data))), x$edge_data))
  lapply(rlang::set_names(union(names(nodes), names(edges))), function(name) {
    side <- function(own, other, count) own[[name]] %||% missing_like(other[[name]], count)
    c(side(nodes, edges, length(x$nodes)), side(edges, nodes, length(x$edges)))
  })
}

# Attributes as igraph holds them, under names other than those `taken`.
renamed_from <- function(taken, attributes) {
  reserved <- rlang::rep_named(unique(taken), list(logical()))
  labels <- names(with_attributes(reserved, lapply(attributes, function(values) logical())))
  rlang::set_names(lapply(attributes, as_igraph_attribute), labels[-seq_along(reserved)])
}

missing_like <- function(values, count) {
  if (is.list(values)) rep(list(NA), count) else values[rep(NA_integer_, count)]
}

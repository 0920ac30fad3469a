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
#' @param communities Whole numbers: the communities to keep.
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
  check_readable(result)
  found_in <- hypergraph_of(result, x)
  check_same_layers(result, found_in)
  parts <- parts_of(result, check_level(level, result))
  if (missing(communities)) {
    abort_input("{.arg communities} is missing. Give the numbers of those to keep.")
  }
  parts <- vctrs::vec_slice(parts, parts$community %in% check_chosen(communities, parts))
  parts$node <- found_in$position[parts$node]
  x <- found_in$x
  rows <- merge_parts(parts)
  if (!is.null(rows$flow)) rows <- vctrs::vec_slice(rows, order(most_flow_first(rows$flow)))
  community <- rows$community[match(seq_along(x$nodes), rows$node)]
  x$node_data <- with_leading(list(community = community), x$node_data)
  if (is_layered(result)) {
    x <- keep_members(x, !is.na(states_of_members(x$member_node, x$member_edge, x, parts, result)))
  }
  part_with_nodes(x, !is.na(community))
}

# The nodes that are `kept`, and the hyperedges that still have a member.
part_with_nodes <- function(x, kept) {
  x <- keep_nodes(x, kept)
  keep_edges(x, sizes_of_edges(x) > 0)
}

# Attributes with `columns` first. One whose name is taken gives way.
with_leading <- function(columns, attributes) {
  as.list(with_attributes(columns, attributes))
}

check_chosen <- function(chosen, parts, arg = caller_arg(chosen), call = caller_env()) {
  force(arg)
  count <- max(parts$community)
  must_be <- sprintf("numbers of communities, from 1 to %d", count)
  known <- function(numbers) numbers %in% seq_len(count)
  unique(as.integer(check_numbers(chosen, must_be, known, several = TRUE, arg, call)))
}

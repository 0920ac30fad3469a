#' Shuffle a hypergraph
#'
#' Deals the nodes into the hyperedges anew, so that every node keeps its degree and every hyperedge
#' its size. This is what the data could look like if nothing but those numbers mattered.
#'
#' Members are swapped between random pairs of hyperedges, never so that a hyperedge has one twice,
#' until every arrangement is about equally likely. Two hyperedges may come out equal, and the
#' components may change.
#'
#' A hyperedge keeps its weight and its attributes, and a member's weight stays in the hyperedge for
#' the node that takes its place. Nodes keep their attributes.
#'
#' Only members with the same role are swapped: tails with tails, heads with heads, nodes that are
#' both with each other, and members of weight 0 with each other. With several roles, a few
#' arrangements can be out of reach of such swaps, as the reverse of a directed triangle is.
#'
#' With layers, members are swapped within each layer, so a node keeps its degree in each.
#'
#' If no swap is possible, as when each hyperedge lies inside the next, `x` comes back unchanged,
#' with a warning.
#'
#' @section Counts:
#' Swaps leave a member's weight in its hyperedge, so they do not keep a node's total weight. Where
#' weights count individuals, as of species at sites, `method = "counts"` pairs the individuals with
#' the nodes at random, as [r2dtable()] does. That keeps the total of every node and every
#' hyperedge, in tails and in heads apart, but not degrees and sizes.
#'
#' With layers, both methods shuffle within each layer.
#'
#' @param x A hypergraph, or anything that [as_hypergraph()] takes.
#' @param ... Must be empty. Later arguments must be named.
#' @param seed A whole number, which leaves R's generator alone, or `NULL` to draw one from it.
#' @param method `"swap"`, or `"counts"` if the members' weights are whole numbers of individuals.
#' @return A hypergraph with the same nodes and hyperedges, in the same order.
#' @family checks of trust
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' shuffled <- hypergraph_shuffle(zoo, seed = 1)
#' identical(hypergraph_edges(shuffled), hypergraph_edges(zoo))
#' subset(hypergraph_members(zoo), node == "platypus")$edge
#' subset(hypergraph_members(shuffled), node == "platypus")$edge
hypergraph_shuffle <- function(x, ..., seed = NULL, method = c("swap", "counts")) {
  check_no_dots(...)
  x <- as_hypergraph(x)
  method <- check_choice(method, c("swap", "counts"))
  seed <- resolve_seed(seed)
  if (method == "counts") {
    return(shuffle_counts(x, seed))
  }
  if (warn_if_no_swap(x)) x else shuffle_members(x, seed)
}

# Returns whether it warned.
warn_if_no_swap <- function(x, call = caller_env()) {
  admits_swap <- function(seating) with_host(cpp_admits_swap, seating, threads = 1, call = call)
  stuck <- is.na(Position(admits_swap, seatings_by_layer(x, seating_of(x))))
  if (stuck) {
    warn_user(c(
      "No two hyperedges of {.arg x} can swap members, so a shuffle leaves it unchanged.",
      i = "A swap needs two hyperedges that each have a member, in one role, that the other lacks."
    ))
  }
  stuck
}

shuffle_members <- function(x, seed, tick = NULL, call = caller_env()) {
  seating <- seating_of(x)
  nodes <- shuffle_within_layers(x, seating, seed, function(seating, seed) {
    with_host(cpp_shuffle, seating, seed, threads = 1, tick = tick, call = call)
  })
  update_hypergraph(x, member_node = nodes[seating$of_member])
}

# A seat is a node's place in a hyperedge: one membership, or two if it is both a tail and a head.
# Its role has a bit for each of those, which tells the direction and whether the weight is 0.
seating_of <- function(x) {
  role <- 1 + (weights_of_members(x) == 0)
  seat <- first <- seq_along(x$member_node)
  if (has_direction(x)) {
    seat <- c(vctrs::vec_group_id(vctrs::data_frame(node = x$member_node, edge = x$member_edge)))
    first <- vctrs::vec_unique_loc(seat)
    role <- rowsum(role * 4^match(x$member_direction, c("tail", "head"), nomatch = 0), seat)
  }
  list(
    node_count = length(x$nodes), edge_count = length(x$edges), of_member = seat,
    node = x$member_node[first], edge = x$member_edge[first], role = as.integer(role)
  )
}

#' The hyperedges that indicate each community
#'
#' Dufrêne and Legendre's indicator value, as ecologists use it for species in groups of sites. A
#' hyperedge indicates a community if it is found there alone, and throughout.
#'
#' Take the mean weight of the hyperedge's members over all nodes of each community, with 0 for the
#' nodes that are no members. *Specificity* is a community's share of the sum of those means.
#' *Fidelity* is the share of its nodes that are members. The *value* is their product, which is the
#' `indval` of labdsv, and the square of the `stat` of indicspecies' `"IndVal.g"`.
#'
#' Every community counts alike, so the hyperedges of a very small one easily get high values.
#' With overlap or layers, a node counts in its main community. A node in both the tail and the head
#' of a hyperedge counts once, with its weight in the head.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @return A tibble of `edge`, `community`, `specificity`, `fidelity` and `value`, with a row for
#'   each positive value. The rows are in the order of the communities, and the best come first.
#' @family ways to read a result
#' @references Dufrêne and Legendre (1997). Species assemblages and indicator species: the need for
#'   a flexible asymmetrical approach. *Ecological Monographs* 67, 345-366.
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' subset(hyperedge_indicators(found, zoo), value > 0.6)
hyperedge_indicators <- function(result, x, ..., level = 1) {
  check_no_dots(...)
  check_readable(result)
  found_in <- hypergraph_of(result, x)
  x <- as_walkable(found_in$x)
  check_edge_names(x, "x")
  community <- communities_in_order(result, found_in, check_level(level, result))
  table <- indicator_table(x, community)
  table$edge <- x$edges[table$edge]
  table
}

# With `edge` as a position. `community` has the number of each node's.
indicator_table <- function(x, community) {
  counted <- counted_members(x)
  members <- vctrs::data_frame(
    edge = x$member_edge[counted], community = community[x$member_node[counted]]
  )
  cell <- vctrs::vec_rank(members, ties = "dense")
  cells <- vctrs::vec_slice(members, match(seq_len(max(0, cell)), cell))
  size <- tabulate(community)[cells$community]
  # Only the ratios within a hyperedge matter, and sums of the weights themselves could overflow.
  weight <- weights_of_members(x)[counted]
  mean <- sum_by(weight / group_maxima(weight, members$edge), cell) / size
  specificity <- mean / sum_by(mean, cells$edge)[cells$edge]
  fidelity <- tabulate(cell, nrow(cells)) / size
  table <- tibble::tibble(cells, specificity, fidelity, value = specificity * fidelity)
  table[order(table$community, -table$value), ]
}

#' The effective number of communities
#'
#' The number of communities of equal size that have the same entropy as the partition:
#' \eqn{2^H}{2^H} of the communities' shares. Unlike a count, it hardly notices tiny communities.
#' With [layers][hypergraph_layered], the shares are of states in place of nodes.
#'
#' @param partition A communities object, a vector of labels of any type, or a table with the
#'   columns `node` and `community`.
#' @param ... Must be empty. Later arguments must be named.
#' @param by `"nodes"` for shares of the nodes, or `"flow"` for shares of the stationary
#'   distribution, which needs a result of [cluster_markov_stability()] or [cluster_map_equation()].
#' @return A number.
#' @family partitions
#' @export
#' @examples
#' effective_communities(c("a", "a", "a", "a", "b", "c"))
#'
#' found <- cluster_map_equation(example_hypergraph("zoo"), sigma = -4, seed = 1)
#' effective_communities(found)
#' effective_communities(found, by = "flow")
effective_communities <- function(partition, ..., by = c("nodes", "flow")) {
  check_no_dots(...)
  if (check_choice(by, c("nodes", "flow")) == "flow") {
    return(exp(entropy(community_flows(check_result(partition)))))
  }
  given <- as_state_partition(partition, "partition", current_env()) %||% as_partition(partition)
  exp(entropy(tabulate(own_membership(given, "partition", current_env()))))
}

# In nats, of shares that are in proportion to `amounts`.
entropy <- function(amounts) {
  shares <- amounts[amounts > 0] / sum(amounts)
  -sum(shares * log(shares))
}

#' Support as tidy tables
#'
#' How firmly the replicates of a bootstrap, or the partitions behind a consensus, bear out each
#' node and community.
#'
#' Each community is matched, in each replicate or partition, to the community with which it has the
#' highest Jaccard index: the nodes in both over the nodes in either. A community's support is the
#' mean of that index. A node's is the share of the time that it lies in its community's match.
#'
#' Read the two together. A community that is often absorbed whole by another has low support,
#' though each of its nodes has support 1. So a node that is alone always has support 1, and only
#' its community's support says how firmly it is alone.
#'
#' @param x,object A result of [bootstrap_communities()] or [consensus_communities()].
#' @param what `"nodes"` or `"communities"`.
#' @param ... Must be empty, except in `summary()`, which ignores it.
#' @param level 1, since a consensus has one level.
#' @param label `NULL`, a value per node, or the name of a node attribute of the results behind the
#'   consensus. It adds the column `label`, with each community's three most common values.
#' @return A tibble.
#' * `tidy(x)`: `node`, `community` and `support`, and `layer` for the bootstrap of states.
#' * `tidy(x, "communities")` and `summary(x)`: `community`, `size` and `support`.
#' * `glance(x)`: one row, with the numbers of `partitions` and `communities`, and the mean
#'   `node_support` and `community_support`.
#' @family checks of trust
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' bootstrap <- bootstrap_communities(found, zoo, replicates = 20, seed = 1)
#' tidy(bootstrap, "communities")
#' subset(tidy(bootstrap), support < 0.6)
tidy.hyperwalk_bootstrap <- function(x, what = c("nodes", "communities"), ...) {
  check_no_dots(...)
  check_support(x)
  switch(check_choice(what, c("nodes", "communities")),
    nodes = tibble::tibble(
      node = field_of(x, c("states", "node")) %||% node_names(x),
      layer = field_of(x, c("states", "layer")), community = x$membership, support = x$node_support
    ),
    communities = tibble::tibble(
      community = seq_along(x$community_support),
      size = tabulate(x$membership),
      support = x$community_support
    )
  )
}

#' @rdname tidy.hyperwalk_bootstrap
#' @export
tidy.hyperwalk_consensus <- function(x, what = c("nodes", "communities"), ..., level = 1,
                                     label = NULL) {
  table <- on_behalf_of(current_env(), tidy.hyperwalk_bootstrap(x, what, ...))
  check_level(level, x)
  check_label_is_used(label, what[1])
  if (!is.null(label)) {
    values <- label_values(label, x)
    table$label <- community_labels(parts_of(x), values)
  }
  table
}

#' @rdname tidy.hyperwalk_bootstrap
#' @export
glance.hyperwalk_bootstrap <- function(x, ...) {
  check_no_dots(...)
  check_support(x)
  tibble::tibble(
    partitions = x$partition_count,
    communities = length(x$community_support),
    node_support = mean(x$node_support),
    community_support = mean(x$community_support)
  )
}

#' @rdname tidy.hyperwalk_bootstrap
#' @export
glance.hyperwalk_consensus <- glance.hyperwalk_bootstrap

#' @rdname tidy.hyperwalk_bootstrap
#' @export
summary.hyperwalk_bootstrap <- function(object, ...) {
  tidy(object, "communities")
}

#' @rdname tidy.hyperwalk_bootstrap
#' @export
summary.hyperwalk_consensus <- summary.hyperwalk_bootstrap

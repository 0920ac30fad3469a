#' Find which communities and nodes are firmly placed
#'
#' Asks how much of a result would survive if the hyperedges had been another sample from the same
#' source. Each replicate multiplies every hyperedge's weight by its own draw from the exponential
#' distribution, and is searched again. Unlike drawing hyperedges with replacement, that never loses
#' a node.
#'
#' Each community is matched to the replicate's community with which it has the highest Jaccard
#' index, or the largest of several such. A community's support is the mean of that index. A node's
#' is the share of replicates in which it lies in its community's match.
#'
#' Support is not a probability that a community is real, and one community per component has full
#' support whatever the data. [test_communities()] compares the result with chance.
#'
#' @inheritSection test_communities Replicates
#' @inheritParams test_communities
#' @param replicates A whole number: how many reweighted hypergraphs to search.
#' @return An object of class `hyperwalk_bootstrap`, to print, [plot][autoplot.hyperwalk_test] or
#'   [tidy][tidy.hyperwalk_bootstrap]. Its field `partitions` lists the membership of each
#'   replicate, named by node, and `seed` gives the same replicates again.
#' @family checks of trust
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, sigma = -2, seed = 1)
#' bootstrap <- bootstrap_communities(found, zoo, replicates = 20, seed = 1)
#' bootstrap
#' compare_partitions(found, bootstrap$partitions[[1]])
bootstrap_communities <- function(result, x, ..., replicates = 100, seed = NULL, threads = NULL) {
  check_no_dots(...)
  replicates <- check_count(replicates)
  seed <- resolve_seed(seed)
  x <- read_model_of(result, x, threads, function(model) model$hypergraph)
  check_memory(
    8 * length(x$nodes) * replicates,
    sprintf("Keeping the partitions of %d replicates", replicates), "Ask for fewer `replicates`."
  )
  job <- list(
    x = x, settings = result$settings, draw = reweight_edges, keep = keep_membership,
    draws_here = FALSE
  )
  memberships <- run_replicates(job, replicates, seed, threads, "Bootstrapping")
  position <- match(result$names, x$nodes)
  partitions <- lapply(memberships, function(own) stats::setNames(own[position], result$names))
  bootstrap <- structure(
    c(
      list(membership = result$membership, names = result$names),
      support_among(result$membership, partitions),
      list(
        partitions = partitions, partition_count = replicates, seed = seed,
        settings = result$settings, format_version = 1L
      )
    ),
    class = "hyperwalk_bootstrap"
  )
  with_no_flow(bootstrap, nodes_without_flow(result))
}

# A walk depends only on the ratios of the weights. Scaling the draws down keeps them from overflow.
reweight_edges <- function(x, seed, ...) {
  draws <- with_r_seed(seed, stats::rexp(length(x$edges)))
  update_hypergraph(x, edge_weight = weights_of_edges(x) * (draws / max(draws)))
}

keep_membership <- function(found, ...) {
  found$membership
}

#' @export
print.hyperwalk_bootstrap <- function(x, ..., n = 10) {
  table <- support_lines(x, n)
  note <- note_on_membership(x$settings)
  writeLines(c(
    sprintf(
      "Support for %s of %s, from %s with seed %d",
      count_of(length(x$community_support), "community", "communities"),
      count_of(length(x$names), "node"), count_of(x$partition_count, "replicate"), x$seed
    ),
    note_on_no_flow(nodes_without_flow(x)),
    describe_replicated(x$settings),
    "",
    table,
    if (!is.null(note)) c("", note)
  ))
  invisible(x)
}

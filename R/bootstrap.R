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
#'   replicate, named by node, and `seed` gives the same replicates again. With layers, all of it
#'   is about states.
#' @family checks of trust
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' bootstrap <- bootstrap_communities(found, zoo, replicates = 20, seed = 1)
#' bootstrap
#' compare_partitions(found, bootstrap$partitions[[1]])
bootstrap_communities <- function(result, x, ..., replicates = 100, seed = NULL, threads = NULL) {
  check_no_dots(...)
  replicates <- check_count(replicates)
  seed <- resolve_seed(seed)
  walked <- read_model_of(result, x, threads, function(model) {
    list(x = model$hypergraph, names = names_in_model(model), membership = model$membership)
  })
  check_memory(
    8 * length(walked$names) * replicates,
    sprintf("Keeping the partitions of %d replicates", replicates), "Ask for fewer `replicates`."
  )
  job <- list(
    x = walked$x, settings = result$settings, draw = reweight_edges, keep = keep_membership,
    draws_here = FALSE
  )
  # Without a winner the result is the components, which no weights change.
  memberships <- if (has_no_winner(result)) {
    rep(list(walked$membership), replicates)
  } else {
    run_replicates(job, replicates, seed, threads, "Bootstrapping")
  }
  new_bootstrap(result, memberships, walked$names, seed)
}

# The `memberships` are of what has these `walked` names. A node without states stays alone.
new_bootstrap <- function(result, memberships, walked, seed) {
  states <- if (is_layered(result)) named_states(result)
  names <- if (is.null(states)) result$names else state_names(states$node, states$layer)
  membership <- states$community %||% result$membership
  position <- match(names, walked)
  alone <- which(is.na(position))
  partitions <- lapply(memberships, function(found) {
    rlang::set_names(replace(found[position], alone, max(found) + seq_along(alone)), names)
  })
  fields <- c(
    list(membership = membership, names = names),
    support_among(membership, partitions),
    list(
      partitions = partitions, partition_count = length(partitions), seed = seed,
      settings = result$settings, format_version = 1L
    ),
    if (!is.null(states)) list(states = as.list(states[c("node", "layer", "flow")]))
  )
  no_flow <- if (is.null(states)) nodes_without_flow(result) else which(states$flow == 0)
  with_no_flow(structure(fields, class = "hyperwalk_bootstrap"), no_flow)
}

# A bootstrap's partitions of the nodes. With layers, those are their main communities.
partitions_of_nodes <- function(bootstrap) {
  states <- field_of(bootstrap, "states")
  if (is.null(states)) {
    return(bootstrap$partitions)
  }
  nodes <- unique(states$node)
  lapply(bootstrap$partitions, function(own) {
    main <- main_communities(match(states$node, nodes), unname(own), states$flow, length(nodes))
    rlang::set_names(main, nodes)
  })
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
      count_of(length(x$names), if (is_layered(x)) "state" else "node"),
      count_of(x$partition_count, "replicate"), x$seed
    ),
    note_on_no_flow(nodes_without_flow(x)),
    describe_replicated(x$settings),
    "",
    table,
    if (!is.null(note)) c("", note)
  ))
  invisible(x)
}

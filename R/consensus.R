#' The consensus of several partitions
#'
#' Finds the median partition: the one that disagrees with the given ones on the fewest pairs of
#' nodes. It tends to put two nodes together if more than half of the partitions do.
#'
#' It maximises, over the pairs of nodes in one community, the sum of the share of partitions that
#' put them together, less one half. The search is the heuristic of [cluster_markov_stability()],
#' and builds no matrix of pairs. Its trials share the `threads`, on one worker if there is a
#' [future::plan()].
#'
#' An even number of partitions can have several medians, and the `seed` picks one. Of a multilevel,
#' overlapping or layered result, `membership` is used.
#'
#' @inheritParams cluster_markov_stability
#' @param partitions A list of partitions of the same nodes, in any form that [compare_partitions()]
#'   takes; a [scan][scan_communities]; or a result of [bootstrap_communities()].
#' @param ... Must be empty. Later arguments must be named.
#' @return An object of class `hyperwalk_consensus`, to print, [plot][autoplot.hyperwalk_test] or
#'   [tidy][tidy.hyperwalk_bootstrap]. It is one of igraph's `communities` objects, with the fields
#'   `membership` (numbered by decreasing size), `names`, `vcount`, `algorithm` and `seed`, and
#'   serves wherever a partition does. It comes from no walk, so it has no flow and no score until
#'   you [give it one][partition_stability]. If no partition names its nodes, `names` is `NULL`.
#' @family checks of trust
#' @export
#' @examples
#' consensus_communities(list(
#'   c(ant = 1, bee = 1, cod = 2, dab = 2, eel = 2),
#'   c(ant = 1, bee = 1, cod = 1, dab = 2, eel = 2),
#'   c(ant = 1, bee = 1, cod = 2, dab = 2, eel = 3)
#' ), seed = 1)
#'
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, time = 1, sigma = -4:0, method = "markov_stability", seed = 1)
#' igraph::sizes(consensus_communities(scan, seed = 1))
consensus_communities <- function(partitions, ..., seed = NULL, threads = NULL) {
  check_no_dots(...)
  listed <- listed_partitions(partitions)
  memberships <- read_partitions(listed, "same")
  nodes <- attr(memberships, "nodes")
  # The replicates of a bootstrap are bare labels, so it is asked itself.
  no_flow <- without_flow_in_any(c(listed, list(partitions)), nodes)
  memberships <- lapply(unname(memberships), as.vector)
  seed <- resolve_seed(seed)
  resolve_threads(threads)
  membership <- find_consensus(memberships, seed, threads)
  consensus <- structure(
    c(
      list(
        membership = membership, names = nodes, vcount = length(membership),
        algorithm = "consensus"
      ),
      support_among(membership, memberships),
      list(partition_count = length(memberships), seed = seed, format_version = 1L)
    ),
    class = c("hyperwalk_consensus", "communities")
  )
  consensus$node_data <- shared_attributes(listed, nodes)
  with_no_flow(consensus, those_alone(no_flow, membership))
}

# The attributes of the `nodes` in the first result that has any, or NULL.
shared_attributes <- function(partitions, nodes) {
  result <- Find(function(partition) length(field_of(partition, "node_data")) > 0, partitions)
  if (inherits(result, "communities")) {
    slice_attributes(result$node_data, match(nodes, result$names))
  }
}

# The partitions, named as messages are to call them.
listed_partitions <- function(partitions, call = caller_env()) {
  if (inherits(partitions, "hyperwalk_bootstrap")) {
    partitions <- partitions_of_nodes(check_support(partitions, call = call))
  } else if (is.data.frame(partitions) && any(c("result", "time") %in% names(partitions))) {
    partitions <- check_scan(partitions, "result", call = call)$result
  }
  if (!vctrs::vec_is_list(partitions)) {
    abort_argument(partitions, "a list of partitions, a scan or a bootstrap", "partitions", call)
  }
  if (length(partitions) == 0) {
    abort_input("{.arg partitions} is empty, and a consensus needs at least one.", call = call)
  }
  rlang::set_names(as.list(partitions), sprintf("partitions[[%d]]", seq_along(partitions)))
}

find_consensus <- function(memberships, seed, threads, call = caller_env()) {
  if (!has_workers()) {
    return(search_consensus(memberships, seed, threads, call))
  }
  bar <- cli::cli_progress_bar("Finding the consensus")
  found <- NULL
  run_on_workers(
    list(memberships), search_consensus, list(seed), threads,
    receive = function(chunk, value) found <<- value,
    wait = function() cli::cli_progress_update(inc = 0, id = bar)
  )
  found
}

search_consensus <- function(memberships, seed, threads, call = quote(consensus_communities())) {
  with_host(cpp_consensus, memberships, seed, threads = threads, call = call)
}

#' @export
print.hyperwalk_consensus <- function(x, ..., n = 10) {
  table <- support_lines(x, n)
  writeLines(c(
    sprintf(
      "%s of %s: the consensus of %s, with seed %d",
      count_of(length(x), "community", "communities"), count_of(x$vcount, "node"),
      count_of(x$partition_count, "partition"), x$seed
    ),
    note_on_no_flow(nodes_without_flow(x)),
    "",
    table
  ))
  invisible(x)
}

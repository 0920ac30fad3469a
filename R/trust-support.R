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
#' @inheritParams tidy.hyperwalk_communities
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
bootstrap_communities <- function(result, x, ..., replicates = 100, seed = NULL, threads = NULL,
                                  level = 1) {
  check_no_dots(...)
  replicates <- check_count(replicates)
  seed <- resolve_seed(seed)
  partition <- read_model_of(result, x, level, threads, function(model) model$partition)
  parts <- partition$parts
  check_memory(
    8 * nrow(parts) * replicates,
    sprintf("Keeping the partitions of %d replicates", replicates), "Ask for fewer `replicates`."
  )
  job <- list(
    x = partition$hypergraph, settings = result$settings, draw = reweight_edges,
    keep = keep_communities(level), draws_here = FALSE
  )
  # Without a winner the result is the components, which no weights change.
  memberships <- if (has_no_winner(result)) {
    rep(list(parts$community[order(parts$place, na.last = NA)]), replicates)
  } else {
    run_replicates(job, replicates, seed, threads, "Bootstrapping")
  }
  new_bootstrap(partition, memberships, seed, level)
}

# The `memberships` are of the walk's places. A node without states stays alone.
new_bootstrap <- function(partition, memberships, seed, level) {
  parts <- partition$parts
  names <- part_names(partition)
  alone <- which(is.na(parts$place))
  partitions <- lapply(memberships, function(found) {
    rlang::set_names(replace(found[parts$place], alone, max(found) + seq_along(alone)), names)
  })
  bootstrap <- c(
    list(membership = parts$community, names = names),
    support_among(parts$community, partitions),
    list(
      partitions = partitions, partition_count = length(partitions), seed = seed,
      settings = partition$settings, format_version = 1L
    )
  )
  bootstrap$level <- if (level > 1) as.integer(level)
  if (!is.null(partition$layers)) {
    node <- partition$names[parts$node]
    bootstrap$states <- list(node = node, layer = partition$layers[parts$layer], flow = parts$flow)
  }
  no_flow <- those_alone(which(parts$flow == 0), parts$community)
  with_no_flow(structure(bootstrap, class = "hyperwalk_bootstrap"), no_flow)
}

# What the rows of a bootstrap or a consensus are.
unit_of_support <- function(x) {
  if (is.null(field_of(x, "states"))) "node" else "state"
}

# A bootstrap's partitions of the nodes. With layers, those are their main communities.
partitions_of_nodes <- function(bootstrap) {
  states <- field_of(bootstrap, "states")
  if (is.null(states)) {
    return(bootstrap$partitions)
  }
  nodes <- unique(states$node)
  parts <- vctrs::data_frame(node = match(states$node, nodes), flow = states$flow)
  lapply(bootstrap$partitions, function(own) {
    rlang::set_names(main_paths(vctrs::data_frame(parts, path = matrix(own)))[, 1], nodes)
  })
}

# A walk depends only on the ratios of the weights. Scaling the draws down keeps them from overflow.
reweight_edges <- function(x, seed, ...) {
  draws <- with_r_seed(seed, stats::rexp(length(x$edges)))
  update_hypergraph(x, edge_weight = weights_of_edges(x) * (draws / max(draws)))
}

# A replicate with fewer levels stands for its finest.
keep_communities <- function(level) {
  force(level)
  function(found, model, settings) {
    if (level == 1) {
      return(found$membership)
    }
    partition <- partition_of_result(new_communities(found, settings, model, NA_real_))
    as_solution(at_level(partition, min(level, depth_of(partition))), list(), model)[[1]]
  }
}

#' @export
print.hyperwalk_bootstrap <- function(x, ..., n = 10) {
  table <- support_lines(x, n)
  note <- note_on_membership(x$settings, x$level)
  writeLines(c(
    sprintf(
      "Support for %s of %s, from %s with seed %d",
      count_of(length(x$community_support), "community", "communities"),
      count_of(length(x$names), unit_of_support(x)),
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
#' An even number of partitions can have several medians, and the `seed` picks one. With overlap or
#' layers, each node counts in its main community.
#'
#' @inheritParams cluster_markov_stability
#' @param partitions A list of partitions of the same nodes, in any form that [compare_partitions()]
#'   takes; a [scan][scan_communities]; or a result of [bootstrap_communities()].
#' @inheritParams compare_partitions
#' @return An object of class `hyperwalk_consensus`, to print, [plot][autoplot.hyperwalk_test] or
#'   [tidy][tidy.hyperwalk_bootstrap]. It is one of igraph's `communities` objects, with the fields
#'   `membership` (numbered by decreasing size), `names`, `vcount`, `algorithm` and `seed`, and
#'   serves wherever a partition does. If the partitions are results with one walk, it has the
#'   `settings` on which they agree, and is scored and read with those. If no partition names its
#'   nodes, `names` is `NULL`.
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
consensus_communities <- function(partitions, ..., seed = NULL, threads = NULL, level = 1) {
  check_no_dots(...)
  listed <- read_partitions(listed_partitions(partitions), level)
  memberships <- align_partitions(listed, "same")
  nodes <- attr(memberships, "nodes")
  no_flow <- without_flow_in_any(listed, nodes)
  settings <- lapply(listed, `[[`, "settings")
  # The replicates of a bootstrap are bare labels, so it is asked itself.
  if (inherits(partitions, "hyperwalk_bootstrap")) {
    no_flow <- which(nodes %in% partitions$names[nodes_without_flow(partitions)])
    settings <- list(partitions$settings)
  }
  if (any(vapply(listed, count_overlapping, numeric(1)) > 0)) {
    inform_user("Overlapping nodes count in their main community.")
  }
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
  described <- Find(function(partition) length(partition$node_data) > 0, listed)
  if (!is.null(described)) consensus$node_data <- with_nodes(described, nodes, "", NULL)$node_data
  consensus$settings <- shared_settings(settings)
  with_no_flow(consensus, those_alone(no_flow, membership))
}

# Those on which a list of `settings` agree, or NULL unless they have one walk.
shared_settings <- function(settings) {
  names <- c("method", "dynamics", "sigma", "time", "walk", "metadata", "metadata_rate")
  agree <- function(name) length(unique(lapply(settings, `[[`, name))) == 1
  shared <- settings[[1]][Filter(agree, intersect(names, names(settings[[1]])))]
  if (all(c("sigma", "walk") %in% names(shared))) shared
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

# How firmly other partitions bear out a partition: for the bootstrap, and for the consensus.
# The mean support of each node and of each community of `membership`. All memberships are numbered
# from 1 without gaps, and in one order of nodes.
support_among <- function(membership, others) {
  nodes <- numeric(length(membership))
  communities <- numeric(max(membership))
  for (other in others) {
    matches <- best_matches(membership, unname(other))
    nodes <- nodes + (matches$match[membership] == other)
    communities <- communities + matches$jaccard
  }
  list(
    node_support = unname(nodes) / length(others), community_support = communities / length(others)
  )
}

# For each community of `own`, the one of `other` with the highest Jaccard index. Of several, it is
# the one with the lowest number.
best_matches <- function(own, other) {
  cell <- vctrs::vec_group_id(own + max(own) * as.double(other))
  first <- vctrs::vec_unique_loc(cell)
  shared <- tabulate(cell)
  from <- own[first]
  to <- other[first]
  jaccard <- shared / (tabulate(own)[from] + tabulate(other)[to] - shared)
  ranked <- order(from, -jaccard, to)
  best <- ranked[!duplicated(from[ranked])]
  list(match = to[best], jaccard = jaccard[best])
}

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
  check_level(level, 1)
  check_label_is_used(label, what[1])
  if (!is.null(label)) {
    partition <- as_partition(x)
    table$label <- community_labels(partition$parts, read_labels(label, partition))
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

# The lines of a printed table of the first `n` communities.
support_lines <- function(x, n, call = caller_env()) {
  communities <- tidy(x, "communities")
  shown <- utils::head(communities, check_count(n, min = 0, call = call))
  weakest <- vapply(shown$community, weakest_nodes, character(1), x)
  community_lines(
    shown, nrow(communities),
    measure = c("support", sprintf("%.2f", shown$support)),
    nodes = c("nodes with least support", weakest)
  )
}

weakest_nodes <- function(community, x, most = 3) {
  nodes <- which(x$membership == community & x$node_support < 1)
  nodes <- utils::head(nodes[order(x$node_support[nodes])], most)
  paste(sprintf("%s (%.2f)", node_names(x)[nodes], x$node_support[nodes]), collapse = ", ")
}

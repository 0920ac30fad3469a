#' Communities found in a hypergraph
#'
#' The result of [cluster_hypergraph()], [cluster_markov_stability()] and [cluster_map_equation()].
#' It is plain R data, and also one of igraph's `communities` objects, so [igraph::membership()],
#' [igraph::sizes()], [igraph::communities()], [igraph::modularity()], [igraph::code_len()] and
#' `plot(result, graph)` work on it. [tidy()][tidy.hyperwalk_communities] and `glance()` turn it
#' into tables.
#'
#' [igraph::crossing()] and [igraph::compare()] ignore names, and are right only where the nodes
#' are in the same order, as in a [projection][project_hypergraph] without layers. Put another graph
#' in that order with `igraph::permute(graph, match(igraph::V(graph)$name, result$names))`.
#' [compare_partitions()] matches by name.
#'
#' `length()` is the number of communities. `result[[2]]` gives the nodes of the second, and
#' `as.list()` those of each: with overlap or layers, all that have a state in it. igraph's
#' functions see only each node's main community.
#' `result$name` and `result[["name"]]` give a field. `as.data.frame()`
#' and `tibble::as_tibble()` give the table of `tidy()`.
#'
#' @section Fields:
#' * `membership`: each node's community, numbered by decreasing size and ties by first node.
#' * `names`, `vcount`: the nodes' names, and their number.
#' * `algorithm`: the method, in words.
#' * `stability` or `codelength`: the exact score. For a multilevel result, `membership` is the top
#'   level; for an overlapping one, each node's module with most of its flow. The codelength is that
#'   of the whole result.
#' * `evidence`: [that][partition_evidence] of `membership`, or on layers of the states, in bits. It
#'   is `NA` in a result that was stored before version 0.3.0.
#' * `log_stability`, if a long time has made the stability too small for a double (below about
#'   1e-308): its natural logarithm. `stability` is then 0, or has few digits.
#' * `levels`, if multilevel: a matrix of each node's module at each level, `NA` below its depth. If
#'   the result also has `states`, those have `levels` of their own, and a node takes the row of its
#'   state with most flow in its main community.
#' * `states`, if overlapping: a list of the `node` (a position), `edge`, `community` and `flow` of
#'   each membership that has flow.
#' * `layers` and `states`, on layers: the layers in order, and a list of the `node` and `layer` (as
#'   positions), `community` and `flow` of each state. `membership` is then each node's community
#'   with most of its flow, and scores, `modularity` and trials are about the states.
#' * `directed`: whether the hypergraph was.
#' * `modularity`: the modularity of `membership` on the [projection][project_hypergraph]. For
#'   `igraph::modularity(graph, membership)` to agree, give it the graph's `weights`.
#' * `path`: how the search held the flow. It is `"incidence"` for linearised dynamics, and
#'   `"dense"` or `"matrix-free"` for continuous ones. Results of older versions may have
#'   `"low-rank"`.
#' * `seed`: the seed that gives this result again, in the call that made it. For a row of a scan,
#'   that is the whole scan, whose rows improve each other.
#' * `settings`: a list of `method`, `dynamics`, `sigma`, `time`, `walk`, `multilevel`, `overlap`,
#'   `metadata` (a factor named by node, or `NULL`), `metadata_rate`, `trials` and `seed`.
#'
#' Read all else through `tidy()` and `glance()`.
#'
#' @name hyperwalk_communities
#' @family communities
#' @importFrom igraph membership
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' igraph::sizes(found)
#' found[[2]]
#' found$stability
#' summary(found)
NULL

# igraph reads fields with `$`, which matches prefixes. So no field's name may start with
# "modularity", "codelength", "membership" or "merges" but for those that it means.
new_communities <- function(found, settings, model, evidence) {
  x <- model$hypergraph
  fields <- list(
    membership = found$membership,
    names = x$nodes,
    vcount = length(x$nodes),
    algorithm = method_names[[settings$method]],
    score = found$score,
    evidence = evidence,
    modularity = found$modularity,
    seed = settings$seed,
    settings = settings,
    path = path_names[found$path],
    directed = has_direction(x),
    flow = flows_for(model, settings$method),
    exit_flow = found$exit_flow,
    trial_scores = found$trial_scores,
    trial_counts = found$trial_counts,
    trial_dropped = found$trial_dropped %||% logical(length(found$trial_scores)),
    trial_nvi = found$trial_nvi,
    fewest_communities = model[[method_of(settings)$regions]],
    node_data = x$node_data,
    digest = digest_of(x),
    format_version = 1L
  )
  more <- if (has_layers(x)) layered_fields else structure_fields
  more <- more(found, settings, model)
  fields[names(more)] <- more
  names(fields)[names(fields) == "score"] <- score_names[[settings$method]]
  result <- structure(fields, class = c("hyperwalk_communities", "communities"))
  if (has_underflowed(result) && isTRUE(is.finite(found$log_stability))) {
    result$log_stability <- found$log_stability
  }
  result
}

score_of <- function(result) {
  result[[score_names[[result$settings$method]]]]
}

# The fields `levels` and `states` of a result, where its settings call for them.
structure_fields <- function(found, settings, model) {
  path <- do.call(cbind, solution_of(found))
  if (!settings$overlap) {
    return(if (settings$multilevel) list(levels = path))
  }
  places <- overlap_places(model)
  states <- list(
    node = places$node, edge = model$hypergraph$edges[places$edge], community = path[, 1],
    flow = places$flow
  )
  with_levels(list(states = states), found$membership, path, settings)
}

# The core's answer is about states. These are the fields in which a result on layers differs from
# it: `states` has the answer, and the fields by node have what follows from it.
layered_fields <- function(found, settings, model) {
  flow <- flows_for(model, settings$method)
  node_count <- length(model$hypergraph$nodes)
  path <- do.call(cbind, solution_of(found))
  main <- main_paths(vctrs::data_frame(model$places, flow = flow, path = path), node_count)[, 1]
  stateless <- sum(is.na(main))
  main[is.na(main)] <- length(found$exit_flow) + seq_len(stateless)
  # The main communities come first, so that `membership` is numbered as in any other result.
  in_order <- unique(main)
  is_aside <- in_order > (settings$communities %||% Inf)
  in_order <- in_order[order(is_aside, -tabulate(main)[in_order])]
  in_order <- union(in_order, seq_along(found$exit_flow))
  path[, 1] <- match(path[, 1], in_order)
  fields <- list(
    membership = match(main, in_order),
    flow = sum_by(flow, model$places$node, node_count),
    exit_flow = c(found$exit_flow, numeric(stateless))[in_order],
    trial_counts = found$trial_counts + stateless,
    fewest_communities = model$region_count + stateless,
    layers = model$layers,
    states = c(model$places, list(community = path[, 1], flow = flow))
  )
  fields$breaks <- model$hypergraph[["breaks"]]
  with_levels(fields, fields$membership, path, settings)
}

# In a nested result, states have a `path`, and each node takes that of its state with most flow in
# its main community.
with_levels <- function(fields, membership, path, settings) {
  if (settings$multilevel) {
    states <- c(fields[["states"]], list(levels = path))
    ranked <- order(states$community != membership[states$node], most_flow_first(states$flow))
    levels <- path[ranked[match(seq_along(membership), states$node[ranked])], , drop = FALSE]
    levels[, 1] <- membership
    fields[c("states", "levels")] <- list(states, levels)
  }
  fields
}

# igraph's `length()` counts the communities of a result, not its fields, which misleads base R.
# These methods make a result or a consensus behave as a list of communities throughout.

#' @export
`[[.hyperwalk_communities` <- function(x, i, ...) {
  if (is.character(i)) unclass(x)[[i]] else as.list(x)[[i]]
}

#' @export
length.hyperwalk_communities <- function(x) {
  length(field_of(x, "exit_flow"))
}

#' @export
as.list.hyperwalk_communities <- function(x, ...) {
  members <- community_members(as_partition(x))
  if (is.unsorted(members$node)) members <- vctrs::vec_sort(members)
  split(node_names(x)[members$node], members$community)
}

#' @method lengths hyperwalk_communities
#' @export
lengths.hyperwalk_communities <- function(x, use.names = TRUE) { # nolint: object_name_linter.
  lengths(as.list(x), use.names)
}

#' @export
as.data.frame.hyperwalk_communities <- function(x, ...) {
  as.data.frame(tidy(x))
}

#' @importFrom utils str
#' @export
str.hyperwalk_communities <- function(object, ...) {
  cat(sprintf(" Classes '%s' and 'communities': ", class(object)[1]))
  str(unclass(object), ...)
}

# In a tibble's list column, the default would be "<hyprwlk_>".
#' @importFrom tibble obj_sum
#' @export
obj_sum.hyperwalk_communities <- function(x) {
  count_of(length(x), "community", "communities")
}

#' @export
format.hyperwalk_communities <- function(x, ...) {
  sprintf("<%s>", obj_sum(x))
}

#' @export
toString.hyperwalk_communities <- function(x, ...) {
  format(x)
}

#' @evalNamespace sprintf('S3method("%s", hyperwalk_consensus, "%1$s.hyperwalk_communities")', c(
#'   "[[", "as.list", "lengths", "as.data.frame", "str", "obj_sum", "format", "toString",
#'   "as.igraph"
#' ))
NULL

# A node with no flow is a community of its own. Many of them swell the count of communities, and
# make any two partitions look alike. So whatever prints, draws or compares a result counts them.

# The positions of those nodes, for a partition in any form. A result knows them by their flow, and
# a bootstrap or a consensus that has any lists them in `no_flow`.
nodes_without_flow <- function(x) {
  if (inherits(x, c("hyperwalk_bootstrap", "hyperwalk_consensus"))) {
    return(as.integer(field_of(x, "no_flow")))
  }
  flow <- if (inherits(x, "hyperwalk_communities")) field_of(x, "flow")
  if (!is.numeric(flow)) {
    return(integer())
  }
  # Under the directed map equation, a node that no step reaches may still share a community.
  those_alone(which(flow == 0), x$membership)
}

those_alone <- function(nodes, membership) {
  if (length(nodes) > 0) nodes[tabulate(membership)[membership[nodes]] == 1] else nodes
}

# The positions among `nodes`, which name nodes or states, of those without flow in any partition.
without_flow_in_any <- function(partitions, nodes) {
  names <- lapply(Filter(is_own_partition, partitions), function(partition) {
    idle <- if (!is.null(partition$layers)) part_names(partition)[partition$parts$flow == 0]
    c(node_names(partition)[partition$no_flow], idle)
  })
  which(nodes %in% unlist(names))
}

# A bootstrap or a consensus, with the field `no_flow` if there are such nodes.
with_no_flow <- function(x, nodes) {
  if (length(nodes) > 0) {
    x$no_flow <- nodes
  }
  x
}

# A sentence on them, or NULL if there are none.
note_on_no_flow <- function(nodes) {
  if (length(nodes) == 1) {
    "1 node has no flow, and is a community of its own."
  } else if (length(nodes) > 1) {
    paste(format_count(length(nodes)), "nodes have no flow, and each is a community of its own.")
  }
}

# Continuous stability decays exponentially with time, and below about 1e-308 a double loses its
# digits and then becomes 0. The core also gives its natural logarithm, which is kept from there on.

is_too_small <- function(stability) {
  abs(stability) < .Machine$double.xmin
}

decays_with_time <- function(settings) {
  settings$method == "markov_stability" & settings$dynamics == "continuous"
}

# Whether the stability of a result is positive, and too small for a double. That of one community
# is truly 0, and so is that of one community besides nodes with no flow. With layers it does not
# decay to 0.
has_underflowed <- function(result) {
  inherits(result, "hyperwalk_communities") && is.null(field_of(result, "layers")) &&
    isTRUE(decays_with_time(result$settings) && is_too_small(result$stability)) &&
    vctrs::vec_unique_count(result$membership[result$flow > 0]) > 1
}

format_stability <- function(result, digits) {
  if (!has_underflowed(result)) {
    return(format(result$stability, digits = digits))
  }
  logarithm <- c(result$log_stability, NA)[1]
  if (is.na(logarithm)) "below 1e-307" else format_from_log(logarithm, digits)
}

# The numbers that have these natural logarithms, as text such as "2.5e-412".
format_from_log <- function(logarithms, digits = 3) {
  vapply(logarithms, function(logarithm) {
    if (!is.finite(logarithm) || logarithm > log(1e-300)) {
      return(format(exp(logarithm), digits = digits))
    }
    exponent <- floor(logarithm / log(10))
    mantissa <- signif(exp(logarithm - exponent * log(10)), digits)
    carried <- mantissa >= 10
    sprintf("%se%.0f", format(mantissa / 10^carried, digits = digits), exponent + carried)
  }, character(1))
}

# For scores at several times, from the core.
warn_if_underflowed <- function(scores, time) {
  lost <- which(is_too_small(scores$score) & is.finite(scores$log_stability))
  if (length(lost) > 0) {
    warn_user(c(
      "The stability is positive but too small for a double at {length(lost)} time{?s}, so it is 0
       or has few digits.",
      i = "At time {time[lost[1]]} it is {format_from_log(scores$log_stability[lost[1]], 6)}."
    ))
  }
}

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
#' `as.list()` those of each. `result$name` and `result[["name"]]` give a field. `as.data.frame()`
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
#'   `"dense"`, `"low-rank"` or `"matrix-free"` for continuous ones.
#' * `seed`: the seed that gives this result again.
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
    trial_nvi = found$trial_nvi,
    fewest_communities = model[[method_of(settings)$regions]],
    node_data = x$node_data,
    format_version = 1L
  )
  more <- if (is.null(model$states)) {
    structure_fields(found, settings, model)
  } else {
    layered_fields(found, settings, model)
  }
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

# The nodes of a consensus have no names if those of its partitions had none.
node_names <- function(x) {
  x$names %||% as.character(seq_along(x$membership))
}

# A row for each node and community that it lies in: its position, and its flow there.
node_rows <- function(result) {
  if (!is.null(result$states)) {
    return(overlapping_rows(result))
  }
  list(node = seq_along(result$membership), community = result$membership, flow = result$flow)
}

# A key for order(). Rounding makes ties of flows that differ only by floating-point error.
most_flow_first <- function(flow) {
  -signif(flow, 12)
}

community_flows <- function(result) {
  rows <- node_rows(result)
  as.vector(rowsum(rows$flow, rows$community))
}

# What multilevel and overlapping results hold beyond a partition.

states_of <- function(model, modules) {
  check_edge_names(model$hypergraph, "x", model$call)
  states <- model$overlap_states %||% ask_model(model, cpp_states)
  list(
    node = states$row, edge = model$hypergraph$edges[states$column], community = modules,
    flow = states$value
  )
}

# A node without flow has no state in the result. It gets one here, to stay in tables and files.
states_of_all_nodes <- function(result) {
  states <- result$states
  stateless <- setdiff(seq_along(result$names), states$node)
  vctrs::data_frame(
    node = c(states$node, stateless),
    community = c(states$community, result$membership[stateless]),
    flow = c(states$flow, numeric(length(stateless)))
  )
}

# As node_rows().
overlapping_rows <- function(result) {
  states <- states_of_all_nodes(result)
  pairs <- states[c("node", "community")]
  distinct <- vctrs::vec_sort(vctrs::vec_unique(pairs))
  flows <- rowsum(states$flow, vctrs::vec_match(pairs, distinct))
  list(node = distinct$node, community = distinct$community, flow = as.vector(flows))
}

# The fields `levels` and `states` of a result, where its settings call for them.
structure_fields <- function(found, settings, model) {
  levels <- do.call(cbind, solution_of(found))
  if (!settings$overlap) {
    return(if (settings$multilevel) list(levels = levels))
  }
  states <- states_of(model, levels[, 1])
  if (!settings$multilevel) {
    return(list(states = states))
  }
  states$levels <- levels
  list(levels = levels_of_nodes(states, found$membership), states = states)
}

# Each node takes the modules of the state that has most flow in its main community.
levels_of_nodes <- function(states, membership) {
  ranked <- order(states$community != membership[states$node], most_flow_first(states$flow))
  levels <- states$levels[ranked[match(seq_along(membership), states$node[ranked])], , drop = FALSE]
  levels[, 1] <- membership
  levels
}

# The core's answer is about states. These are the fields in which a result on layers differs from
# it: `states` has the answer, and the fields by node have what follows from it.
layered_fields <- function(found, settings, model) {
  flow <- flows_for(model, settings$method)
  node_count <- length(model$hypergraph$nodes)
  main <- main_communities(model$states$node, found$membership, flow, node_count)
  stateless <- sum(main > length(found$exit_flow))
  # The main communities come first, so that `membership` is numbered as in any other result.
  in_order <- unique(main)
  in_order <- union(in_order[order(-tabulate(main)[in_order])], seq_along(found$exit_flow))
  states <- c(model$states, list(community = match(found$membership, in_order), flow = flow))
  fields <- list(
    membership = match(main, in_order),
    flow = sum_by(flow, states$node, node_count),
    exit_flow = c(found$exit_flow, numeric(stateless))[in_order],
    trial_counts = found$trial_counts + stateless,
    fewest_communities = model$region_count + stateless,
    layers = model$layers
  )
  fields$breaks <- model$hypergraph[["breaks"]]
  if (settings$multilevel) {
    states$levels <- do.call(cbind, c(list(states$community), solution_of(found)[-1]))
    fields$levels <- levels_of_nodes(states, fields$membership)
  }
  c(fields, list(states = states))
}

# For each node, the community that has most of its flow, or of several the one that it is in first.
# A node without states gets a new community.
main_communities <- function(node, community, flow, node_count) {
  shares <- merge_parts(vctrs::data_frame(node = node, community = community, flow = flow))
  ranked <- order(most_flow_first(shares$flow), shares$first)
  main <- shares$community[ranked[match(seq_len(node_count), shares$node[ranked])]]
  replace(main, is.na(main), max(community) + seq_len(sum(is.na(main))))
}

describe_states <- function(result) {
  idle <- sum(result$states$flow == 0)
  sprintf(
    "Layers: %s, with %s%s", format_count(length(result$layers)),
    count_of(length(result$states$node), "state"),
    if (idle > 0) sprintf(" (%s without flow, each alone)", format_count(idle)) else ""
  )
}

# How many communities there would be if everything were alone.
most_communities <- function(result) {
  if (is_layered(result)) nrow(parts_of(result)) else result$vcount
}

# igraph's `length()` counts the communities of a result, not its fields, which misleads base R.
# These methods make a result or a consensus behave as a list of communities throughout.

#' @export
`[[.hyperwalk_communities` <- function(x, i, ...) {
  if (is.character(i)) unclass(x)[[i]] else as.list(x)[[i]]
}

# A result that was stored without its evidence has NA.
#' @export
`$.hyperwalk_communities` <- function(x, name) {
  .subset2(x, name, exact = FALSE) %||% if (name == "evidence") NA_real_
}

#' @export
as.list.hyperwalk_communities <- function(x, ...) {
  check_own_partition(x)
  split(node_names(x), x$membership)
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

#' @export
`[[.hyperwalk_consensus` <- `[[.hyperwalk_communities`

#' @export
as.list.hyperwalk_consensus <- as.list.hyperwalk_communities

#' @method lengths hyperwalk_consensus
#' @export
lengths.hyperwalk_consensus <- lengths.hyperwalk_communities # nolint: object_name_linter.

#' @export
as.data.frame.hyperwalk_consensus <- as.data.frame.hyperwalk_communities

#' @export
str.hyperwalk_consensus <- str.hyperwalk_communities

#' @export
obj_sum.hyperwalk_consensus <- obj_sum.hyperwalk_communities

#' @export
format.hyperwalk_consensus <- format.hyperwalk_communities

#' @export
toString.hyperwalk_consensus <- toString.hyperwalk_communities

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

# The positions among `nodes`, which are names, of those without flow in any of the `partitions`.
without_flow_in_any <- function(partitions, nodes) {
  names <- lapply(partitions, function(partition) {
    positions <- nodes_without_flow(partition)
    states <- if (inherits(partition, "hyperwalk_communities") && is_layered(partition)) {
      walked_parts(partition)
    }
    c(if (length(positions) > 0) node_names(partition)[positions], states$names[states$flow == 0])
  })
  names <- unlist(names, use.names = FALSE)
  if (length(names) > 0) which(nodes %in% names) else integer()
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
  inherits(result, "hyperwalk_communities") && !is_layered(result) &&
    isTRUE(decays_with_time(result$settings) && is_too_small(result$stability)) &&
    vctrs::vec_unique_count(result$membership[result$flow > 0]) > 1
}

# A result's stability as text. Those of the first release do not hold the logarithm.
format_stability <- function(result, digits) {
  if (!has_underflowed(result)) {
    format(result$stability, digits = digits)
  } else if (is.null(result$log_stability)) {
    "below 1e-307"
  } else {
    format_from_log(result$log_stability, digits)
  }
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

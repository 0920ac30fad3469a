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

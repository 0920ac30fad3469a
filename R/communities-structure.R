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

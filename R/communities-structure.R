# What multilevel and overlapping results hold beyond a partition, and their scores.

states_of <- function(model, modules) {
  check_edge_names(model$hypergraph, "x", model$call)
  states <- ask_model(model, cpp_states)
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

multilevel_codelength <- function(model, result, time) {
  ask_model(model, cpp_multilevel_codelengths, levels_on(model, result), time)
}

overlap_codelength <- function(model, result, time) {
  x <- model$hypergraph
  check_edge_names(x, "x", model$call)
  found <- membership_keys(result$names[result$states$node], result$states$edge)
  known <- membership_keys(x$nodes[x$member_node], x$edges[x$member_edge])
  unknown <- which(!vctrs::vec_in(found, known))
  if (length(unknown) > 0) {
    abort_input(
      "{.arg partition} has node {.val {found$node[unknown[1]]}} in hyperedge
       {.val {found$edge[unknown[1]]}}, and {.arg x} does not.",
      call = model$call
    )
  }
  ask_model(model, cpp_overlap_codelengths, state_modules_on(model, result), time)
}

membership_keys <- function(nodes, edges) {
  vctrs::data_frame(node = nodes, edge = edges)
}

# A multilevel result's modules, as a vector per level in the order of the model's nodes.
levels_on <- function(model, result) {
  position <- match(model$hypergraph$nodes, result$names)
  lapply(seq_len(ncol(result$levels)), function(depth) result$levels[position, depth])
}

# An overlapping result's module for each of the model's states. A membership that had no flow in
# the result's own walk goes with its node's main module.
state_modules_on <- function(model, result) {
  states <- states_of(model, NULL)
  nodes <- model$hypergraph$nodes[states$node]
  found <- membership_keys(result$names[result$states$node], result$states$edge)
  modules <- result$states$community[vctrs::vec_match(membership_keys(nodes, states$edge), found)]
  modules[is.na(modules)] <- result$membership[match(nodes[is.na(modules)], result$names)]
  match(modules, unique(modules))
}

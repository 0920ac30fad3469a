# A solution is what the core searches for and scores: a list with a membership per level, from the
# top, which is NA below a node's depth. A plain partition has one level. With overlap or
# layers, the memberships are of states.

# The solution that a partition in any form stands for under these settings. A multilevel or
# overlapping result counts whole if the settings are of its kind, and else as its `membership`.
as_solution <- function(partition, settings, model, arg = caller_arg(partition)) {
  levels <- cbind(membership_in_model(partition, model, arg))
  is_result <- inherits(partition, "hyperwalk_communities")
  own <- if (is_result) check_result(partition, arg, model$call)$settings
  nested <- isTRUE(settings$multilevel) && isTRUE(own$multilevel)
  if (nested) levels <- levels_in_model(partition, model)
  if (isTRUE(settings$overlap)) {
    states <- states_of(model, NULL)
    levels <- levels[states$node, , drop = FALSE]
    if (isTRUE(own$overlap)) levels <- levels_on_states(partition, states, model, nested)
  }
  lapply(seq_len(ncol(levels)), function(depth) {
    match(levels[, depth], unique(levels[, depth]), incomparables = NA)
  })
}

# A multilevel result's modules for each node or state of a model.
levels_in_model <- function(result, model) {
  if (is_layered(result) && !is.null(model$states)) {
    own <- walked_parts(result)
    return(own$levels[match(names_in_model(model), own$names), , drop = FALSE])
  }
  levels <- result$levels[match(model$hypergraph$nodes, result$names), , drop = FALSE]
  spread_over_states(levels, model)
}

# An overlapping result's modules for each of the model's `states`. A membership that had no flow in
# the result's own walk goes with its node.
levels_on_states <- function(result, states, model, nested) {
  nodes <- model$hypergraph$nodes[states$node]
  found <- membership_keys(result$names[result$states$node], result$states$edge)
  row <- vctrs::vec_match(membership_keys(nodes, states$edge), found)
  row[is.na(row)] <- nrow(found) + match(nodes[is.na(row)], result$names)
  levels <- if (nested) {
    rbind(result$states$levels, result$levels)
  } else {
    cbind(c(result$states$community, result$membership))
  }
  levels[row, , drop = FALSE]
}

membership_keys <- function(nodes, edges) {
  vctrs::data_frame(node = nodes, edge = edges)
}

# An overlapping result can be scored only where all its memberships exist.
check_memberships_exist <- function(result, model) {
  x <- check_edge_names(model$hypergraph, "x", model$call)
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
}

# That of an answer from the core.
solution_of <- function(answer) {
  if (length(answer$levels) > 0) answer$levels else list(answer$membership)
}

# The `score` and the `log_stability` at each of the settings' times.
score_solution <- function(model, settings, solution) {
  ask_model(model, cpp_scores, settings_for_core(settings, model), solution)
}

# The first trials begin from the solutions in `starts`.
search_model <- function(model, settings, starts) {
  check_trials_fit(model, settings)
  ask_model(model, cpp_find, settings_for_core(settings, model), starts)
}

check_trials_fit <- function(model, settings) {
  check_memory(
    24 * length(model$stationary) * settings$trials,
    sprintf("Keeping the partitions of %d trials", settings$trials), "Make fewer `trials`.",
    model$call
  )
}

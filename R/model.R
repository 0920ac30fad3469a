# A model is a walk held in C++, for the length of one call. Whoever opens it must close it, with
# close_model() in on.exit().
#
# `scan_times` are the Markov times that it will serve, if there are several to share its work.
open_model <- function(x, sigma, walk, threads = NULL, tick = NULL, scan_times = numeric(),
                       call = caller_env()) {
  x <- as_walkable(x, call)
  sigma <- check_sigma(sigma, call = call)
  walk <- check_walk(walk, call)
  check_combination(list(walk = walk), x, call)
  host <- new_host(threads, tick, call)
  on.exit(host$finish())
  layered <- if (has_layers(x)) states_in_layers(x)
  incidence <- layered$incidence %||% x
  path <- forced_path(call)
  handle <- in_core(
    cpp_model_open(incidence, round(sigma, 13), walk, time_for_core(scan_times), path, host), call
  )
  c(
    list(handle = handle, host = host, call = call, hypergraph = x, sigma = sigma, walk = walk),
    layered[c("layers", "states")], cpp_walk_summary(handle)
  )
}

# The last bits of a time or a size bias would break ties in a search, so the core does not get
# them.
time_for_core <- function(time) {
  signif(time, 13)
}

close_model <- function(model) {
  model$host$finish()
  cpp_model_close(model$handle)
}

# The ways in which a search can hold the flow, in the order in which C++ numbers them.
path_names <- c("incidence", "dense", "low-rank", "matrix-free")

forced_path <- function(call) {
  path <- getOption("hyperwalk.path")
  if (!is.null(path)) {
    check_string(path, "options(hyperwalk.path)", call)
    match(check_choice(path, path_names[-1], FALSE, "options(hyperwalk.path)", call), path_names)
  }
}

# Calls one of the C++ functions that take a model first and a host last.
ask_model <- function(model, cpp_function, ...) {
  in_core(cpp_function(model$handle, ..., model$host), model$call)
}

# Some hypergraphs can be read and written, but not walked on.
as_walkable <- function(x, call = caller_env()) {
  x <- if (inherits(x, "hyperwalk_hypergraph")) check_incidence(x, "x", call) else as_hypergraph(x)
  undirected <- which(!x$member_direction %in% c("tail", "head"))
  if (length(undirected) > 0) {
    abort_input(
      c(
        "{.arg x} is directed, but {length(undirected)} member{?s} {?is/are} in no tail or head.",
        x = "The first is {describe_member(x, undirected[1])}.",
        i = "Complete or drop the column {.field direction} of {.code hypergraph_members(x)}."
      ),
      call = call
    )
  }
  check_not_negative(x$edge_weight, function(k) {
    cli::format_inline("hyperedge {.val {x$edges[k]}}")
  }, call)
  check_not_negative(x$member_weight, function(k) describe_member(x, k), call)
  x
}

describe_member <- function(x, k) {
  cli::format_inline(
    "node {.val {x$nodes[x$member_node[k]]}} in hyperedge {.val {x$edges[x$member_edge[k]]}}"
  )
}

# The shares of the nodes that a method's score uses.
flows_for <- function(model, method) {
  model[[method_records[[method]]$flows]]
}

check_not_negative <- function(weights, describe, call) {
  negative <- which(weights < 0)
  if (length(negative) == 0) {
    return(invisible())
  }
  abort_input(
    c(
      "A walk cannot follow negative weights, and {.arg x} has {length(negative)}.",
      x = "The first is {weights[negative[1]]}, of {describe(negative[1])}.",
      i = "Set them to 0, or drop all weights with {.fn hypergraph_unweighted}."
    ),
    call = call
  )
}

# A state is a node in a layer where it has a hyperedge. With layers, the core walks on states and
# divides them, as if they were the nodes. A model then has `layers`, and `states`: the positions of
# the `node` and the `layer` of each, in that order.

# What a model holds of the layers of `x`, and the `incidence` of the states, for the core.
states_in_layers <- function(x) {
  seats <- vctrs::data_frame(node = x$member_node, layer = layer_positions(x)[x$member_edge])
  state <- vctrs::vec_rank(seats, ties = "dense")
  states <- vctrs::vec_slice(seats, match(seq_len(max(0, state)), state))
  layers <- layers_of(x)
  incidence <- unclass(x)
  incidence$nodes <- seq_len(nrow(states))
  incidence$member_node <- state
  incidence$states <- c(states, node_count = length(x$nodes), layer_count = length(layers))
  list(layers = layers, states = states, incidence = incidence)
}

# A node without states stands for itself, in a layer of NA.
state_names <- function(nodes, layers) {
  known <- !is.na(layers)
  replace(nodes, known, paste(nodes[known], "@", layer_labels(layers[known])))
}

# A result's states, and then its nodes without any: `node`, `layer`, `community` and `flow`.
named_states <- function(result, level = 1) {
  parts <- parts_of(result, level)
  parts$node <- result$names[parts$node]
  parts$layer <- result$layers[parts$layer]
  parts
}

# The names of what a model's walk is on: its nodes, or its states.
names_in_model <- function(model) {
  nodes <- model$hypergraph$nodes
  if (is.null(model$states)) {
    return(nodes)
  }
  state_names(nodes[model$states$node], model$layers[model$states$layer])
}

# A value per node, as a value for each of those.
spread_over_states <- function(values, model) {
  if (is.null(model$states)) values else vctrs::vec_slice(values, model$states$node)
}

# The `names`, `membership` and `flow` of what a result's walk is on, and its `levels` if any.
walked_parts <- function(result) {
  if (!is_layered(result)) {
    return(unclass(result)[intersect(c("names", "membership", "flow", "levels"), names(result))])
  }
  states <- result$states
  list(
    names = state_names(result$names[states$node], result$layers[states$layer]),
    membership = states$community, flow = states$flow, levels = states$levels
  )
}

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

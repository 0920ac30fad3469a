# A model is a walk held in C++, for the length of one call. Whoever opens it must close it, with
# close_model() in on.exit(). `x` is a hypergraph whose layout has been checked.
#
# `scan_times` are the Markov times that it will serve, if there are several to share its work.
open_model <- function(x, sigma, walk, threads = NULL, tick = NULL, scan_times = numeric(),
                       call = caller_env()) {
  check_walkable(x, call)
  sigma <- check_sigma(sigma, call = call)
  walk <- check_walk(walk, call)
  check_combination(list(walk = walk), x, call)
  host <- new_host(threads, tick, call)
  on.exit(host$finish())
  on <- places_of(x)
  path <- forced_path(call)
  times <- time_for_core(scan_times)
  handle <- in_core(cpp_model_open(on$incidence, round(sigma, 13), walk, times, path, host), call)
  c(
    list(handle = handle, host = host, call = call, hypergraph = x, sigma = sigma, walk = walk),
    on[c("layers", "places")], cpp_walk_summary(handle)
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

# The ways in which a search can hold the flow, in the order in which C++ numbers them. Only stored
# results and checkpoints have the third.
path_names <- c("incidence", "dense", "low-rank", "matrix-free")

forced_path <- function(call) {
  path <- getOption("hyperwalk.path")
  if (!is.null(path)) {
    check_string(path, "options(hyperwalk.path)", call)
    path <- check_choice(path, c("dense", "matrix-free"), FALSE, "options(hyperwalk.path)", call)
    match(path, path_names)
  }
}

# Calls one of the C++ functions that take a model first and a host last.
ask_model <- function(model, cpp_function, ...) {
  in_core(cpp_function(model$handle, ..., model$host), model$call)
}

as_walkable <- function(x, call = caller_env()) {
  x <- if (inherits(x, "hyperwalk_hypergraph")) check_incidence(x, "x", call) else as_hypergraph(x)
  check_walkable(x, call)
}

# Some hypergraphs can be read and written, but not walked on.
check_walkable <- function(x, call = caller_env()) {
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

# The `places` that a walk is on: the nodes, or with `layers` the states, in order of `node` and
# `layer`. A state is a node in a layer where it has a hyperedge. The core divides the places as if
# they were the nodes, so it gets their `incidence`.
places_of <- function(x) {
  if (!has_layers(x)) {
    places <- vctrs::data_frame(node = seq_along(x$nodes))
    return(list(layers = NULL, places = places, incidence = x))
  }
  seats <- vctrs::data_frame(node = x$member_node, layer = layer_positions(x)[x$member_edge])
  state <- vctrs::vec_rank(seats, ties = "dense")
  places <- vctrs::vec_slice(seats, match(seq_len(max(0, state)), state))
  layers <- layers_of(x)
  incidence <- unclass(x)
  incidence[c("nodes", "member_node")] <- list(seq_len(nrow(places)), state)
  incidence$states <- c(places, node_count = length(x$nodes), layer_count = length(layers))
  list(layers = layers, places = places, incidence = incidence)
}

# With overlap, the places are the memberships that have `flow`: a `node` in an `edge`.
overlap_places <- function(model) {
  check_edge_names(model$hypergraph, "x", model$call)
  states <- model$overlap_states %||% ask_model(model, cpp_states)
  vctrs::data_frame(node = states$row, edge = states$column, flow = states$value)
}

# A node without states stands for itself, in a layer of NA or NULL.
state_names <- function(nodes, layers) {
  known <- which(!is.na(layers))
  if (length(known) > 0) nodes[known] <- paste(nodes[known], "@", layer_labels(layers[known]))
  nodes
}

names_in_model <- function(model) {
  state_names(model$hypergraph$nodes[model$places$node], model$layers[model$places$layer])
}

# A solution is what the core searches for and scores: a list with a membership of the places for
# each level, from the top, which is NA below a place's depth. This is that of a fitted partition,
# as far as the settings allow levels and overlap.
as_solution <- function(partition, settings, model) {
  places <- if (isTRUE(settings$overlap)) overlap_places(model) else model$places
  paths <- paths_at(partition, places)
  lapply(seq_len(if (isTRUE(settings$multilevel)) ncol(paths) else 1), function(depth) {
    match(paths[, depth], unique(paths[, depth]), incomparables = NA)
  })
}

# That of an answer from the core.
solution_of <- function(answer) {
  if (length(answer$levels) > 0) answer$levels else list(answer$membership)
}

# The `score` and the `log_stability` at each of the settings' times.
score_solution <- function(model, settings, solution) {
  ask_model(model, cpp_scores, settings_for_core(settings, model), solution)
}

# What a search would answer that had found this solution, but for the fields about its trials.
answer_for <- function(model, settings, solution) {
  ask_model(model, cpp_answer, settings_for_core(settings, model), solution)
}

# The first trials begin from the solutions in `initial`.
search_model <- function(model, settings, initial = list()) {
  check_trials_fit(model, settings)
  ask_model(model, cpp_find, search_for_core(settings, model), initial)
}

# One trial that goes on from several solutions, which were found under similar settings. It works
# on the pieces on which they agree, so it costs little where the answer does not change.
search_between <- function(model, settings, solutions, fresh_starts = 0L) {
  settings$trials <- length(solutions) + fresh_starts
  found <- search_model(model, settings, solutions)
  by_trial <- c("trial_scores", "trial_counts", "trial_dropped")
  found[by_trial] <- lapply(found[by_trial], `[`, found$best_trial)
  replace(found, c("best_trial", "trial_nvi"), list(1L, NA_real_))
}

# Whether searches are so dear that those of a choice or a scan should go on from each other.
is_large <- function(places) {
  nrow(places) > 20000
}

search_for_core <- function(settings, model) {
  for_core <- settings_for_core(settings, model)
  for_core$limits <- size_limits(settings, model)
  for_core
}

# By place: the `regions`, which no community spans, and their `pieces` that hyperedges join.
regions_of <- function(model, settings) {
  in_core(cpp_regions(model$handle, settings_for_core(settings, model)), model$call)
}

check_trials_fit <- function(model, settings) {
  check_memory(
    24 * length(model$stationary) * settings$trials,
    sprintf("Keeping the partitions of %d trials", settings$trials), "Make fewer `trials`.",
    model$call
  )
}

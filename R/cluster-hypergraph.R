#' Find the communities with most evidence
#'
#' The place to start. It searches with both methods, at many Markov times and several size biases,
#' and returns the partition with most [evidence][partition_evidence]. If none has any, it says so,
#' and returns one community per component.
#'
#' Each search is a *candidate*. Those of linearised Markov stability bracket the best time and
#' close in on it, at `sigma` of -1, -2 and 0, and the map equation is tried at time 1 beside each.
#' If the members have weights, `own_weight` is tried both ways. On layers, so are `relax` of 0.15,
#' 0.4, 0.7 and 0.95, and `reach` of 1, 2 and `Inf`. Settings that are far behind are not pursued.
#'
#' Candidates make one trial each, and the best is searched again with ten. One that leaves most
#' nodes alone and has no evidence is set aside, unless nothing else divides a component.
#'
#' Nested groups give a peak of evidence for each level. To see them all, use
#' `autoplot(result, type = "evidence")` or `tidy(result, "candidates")`. A candidate's settings and
#' the result's `seed` give its partition, in [cluster_markov_stability()] or
#' [cluster_map_equation()].
#'
#' @inheritParams cluster_markov_stability
#' @param sigma `NULL` to choose the size bias, or a number to keep.
#' @param walk `NULL` to choose the walk's options, or the result of [walk_options()] to keep.
#' @return A [hyperwalk_communities] object. With no evidence for any candidate, its `settings` and
#'   trials are those of the best, and none is `chosen`.
#' @inheritSection partition_evidence Limits of the evidence
#' @family communities
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_hypergraph(zoo, seed = 1)
#' found
#' table(tidy(found)[c("community", "class")])
#' autoplot(found, type = "evidence")
#'
#' cluster_hypergraph(hypergraph_shuffle(zoo, seed = 1), seed = 1)
cluster_hypergraph <- function(x, ..., sigma = NULL, walk = NULL, seed = NULL, threads = NULL) {
  check_no_dots(...)
  x <- as_walkable(x)
  open <- c("method", "trials", if (is.null(sigma)) "sigma", if (is.null(walk)) open_options(x))
  settings <- c(
    list(
      method = "markov_stability", dynamics = "linearised", sigma = check_sigma(sigma %||% -1),
      time = 1, walk = check_walk(walk %||% walk_options())
    ),
    read_settings(list(), code_settings), list(trials = 10L, seed = resolve_seed(seed))
  )
  cluster_by_choice(x, settings, open, threads, needs_evidence = TRUE)
}

# The options of the walk that make a difference on `x`.
open_options <- function(x) {
  layer_count <- if (has_layers(x)) length(layers_of(x)) else 1
  c(
    if (!is.null(x$member_weight)) "own_weight", if (layer_count > 1) "relax",
    if (layer_count > 2) "reach"
  )
}

# The result has its `candidates`, and the `choice` that made them. `choice$best` describes the best
# one, which is not the result's own partition if it has too little evidence.
cluster_by_choice <- function(x, settings, open, threads, needs_evidence, call = caller_env()) {
  choice <- list(open = as.character(open), trials = settings$trials)
  made <- make_choice(x, settings, choice, threads, call = call)
  best <- made$best
  model <- open_model(x, best$settings$sigma, best$settings$walk, threads, call = call)
  on.exit(close_model(model))
  # On layers, the core does not see the nodes without states, which are each a community.
  unseen <- if (has_layers(x)) length(x$nodes) - length(unique(model$states$node)) else 0L
  made$candidates$communities <- made$candidates$communities + unseen
  choice$best <- list(evidence = best$evidence, communities = max(best$found$membership) + unseen)
  if (needs_evidence && best$evidence <= least_evidence) {
    made$candidates$chosen <- FALSE
    undivided <- ask_model(model, cpp_undivided, settings_for_core(best$settings, model))
    best$found[names(undivided)] <- undivided
    best$evidence <- evidence_meter(x, threads, call = call)(list(undivided$membership))
  }
  result <- new_communities(best$found, best$settings, model, best$evidence)
  result$candidates <- made$candidates
  result$choice <- choice
  result
}

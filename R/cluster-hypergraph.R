#' Find the communities with most evidence
#'
#' The place to start. It searches with both methods, at many Markov times and several size biases,
#' and returns the partition with most [evidence][partition_evidence]. If none has any, it says so,
#' and returns one community per component, unless a number of `communities` was asked for.
#'
#' Each search is a *candidate*. Those of linearised Markov stability bracket the best time and
#' close in on it, at `sigma` of -1, -2 and 0, and the map equation is tried at time 1 beside each.
#' If the members have weights, `own_weight` is tried both ways. On layers, so are `relax` of 0.15,
#' 0.4, 0.7 and 0.95, and `reach` of 1, 2 and `Inf`. Settings that are far behind are not pursued.
#'
#' Candidates make one trial each, and the best is searched again with ten. One that leaves most
#' nodes alone and has no evidence is set aside, unless nothing else divides a component. Beyond
#' 20,000 nodes, candidates go on from each other's answers.
#'
#' Nested groups give a peak of evidence for each level. To see them all, use
#' `autoplot(result, type = "evidence")` or `tidy(result, "candidates")`. A candidate's settings and
#' the result's `seed` give its partition, or on such large data a similar one, in
#' [cluster_markov_stability()] or [cluster_map_equation()].
#'
#' @inheritParams cluster_markov_stability
#' @param sigma `NULL` to choose the size bias, or a number to keep.
#' @param walk `NULL` to choose the walk's options, or the result of [walk_options()] to keep.
#' @return A [hyperwalk_communities] object. With no evidence for any candidate, its `settings` and
#'   trials are those of the best, and none is `chosen`.
#' @inheritSection cluster_markov_stability A wanted number, and a least size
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
#' cluster_hypergraph(zoo, communities = 7, seed = 1)
#' cluster_hypergraph(hypergraph_shuffle(zoo, seed = 1), seed = 1)
cluster_hypergraph <- function(x, ..., communities = NULL, min_size = NULL, sigma = NULL,
                               walk = NULL, seed = NULL, threads = NULL) {
  check_no_dots(...)
  x <- as_walkable(x)
  open <- c("method", "trials", if (is.null(sigma)) "sigma", if (is.null(walk)) open_options(x))
  settings <- c(
    list(
      method = "markov_stability", dynamics = "linearised", sigma = check_sigma(sigma %||% -1),
      time = 1, walk = check_walk(walk %||% walk_options())
    ),
    read_settings(list(), code_settings), list(trials = 10L, seed = resolve_seed(seed)),
    read_size_settings(communities, min_size)
  )
  cluster_by_choice(x, settings, open, threads, needs_evidence = is.null(communities))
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
  made <- make_choice(x, settings, choice, threads, check = check_count_possible, call = call)
  best <- made$best
  model <- open_model(x, best$settings$sigma, best$settings$walk, threads, call = call)
  on.exit(close_model(model))
  # On layers, the core does not see the nodes without states, which are each a community.
  unseen <- length(x$nodes) - length(unique(model$places$node))
  made$candidates$communities <- made$candidates$communities + unseen
  choice$best <- list(evidence = best$evidence, communities = max(best$found$membership) + unseen)
  if (needs_evidence && best$evidence <= least_evidence) {
    made$candidates$chosen <- FALSE
    undivided <- answer_for(model, best$settings, list(regions_of(model, best$settings)$pieces))
    best$found[names(undivided)] <- undivided
    best$evidence <- evidence_meter(x, threads, call = call)(list(undivided$membership))
  }
  result <- new_communities(best$found, best$settings, model, best$evidence)
  result$candidates <- made$candidates
  result$choice <- choice
  result
}

# Choosing settings by the evidence for what they find.
#
# A choice names the settings that are `open` besides the time, and has the `trials` of a full
# search.

# The times that are tried `first`, of which the earlier wins a tie, and then ever smaller factors
# by which time is varied: to `bracket` the best, to `close_in` on it at each walk, and `last` for
# the leader alone.
time_plans <- list(
  linearised = list(
    first = 2^c(0:-6, 1), bracket = 2, close_in = 2^c(1 / 2, 1 / 4), last = 2^(1 / 8)
  ),
  continuous = list(first = 4^c(0:2, -1:-2), bracket = 4, close_in = 2, last = 2^(1 / 2))
)

# What is tried for each setting that is open, in this order. Reach starts short: lasting groups
# show at any reach, but changes only at a short one.
open_values <- list(
  own_weight = c(FALSE, TRUE), relax = c(0.7, 0.95, 0.4, 0.15), reach = c(1, 2, Inf),
  sigma = c(-1, -2, 0)
)

# The `best` candidate for `x`, and the table of all `candidates`. What is not open is as in
# `settings`. Most candidates are drafts, of one trial each. `check(settings, model)` is called
# before the first search.
make_choice <- function(x, settings, choice, threads, tick = NULL, check = function(...) NULL,
                        call = caller_env()) {
  values <- open_values[names(open_values) %in% choice$open]
  # For the progress bar: a dozen searches to find the time, and five for each other value.
  expected <- 12 + 5 * length(unlist(values))
  contest <- open_contest(x, choice$trials, expected, threads, tick, check, call)
  on.exit(contest$close())
  draft <- with_settings(
    settings, !!!lapply(values, `[[`, 1),
    method = if ("method" %in% choice$open) "markov_stability" else settings$method, trials = 1L
  )
  # The two ways to use members' weights may see quite different things, so each starts afresh.
  for (own_weight in values$own_weight %||% draft$walk$own_weight) {
    start <- with_settings(draft, own_weight = own_weight)
    enter_drafts(contest, start, values[names(values) != "own_weight"], "method" %in% choice$open)
  }
  if (contest$best()$grain == "groups") {
    climb_if_in_reach(contest, contest$best(), time_plans[[draft$dynamics]]$last)
  }
  enter_full_search(contest, choice)
  list(best = contest$best(), candidates = contest$table(setdiff(names(values), "sigma")))
}

# Finds the best time, and then varies each of the other settings in turn from the best so far.
enter_drafts <- function(contest, start, values, with_map_equation) {
  plan <- time_plans[[start$dynamics]]
  close_in <- function(candidate) {
    for (step in plan$close_in) candidate <- climb_if_in_reach(contest, candidate, step)
    if (with_map_equation) {
      contest$try(with_settings(candidate$settings, method = "map_equation", time = 1))
    }
    candidate
  }
  best <- sweep_times(contest, start, plan$first)
  best <- climb(contest, best, plan$bracket, crosses_plateau = is.null(start$communities))
  # The window of good times can be so narrow that none of those comes within reach.
  best <- close_in(climb(contest, best, plan$close_in[1]))
  for (name in names(values)) {
    others <- lapply(values[[name]][-1], function(value) {
      close_in(contest$try(with_settings(best$settings, !!!rlang::set_names(value, name))))
    })
    best <- best_of(c(list(best), others))
  }
  invisible()
}

# More trials improve a method's score, but not always the evidence. If the number of trials is
# open, a draft may win. If not, a full search takes the place of each draft that is in the lead.
enter_full_search <- function(contest, choice) {
  in_full <- function(draft) contest$try(with_settings(draft$settings, trials = choice$trials))
  if ("trials" %in% choice$open) {
    if (is_in_reach(contest$best()$evidence, contest)) in_full(contest$best())
  } else {
    while (contest$best()$settings$trials < choice$trials) {
      draft <- contest$best()
      in_full(draft)
      contest$withdraw(draft)
    }
  }
}

# `settings` with other values, which may be options of its walk.
with_settings <- function(settings, ...) {
  values <- rlang::list2(...)
  of_walk <- names(values) %in% names(walk_settings)
  settings$walk[names(values)[of_walk]] <- values[of_walk]
  replace(settings, names(values)[!of_walk], values[!of_walk])
}

# The best at these times. Those shorter than one that gave dust would too, and are passed over. So
# are those shorter than one whose evidence has fallen below 0, and out of the leader's reach.
sweep_times <- function(contest, settings, times) {
  tried <- list()
  too_short <- 0
  for (time in times) {
    if (time < too_short) next
    candidate <- contest$try(with_settings(settings, time = time))
    tried <- c(tried, list(candidate))
    has_fallen <- time < times[1] && candidate$evidence < min(0, tried[[1]]$evidence) &&
      !is_in_reach(0, contest)
    if (candidate$grain == "dust" || has_fallen) too_short <- time
  }
  best_of(tried)
}

# Goes on to longer and to shorter times by the factor `step`, and returns the best on the way. It
# goes on through dust or whole components, where groups may lie beyond. Among groups, it goes on
# while that does better and another such gain would be within reach.
#
# While a light component has yet to divide, shorter times change nothing for a long way. To get
# there, a climb `crosses_plateau`.
climb <- function(contest, from, step, crosses_plateau = FALSE) {
  best_of(list(
    climb_on(contest, from, step, "whole", beats),
    climb_on(contest, from, 1 / step, "dust", if (crosses_plateau) at_least_ties else beats)
  ))
}

# One way, by a `factor` in time. Nothing lies beyond the `last` grain.
climb_on <- function(contest, here, factor, last, is_gain, shortest_time = 1e-12) {
  time <- here$settings$time * factor
  if (here$grain == last || time < shortest_time || time > longest_continuous_time) {
    return(here)
  }
  there <- contest$try(with_settings(here$settings, time = time))
  further <- function() climb_on(contest, there, factor, last, is_gain)
  if (there$grain != "groups") {
    return(if (beats(here, there)) here else further())
  }
  promises <- is_gain(there, here) && is_in_reach(2 * there$evidence - here$evidence, contest)
  best_of(list(here, if (promises) further() else there))
}

at_least_ties <- function(a, b) {
  !beats(b, a)
}

climb_if_in_reach <- function(contest, from, step) {
  if (is_in_reach(from$evidence, contest)) climb(contest, from, step) else from
}

# Whether searches near so much `evidence` could take the lead, which is at least the 0 of dividing
# nothing. On small data the `slack`, in bits, lets nearly all go on, and there they are cheap.
is_in_reach <- function(evidence, contest, share = 3 / 4, slack = 100) {
  evidence + slack >= share * max(0, contest$best()$evidence)
}

# A contest holds the candidates of one choice. A candidate has the `settings` of a search, what
# that `found`, its `evidence`, and its `grain`:
#
#   whole    it divides no component
#   dust     it leaves most nodes alone, and has no evidence
#   groups   anything between, and any wanted number of communities
#
# The first two cost next to nothing to name, so their evidence is near 0 on any data. If they
# competed by it, they would draw a choice away from groups that it has nearly found.

# Gives `try(settings)`, which searches only once for the same ones, `withdraw(candidate)`,
# `best()`, `table(options)` and `close()`. Without a `tick()`, it shows progress towards the
# `expected` count. A search with fewer than `full_trials` is a draft.
open_contest <- function(x, full_trials, expected, threads, tick, check, call) {
  candidates <- list()
  best <- NULL
  model <- NULL
  bar <- new_progress_bar()
  tick <- tick %||% function() bar$show("Choosing", min(0.95, length(candidates) / expected))
  evidence_of <- evidence_meter(x, threads, tick, call)

  # Candidates come walk by walk, so one open model at a time will do.
  model_for <- function(settings) {
    if (!identical(model[c("sigma", "walk")], settings[c("sigma", "walk")])) {
      opened <- open_model(x, settings$sigma, settings$walk, threads, tick, call = call)
      if (!is.null(model)) close_model(model)
      model <<- opened
    }
    model
  }
  list(
    try = function(settings) {
      key <- candidate_key(settings)
      if (is.null(candidates[[key]])) {
        if (length(candidates) == 0) {
          check(settings, model_for(settings))
        } else if (length(count_obstacle(settings, model_for(settings))) > 0) {
          # Which components count depends on the flow, so a wanted number may not suit every walk.
          return(list(settings = settings, evidence = -Inf, grain = "whole"))
        }
        candidates[[key]] <<-
          new_candidate(settings, model_for(settings), candidates, full_trials, evidence_of)
        best <<- best_of(c(if (!is.null(best)) list(best), candidates[key]))
        tick()
      }
      candidates[[key]]
    },
    withdraw = function(candidate) {
      candidates[[candidate_key(candidate$settings)]] <<- NULL
      best <<- best_of(candidates)
    },
    best = function() best,
    table = function(options) candidate_table(unname(candidates), best, options),
    close = function() {
      bar$finish()
      if (!is.null(model)) close_model(model)
    }
  )
}

candidate_key <- function(settings) {
  settings$time <- signif(settings$time, 9)
  toString(unlist(settings[c("method", "time", "sigma", "walk", "trials")], use.names = FALSE))
}

# On large data, a draft of linearised stability goes on from the three `earlier` candidates that
# are nearest in time, if they divide anything and use the members' weights alike. A search merges
# more readily than it divides, so one of them must be from no longer a time. Other drafts are
# rough.
search_large_draft <- function(model, settings, earlier) {
  is_plain <- function(own) {
    own$method == "markov_stability" && own$dynamics == "linearised" && is.null(own$communities)
  }
  if (!is_plain(settings)) {
    return(search_model(model, c(settings, is_rough = TRUE, budget_share = 0.4)))
  }
  kin <- Filter(function(own) {
    is_plain(own$settings) && own$grain != "whole" &&
      own$settings$walk$own_weight == settings$walk$own_weight
  }, rev(unname(earlier)))
  distance <- vapply(kin, function(own) log(own$settings$time / settings$time), numeric(1))
  nearest <- utils::head(order(abs(distance)), 3)
  if (length(nearest) < 2 || all(distance[nearest] > 0)) {
    return(search_model(model, settings))
  }
  solutions <- lapply(kin[nearest], function(own) solution_of(own$found))
  search_between(model, settings, solutions, fresh_starts = 1L)
}

new_candidate <- function(settings, model, earlier, full_trials, evidence_of) {
  found <- if (settings$trials < full_trials && is_large(model$places)) {
    search_large_draft(model, settings, earlier)
  } else {
    search_model(model, settings)
  }
  evidence <- evidence_of(list(found$membership))
  sizes <- tabulate(found$membership)
  is_alone <- sizes[found$membership[flows_for(model, settings$method) > 0]] == 1
  grain <- if (!is.null(settings$communities)) {
    "groups"
  } else if (length(sizes) == model[[method_of(settings)$regions]]) {
    "whole"
  } else if (evidence <= least_evidence && mean(is_alone) > 1 / 2) {
    "dust"
  } else {
    "groups"
  }
  list(settings = settings, found = found, evidence = evidence, grain = grain)
}

# Groups beat dust, which beats whole components. Groups are ranked by their evidence, and ties go
# to the search with more trials.
beats <- function(a, b) {
  rank_of <- function(candidate) {
    evidence <- if (candidate$grain == "groups") candidate$evidence else 0
    c(match(candidate$grain, c("whole", "dust", "groups")), evidence, candidate$settings$trials)
  }
  lead <- rank_of(a) - rank_of(b)
  isTRUE(lead[lead != 0][1] > 0)
}

# The first that no other beats.
best_of <- function(candidates) {
  Reduce(function(best, candidate) if (beats(candidate, best)) candidate else best, candidates)
}

# A row for each candidate but dust that lost, with a column for these `options` of the walk.
candidate_table <- function(candidates, best, options) {
  is_best <- vapply(candidates, function(own) identical(own$settings, best$settings), logical(1))
  is_listed <- is_best | vapply(candidates, `[[`, character(1), "grain") != "dust"
  column <- function(...) unlist(lapply(candidates[is_listed], `[[`, c(...)))
  settings <- lapply(rlang::set_names(c("method", "dynamics", "time", "sigma")), function(name) {
    column("settings", name)
  })
  tibble::tibble(
    !!!settings,
    !!!lapply(rlang::set_names(options), function(name) column("settings", "walk", name)),
    trials = column("settings", "trials"),
    communities = vapply(candidates[is_listed], function(own) max(own$found$membership), 1L),
    evidence = column("evidence"), chosen = is_best[is_listed]
  )
}

# A contest holds the candidates of one choice. A candidate has the `settings` of a search, what
# that `found`, its `evidence`, and its `grain`:
#
#   whole    it divides no component
#   dust     it leaves most nodes alone, and has no evidence
#   groups   anything between
#
# The first two cost next to nothing to name, so their evidence is near 0 on any data. If they
# competed by it, they would draw a choice away from groups that it has nearly found.

# Gives `try(settings)`, which searches only once for the same ones, `withdraw(candidate)`,
# `best()`, `table(options)` and `close()`. Without a `tick()`, it shows progress towards the
# `expected` count.
open_contest <- function(x, expected, threads, tick, call) {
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
        candidates[[key]] <<- new_candidate(settings, model_for(settings), evidence_of)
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

new_candidate <- function(settings, model, evidence_of) {
  found <- search_model(model, settings, list())
  evidence <- evidence_of(list(found$membership))
  sizes <- tabulate(found$membership)
  is_alone <- sizes[found$membership[flows_for(model, settings$method) > 0]] == 1
  grain <- if (length(sizes) == model[[method_of(settings)$regions]]) {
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

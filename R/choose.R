# Choosing settings by the evidence for what they find. R/contest.R says what a candidate is.
#
# A choice names the settings that are `open` besides the time, and has the `trials` of a full
# search.

# The times that are tried `first`, of which the earlier wins a tie, and then ever smaller factors
# by which time is varied: to `bracket` the best, to `close_in` on it at each walk, and `last` for
# the leader alone.
time_plans <- list(
  linearised = list(
    first = 2^c(0, 1, -1:-6), bracket = 2, close_in = 2^c(1 / 2, 1 / 4), last = 2^(1 / 8)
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
# `settings`. Most candidates are drafts, of one trial each.
make_choice <- function(x, settings, choice, threads, tick = NULL, call = caller_env()) {
  values <- open_values[names(open_values) %in% choice$open]
  # For the progress bar: a dozen searches to find the time, and five for each other value.
  expected <- 12 + 5 * length(unlist(values))
  contest <- open_contest(x, expected, threads, tick, call)
  on.exit(contest$close())
  draft <- with_settings(
    settings, !!!lapply(values, `[[`, 1),
    method = "markov_stability", trials = 1L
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
  best <- climb(contest, best, plan$bracket, crosses_plateau = TRUE)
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

# The best at these times. Those shorter than one that gave dust would too, and are passed over.
sweep_times <- function(contest, settings, times) {
  tried <- list()
  dust_until <- 0
  for (time in times) {
    if (time < dust_until) next
    candidate <- contest$try(with_settings(settings, time = time))
    tried <- c(tried, list(candidate))
    if (candidate$grain == "dust") dust_until <- time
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

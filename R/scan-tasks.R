# A scan is cut into tasks. What a task returns depends only on the plan and on the tasks of earlier
# stages, never on where or when it runs, so threads, workers and checkpoints cannot change a scan.
#
# A task has a `name`, a `stage`, its `series`, the `position` of its time, its `settings` and the
# solutions that it `starts` from. If its outcome is `known` beforehand, it has that too.

settings_of <- function(time, series, plan) {
  own <- as.list(vctrs::vec_slice(plan$series, series))
  c(
    own[c("method", "dynamics", "sigma")], list(time = time, walk = plan$walks[[own$walk]]),
    if (method_of(own)$has_codebooks) plan$code else read_settings(list(), code_settings),
    list(trials = plan$trials, seed = plan$seed)
  )
}

task_name <- function(stage, series, position) {
  sprintf("%s-%d-%d", stage, series, position)
}

new_task <- function(stage, series, position, settings, starts) {
  list(
    name = task_name(stage, series, position), stage = stage, series = series, position = position,
    settings = settings, starts = starts
  )
}

# The positions of a scan's times, in waves: a few across the whole range, then those between.
waves_of <- function(count) {
  spread <- lapply(c(6, 11, 21, count), function(size) round(seq(1, count, length.out = size)))
  wave <- vapply(seq_len(count), function(position) {
    Position(function(positions) position %in% positions, spread)
  }, integer(1))
  unname(split(seq_len(count), wave))
}

# `answers` has those of earlier waves, and NULL at the other times.
search_tasks <- function(series, answers, positions, plan) {
  settled <- first_settled(series, answers, plan)
  lapply(positions, function(k) {
    task <- new_task("search", series, k, settings_of(plan$time[k], series, plan), list())
    if (isTRUE(plan$time[k] >= 2 * plan$time[settled])) task$known <- answers[[settled]]
    task
  })
}

# Linearised exits only grow with time, and a module per component has none. So once that wins, it
# wins for good, with the same codelength. The search may have missed something just there, which is
# why only times that are twice as long rely on it.
first_settled <- function(series, answers, plan) {
  if (!settles(series, plan)) {
    return(NA_integer_)
  }
  Position(function(answer) isTRUE(answer$undivided), answers)
}

settles <- function(series, plan) {
  plan$series$method[series] == "map_equation" && plan$series$dynamics[series] == "linearised"
}

refine_tasks <- function(series, answers, plan) {
  solutions <- lapply(answers, solution_of)
  lapply(seq_along(plan$time), function(k) {
    starts <- unique(solutions[intersect(c(k, k - 1, k + 1), seq_along(solutions))])
    settings <- settings_of(plan$time[k], series, plan)
    settings$trials <- length(starts)
    task <- new_task("refine", series, k, settings, starts)
    # At short times the matrix-free path would only score the starts, as the next stage does.
    polishes_little <- path_names[answers[[k]]$path] == "matrix-free" && plan$time[k] < 0.5
    if (length(starts) == 1 || polishes_little) task$known <- list()
    task
  })
}

compare_tasks <- function(series, answers, plan) {
  solutions <- lapply(answers, solution_of)
  settings <- settings_of(plan$time, series, plan)
  list(new_task("compare", series, 1, settings, solutions))
}

# An outcome is an answer from C++, or an empty list if there is nothing better. That of a
# comparison is a list of them, one per time.
run_task <- function(task, model) {
  if (task$stage == "compare") {
    return(best_at_each_time(task$starts, task$settings, model))
  }
  search_model(model, task$settings, task$starts)
}

best_at_each_time <- function(solutions, settings, model) {
  distinct <- unique(solutions)
  own <- vctrs::vec_match(solutions, distinct)
  if (length(distinct) == 1) {
    return(lapply(own, function(k) list()))
  }
  ask_model(model, cpp_best_at_each_time, settings_for_core(settings, model), distinct, own)
}

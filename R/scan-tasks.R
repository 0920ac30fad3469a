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

# The times of a scan also gain from each other, so each gets less refinement than a call does.
new_task <- function(stage, series, position, settings, starts) {
  list(
    name = task_name(stage, series, position), stage = stage, series = series, position = position,
    settings = c(settings, budget_share = 0.4), starts = starts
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
    neighbours <- close_neighbours(k, answers, plan)
    if (task$settings$dynamics == "linearised") {
      task$starts <- lapply(answers[neighbours], solution_of)
      if (length(neighbours) > 0) task$settings$is_rough <- TRUE
    } else if (length(neighbours) > 0 && plan$time[k] >= shortest_refined_time) {
      # Continuous times share their trials anyway, and the next stage refines this one.
      task$settings$budget_share <- 0
    }
    task
  })
}

# On large data, a search between two that are done, and near enough, goes on from their answers.
close_neighbours <- function(position, answers, plan, widest_ratio = 4) {
  done <- which(lengths(answers) > 0)
  ends <- c(utils::tail(done[done < position], 1), utils::head(done[done > position], 1))
  is_close <- length(ends) == 2 && plan$time[ends[2]] <= widest_ratio * plan$time[ends[1]]
  if (plan$is_large && is_close) ends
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

# At shorter times the matrix-free path would only score the starts, as the last stage does.
shortest_refined_time <- 0.5

refine_tasks <- function(series, answers, plan) {
  solutions <- lapply(answers, solution_of)
  lapply(seq_along(plan$time), function(k) {
    starts <- unique(solutions[intersect(c(k, k - 1, k + 1), seq_along(solutions))])
    settings <- settings_of(plan$time[k], series, plan)
    settings$trials <- length(starts)
    task <- new_task("refine", series, k, settings, starts)
    is_matrix_free <- path_names[answers[[k]]$path] == "matrix-free"
    refines_little <- is_matrix_free && plan$time[k] < shortest_refined_time
    has_nothing_new <- length(starts) == 1 && !(is_matrix_free && plan$is_large)
    came_from_them <- length(answers[[k]]$trial_scores) < plan$trials
    if (refines_little || has_nothing_new || came_from_them) task$known <- list()
    task
  })
}

compare_tasks <- function(series, answers, plan) {
  solutions <- lapply(answers, solution_of)
  task <- new_task("compare", series, 1, settings_of(plan$time, series, plan), solutions)
  task$is_matrix_free <- "matrix-free" %in% path_names[vapply(answers, `[[`, integer(1), "path")]
  list(task)
}

# An outcome is an answer from C++, or an empty list if there is nothing better. That of a
# comparison is a list of them, one per time.
run_task <- function(task, model) {
  if (task$stage == "compare") {
    return(best_at_each_time(task, model))
  }
  search <- if (task$stage == "search" && length(task$starts) > 0) search_between else search_model
  search(model, task$settings, task$starts)
}

best_at_each_time <- function(task, model) {
  times <- task$settings$time
  distinct <- unique(task$starts)
  held <- vctrs::vec_match(task$starts, distinct)
  losses_at <- function(times, solutions) {
    settings <- replace(task$settings, "time", list(times))
    ask_model(model, cpp_losses, settings_for_core(settings, model), solutions)
  }
  losses <- if (length(distinct) == 1) {
    matrix(0, 1, length(times))
  } else if (task$is_matrix_free) {
    losses_while_winning(distinct, held, times, losses_at, model)
  } else {
    losses_at(times, distinct)
  }
  lapply(seq_along(times), function(k) {
    own <- losses[held[k], k]
    if (min(losses[, k]) >= own - 1e-11 * abs(own)) {
      return(list())
    }
    answer_for(model, replace(task$settings, "time", times[k]), distinct[[which.min(losses[, k])]])
  })
}

# A series scores a partition at all times up to the longest that it is made for, and many
# communities at long times are dear. So it reaches past the last time that holds the partition,
# further while that costs less than a trial, and then for as long as the partition wins.
losses_while_winning <- function(solutions, held, times, losses_at, model) {
  losses <- matrix(Inf, length(solutions), length(times))
  score_up_to <- function(k, position, time) {
    reach <- seq_len(min(length(times), max(position, sum(times <= time))))
    losses[k, reach] <<- losses_at(times[reach], solutions[k])
    length(reach)
  }
  # In communities times steps. A series has about t steps, or if reversible the root of that.
  affordable <- max(1000, 3e7 / length(model$hypergraph$member_node))
  reaches <- vapply(seq_along(solutions), function(k) {
    time <- (affordable / max(solutions[[k]][[1]]))^(1 + model$reversible)
    score_up_to(k, max(which(held == k)) + 1, time)
  }, integer(1))
  for (k in seq_along(solutions)) {
    last <- reaches[k]
    while (last < length(times) && losses[k, last] <= losses[held[last], last]) {
      last <- score_up_to(k, last + 1, 4 * times[last])
    }
  }
  losses
}

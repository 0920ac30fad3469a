# Runs a scan's tasks in three stages, here or on workers, skipping those in the checkpoint.

run_scan <- function(x, plan, store, threads, call) {
  progress <- new_scan_progress(plan, store)
  on.exit(progress$finish())
  run <- new_scan_run(x, plan, store, progress, threads, call)
  series <- seq_len(nrow(plan$series))
  keeping_finished_rows(run, {
    # Workers get every series at once. Otherwise the models take turns.
    if (has_workers()) {
      with_scan_model(run, 1, function(model) NULL) # Bad data fails here, and not on a worker.
      run_stages(run, series, function(tasks, receive) run_tasks_on_workers(run, tasks, receive))
    } else {
      for (own in split(series, plan$series$model)) {
        with_scan_model(run, own[1], function(model) {
          run_stages(run, own, function(tasks, receive) run_tasks_here(run, model, tasks, receive))
        })
      }
    }
    finished_rows(run)
  })
}

# The state of a scan. `answers` holds the best so far by series and time, or NULL. `models` holds a
# closed model for each walk and sigma, at the position of its first series.
new_scan_run <- function(x, plan, store, progress, threads, call) {
  by_series <- function(value) rep(list(value), nrow(plan$series))
  rlang::env(
    emptyenv(),
    x = x, plan = plan, store = store, progress = progress, threads = threads, call = call,
    answers = by_series(vector("list", length(plan$time))), models = by_series(NULL)
  )
}

# Calls `use(model)` with the model of a series.
with_scan_model <- function(run, series, use) {
  plan <- run$plan
  model <- NULL
  tick <- function() run$progress$show(if (!is.null(model)) model$host$progress())
  settings <- settings_of(1, series, plan)
  model <- open_model(run$x, settings$sigma, settings$walk, run$threads, tick, plan$time, run$call)
  on.exit(close_model(model))
  # The rows are put together after the model is closed, and those that overlap need its states.
  if (isTRUE(plan$code$overlap)) model$overlap_states <- ask_model(model, cpp_states)
  run$models[[series]] <- model
  use(model)
}

finished_rows <- function(run) {
  plan <- run$plan
  evidence_of <- evidence_meter(run$x, run$threads, run$progress$show, run$call)
  results <- lapply(seq_along(run$answers), function(series) {
    done <- lengths(run$answers[[series]]) > 0
    first <- plan$series$model[series]
    if (any(done) && is.null(run$models[[first]])) {
      with_scan_model(run, first, function(model) NULL)
    }
    answers <- run$answers[[series]][done]
    as_result <- function(answer, time, evidence) {
      new_communities(answer, settings_of(time, series, plan), run$models[[first]], evidence)
    }
    Map(as_result, answers, plan$time[done], evidence_of(lapply(answers, `[[`, "membership")))
  })
  new_scan(do.call(c, results), differing_options(plan$walks))
}

# `execute(tasks, receive)` runs tasks, and calls `receive(task, outcome)` as each finishes.
run_stages <- function(run, series, execute) {
  stage <- function(make_tasks, ...) {
    tasks <- lapply(series, function(own) make_tasks(own, run$answers[[own]], ..., run$plan))
    complete_tasks(run, do.call(c, tasks), execute)
  }
  for (positions in waves_of(length(run$plan$time))) stage(search_tasks, positions)
  stage(refine_tasks)
  stage(compare_tasks)
}

# Takes each task's outcome from the checkpoint if it is there, and saves it there if not.
complete_tasks <- function(run, tasks, execute) {
  receive <- function(task, outcome) {
    run$store$write(task$name, outcome)
    record_outcome(run, task, outcome)
    run$progress$end(task)
  }
  pending <- list()
  for (task in tasks) {
    saved <- run$store$read(task$name)
    if (!is.null(saved)) {
      record_outcome(run, task, saved)
    } else if (!is.null(task$known)) {
      run$progress$skip(task)
      receive(task, task$known)
    } else {
      pending <- c(pending, list(task))
    }
  }
  if (length(pending) > 0) execute(pending, receive)
}

record_outcome <- function(run, task, outcome) {
  answers <- run$answers[[task$series]]
  k <- task$position
  switch(task$stage,
    search = answers[[k]] <- outcome,
    refine = answers[[k]] <- improve_answer(answers[[k]], outcome),
    compare = answers <- Map(improve_answer, answers, outcome)
  )
  run$answers[[task$series]] <- answers
}

# The search's best trial takes on a better partition that was found later.
improve_answer <- function(answer, better) {
  if (length(better) == 0) {
    return(answer)
  }
  fields <- c("membership", "levels", "score", "log_stability", "modularity", "exit_flow")
  for (field in fields) answer[[field]] <- better[[field]]
  answer$trial_scores[answer$best_trial] <- better$score
  answer$trial_counts[answer$best_trial] <- length(better$exit_flow)
  answer
}

run_tasks_here <- function(run, model, tasks, receive) {
  for (task in tasks) {
    run$progress$begin(task)
    receive(task, run_task(task, model))
  }
}

run_tasks_on_workers <- function(run, tasks, receive) {
  chunks <- chunk_tasks(tasks, run$plan)
  run$progress$send(chunks, worker_count())
  run_on_workers(
    chunks, run_chunk, list(run$x, run$plan), run$threads,
    function(chunk, outcomes) Map(receive, chunk, outcomes), run$progress$show
  )
}

# A chunk shares one model, so its tasks have one walk and sigma. It is small enough that the
# workers stay evenly busy, and that little is lost if the scan is stopped.
chunk_tasks <- function(tasks, plan) {
  model <- plan$series$model[vapply(tasks, `[[`, numeric(1), "series")]
  size <- min(16, ceiling(length(tasks) / (2 * worker_count())))
  do.call(c, lapply(unname(split(tasks, model)), in_runs_of, size = size))
}

run_chunk <- function(tasks, x, plan, threads) {
  model <- open_model(
    x, tasks[[1]]$settings$sigma, tasks[[1]]$settings$walk, threads, function() NULL, plan$time,
    call = quote(scan_communities())
  )
  on.exit(close_model(model))
  lapply(tasks, run_task, model)
}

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

# The progress of a scan. Each task counts for its expected cost, and the clock tells how long a
# unit of that takes.
#
#   begin(task)             a task starts in this session
#   send(chunks, workers)   tasks start on workers
#   skip(task), end(task)   a task turns out to need no work; a task is done
#   show(core)              draws the bar. `core` is the host's progress with the running task
new_scan_progress <- function(plan, store) {
  bar <- new_progress_bar()
  costs <- task_costs(plan)
  waiting <- costs[vapply(names(costs), function(name) is.null(store$read(name)), logical(1))]
  done <- 0
  began <- last_end <- seconds_now()
  running <- list(cost = 0, share = 0, workers = 0)

  under_way <- function(core) {
    if (running$workers > 0) {
      pace <- if (done > 0) done / max(last_end - began, 1e-3) else running$workers
      return(min(0.9 * running$cost, pace * (seconds_now() - last_end)))
    }
    if (identical(core$stage, "Searching")) running$share <<- core$share_done
    running$cost * running$share
  }
  show <- function(core = NULL) {
    reached <- done + under_way(core)
    share <- min(1, reached / max(done + sum(waiting), 1e-9))
    bar$show("Scanning", share, (seconds_now() - began) * (1 - share) / share)
  }
  cost_of <- function(tasks) sum(waiting[vapply(tasks, `[[`, character(1), "name")])
  list(
    begin = function(task) running <<- list(cost = cost_of(list(task)), share = 0, workers = 0),
    send = function(chunks, workers) {
      workers <- min(workers, length(chunks))
      cost <- workers * mean(vapply(chunks, cost_of, numeric(1)))
      running <<- list(cost = cost, share = 0, workers = workers)
    },
    skip = function(task) waiting[task$name] <<- 0,
    end = function(task) {
      done <<- done + cost_of(list(task))
      waiting[task$name] <<- 0
      running$share <<- 0
      last_end <<- seconds_now()
      show()
    },
    show = show,
    finish = bar$finish
  )
}

# By task name, in linearised trials, and roughly.
task_costs <- function(plan) {
  positions <- seq_along(plan$time)
  unlist(lapply(seq_len(nrow(plan$series)), function(series) {
    trial <- if (plan$series$dynamics[series] == "continuous") 2 else 1
    # One module has usually won by a time of about 4, and the rows beyond twice that are known.
    is_searched <- !settles(series, plan) | plan$time <= 8
    c(
      rlang::set_names(trial * plan$trials * is_searched, task_name("search", series, positions)),
      rlang::set_names(trial * 2 * is_searched, task_name("refine", series, positions)),
      rlang::set_names((trial - 1) * length(positions), task_name("compare", series, 1))
    )
  }))
}

#' The finished rows of a scan that was stopped
#'
#' A scan searches a few times across the whole range first, and then those between. So if you stop
#' it early, with Ctrl-C or RStudio's stop button, its finished rows already give a coarse picture.
#' They are also kept if it ends in an error.
#'
#' Every row has its exact score, but may lack the improvements that the later stages of a scan take
#' from other times. To go on from where a scan stopped, give it a `checkpoint`.
#'
#' @return A scan, as from [scan_communities()], with the rows that were finished when a scan last
#'   stopped in this R session. It is an error if there are none.
#' @family scans
#' @export
#' @examplesIf interactive()
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, sigma = -4:2, trials = 1000) # Stop this after a few seconds.
#' autoplot(interrupted_scan())
interrupted_scan <- function() {
  if (is.null(stopped_scan$run)) {
    abort_input(c(
      "No scan was stopped in this R session, or the last one had finished no row.",
      i = "A scan that runs to its end returns all its rows itself."
    ))
  }
  finished_rows(stopped_scan$run)
}

stopped_scan <- new.env(parent = emptyenv())

# Evaluates `expr`, and remembers the run if that is cut short. The interrupt or error goes on.
keeping_finished_rows <- function(run, expr) {
  keep <- function(condition) {
    count <- sum(lengths(do.call(c, run$answers)) > 0)
    stopped_scan$run <- if (count > 0) run
    run$progress$finish()
    if (count > 0 && inherits(condition, "interrupt")) {
      cli::cli_inform(c(i = "{.code interrupted_scan()} gives the {count} finished row{?s}."))
    }
  }
  withCallingHandlers(expr, interrupt = keep, error = keep)
}

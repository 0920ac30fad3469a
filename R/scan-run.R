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

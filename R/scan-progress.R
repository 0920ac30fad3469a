# The progress of a scan. Each task counts for the seconds that the core expects it to take, and the
# clock tells how this machine compares with that.
#
#   estimate(model)         learns the tasks' costs
#   begin(task)             a task starts in this session
#   send(chunks, workers)   tasks start on workers
#   skip(task), end(task)   a task turns out to need no work; a task is done
#   show(core)              draws the bar. `core` is the host's progress with the running task
new_scan_progress <- function(plan, store) {
  bar <- new_progress_bar()
  waiting <- NULL # The cost of each task that is not done, by name.
  done <- 0
  began <- NULL
  last_end <- NULL
  running <- list(cost = 0, share = 0, workers = 0)

  under_way <- function(core) {
    if (running$workers > 0) {
      pace <- if (done > 0) done / max(last_end - began, 1e-3) else running$workers
      return(min(0.9 * running$cost, pace * (seconds_now() - last_end)))
    }
    if (isTRUE(core$stage %in% c("Searching", "Comparing"))) running$share <<- core$share_done
    running$cost * running$share
  }
  show <- function(core = NULL) {
    if (is.null(waiting)) {
      return(bar$show("Preparing", 0))
    }
    reached <- done + under_way(core)
    share <- min(1, reached / max(done + sum(waiting), 1e-9))
    bar$show("Scanning", share, (seconds_now() - began) * (1 - share) / share)
  }
  cost_of <- function(tasks) sum(waiting[vapply(tasks, `[[`, character(1), "name")])
  list(
    estimate = function(model) {
      costs <- expected_task_seconds(model, plan)
      waiting <<- costs[vapply(names(costs), function(name) is.null(store$read(name)), logical(1))]
      began <<- last_end <<- seconds_now()
    },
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

# By task name. One model stands for all.
expected_task_seconds <- function(model, plan) {
  waves <- waves_of(length(plan$time))
  order <- unlist(waves)
  unlist(lapply(seq_len(nrow(plan$series)), function(series) {
    settings <- settings_of(plan$time[order], series, plan)
    seconds <- ask_model(model, cpp_expected_seconds, settings_for_core(settings, model))
    if (settles(series, plan)) {
      # One module has usually won by a time of about 4, and the rows beyond twice that are known.
      likely_known <- settings$time > 8
      seconds$search[likely_known & !order %in% waves[[1]]] <- 0
      seconds$refine[likely_known] <- 0
    }
    c(
      rlang::set_names(seconds$search, task_name("search", series, order)),
      rlang::set_names(seconds$refine, task_name("refine", series, order)),
      rlang::set_names(seconds$compare, task_name("compare", series, 1))
    )
  }))
}

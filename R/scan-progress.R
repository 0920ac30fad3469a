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

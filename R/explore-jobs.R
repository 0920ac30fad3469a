# All the app's work is written as R calls of the package's exported functions. The same call is
# evaluated and shown to the user, so the code on screen cannot differ from what was done.
#
# A *job* is such a call, as `code`, with:
#
#   needs   the jobs whose values it uses, named as in the code
#   name    the variable that gets its value in a script, if any
#   doing   what the progress bar says
#   lane    which process does it: "quick" for what follows the controls, and "slow" for the rest
#   size    if its value is a plot, the size at which to draw it
#   key     a hash that is the same for the same work
new_job <- function(code, needs = list(), doing = "Working", name = NULL, lane = "quick",
                    size = NULL, version = NULL) {
  needed <- lapply(needs, `[[`, "key")
  key <- rlang::hash(list(deparse(code, control = "all"), needed, size, version))
  list(code = code, needs = needs, doing = doing, name = name, lane = lane, size = size, key = key)
}

# A call that leaves out the arguments that are NULL.
call_with <- function(name, ...) {
  as.call(c(as.name(name), Filter(Negate(is.null), list(...))))
}

# Evaluates a job's code where only the exported functions and the `values` it needs can be seen.
evaluate_job <- function(job, values) {
  exports <- mget(getNamespaceExports("hyperwalk"), asNamespace("hyperwalk"), inherits = TRUE)
  eval(job$code, values, list2env(exports, parent = baseenv()))
}

# The lines of a script that does some jobs, each after those that it needs. Each of the
# `paragraphs` is a list of jobs.
script_of <- function(paragraphs) {
  lines <- "library(hyperwalk)"
  held <- list() # The key of what each variable holds so far.
  add <- function(job, name = job$name) {
    if (!is.null(name) && identical(held[[name]], job$key)) {
      return()
    }
    for (need in names(job$needs)) add(job$needs[[need]], need)
    if (!is.null(name)) held[[name]] <<- job$key
    lines <<- c(lines, lines_of_job(job, name))
  }
  for (jobs in Filter(length, paragraphs)) {
    lines <- c(lines, "")
    for (job in jobs) add(job)
  }
  lines
}

lines_of_job <- function(job, name) {
  if (!is.null(name) && identical(job$code, as.name(name))) {
    return(NULL)
  }
  code <- if (is.null(name)) job$code else call("<-", as.name(name), job$code)
  c(
    if (is.character(job$code)) "# A browser does not tell where a file lies, so add its folder.",
    sub("^    ", "  ", trimws(deparse(code, width.cutoff = 70), "right"))
  )
}

# The app's board of jobs: which are wanted, which process does what, and what came of each. The
# values are files in `folder`, so the app's memory does not grow with all that was looked at.
#
#   states      by key, a reactive value: a `status`, and the `notes` that the job gave
#   wanted      for each place on a page, the job that it waits for. Earlier places come first
#   requested   jobs that the user asked for, which go on whatever is on screen
#   workers     by lane
#   activity    a reactive value: by lane, what to show of the job that is under way
#
# A status is "new", "queued", "done", "failed" or "cancelled".
new_board <- function() {
  board <- rlang::new_environment(list(
    folder = tempfile("hyperwalk-app-"), states = new.env(), wanted = list(), requested = list(),
    workers = list(), activity = shiny::reactiveVal(list()), places = 0, cancel_tick = NULL
  ))
  dir.create(board$folder, mode = "0700")
  board$workers$quick <- start_worker(board$folder)
  board
}

close_board <- function(board) {
  if (!is.null(board$cancel_tick)) board$cancel_tick()
  for (worker in board$workers) stop_worker(worker)
  board$workers <- board$wanted <- board$requested <- list()
  unlink(board$folder, recursive = TRUE)
}

state_of_job <- function(board, job) {
  if (is.null(board$states[[job$key]])) {
    board$states[[job$key]] <- shiny::reactiveVal(list(status = "new"))
  }
  board$states[[job$key]]
}

status_of_job <- function(board, job) {
  shiny::isolate(state_of_job(board, job)()$status)
}

# The `job` with its `status` and `notes`. A reactive caller is run again when they change.
outcome_of_job <- function(board, job) {
  c(list(job = job), state_of_job(board, job)())
}

value_file <- function(folder, job) {
  file.path(folder, paste0(job$key, ".rds"))
}

value_of_job <- function(board, job) {
  readRDS(value_file(board$folder, job))
}

# The job of an outcome. Until that is done, the reactive caller goes no further.
when_done <- function(outcome) {
  shiny::req(outcome$status == "done")
  outcome$job
}

# A job whose `value` is at hand: an object of the user's, for which `code` stands. The same code
# may stand for another object elsewhere, so the value is part of the key.
given_job <- function(board, name, code, value) {
  job <- new_job(code, name = name, version = rlang::hash(value))
  saveRDS(value, value_file(board$folder, job), compress = FALSE)
  state_of_job(board, job)(list(status = "done"))
  job
}

# Keeps the board at work on whichever job the reactive `job` gives. Returns its reactive outcome.
follow_job <- function(page, job) {
  board <- page$app$board
  board$places <- board$places + 1
  place <- board$places
  want <- function(job) {
    is_other <- place > length(board$wanted) || !identical(board$wanted[[place]]$key, job$key)
    board$wanted[place] <- list(job)
    if (is_other && !is.null(job)) queue_job(board, job)
  }
  # An error is shown by the outputs that read the outcome. Here it would end the session.
  shiny::observe(want(tryCatch(job(), error = function(error) NULL)), priority = 1)
  page$session$onSessionEnded(function() want(NULL))
  shiny::reactive(outcome_of_job(board, job()))
}

request_job <- function(board, job) {
  board$requested[[job$key]] <- job
  queue_job(board, job)
}

queue_job <- function(board, job) {
  if (status_of_job(board, job) != "done") {
    state_of_job(board, job)(list(status = "queued"))
    tend_board(board)
  }
}

# Queues again a job that failed or was cancelled.
retry_job <- function(board, key) {
  job <- Find(function(job) identical(job$key, key), c(board$wanted, board$requested))
  if (!is.null(job)) queue_job(board, job)
}

queued_jobs <- function(board, lane) {
  is_queued <- function(job) identical(job$lane, lane) && status_of_job(board, job) == "queued"
  unname(Filter(is_queued, c(board$wanted, board$requested)))
}

cancel_lane <- function(board, lane) {
  for (job in queued_jobs(board, lane)) state_of_job(board, job)(list(status = "cancelled"))
  if (!is.null(board$workers[[lane]]$job)) replace_worker(board, lane)
  tend_board(board)
}

replace_worker <- function(board, lane) {
  stop_worker(board$workers[[lane]])
  board$workers[[lane]] <- start_worker(board$folder)
}

# Collects what is done and starts what is next, and comes back while anything is under way.
tend_board <- function(board) {
  if (!is.null(board$cancel_tick)) board$cancel_tick()
  activity <- lapply(c(quick = "quick", slow = "slow"), tend_lane, board)
  activity <- Filter(Negate(is.null), activity)
  board$activity(Filter(function(lane) lane$is_long, activity))
  if (length(activity) > 0) {
    is_quick <- !is.null(activity$quick) && !activity$quick$is_long
    board$cancel_tick <- later::later(function() tend_board(board), if (is_quick) 0.01 else 0.05)
  }
}

# NULL if the lane is idle.
tend_lane <- function(lane, board) {
  collect_from_lane(board, lane)
  queue <- queued_jobs(board, lane)
  if (length(queue) == 0 && is.null(board$workers[[lane]]$job)) {
    return(NULL)
  }
  if (is.null(board$workers[[lane]])) board$workers[[lane]] <- start_worker(board$folder)
  worker <- board$workers[[lane]]
  if (is.null(worker$job)) {
    if (worker$session$get_state() == "idle") give_to_worker(worker, queue[[1]])
  } else if (!worker$job$key %in% vapply(queue, `[[`, "", "key") && is_worth_stopping(worker)) {
    replace_worker(board, lane)
  }
  progress_of_worker(worker)
}

collect_from_lane <- function(board, lane) {
  worker <- board$workers[[lane]]
  state <- if (!is.null(worker)) hear_from_worker(worker)
  if (is.null(state)) {
    return()
  }
  # A process that cannot even start fails the job that waited for it.
  jobs <- if (is.null(worker$job)) utils::head(queued_jobs(board, lane), 1) else list(worker$job)
  for (job in jobs) state_of_job(board, job)(state)
  worker$job <- NULL
  if (worker$is_broken) {
    stop_worker(worker)
    board$workers[[lane]] <- NULL
  }
}

serve_activity <- function(page) {
  board <- page$app$board
  shiny::observe(page$session$sendCustomMessage("activity", board$activity()))
  shiny::observeEvent(page$input$cancel, cancel_lane(board, as.character(page$input$cancel)))
  shiny::observeEvent(page$input$retry, retry_job(board, page$input$retry))
}

# An R process that does the app's jobs, one at a time, while the app stays free to answer.
start_worker <- function(folder) {
  home <- tempfile("worker-", folder)
  dir.create(home)
  options <- callr::r_session_options(
    libpath = c(dirname(system.file(package = "hyperwalk")), .libPaths()), user_profile = FALSE
  )
  options$env <- c(options$env, TMPDIR = home)
  rlang::new_environment(list(
    session = callr::r_session$new(options, wait = FALSE), folder = folder, home = home,
    progress_file = file.path(home, "progress"), job = NULL, began = seconds_now(),
    is_broken = FALSE
  ))
}

stop_worker <- function(worker) {
  worker$session$close(grace = 0)
  unlink(worker$home, recursive = TRUE)
}

give_to_worker <- function(worker, job) {
  unlink(worker$progress_file)
  worker$job <- job
  worker$began <- seconds_now()
  worker$session$call(do_job, list(job, worker$folder, worker$progress_file), package = TRUE)
}

# A job that nobody wants any more is left to finish, until that has cost as much as a new process.
is_worth_stopping <- function(worker) {
  seconds_now() - worker$began > max(1, worker$start_seconds)
}

# The state of the worker's job if that has just ended, and otherwise NULL.
hear_from_worker <- function(worker) {
  answer <- if (worker$session$poll_process(0) == "ready") worker$session$read()
  if (is.null(answer) || answer$code == 301) {
    return(NULL)
  }
  if (answer$code == 201) {
    own <- options()[startsWith(names(options()), "hyperwalk.")]
    worker$session$call(prepare_worker, list(own), package = TRUE)
    return(NULL)
  }
  if (answer$code != 200 || !is.null(answer$error)) {
    worker$is_broken <- TRUE
    cause <- if (is.null(answer$error)) answer$message else conditionMessage(answer$error)
    text <- paste("The R process that does the work has failed. Memory may have run out.\n", cause)
    return(list(status = "failed", notes = list(list(kind = "error", text = text))))
  }
  if (is.null(worker$job)) worker$start_seconds <- seconds_now() - worker$began
  answer$result
}

progress_of_worker <- function(worker) {
  has_bar <- !is.null(worker$job) && file.exists(worker$progress_file)
  bar <- if (has_bar) readLines(worker$progress_file, warn = FALSE)
  found <- function(pattern) unlist(regmatches(bar, regexpr(pattern, bar, perl = TRUE)))
  list(
    doing = worker$job$doing %||% "Starting",
    percent = utils::tail(found("[0-9]+(?=%)"), 1),
    left = utils::tail(found("(?<=ETA: )[0-9.]+[smh]"), 1),
    is_long = seconds_now() - worker$began > 0.7
  )
}

# The rest of this file runs in the worker.

prepare_worker <- function(own_options) {
  options(own_options)
  options(cli.progress_show_after = 0.3, cli.dynamic = TRUE, cli.num_colors = 1, cli.width = 200)
  NULL
}

# Saves the job's value, and returns its state.
do_job <- function(job, folder, progress_file) {
  notes <- list()
  note <- function(kind, condition) {
    notes <<- unique(c(notes, list(list(kind = kind, text = text_of_condition(condition)))))
  }
  status <- tryCatch(
    withCallingHandlers(
      {
        value <- evaluate_job(job, needed_values(job, folder))
        if (!is.null(job$size)) value <- draw_for_app(value, job)
        saveRDS(value, value_file(folder, job), compress = FALSE)
        "done"
      },
      warning = function(warning) {
        note("warning", warning)
        tryInvokeRestart("muffleWarning")
      },
      hyperwalk_message = function(message) note("message", message),
      cliMessage = function(bar) writeLines(conditionMessage(bar), progress_file)
    ),
    error = function(error) {
      note("error", error)
      "failed"
    }
  )
  list(status = status, notes = notes)
}

text_of_condition <- function(condition) {
  rlang::local_options(cli.condition_width = Inf)
  cli::ansi_strip(conditionMessage(condition))
}

# The value that each variable had last, since most jobs use the same hypergraph and result.
last_needed <- new.env(parent = emptyenv())

needed_values <- function(job, folder) {
  Map(function(name, need) {
    if (!identical(last_needed[[name]]$key, need$key)) {
      last_needed[[name]] <- list(key = need$key, value = readRDS(value_file(folder, need)))
    }
    last_needed[[name]]$value
  }, names(job$needs), job$needs)
}

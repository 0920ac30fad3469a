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

# What the C++ core gets from R while it works: a number of threads, the memory limit, and a
# listener that draws progress. A caller with a progress bar of its own gives `tick()` to be called
# instead, and can ask `$progress()` for the core's `stage` and `share_done`. Call `$finish()` when
# the work is over.
new_host <- function(threads = NULL, tick = NULL, call = caller_env()) {
  bar <- new_progress_bar()
  latest <- NULL
  list(
    threads = resolve_threads(threads, call),
    max_memory = max_memory(call),
    report = function(stage, share_done) {
      stop_if_cancelled()
      latest <<- list(stage = stage, share_done = share_done)
      if (is.null(tick)) bar$show(stage, share_done) else tick()
    },
    progress = function() latest,
    finish = bar$finish
  )
}

# Calls one of the C++ functions that need no model, and take a host last.
with_host <- function(cpp_function, ..., threads, tick = NULL, call) {
  host <- new_host(threads, tick, call)
  on.exit(host$finish())
  in_core(cpp_function(..., host), call)
}

resolve_threads <- function(threads, call = caller_env()) {
  arg <- if (is.null(threads)) "options(hyperwalk.threads)" else "threads"
  threads <- threads %||% chosen_threads() %||% RcppParallel::defaultNumThreads()
  # TBB complains when asked for more threads than cores, and CRAN allows two.
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  min(
    check_count(threads, arg = arg, call = call),
    RcppParallel::defaultNumThreads(),
    if (limited) 2L
  )
}

# The option, or else what RcppParallel::setThreadOptions() last set, which defaultNumThreads()
# ignores. NULL if the user has set neither.
chosen_threads <- function() {
  threads <- strtoi(Sys.getenv("RCPP_PARALLEL_NUM_THREADS"), 10L)
  getOption("hyperwalk.threads") %||% if (isTRUE(threads > 0)) threads
}

seconds_now <- function() {
  proc.time()[["elapsed"]]
}

# A progress bar for work in stages. Call `$show(stage, share_done)` as often as you like, and
# `$finish()` at the end. The share must be one of the expected time, since the time left is worked
# out from it, unless `seconds_left` is given.
new_progress_bar <- function() {
  bar <- NULL
  shown_stage <- NULL
  # Making a bar costs as much as a short search, so it waits until cli would show it.
  due <- seconds_now() + getOption("cli.progress_show_after", 2)
  began <- NULL
  finish <- function() {
    if (!is.null(bar)) cli::cli_progress_done(bar)
    bar <<- NULL
  }
  show <- function(stage, share_done, seconds_left = NULL) {
    now <- seconds_now()
    if (!identical(stage, shown_stage)) {
      finish()
      shown_stage <<- stage
      began <<- now
    }
    if (now < due) {
      return(invisible())
    }
    due <<- now + if (cli::is_dynamic_tty()) 0.2 else 3
    bar <<- bar %||% cli::cli_progress_bar(
      stage,
      total = 1000, current = FALSE, .auto_close = FALSE,
      format = "{cli::pb_name}{cli::pb_bar} {cli::pb_percent} | ETA: {cli::pb_status}"
    )
    left <- seconds_left %||% ((now - began) * (1 - share_done) / share_done)
    cli::cli_progress_update(
      id = bar, set = min(999, floor(1000 * share_done)), status = format_seconds(left),
      force = TRUE
    )
  }
  list(show = show, finish = finish)
}

format_seconds <- function(seconds) {
  if (!is.finite(seconds)) {
    "?"
  } else if (seconds < 100) {
    sprintf("%.0fs", max(1, seconds))
  } else if (seconds < 6000) {
    sprintf("%.0fm", seconds / 60)
  } else {
    sprintf("%.1fh", seconds / 3600)
  }
}

max_memory <- function(call = caller_env()) {
  check_numbers(
    getOption("hyperwalk.max_memory", 4 * 2^30), "a positive number of bytes", function(x) x > 0,
    arg = "options(hyperwalk.max_memory)", call = call
  )
}

# Call this before the allocation. `what` starts a sentence, and `instead` is one.
check_memory <- function(bytes, what, instead = NULL, call = caller_env()) {
  limit <- max_memory(call)
  if (bytes <= limit) {
    return(invisible())
  }
  abort_limit(
    c(
      "{what} needs {format_bytes(bytes)}, and the limit is {format_bytes(limit)}.",
      i = if (!is.null(instead)) "{instead}",
      i = "To raise the limit, set {.code options(hyperwalk.max_memory)} to a number of bytes."
    ),
    call = call
  )
}

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "IEC")
}

# Evaluates `expr` under R's default generator with this seed, and then puts back the user's.
with_r_seed <- function(seed, expr) {
  withr::with_seed(
    seed, expr,
    .rng_kind = "Mersenne-Twister", .rng_normal_kind = "Inversion", .rng_sample_kind = "Rejection"
  )
}

# Work sent to the workers of a future::plan(). Without the future package there are none.

has_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan(), "sequential")
}

# A job scheduler may offer any number; this many are kept busy at most.
worker_count <- function() {
  min(future::nbrOfWorkers(), 200)
}

# Calls `work(chunk, <args>, threads)` on a worker for each chunk, and `receive(chunk, value)` here
# as each finishes. `wait()` is called while none does. Only as many are sent as there are workers,
# since sending one more would block, and hold up what has already finished. After an interrupt or
# an error, the work that is still running is cancelled.
run_on_workers <- function(chunks, work, args, threads, receive, wait = function() NULL) {
  running <- list()
  stop_file <- tempfile("hyperwalk-stop-")
  on.exit(cancel_work(lapply(running, `[[`, "future"), stop_file))
  while (length(chunks) + length(running) > 0) {
    if (length(chunks) > 0 && length(running) < worker_count()) {
      future <- send_work(work, c(list(chunks[[1]]), args), threads, stop_file)
      running <- c(running, list(list(chunk = chunks[[1]], future = future)))
      chunks <- chunks[-1]
      next
    }
    done <- vapply(running, function(job) future::resolved(job$future), logical(1))
    for (job in running[done]) receive(job$chunk, future::value(job$future))
    running <- running[!done]
    if (!any(done)) {
      wait()
      Sys.sleep(0.01)
    }
  }
}

# The only global is a plain list. future does not send a function of ours if an attached package
# has one of the same name, so the worker takes its function from the namespace.
send_work <- function(work, args, threads, stop_file) {
  options <- list(
    hyperwalk.max_memory = max_memory(), hyperwalk.path = getOption("hyperwalk.path"),
    hyperwalk.stop_file = stop_file
  )
  threads <- threads %||% chosen_threads()
  parcel <- list(work = work, args = args, threads = threads, options = options)
  # future's default limit guards against data that are sent by accident, and these are not.
  rlang::local_options(future.globals.maxSize = getOption("future.globals.maxSize", Inf))
  withCallingHandlers(
    future::future(
      quote(base::asNamespace("hyperwalk")$run_parcel(hyperwalk_parcel)),
      substitute = FALSE, globals = list(hyperwalk_parcel = parcel), seed = NULL
    ),
    error = function(error) {
      if (grepl("size of the .*globals", conditionMessage(error))) abort_too_large_to_send(parcel)
    }
  )
}

abort_too_large_to_send <- function(parcel) {
  abort_limit(
    c(
      "Each worker needs {format_bytes(utils::object.size(parcel))} of data, which is more than
       {.pkg future} is allowed to send.",
      i = "Set {.code options(future.globals.maxSize = Inf)}, and call {.fn future::plan} again.",
      i = "Or work in this session, with {.code future::plan(\"sequential\")}."
    ),
    call = NULL
  )
}

# Runs on the worker, whose cores may be shared with other workers. Ctrl-C in a terminal reaches
# local workers too, and one that then gave no answer would count as busy for ever.
run_parcel <- function(parcel) {
  threads <- parcel$threads %||% chosen_threads() %||% unname(future::availableCores())
  rlang::local_options(!!!parcel$options, hyperwalk.threads = threads)
  tryCatch(
    do.call(parcel$work, c(parcel$args, list(threads))),
    interrupt = function(interrupt) abort_cancelled()
  )
}

# Workers on this computer see the `stop_file` and stop by themselves, which keeps them alive. Any
# others need future::cancel(), which old versions of future lack.
cancel_work <- function(futures, stop_file) {
  if (length(futures) == 0) {
    return(invisible())
  }
  file.create(stop_file)
  # A worker that has died must not hide the error that ended the work.
  is_running <- function(future) tryCatch(!future::resolved(future), error = function(error) FALSE)
  deadline <- Sys.time() + 2
  while (length(futures <- Filter(is_running, futures)) > 0 && Sys.time() < deadline) {
    Sys.sleep(0.01)
  }
  if ("cancel" %in% getNamespaceExports("future")) {
    try(getExportedValue("future", "cancel")(futures), silent = TRUE)
  }
}

# Called while the C++ core works. It does nothing except on a worker.
stop_if_cancelled <- function() {
  if (any(file.exists(getOption("hyperwalk.stop_file", character())))) abort_cancelled()
}

abort_cancelled <- function() {
  cli::cli_abort("The work on a worker was interrupted.", class = "hyperwalk_error", call = NULL)
}

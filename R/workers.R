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

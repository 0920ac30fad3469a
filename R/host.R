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

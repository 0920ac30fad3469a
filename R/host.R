# What the C++ core gets from R while it works: a number of threads, the memory limit, and a
# listener that draws progress. A caller with a progress bar of its own gives `tick()` to be called
# instead. Call `$finish()` when the work is over.
new_host <- function(threads = NULL, tick = NULL, call = caller_env()) {
  bar <- NULL
  shown_stage <- NULL
  finish <- function() {
    if (!is.null(bar)) cli::cli_progress_done(bar)
    bar <<- NULL
  }
  # Making a bar costs as much as a short search, so it waits until cli would show it.
  due <- proc.time()[["elapsed"]] + getOption("cli.progress_show_after", 2)
  report <- function(stage, share_done) {
    if (proc.time()[["elapsed"]] < due) {
      return()
    }
    due <<- proc.time()[["elapsed"]] + if (cli::is_dynamic_tty()) 0.2 else 3
    if (is.null(bar) || stage != shown_stage) {
      finish()
      shown_stage <<- stage
      bar <<- cli::cli_progress_bar(stage, total = 1000, current = FALSE, .auto_close = FALSE)
    }
    cli::cli_progress_update(id = bar, set = min(999, floor(1000 * share_done)), force = TRUE)
  }
  list(
    threads = resolve_threads(threads, call),
    max_memory = max_memory(call),
    report = function(stage, share_done) {
      stop_if_cancelled()
      if (is.null(tick)) report(stage, share_done) else tick()
    },
    finish = finish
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
  threads <- threads %||% getOption("hyperwalk.threads") %||% rcppparallel_threads()
  # TBB complains when asked for more threads than cores, and CRAN allows two.
  limited <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  min(
    check_count(threads, arg = arg, call = call),
    RcppParallel::defaultNumThreads(),
    if (limited) 2L
  )
}

# What RcppParallel::setThreadOptions() last set, which defaultNumThreads() ignores.
rcppparallel_threads <- function() {
  threads <- strtoi(Sys.getenv("RCPP_PARALLEL_NUM_THREADS"), 10L)
  if (isTRUE(threads > 0)) threads else RcppParallel::defaultNumThreads()
}

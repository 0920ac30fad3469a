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

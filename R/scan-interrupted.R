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

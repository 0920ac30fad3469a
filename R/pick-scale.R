#' The rows of a scan that are nearest a number of communities
#'
#' The same Markov time means different things to different methods and size biases. To compare them
#' fairly, compare partitions of about the same number of communities.
#'
#' @inheritParams robust_scales
#' @param ... Must be empty. Later arguments must be named.
#' @param communities,effective A number of at least 1: how many communities are wanted, or what
#'   [effective number][effective_communities] of them. Give one of the two.
#' @return One row of `scan` for each method, dynamics, `sigma` and walk. If several are equally
#'   near, it is the middle one in order of time, or the earlier of the middle two.
#' @family scans
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, time = 2^(-4:2), sigma = -2, seed = 1)
#' pick_scale(scan, effective = 3)
#' pick_scale(scan, communities = 4)$result[[1]]
pick_scale <- function(scan, ..., communities = NULL, effective = NULL) {
  check_no_dots(...)
  if (is.null(communities) == is.null(effective)) {
    abort_input("Give exactly one of {.arg communities} and {.arg effective}.")
  }
  column <- if (is.null(effective)) "communities" else "effective"
  wanted <- check_numbers(
    communities %||% effective, "a finite number of at least 1", function(x) x >= 1 & is.finite(x),
    arg = column
  )
  scan <- sort_scan(check_scan(scan, column))
  distance <- abs(scan[[column]] - wanted)
  picks <- vapply(series_rows(scan), function(rows) {
    nearest <- rows[distance[rows] <= min(distance[rows]) + 1e-9]
    nearest[ceiling(length(nearest) / 2)]
  }, integer(1))
  scan[picks, ]
}

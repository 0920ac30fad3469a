#' The partitions of a scan that persist over time
#'
#' Every Markov time has a best partition, but few of them mean much. A robust scale is a partition
#' that hardly changes over a range of times, and on which the trials agree. The measure of change
#' is the block NVI of Schindler, Clarke and Barahona.
#'
#' Each method, dynamics, `sigma` and walk is treated on its own, with its times in order:
#'
#' 1. The [NVI][compare_partitions] between the partitions at two different times is averaged over a
#'    window around each time, and then smoothed with a triangular window. The width of both is the
#'    odd number nearest a tenth of the times, and at least 3. They are cut short at the ends.
#' 2. Each local minimum of this block NVI is the centre of a basin. A plateau counts once, at its
#'    middle. An end of the scan counts only if its block NVI is 0.
#' 3. Within a hundredth of the times (at least one) of the centre, the time with the lowest
#'    `trial_nvi` is picked. Ties go to the centre, and a centre with none is picked itself.
#' 4. Singletons, one community per component, and repeats of an earlier pick are dropped.
#' 5. So are scales with no more [evidence][partition_evidence] than `min_evidence`, and a message
#'    counts them. Rows that were stored without their evidence stay.
#'
#' Windows count rows, so the times should be many, and evenly spaced in the logarithm as they are
#' by default. One time alone has no robust scale.
#'
#' @section Noise has robust scales too:
#' Under continuous stability every hypergraph ends in a plateau that lasts for ever: the cut along
#' which its walk mixes most slowly, unless weights or direction make that cut turn. That a
#' partition persists there says nothing. So a plateau of continuous stability that reaches the
#' scan's last time is marked `final`, and its centre is its first time, not its middle.
#'
#' The evidence leaves out the scales of noise. For a p-value too, give `x`. Each is then
#' [tested][test_communities] against shuffles,
#' all with the same `seed`. The p-values allow neither for the choice of the scales nor for their
#' number.
#'
#' @param scan A result of [scan_communities()], or some of its rows in any order.
#' @param x `NULL`, or the hypergraph that was scanned, or anything that [as_hypergraph()] turns
#'   into it.
#' @param replicates A whole number: how many shuffles to search for each scale. With 99, the least
#'   p-value is 0.01.
#' @param min_evidence A number of bits, or `-Inf` to keep every scale.
#' @inheritParams test_communities
#' @return The rows of `scan` that are robust scales, with added columns.
#' * `block_nvi`: the lower, the more robust. At 0 the partition is the same in the whole window.
#' * `final`: `TRUE` for the plateau in which continuous stability ends.
#' * `p_value`, if `x` is given: that of [test_communities()].
#' @family scans
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, sigma = -2, method = "markov_stability", trials = 3, seed = 1)
#' robust_scales(scan)[c("time", "communities", "block_nvi", "final")]
#' robust_scales(scan, zoo, replicates = 19, seed = 1)[c("time", "communities", "p_value")]
robust_scales <- function(scan, x = NULL, ..., replicates = 99, seed = NULL, threads = NULL,
                          min_evidence = 3) {
  check_no_dots(...)
  replicates <- check_count(replicates)
  if (!is_number(min_evidence)) {
    abort_argument(min_evidence, "a number of bits", "min_evidence", current_env())
  }
  scan <- sort_scan(check_scan(scan, c("trial_nvi", "result")))
  robustness <- measure_robustness(scan)
  scan$block_nvi <- robustness$block_nvi
  scan$final <- robustness$final
  is_weak <- robustness$robust & lacks_evidence(scan, min_evidence)
  if (any(is_weak)) {
    inform_user(c(
      "Left out {sum(is_weak)} scale{?s} with no more than {min_evidence} bits of evidence.",
      i = "To keep every scale, give {.code min_evidence = -Inf}."
    ))
  }
  scales <- scan[robustness$robust & !is_weak, ]
  if (!is.null(x)) {
    tests <- tests_of(scales$result, x, replicates, seed, threads)
    scales$p_value <- vapply(tests, function(test) glance(test)$p_value, numeric(1))
    attr(scales, "kept") <- unique(unlist(lapply(tests, `[[`, "kept")))
  }
  scales
}

lacks_evidence <- function(scan, min_evidence) {
  vapply(scan$result, function(result) isTRUE(result$evidence <= min_evidence), logical(1))
}

tests_of <- function(results, x, replicates, seed, threads, call = caller_env()) {
  x <- as_walkable(x, call)
  seed <- resolve_seed(seed, call)
  lapply(unname(results), run_test, x, replicates, hypergraph_shuffle, seed, threads, call)
}

# Of a sorted scan: each row's `block_nvi`, whether it is `robust` and whether `final`, and each
# series' `nvi` matrix.
measure_robustness <- function(scan, call = caller_env()) {
  none <- logical(nrow(scan))
  measured <- list(block_nvi = numeric(nrow(scan)), robust = none, final = none, nvi = list())
  for (rows in series_rows(scan)) {
    series <- vctrs::vec_slice(scan, rows)
    memberships <- scan_memberships(series, call)
    nvi <- nvi_matrix(memberships, call)
    block <- block_nvi(nvi)
    basins <- find_basins(block)
    final <- decays_with_time(series[1, ]) & basins$last == length(rows)
    centres <- ifelse(final, basins$first, (basins$first + basins$last) %/% 2L)
    picks <- vapply(centres, best_agreed_near, integer(1), series$trial_nvi)
    trivial <- vapply(series$result[picks], is_trivial_result, logical(1))
    kept <- !duplicated(memberships[picks]) & !trivial
    measured$block_nvi[rows] <- block
    measured$robust[rows[picks[kept]]] <- TRUE
    measured$final[rows[picks[kept & final]]] <- TRUE
    measured$nvi <- c(measured$nvi, list(nvi))
  }
  measured
}

block_nvi <- function(nvi) {
  count <- nrow(nvi)
  reach <- max(1, count %/% 20)
  averaged <- vapply(seq_len(count), function(centre) {
    window <- window_around(centre, reach, count)
    sum(nvi[window, window]) / (length(window) * (length(window) - 1))
  }, numeric(1))
  vapply(seq_len(count), function(centre) {
    window <- window_around(centre, reach, count)
    stats::weighted.mean(averaged[window], reach + 1 - abs(window - centre))
  }, numeric(1))
}

window_around <- function(centre, reach, count) {
  max(1, centre - reach):min(count, centre + reach)
}

# The `first` and `last` position of each local minimum. Values that differ only by rounding error
# are one plateau.
find_basins <- function(block, tolerance = 1e-12) {
  if (length(block) < 2) {
    return(list(first = integer(), last = integer()))
  }
  first <- which(c(TRUE, abs(diff(block)) > tolerance))
  last <- c(first[-1] - 1L, length(block))
  rises <- diff(block[first]) > 0
  is_minimum <- (c(FALSE, !rises) & c(rises, FALSE)) | block[first] <= tolerance
  list(first = first[is_minimum], last = last[is_minimum])
}

best_agreed_near <- function(centre, trial_nvi) {
  window <- window_around(centre, max(1, length(trial_nvi) %/% 100), length(trial_nvi))
  best <- window[order(round(trial_nvi[window], 12), abs(window - centre))[1]]
  if (is.na(trial_nvi[centre])) centre else best
}

is_trivial_result <- function(result) {
  partition <- partition_of_result(result)
  count <- vctrs::vec_unique_count(placed_communities(partition))
  count %in% c(most_communities(partition), result$fewest_communities)
}

# The NVI between every two memberships, which are numbered from 1 and in the same node order.
nvi_matrix <- function(memberships, call = caller_env()) {
  distinct <- unique(memberships)
  position <- vctrs::vec_match(memberships, distinct)
  with_host(cpp_nvi_matrix, distinct, threads = NULL, call = call)[position, position, drop = FALSE]
}

#' The rows of a scan that are nearest a number of communities
#'
#' The same Markov time means different things to different methods and size biases. To compare them
#' fairly, compare partitions of about the same number of communities.
#'
#' @inheritParams robust_scales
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

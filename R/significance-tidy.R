#' A test of communities as tidy tables
#'
#' `glance()` and `summary()` give the outcome of the test, and `tidy()` the null distribution.
#'
#' @section Long times:
#' At long times, continuous stabilities differ by orders of magnitude, and a standard deviation no
#' longer describes them. If they differ more than a thousandfold, or one is too small for a double
#' and so is given as 0, the test is on a logarithmic scale. Then `z` is that of the natural
#' logarithms, `glance()` adds `log_statistic`, `null_log_mean` and `null_log_sd`, and `tidy()` adds
#' `log_statistic`.
#'
#' @param x,object A result of [test_communities()].
#' @param ... Must be empty, except in `summary()`, which ignores it.
#' @return A tibble.
#' * `glance(x)`: one row, with the data's `statistic`, the `null_mean` and `null_sd` of the
#'   replicates' statistics, `z` (the first less the second, over the third) and `p_value`. `z` is
#'   `NA` if the replicates do not vary.
#' * `tidy(x)`: a row per `replicate`, with its `statistic` and its number of `communities`.
#' @family checks of trust
#' @export
#' @examples
#' planted <- sample_hypergraph(c(20, 20, 20), edges = 120, seed = 1)
#' found <- cluster_markov_stability(planted, time = 1, seed = 1)
#' test <- test_communities(found, planted, replicates = 19, seed = 1)
#' glance(test)
#' tidy(test)
tidy.hyperwalk_test <- function(x, ...) {
  check_no_dots(...)
  check_test(x)
  tibble::tibble(
    replicate = seq_along(x$null_statistics),
    statistic = x$null_statistics,
    communities = x$null_counts,
    log_statistic = if (is_on_log_scale(x)) logarithms_of(x)$null
  )
}

#' @rdname tidy.hyperwalk_test
#' @export
glance.hyperwalk_test <- function(x, ...) {
  check_no_dots(...)
  check_test(x)
  warn_if_tied_by_underflow(x)
  outcome <- standardise(x$statistic, x$null_statistics)
  outcome$p_value <- (1 + count_as_good(x)) / (1 + length(x$null_statistics))
  if (is_on_log_scale(x)) {
    logarithms <- logarithms_of(x)
    outcome[c("log_statistic", "null_log_mean", "null_log_sd", "z")] <-
      standardise(logarithms$observed, logarithms$null)
  }
  outcome
}

standardise <- function(statistic, null) {
  # At long times stability is so small that its square underflows.
  unit <- max(abs(null), .Machine$double.xmin)
  spread <- unit * stats::sd(null / unit)
  varies <- isTRUE(spread > statistic_tolerance * unit)
  tibble::tibble(
    statistic = statistic,
    null_mean = mean(null),
    null_sd = spread,
    z = if (varies) (statistic - mean(null)) / spread else NA_real_
  )
}

# A test holds the logarithms only if some stability is too small for a double.
logarithms_of <- function(test) {
  list(
    observed = test$log_statistic %||% log(max(0, test$statistic)),
    null = test$null_log_statistics %||% log(pmax(0, test$null_statistics))
  )
}

compares_decaying_scores <- function(test) {
  decays_with_time(test$settings) && !isTRUE(test$chooses)
}

is_on_log_scale <- function(test) {
  positive <- Filter(is.finite, unlist(logarithms_of(test)))
  compares_decaying_scores(test) && length(positive) > 0 &&
    (!is.null(test$log_statistic) || diff(range(positive)) > log(1000))
}

# The first release kept no logarithms, and counted a 0 against a 0 as a tie.
warn_if_tied_by_underflow <- function(test) {
  tied <- test$statistic == 0 & test$null_statistics == 0 & test$null_counts > 1
  if (compares_decaying_scores(test) && is.null(test$log_statistic) && any(tied)) {
    warn_user(c(
      "The test's stabilities were too small for a double, so its p-value counts false ties.",
      i = "Run {.fn test_communities} again, which now compares their logarithms."
    ))
  }
}

#' @rdname tidy.hyperwalk_test
#' @export
summary.hyperwalk_test <- function(object, ...) {
  glance(object)
}

count_as_good <- function(test) {
  if (!is.null(test$log_statistic)) {
    return(sum(test$null_log_statistics >= test$log_statistic - statistic_tolerance))
  }
  sum(test$null_statistics >= test$statistic - statistic_tolerance * abs(test$statistic))
}

#' @export
print.hyperwalk_test <- function(x, ...) {
  outcome <- glance(x)
  note <- note_on_membership(x$settings)
  writeLines(c(
    sprintf("A test of communities against %s, with seed %d", describe_null(x), x$seed),
    if (isTRUE(x$chooses)) {
      "Method: each chose its own settings by evidence, as the data did"
    } else {
      describe_replicated(x$settings)
    },
    if (!is.null(x$kept)) strwrap(x$kept),
    "",
    describe_statistic(x, outcome),
    sprintf(
      "p = %s%s", format(outcome$p_value, digits = 3),
      if (count_as_good(x) == 0) {
        ", the least possible: no replicate did as well as the data"
      } else {
        sprintf(": %s did as well as the data", count_of(count_as_good(x), "replicate"))
      }
    ),
    if (!is.null(note)) c("", note, "The compression is that of the whole result.")
  ))
  invisible(x)
}

describe_statistic <- function(test, outcome) {
  text <- lapply(outcome, format, digits = 3)
  if (is_on_log_scale(test)) {
    sprintf(
      "Stability: %s, against a median of %s by chance (z = %s, of the logarithms)",
      format_from_log(outcome$log_statistic),
      format_from_log(stats::median(logarithms_of(test)$null)), text$z
    )
  } else {
    sprintf(
      "%s: %s, against %s by chance (sd %s, z = %s)",
      statistic_title(test), text$statistic, text$null_mean, text$null_sd, text$z
    )
  }
}

describe_null <- function(test) {
  count_of(length(test$null_statistics), if (test$shuffles) "shuffle" else "random hypergraph")
}

statistic_title <- function(test) {
  if (isTRUE(test$chooses)) "Evidence in bits" else method_of(test$settings)$statistic$title
}

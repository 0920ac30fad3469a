#' Test whether communities are stronger than chance
#'
#' A search finds communities in pure noise too. This searches shuffles of the hypergraph in the
#' same way, and counts how many do as well as the data.
#'
#' The statistic is the Markov stability, or for the map equation the compression
#' \eqn{1 - L / L_1}{1 - L / L1}, where \eqn{L_1}{L1} is the codelength of one module on the same
#' hypergraph. The p-value is (1 + the replicates that are at least as good) / (1 + the replicates),
#' so 99 replicates can give no less than 0.01. Stabilities too small for a double are compared by
#' their logarithms, so the test holds at any Markov time.
#'
#' If any of the result's settings was [chosen by evidence][cluster_hypergraph], each replicate
#' chooses anew, so the p-value allows for the choosing. The statistic is then the evidence of the
#' best candidate that divides something, even if it is negative.
#'
#' A small p-value says that the hypergraph has more structure than what a
#' [shuffle][hypergraph_shuffle] keeps can explain, and the printout says what that was. It does not
#' say that these are the right communities, nor that each of them is real. It also takes no account
#' of settings that you picked because they looked best, or of the extra search that a scan or an
#' `initial` partition gave the result.
#'
#' @section Replicates:
#' Each replicate is searched with the result's own settings, `trials` included, and a seed of its
#' own. Under linearised dynamics each of the `threads` searches a replicate of its own. Under
#' continuous dynamics, or if that would hold millions of memberships at once, the replicates take
#' turns and the threads share the work of each.
#'
#' Under a [future::plan()] the replicates go to its workers, as a [scan's][scan_communities] work
#' does, and an interrupt cancels them there. The same `seed` gives the same answer however the work
#' is shared.
#'
#' The communities of a multilevel or overlapping result are taken to be its `membership`: the top
#' level, or each node's main module. Its codelength is that of the whole result.
#'
#' @param result A result of [cluster_markov_stability()] or [cluster_map_equation()].
#' @inheritParams hyperedge_affinity
#' @inheritParams cluster_markov_stability
#' @param replicates A whole number: how many random hypergraphs to search.
#' @param null A function that takes the hypergraph and returns a random one, or its matrix with
#'   nodes in rows. It may use R's generator, which is seeded for each replicate and put back
#'   afterwards. A function of your own always runs in the calling session, so it can use any
#'   variable or package.
#' @return An object of class `hyperwalk_test`, to print, [plot][autoplot.hyperwalk_test] or
#'   [tidy][tidy.hyperwalk_test]. Its field `seed` gives the same test again.
#' @family checks of trust
#' @export
#' @examples
#' planted <- sample_hypergraph(c(20, 20, 20), edges = 120, seed = 1)
#' found <- cluster_markov_stability(planted, time = 1, seed = 1)
#' test_communities(found, planted, replicates = 19, seed = 1)
#'
#' # A null model of your own: random hyperedges, with no regard for degrees.
#' anywhere <- function(x) sample_hypergraph(60, edges = 120)
#' glance(test_communities(found, planted, replicates = 19, null = anywhere, seed = 1))
test_communities <- function(result, x, ..., replicates = 99, null = hypergraph_shuffle,
                             seed = NULL, threads = NULL) {
  check_no_dots(...)
  replicates <- check_count(replicates)
  if (!is.function(null)) {
    abort_argument(null, "a function from hypergraph to hypergraph", "null", current_env())
  }
  seed <- resolve_seed(seed)
  run_test(result, x, replicates, null, seed, threads)
}

run_test <- function(result, x, replicates, null, seed, threads, call = caller_env()) {
  force(call)
  chooses <- !is.null(field_of(result, "choice"))
  observed <- read_model_of(result, x, 1, threads, function(model) {
    solution <- as_solution(model$partition, list(), model)
    found <- list(score = score_of(result), membership = solution[[1]])
    if (has_underflowed(result)) {
      found$log_stability <- score_solution(model, result$settings, solution)$log_stability
    }
    statistic <- if (chooses) {
      evidence_statistic(result$choice$best$evidence, result$choice$best$communities)
    } else {
      keep_statistic(found, model, result$settings)
    }
    c(statistic, list(x = model$hypergraph))
  }, call)
  shuffles <- identical(null, hypergraph_shuffle)
  seating <- if (shuffles) seating_of(observed$x, call)
  if (shuffles) warn_if_stuck(seating, swap_seats(seating, seed, call = call))
  job <- list(
    x = observed$x, settings = result$settings, choice = result$choice,
    keep = if (chooses) evidence_statistic else keep_statistic,
    draw = if (shuffles) draw_shuffle(seating) else draw_with(null), draws_here = !shuffles
  )
  drawn <- run_replicates(job, replicates, seed, threads, "Testing", call)
  test <- structure(
    list(
      statistic = observed$statistic,
      null_statistics = vapply(drawn, `[[`, numeric(1), "statistic"),
      null_counts = vapply(drawn, `[[`, integer(1), "communities"),
      shuffles = shuffles,
      chooses = chooses,
      kept = seating$kept,
      seed = seed,
      settings = result$settings,
      format_version = 1L
    ),
    class = "hyperwalk_test"
  )
  logarithms <- vapply(c(list(observed), drawn), `[[`, numeric(1), "logarithm")
  if (any(is.finite(logarithms) & is_too_small(c(test$statistic, test$null_statistics)))) {
    test[c("log_statistic", "null_log_statistics")] <- list(logarithms[1], logarithms[-1])
  }
  test
}

draw_shuffle <- function(seating) {
  force(seating)
  function(x, seed, tick, call) reseat(x, seating, swap_seats(seating, seed, tick, call))
}

draw_with <- function(null) {
  function(x, seed, tick, call) {
    drawn <- withCallingHandlers(with_r_seed(seed, null(x)), error = function(error) {
      abort_input("{.arg null} failed when called on {.arg x}.", parent = error, call = call)
    })
    drawn <- hypergraph_of_null(drawn, x, call)
    if (!inherits(drawn, "hyperwalk_hypergraph")) {
      abort_input(
        c(
          "{.arg null} must return a hypergraph, not {describe_value(drawn)}.",
          i = "End it with {.fn as_hypergraph}."
        ),
        call = call
      )
    }
    as_walkable(drawn, call)
  }
}

# Statistics this close, relative to their size, differ only by the error in computing them.
statistic_tolerance <- 1e-8

# Finding nothing scores exactly 0, so that rounding cannot rank one such search above another.
keep_statistic <- function(found, model, settings) {
  communities <- max(found$membership)
  statistic <- method_of(settings)$statistic$value(found, model, settings)
  underflowed <- decays_with_time(settings) && communities > 1 && is_too_small(statistic)
  logarithm <- if (underflowed) found$log_stability %||% -Inf else log(max(0, statistic))
  list(statistic = statistic, logarithm = logarithm, communities = communities)
}

evidence_statistic <- function(evidence, communities) {
  list(statistic = evidence, logarithm = NA_real_, communities = communities)
}

# Nothing leaves a single module, so its codelength is the same at any time and for both dynamics.
compression <- function(codelength, model, settings) {
  settings[c("dynamics", "overlap")] <- list("linearised", FALSE)
  undivided <- score_solution(model, settings, list(rep(1L, length(model$stationary))))$score
  if (abs(undivided - codelength) <= 1e-12 * max(1, undivided)) 0 else 1 - codelength / undivided
}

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

# Continuous stability decays exponentially with time, and below about 1e-308 a double loses its
# digits and then becomes 0. The core also gives its natural logarithm, which is kept from there on.

is_too_small <- function(stability) {
  abs(stability) < .Machine$double.xmin
}

decays_with_time <- function(settings) {
  settings$method == "markov_stability" & settings$dynamics == "continuous"
}

# Whether the stability of a result is positive, and too small for a double. That of one community
# is truly 0, and so is that of one community besides nodes with no flow. With layers it does not
# decay to 0.
has_underflowed <- function(result) {
  inherits(result, "hyperwalk_communities") && !is_layered(result) &&
    isTRUE(decays_with_time(result$settings) && is_too_small(result$stability)) &&
    vctrs::vec_unique_count(result$membership[result$flow > 0]) > 1
}

# A result's stability as text. Those of the first release do not hold the logarithm.
format_stability <- function(result, digits) {
  if (!has_underflowed(result)) {
    format(result$stability, digits = digits)
  } else if (is.null(result$log_stability)) {
    "below 1e-307"
  } else {
    format_from_log(result$log_stability, digits)
  }
}

# The numbers that have these natural logarithms, as text such as "2.5e-412".
format_from_log <- function(logarithms, digits = 3) {
  vapply(logarithms, function(logarithm) {
    if (!is.finite(logarithm) || logarithm > log(1e-300)) {
      return(format(exp(logarithm), digits = digits))
    }
    exponent <- floor(logarithm / log(10))
    mantissa <- signif(exp(logarithm - exponent * log(10)), digits)
    carried <- mantissa >= 10
    sprintf("%se%.0f", format(mantissa / 10^carried, digits = digits), exponent + carried)
  }, character(1))
}

# For scores at several times, from the core.
warn_if_underflowed <- function(scores, time) {
  lost <- which(is_too_small(scores$score) & is.finite(scores$log_stability))
  if (length(lost) > 0) {
    warn_user(c(
      "The stability is positive but too small for a double at {length(lost)} time{?s}, so it is 0
       or has few digits.",
      i = "At time {time[lost[1]]} it is {format_from_log(scores$log_stability[lost[1]], 6)}."
    ))
  }
}

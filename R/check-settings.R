# Checks of the arguments that say which walk and which quality function is meant.

longest_continuous_time <- 1e6

check_sigma <- function(sigma, several = FALSE, call = caller_env()) {
  check_numbers(sigma, "a number", several = several, call = call)
}

check_time <- function(time, dynamics, several = FALSE, call = caller_env()) {
  positive <- function(x) x > 0 & is.finite(x)
  time <- check_numbers(time, "a positive, finite number", positive, several, call = call)
  if ("continuous" %in% dynamics && max(time) > longest_continuous_time) {
    abort_limit(
      c(
        "{.arg time} is {format(max(time))}, and continuous dynamics reach
         {format(longest_continuous_time)}.",
        i = "Use a shorter time: partitions have nearly always settled long before."
      ),
      call = call
    )
  }
  time
}

check_dynamics <- function(dynamics, several = FALSE, call = caller_env()) {
  if (is.character(dynamics)) {
    dynamics[dynamics %in% "linearized"] <- "linearised"
  }
  check_choice(dynamics, c("continuous", "linearised"), several, arg = "dynamics", call = call)
}

check_walk <- function(walk, call = caller_env()) {
  if (!inherits(walk, "hyperwalk_walk_options") || !is.list(walk)) {
    abort_argument(walk, "the result of `walk_options()`", "walk", call)
  }
  new_walk_options(walk, call)
}

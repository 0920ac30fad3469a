# The line of a printed check that says what was searched for.
describe_replicated <- function(settings) {
  sprintf(
    "Method: %s, %s, at time %s and sigma %s%s, the best of %s each",
    method_names[[settings$method]], settings$dynamics, format(settings$time, digits = 4),
    format(settings$sigma, digits = 4), after_commas(settings_in_words(settings)),
    count_of(settings$trials, "trial")
  )
}

# NULL unless `membership` is only a part of the result.
note_on_membership <- function(settings) {
  if (isTRUE(settings$multilevel)) {
    "The result is multilevel: its communities here are `membership`, the top level."
  } else if (isTRUE(settings$overlap)) {
    "The result overlaps: its communities here are `membership`, each node's main module."
  }
}

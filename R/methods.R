# All that differs between the methods, as a record for each.
#
#   title, score       its name in words, and the field and column of its score
#   dynamics           its default ones
#   flows, regions     the fields of a model with its nodes' shares, and its fewest communities
#   has_codebooks      whether it takes `code_settings`
#   describe_score     a result's score in words
#   statistic          the title and the `value(found, model, settings)` of what a test compares
method_records <- list(
  markov_stability = list(
    title = "Markov stability", score = "stability", dynamics = "continuous",
    flows = "stationary", regions = "region_count", has_codebooks = FALSE,
    describe_score = function(result) sprintf("Stability: %s", format_stability(result, 6)),
    statistic = list(
      title = "Stability",
      value = function(found, model, settings) if (max(found$membership) > 1) found$score else 0
    )
  ),
  map_equation = list(
    title = "map equation", score = "codelength", dynamics = "linearised",
    flows = "visits", regions = "encoded_region_count", has_codebooks = TRUE,
    describe_score = function(result) {
      sprintf("Codelength: %s bits", format(result$codelength, digits = 6))
    },
    statistic = list(
      title = "Compression",
      value = function(found, model, settings) compression(found$score, model, settings)
    )
  )
)

method_names <- vapply(method_records, `[[`, character(1), "title")
score_names <- vapply(method_records, `[[`, character(1), "score")
default_dynamics <- vapply(method_records, `[[`, character(1), "dynamics")

method_of <- function(settings) {
  method_records[[settings$method]]
}

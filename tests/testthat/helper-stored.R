# A stored result has the score that its own settings give it on `x`.
expect_stored_score <- function(result, x) {
  settings <- result$settings
  scored <- c("time", "sigma", "dynamics", "walk")
  if (!is.null(settings[["metadata"]])) scored <- c(scored, "metadata", "metadata_rate")
  score <- do.call(score_by, c(settings["method"], list(x, result), settings[scored]))
  expect_equal(score, result[[score_names[[settings$method]]]])
}

# Files of communities, without what may differ between runs: comments name the version of the
# package, and last digits depend on the processor.
lasting_content <- function(lines) {
  lines <- lines[!startsWith(lines, "#")]
  at <- gregexpr("[0-9]+[.][0-9]+(e-[0-9]+)?", lines)
  regmatches(lines, at) <- lapply(regmatches(lines, at), \(text) signif(as.numeric(text), 10))
  lines
}

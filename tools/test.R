# Installs what is missing and the package, and runs the tests:
#
#   Rscript tools/test.R [pattern of test files]
#
# Tests on the public data sets are skipped unless HYPERWALK_DATA names their folder, and those
# of the app unless chromium and chromedriver are on the PATH.
source("tools/setup.R")
install_browser()
install_hyperwalk(also = test_packages())

Sys.setenv(NOT_CRAN = "true")
pattern <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(pattern) > 0) pattern[1], package = "hyperwalk", load_package = "installed",
  reporter = "check", stop_on_failure = FALSE
))

failed <- results$failed > 0 | results$error
skipped <- results$skipped & !failed
passed <- !failed & !skipped
cat(sprintf("%d passed, %d failed, %d skipped\n", sum(passed), sum(failed), sum(skipped)))
quit(status = as.integer(any(failed)))

# Lints all R code, and checks that no two files define the same function, which R would let pass.
library(testthat)
helpers <- attach(NULL, name = "helpers of tests, benchmarks and tools")
sourced <- setdiff(Sys.glob("bench/*.R"), c("bench/read.R", "bench/run.R"))
sourced <- c(sourced, "tools/setup.R", Sys.glob("tools/promises/*.R"))
for (path in c(Sys.glob("tests/testthat/helper-*.R"), sourced)) sys.source(path, helpers)

lints <- c(
  lintr::lint_package(),
  unlist(lapply(c(".ci", "bench", "tools"), lintr::lint_dir), recursive = FALSE)
)
for (lint in lints) print(lint)

defined <- unlist(lapply(list.files("R", "[.]R$", full.names = TRUE), function(path) {
  assignments <- Filter(function(call) is.call(call) && call[[1]] == "<-", as.list(parse(path)))
  vapply(assignments, function(call) as.character(call[[2]]), character(1))
}))
twice <- unique(defined[duplicated(defined)])
if (length(twice) > 0) cat("Defined twice in R/:", twice, "\n")

quit(status = as.integer(length(lints) + length(twice) > 0))

# Runs the programs that came with a release against today's build.

check_tests <- function(release, today) {
  folder <- withr::local_tempdir()
  file.copy(file.path(release$source, "tests/testthat"), folder, recursive = TRUE)
  allow_more_exports(file.path(folder, "testthat/test-interface.R"))
  verdicts_of_problems(in_build(today, "run_tests", file.path(folder, "testthat")))
}

# The only change that is made to a release's tests.
allow_more_exports <- function(file) {
  exactly <- 'expect_setequal(getNamespaceExports("hyperwalk"), names(functions))'
  at_least <-
    'expect_equal(setdiff(names(functions), getNamespaceExports("hyperwalk")), character())'
  lines <- readLines(file)
  stopifnot("The check of the exports was not found." = sum(trimws(lines) == exactly) == 1)
  writeLines(sub(exactly, at_least, lines, fixed = TRUE), file)
}

# A test that is skipped has shown nothing, so it counts as failed.
run_tests <- function(folder) {
  withr::local_envvar(TESTTHAT_EDITION = 3)
  problems <- character()
  file <- NULL
  reporter <- R6::R6Class(inherit = testthat::Reporter, public = list(
    start_file = function(filename) file <<- basename(filename),
    add_result = function(context, test, result) {
      case <- paste0(file, ": ", c(test, "code outside a test")[1])
      passed <- inherits(result, c("expectation_success", "expectation_warning"))
      earlier <- if (case %in% names(problems)) problems[[case]] else ""
      problems[case] <<- trimws(paste0(earlier, "\n", if (!passed) conditionMessage(result)))
    }
  ))
  testthat::test_dir(
    folder, "^(interface|stored-formats)$", reporter$new(),
    package = "hyperwalk", load_package = "installed", stop_on_failure = FALSE
  )
  problems
}

check_examples <- function(release, today) {
  pages <- Sys.glob(file.path(release$source, "man/*.Rd"))
  verdicts_of_problems(in_build(today, "run_examples", pages))
}

run_examples <- function(pages) {
  scripts <- sub("Rd$", "R", basename(pages))
  for (k in seq_along(pages)) tools::Rd2ex(pages[k], scripts[k], commentDonttest = FALSE)
  vapply(scripts[file.exists(scripts)], FUN.VALUE = "", function(script) {
    set.seed(1)
    problem_of(source(script, new.env(parent = globalenv()), print.eval = TRUE, encoding = "UTF-8"))
  })
}

# A vignette that is knitted ahead of time has its code in a file that ends in ".orig".
check_vignettes <- function(release, today, long) {
  ahead <- Sys.glob(file.path(release$source, "vignettes/*.Rmd.orig"))
  live <- setdiff(Sys.glob(file.path(release$source, "vignettes/*.Rmd")), sub(".orig$", "", ahead))
  files <- c(live, if (long) ahead)
  names(files) <- basename(files)
  verdicts_of_problems(vapply(files, function(file) in_build(today, "run_vignette", file), ""))
}

run_vignette <- function(file) {
  file.copy(file, "vignette.Rmd")
  knitr::opts_chunk$set(error = FALSE)
  problem_of(knitr::knit("vignette.Rmd", envir = new.env(parent = globalenv()), quiet = TRUE))
}

# The error that `code` ends in, or "".
problem_of <- function(code) {
  outcome <- outcome_of(code)
  if (is_refusal(outcome)) paste("Error:", outcome) else ""
}

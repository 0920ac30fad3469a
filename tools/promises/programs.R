# Runs the programs that came with a release against today's build.

# `run(files)` gives the problems of programs, by case. The files are overwritten, to upgrade them.
check_programs <- function(files, breaks, run) {
  names(files) <- basename(files)
  released <- lapply(files, readLines, encoding = "UTF-8")
  check_with_breaks(files, breaks, function(files, breaks) {
    for (name in names(files)) {
      upgraded <- upgrade_program(released[[name]], breaks_of_case(breaks, name))
      writeLines(upgraded, files[[name]], useBytes = TRUE)
    }
    verdicts_of_problems(run(files))
  })
}

check_tests <- function(release, today, breaks) {
  folder <- withr::local_tempdir()
  file.copy(file.path(release$source, "tests/testthat"), folder, recursive = TRUE)
  files <- Sys.glob(file.path(folder, "testthat", c("test-interface.R", "test-stored-formats*.R")))
  interface <- allow_more_exports(readLines(files[1]))
  writeLines(c(interface, test_of_signatures(release$source)), files[1])
  check_programs(files, breaks, function(files) in_build(today, "run_tests", files))
}

allow_more_exports <- function(lines) {
  exactly <- 'expect_setequal(getNamespaceExports("hyperwalk"), names(functions))'
  at_least <-
    'expect_equal(setdiff(names(functions), getNamespaceExports("hyperwalk")), character())'
  stopifnot("The check of the exports was not found." = sum(trimws(lines) == exactly) == 1)
  sub(exactly, at_least, lines, fixed = TRUE)
}

# The lists of test-interface.R may miss an argument, so this test takes them all from the sources.
# It writes a function as those lists do, so that one upgrade step serves both.
test_of_signatures <- function(source) {
  namespace <- parseNamespaceFile(basename(source), dirname(source))
  public <- c(namespace$exports, paste0(namespace$S3methods[, 1], ".", namespace$S3methods[, 2]))
  code <- do.call(c, lapply(Sys.glob(file.path(source, "R/*.R")), parse, keep.source = FALSE))
  definitions <- Filter(x = code, function(line) {
    rlang::is_call(line, "<-") && rlang::is_call(line[[3]], "function") &&
      deparse(line[[2]]) %in% public
  })
  signatures <- vapply(definitions, FUN.VALUE = "", function(line) {
    signature <- sub("function ?", "\\\\", deparse1(call("function", line[[3]][[2]], NULL)))
    paste(deparse(line[[2]], backtick = TRUE), "=", signature)
  })
  c(
    'test_that("the arguments in the sources of the release are kept", {',
    "released <- list(", paste(signatures, collapse = ",\n"), ")",
    "for (name in names(released)) expect_arguments(get(name), released[[name]], name)",
    "})"
  )
}

# A test that is skipped has shown nothing, so it counts as failed.
run_tests <- function(files) {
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
  topics <- paste(gsub("^test-|[.]R$", "", names(files)), collapse = "|")
  testthat::test_dir(
    dirname(files[1]), sprintf("^(%s)$", topics), reporter$new(),
    package = "hyperwalk", load_package = "installed", stop_on_failure = FALSE
  )
  problems
}

check_examples <- function(release, today, breaks) {
  pages <- Sys.glob(file.path(release$source, "man/*.Rd"))
  scripts <- file.path(withr::local_tempdir(), sub("Rd$", "R", basename(pages)))
  for (k in seq_along(pages)) tools::Rd2ex(pages[k], scripts[k], commentDonttest = FALSE)
  scripts <- scripts[file.exists(scripts)]
  check_programs(scripts, breaks, function(scripts) in_build(today, "run_examples", scripts))
}

run_examples <- function(scripts) {
  vapply(scripts, FUN.VALUE = "", function(script) {
    set.seed(1)
    problem_of(source(script, new.env(parent = globalenv()), print.eval = TRUE, encoding = "UTF-8"))
  })
}

# A vignette that is knitted ahead of time has its code in a file that ends in ".orig".
check_vignettes <- function(release, today, breaks, long) {
  ahead <- Sys.glob(file.path(release$source, "vignettes/*.Rmd.orig"))
  live <- setdiff(Sys.glob(file.path(release$source, "vignettes/*.Rmd")), sub(".orig$", "", ahead))
  if (!long) breaks <- breaks[!breaks$Cases %in% basename(ahead), ]
  check_programs(c(live, if (long) ahead), breaks, function(files) {
    vapply(files, function(file) in_build(today, "run_vignette", file), "")
  })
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

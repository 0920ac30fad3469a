# Puts a wrong sign into each gain formula in turn, and fails unless a test then does:
#
#   Rscript tools/mutate.R [pattern of source files]
#
# tools/mutants.txt lists the formulas. All mutants are in one build of a copy of the sources, and
# an environment variable wakes one of them. Each runs in a fork, so this does not work on Windows.
source("tools/setup.R")

# A row for each formula: its source `file`, the `tests` that guard it, and its marked `text`.
read_formulas <- function(path) {
  lines <- grep("^(#|$)", readLines(path), value = TRUE, invert = TRUE)
  is_heading <- !startsWith(lines, " ")
  heading <- lines[is_heading][cumsum(is_heading)][!is_heading]
  data.frame(
    file = sub(":.*", "", heading), tests = sub("^[^:]*: ", "", heading),
    text = trimws(lines[!is_heading])
  )
}

# A row for each mark, in the order in which plant() numbers them.
list_mutants <- function(formulas) {
  marks <- gregexpr("~", formulas$text, fixed = TRUE)
  mutants <- formulas[rep(seq_along(marks), lengths(marks)), ]
  before <- substring(mutants$text, 1, unlist(marks) - 1)
  after <- substring(mutants$text, unlist(marks) + 1)
  mutants$text <- paste0(gsub("~", "", before), "~", gsub("~", "", after))
  cbind(mutants, id = seq_len(nrow(mutants)))
}

switch_code <- "#ifndef MUTANT_SIGN
#include <cstdlib>
inline const int awake_mutant = std::atoi(std::getenv(\"HYPERWALK_MUTANT\"));
#define MUTANT_SIGN(id) (awake_mutant == (id) ? -1.0 : 1.0)
#endif"

# Gives each marked term a factor that is -1 while its mutant is awake. Spaces match line breaks.
plant <- function(formulas, root) {
  id <- 0
  for (k in seq_len(nrow(formulas))) {
    path <- file.path(root, "src", formulas$file[k])
    code <- paste(readLines(path), collapse = "\n")
    text <- formulas$text[k]
    pattern <- paste0("\\Q", gsub(" ", "\\E\\s+\\Q", gsub("~", "", text), fixed = TRUE), "\\E")
    place <- gregexpr(pattern, code, perl = TRUE)
    if (sum(place[[1]] > 0) != 1) {
      stop("Not found exactly once in src/", formulas$file[k], ": ", text, call. = FALSE)
    }
    while (grepl("~", text)) text <- sub("~", sprintf("MUTANT_SIGN(%d) * ", id <- id + 1), text)
    regmatches(code, place) <- text
    writeLines(c(if (!startsWith(code, switch_code)) switch_code, code), path)
  }
}

# The name of the first test that fails among those that match `tests`, or "" if all pass.
first_failure <- function(tests) {
  scope <- testthat::test_env("hyperwalk")
  scope$test_that <- function(desc, code) {
    if (grepl(tests, desc)) eval.parent(substitute(testthat::test_that(desc, code)))
  }
  callCC(function(give) {
    reporter <- R6::R6Class(inherit = testthat::Reporter, public = list(
      add_result = function(context, test, result) {
        if (inherits(result, c("expectation_failure", "expectation_error"))) {
          give(c(test, "code outside a test")[1])
        }
      }
    ))
    testthat::test_dir(
      "tests/testthat", "^cluster|^walk-prior|^walk-layers", reporter$new(),
      env = scope, package = "hyperwalk", load_package = "installed"
    )
    ""
  })
}

# Mutant 0 is the code as it is. A search with a wrong gain may go round in circles.
try_mutant <- function(id, tests, seconds = 3600) {
  Sys.setenv(HYPERWALK_MUTANT = id)
  job <- parallel::mcparallel(first_failure(tests))
  outcome <- parallel::mccollect(job, wait = FALSE, timeout = seconds)
  if (is.null(outcome)) {
    tools::pskill(job$pid, tools::SIGKILL)
    suppressWarnings(parallel::mccollect(job))
    return("(the tests never end)")
  }
  if (inherits(outcome[[1]], "try-error")) stop(outcome[[1]], call. = FALSE)
  if (is.null(outcome[[1]])) "(the tests crash)" else outcome[[1]]
}

# Whether each of these mutants, which have the same tests, is caught.
catch <- function(mutants) {
  seconds <- system.time(failure <- try_mutant(0, mutants$tests[1]))[["elapsed"]]
  if (nzchar(failure)) stop("A test fails without any mutant: ", failure, call. = FALSE)
  vapply(seq_len(nrow(mutants)), function(k) {
    failure <- try_mutant(mutants$id[k], mutants$tests[k], 30 + 5 * seconds)
    verdict <- if (nzchar(failure)) paste("caught by:", failure) else "SURVIVES"
    cat(sprintf("%s: %s\n  %s\n", mutants$file[k], mutants$text[k], verdict))
    nzchar(failure)
  }, logical(1))
}

formulas <- read_formulas("tools/mutants.txt")
root <- copy_of_sources()
plant(formulas, root)
Sys.setenv(HYPERWALK_MUTANT = 0, HYPERWALK_SOURCES = file.path(root, "src"), NOT_CRAN = "true")
Sys.unsetenv("HYPERWALK_DATA")
install_hyperwalk(test_packages(), root, library = tempdir())
.libPaths(c(tempdir(), .libPaths()))
for (name in c("testthat", "expm", "ggplot2", "igraph", "tibble")) loadNamespace(name)

mutants <- list_mutants(formulas)
mutants <- mutants[grepl(c(commandArgs(trailingOnly = TRUE), "")[1], mutants$file), ]
caught <- unlist(lapply(split(mutants, mutants$tests), catch))
cat(sprintf("%d of %d mutants caught\n", sum(caught), length(caught)))
quit(status = as.integer(length(caught) == 0 || !all(caught)))

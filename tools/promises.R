# Checks that the working tree keeps what each release promised:
#
#   Rscript tools/promises.R [--long] [--time] [--only=part,...] [folder of further files ...]
#
# The parts:
#   tests, examples, vignettes   the release's own, run against today's build
#   scores, files                exact scores, and the hypergraphs read, compared between the builds
#
#   --long   adds the vignettes that are knitted ahead of time, which need HYPERWALK_DATA
#   --time   times both builds side by side, in place of the checks
#
# What may differ is listed in tools/promises/: intended breaks in breaks.txt, and the releases'
# wrong results in corrections.txt.
#
# Each release is built once, in the folder HYPERWALK_PROMISES_CACHE or else in R's user cache. An
# installed copy is used instead if HYPERWALK_RELEASE_LIBRARY names a library that holds one.
source("tools/setup.R")
for (path in Sys.glob("tools/promises/*.R")) source(path)

arguments <- commandArgs(trailingOnly = TRUE)
is_option <- startsWith(arguments, "--")
folders <- normalizePath(arguments[!is_option], mustWork = TRUE)
only <- grep("^--only=.", arguments, value = TRUE)
long <- "--long" %in% arguments
timing <- "--time" %in% arguments

checks <- list(
  tests = function(release, today, breaks) check_tests(release, today, breaks),
  examples = function(release, today, breaks) check_examples(release, today, breaks),
  vignettes = function(release, today, breaks) check_vignettes(release, today, breaks, long),
  scores = function(release, today, breaks) check_scores(release, today),
  files = function(release, today, breaks) check_files(release, today, breaks, folders)
)
parts <- if (length(only) > 0) unlist(strsplit(sub("--only=", "", only), ",")) else names(checks)
unknown <- c(
  setdiff(arguments[is_option], c("--long", "--time", only)), setdiff(parts, names(checks))
)
if (length(unknown) > 0) {
  stop("Unknown: ", toString(unknown), ". See the top of tools/promises.R.", call. = FALSE)
}
if (!has_public_data()) {
  if (long) stop("--long needs HYPERWALK_DATA. See docs/data.md.", call. = FALSE)
  message("HYPERWALK_DATA is not set, so the public data sets are left out.")
}

releases <- utils::read.csv("tools/promises/releases.csv", colClasses = "character")
corrections <- read_corrections()
breaks <- read_breaks(releases$version)

install_hyperwalk(also = declared_packages("Suggests"))
today <- list(source = getwd(), library = user_library())

broken <- 0
for (row in seq_len(nrow(releases))) {
  release <- c(releases[row, ], source = export_commit(releases$commit[row]))
  cat(sprintf("== Release %s\n", release$version))
  if (timing || any(c("scores", "files") %in% parts)) {
    release <- install_release(release)
  }
  if (timing) {
    time_builds(release, today)
    next
  }
  for (part in parts) {
    listed <- entries_for(breaks, release$version, part)
    seconds <- system.time(verdicts <- checks[[part]](release, today, listed))[["elapsed"]]
    verdicts <- apply_corrections(verdicts, entries_for(corrections, release$version, part))
    report_verdicts(verdicts, part, seconds)
    broken <- broken + sum(verdicts$status == "broken")
  }
}
if (!timing) {
  cat(if (broken == 0) "Every promise checked is kept.\n" else sprintf("%d broken.\n", broken))
}
quit(status = as.integer(broken > 0))

# Compares the hypergraphs that two builds read from the same files. An input is a list of the
# arguments of read_hypergraph(), of which the first is the file, or several.

check_files <- function(release, today, breaks, further_folders) {
  own_folders <- function(build) {
    tests <- list.dirs(file.path(build$source, "tests/testthat"), recursive = FALSE)
    tests <- tests[!basename(tests) %in% c("reference", "_snaps")]
    c(file.path(build$source, "inst/extdata"), tests)
  }
  folders <- c(own_folders(release), own_folders(today), further_folders)
  inputs <- c(
    inputs_in_folders(folders), if (has_public_data()) inputs_in_folders(public_data(), "data"),
    inputs_of_tests(release)
  )
  inputs <- inputs[!is_later_fixture(names(inputs), release$version)]
  if (!has_public_data()) breaks <- breaks[!startsWith(breaks$Cases, "data/"), ]
  released <- in_build(release, "read_inputs", inputs)
  compare <- function(inputs) {
    outcomes <- in_build(today, "read_inputs", inputs)
    compare_outcomes(released[names(inputs)], outcomes, hypergraph_difference)
  }
  check_with_breaks(inputs, breaks, function(inputs, breaks) {
    verdicts <- compare(inputs)
    broken <- verdicts$status == "broken"
    if (any(broken)) {
      steps <- lapply(verdicts$case[broken], breaks_of_case, breaks = breaks)
      verdicts[broken, ] <- compare(Map(upgrade_input, inputs[broken], steps))
    }
    verdicts
  })
}

# A release promised nothing about the files that a later one wrote.
is_later_fixture <- function(cases, version) {
  writer <- numeric_version(sub("^fixtures/release-([0-9.]+)/.*", "\\1", cases), strict = FALSE)
  (writer > version) %in% TRUE
}

# An input for each file, named by its folder's label and its path there. Copies count once.
inputs_in_folders <- function(folders, labels = basename(folders)) {
  paths <- lapply(folders, function(folder) {
    grep("[.](md|R|rds)$", list.files(folder, recursive = TRUE), value = TRUE, invert = TRUE)
  })
  files <- file.path(rep(folders, lengths(paths)), unlist(paths))
  cases <- file.path(rep(labels, lengths(paths)), unlist(paths))
  is_first <- !duplicated(paste(cases, tools::md5sum(files)))
  stats::setNames(lapply(files[is_first], list), make.unique(cases[is_first], " #"))
}

# Most tests write the files that they read. So the release's tests are run once against the release
# itself, and each call that gives a hypergraph is kept in the cache, with a copy of its file.
inputs_of_tests <- function(release) {
  recorder <- rlang::hash(deparse(record_inputs))
  folder <- file.path(release$cache, paste0("inputs-", recorder))
  if (!dir.exists(folder)) {
    message("Recording what the tests of ", release$version, " read. This is done once.")
    unfinished <- withr::local_tempdir(tmpdir = release$cache)
    in_build(release, "record_inputs", file.path(release$source, "tests/testthat"), unfinished)
    file.rename(unfinished, folder)
  }
  inputs <- lapply(readRDS(file.path(folder, "inputs.rds")), function(input) {
    replace(input, 1, list(file.path(folder, input[[1]])))
  })
  contents <- lapply(inputs, function(input) {
    c(unname(tools::md5sum(input[[1]])), basename(input[[1]]), input[-1])
  })
  inputs[!duplicated(contents)]
}

# An input is named by its test, and by its place among that test's calls.
record_inputs <- function(tests, folder) {
  withr::local_envvar(TESTTHAT_EDITION = 3, HYPERWALK_DATA = NA)
  inputs <- list()
  cases <- character()
  running <- list()
  reporter <- R6::R6Class(inherit = testthat::Reporter, public = list(
    start_file = function(filename) running$file <<- basename(filename),
    start_test = function(context, test) running$test <<- test
  ))
  scope <- testthat::test_env("hyperwalk")
  scope$read_hypergraph <- function(file, ...) {
    x <- hyperwalk::read_hypergraph(file, ...)
    copy <- file.path(length(inputs) + 1, basename(file))
    if (length(file) == 1) copy <- sub("/file[0-9a-f]+", "/file", copy)
    place <- file.path(folder, length(inputs) + 1)
    dir.create(place)
    file.copy(file, file.path(folder, copy))
    # Benson's simplices are read together with the files beside them.
    simplices <- grep("-(nverts|simplices)[.]txt", file, value = TRUE)
    file.copy(Sys.glob(sub("-[a-z]+[.]txt.*", "-*", simplices)), place)
    inputs[[length(inputs) + 1]] <<- list(copy, ...)
    cases[length(inputs)] <<- paste(running, collapse = ": ")
    x
  }
  testthat::test_dir(
    tests, "^(read|write-h|input|as-hypergraph)", reporter$new(),
    env = scope, package = "hyperwalk", load_package = "installed", stop_on_failure = FALSE
  )
  stopifnot("The tests read no file." = length(inputs) > 0)
  names(inputs) <- paste0(cases, " #", stats::ave(seq_along(cases), cases, FUN = seq_along))
  saveRDS(inputs, file.path(folder, "inputs.rds"))
}

read_inputs <- function(inputs) {
  lapply(inputs, function(input) {
    outcome_of({
      x <- do.call(hyperwalk::read_hypergraph, input)
      list(
        nodes = hyperwalk::hypergraph_nodes(x), edges = hyperwalk::hypergraph_edges(x),
        members = hyperwalk::hypergraph_members(x)
      )
    })
  })
}

# Today's tables may have further columns, but for `direction`, which would change the walk.
hypergraph_difference <- function(released, today) {
  changed <- unlist(lapply(names(released), function(table) {
    columns <- union(names(released[[table]]), if (table == "members") "direction")
    is_same <- function(column) identical(released[[table]][[column]], today[[table]][[column]])
    sprintf("%s$%s", table, columns[!vapply(columns, is_same, NA)])
  }))
  if (length(changed) == 0) {
    return("")
  }
  counts <- function(tables) paste(vapply(tables, nrow, 1L), collapse = "/")
  sprintf(
    "Nodes/hyperedges/memberships: %s, and now %s. Changed: %s.",
    counts(released), counts(today), toString(changed)
  )
}

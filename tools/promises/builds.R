# The builds that are compared. Each is a list with the folder of its `source`, and the `library` in
# which it is installed. A release also has a `version`, a `commit` and a lasting `cache` folder.

# `release` with its `library` and `cache`, which only a comparison of the builds needs.
install_release <- function(release) {
  cache <- Sys.getenv("HYPERWALK_PROMISES_CACHE", tools::R_user_dir("hyperwalk-promises", "cache"))
  cache <- file.path(cache, release$commit)
  dir.create(cache, showWarnings = FALSE, recursive = TRUE)
  library <- Sys.getenv("HYPERWALK_RELEASE_LIBRARY")
  if (!holds_version(library, release$version)) {
    library <- file.path(normalizePath(cache), "library")
    dir.create(library, showWarnings = FALSE)
    build_if_changed(release$source, library)
  }
  c(release, library = normalizePath(library), cache = normalizePath(cache))
}

# A temporary folder with the files of a commit.
export_commit <- function(commit) {
  archive <- tempfile(fileext = ".tar")
  if (system2("git", c("archive", "-o", shQuote(archive), commit)) != 0) {
    stop("Git lacks the commit ", commit, ". Try `git fetch --unshallow`.", call. = FALSE)
  }
  folder <- tempfile("release")
  utils::untar(archive, exdir = folder)
  folder
}

holds_version <- function(library, version) {
  description <- file.path(library, "hyperwalk", "DESCRIPTION")
  nzchar(library) && file.exists(description) && read.dcf(description, "Version") == version
}

# Calls the function of tools/promises/ that is named `task` in a new R process, in an empty folder
# and with the package of `build` attached.
in_build <- function(build, task, ...) {
  run <- function(library, scripts, task, arguments) {
    library("hyperwalk", lib.loc = library)
    options(cli.progress_show_after = Inf, device = function(...) grDevices::pdf(NULL))
    scope <- new.env()
    for (script in scripts) sys.source(script, scope)
    do.call(scope[[task]], arguments)
  }
  scripts <- normalizePath(Sys.glob("tools/promises/*.R"))
  callr::r(
    run, list(build$library, scripts, task, list(...)),
    libpath = c(build$library, .libPaths()), wd = withr::local_tempdir(), supervise = TRUE,
    env = c(callr::rcmd_safe_env(), NOT_CRAN = "true", HYPERWALK_DATA = public_data())
  )
}

# The full path of the folder of public data sets, or "".
public_data <- function() {
  folder <- Sys.getenv("HYPERWALK_DATA")
  if (nzchar(folder)) normalizePath(folder, mustWork = TRUE) else ""
}

has_public_data <- function() {
  nzchar(public_data())
}

# One of the data sets that have a hyperedge on each line.
read_public_data <- function(name) {
  hyperwalk::read_hypergraph(file.path(public_data(), name, paste0("hyperedges-", name, ".txt")))
}

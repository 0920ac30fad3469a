# Builds and installs the package, unless the installed copy came from the same sources and flags.
#
# A record of the build is kept inside the installed copy. Any other way of installing replaces that
# folder, record and all, so its result is never taken for current.

build_if_changed <- function(from, library) {
  record_file <- file.path(library, "hyperwalk", "build-record.rds")
  last <- if (file.exists(record_file)) readRDS(record_file)
  makevars <- makevars_without_debug_symbols()
  record <- list(
    toolchain = with_makevars(makevars, describe_toolchain()),
    cpp = hash_files(from, "src", "^Makevars|[.](cpp|h)$"),
    rest = hash_files(from, c("DESCRIPTION", "NAMESPACE", "NEWS.md", "R", "inst", "man"))
  )
  if (identical(last[names(record)], record)) {
    message("hyperwalk is up to date in ", library, ".")
    return(invisible())
  }

  # Objects that something else left in src/ may have other flags: devtools does not optimise.
  hash_objects <- function() hash_files(from, "src", "[.](o|so|dll)$")
  compiled <- c("toolchain", "cpp")
  reuse <- identical(last[compiled], record[compiled]) && identical(last$objects, hash_objects())
  count <- sum(startsWith(names(record$cpp), "src/units/")) + 1 # And RcppExports.cpp.
  message(if (reuse) {
    "Installing hyperwalk, whose C++ is compiled already."
  } else {
    sprintf("Compiling hyperwalk's %d units of C++. That takes a minute or two.", count)
  })
  arguments <- c(if (!reuse) "--preclean", "-l", shQuote(library), shQuote(from))
  with_makevars(makevars, install_with_progress(arguments, count))
  saveRDS(c(record, list(objects = hash_objects())), record_file)
}

# The hashes of the files at these `paths` in `root`. In folders, only names that match `pattern`.
hash_files <- function(root, paths, pattern = NULL) {
  previous <- setwd(root)
  on.exit(setwd(previous))
  inside <- list.files(paths, pattern, full.names = TRUE, recursive = TRUE)
  tools::md5sum(sort(c(paths[utils::file_test("-f", paths)], inside), method = "radix"))
}

# Debug symbols slow the compiler down. The user's own settings come last, so they prevail.
makevars_without_debug_symbols <- function() {
  file <- tempfile("Makevars")
  writeLines(c("CXX17FLAGS += -g0", unlist(lapply(tools::makevars_user(), readLines))), file)
  file
}

with_makevars <- function(file, code) {
  before <- Sys.getenv("R_MAKEVARS_USER", NA)
  on.exit(
    if (is.na(before)) Sys.unsetenv("R_MAKEVARS_USER") else Sys.setenv(R_MAKEVARS_USER = before)
  )
  Sys.setenv(R_MAKEVARS_USER = file)
  code
}

# What decides the compiled code besides the sources. A dry run of make shows the flags that are in
# force, whichever file or environment variable they come from.
describe_toolchain <- function() {
  folder <- tempfile()
  dir.create(folder)
  previous <- setwd(folder)
  on.exit(setwd(previous))
  file.create("probe.cpp")
  writeLines("CXX_STD = CXX17", "Makevars")
  commands <- system2(r_program(), c("CMD", "SHLIB", "--dry-run", "probe.cpp"), stdout = TRUE)
  list(
    r = R.version.string,
    commands = grep(" -o probe", commands, value = TRUE),
    headers = lapply(c("Rcpp", "RcppEigen", "RcppParallel"), utils::packageVersion),
    tbb = Sys.getenv(c("TBB_INC", "TBB_LIB"))
  )
}

# Runs R CMD INSTALL, and names each of the `count` C++ files as its turn comes. The compiler's own
# output is shown only if the build fails.
install_with_progress <- function(arguments, count) {
  started <- Sys.time()
  report <- function(text) {
    message(sprintf("%5.0f s  %s", difftime(Sys.time(), started, units = "secs"), text))
  }
  output <- pipe(paste(c(shQuote(r_program()), "CMD INSTALL", arguments, "2>&1"), collapse = " "))
  open(output, "r")
  log <- character()
  compiling <- ".* -c (\\S+[.]cpp) -o .*"
  while (length(line <- readLines(output, 1, warn = FALSE)) > 0) {
    log <- c(log, line)
    if (grepl(compiling, line)) {
      number <- sum(grepl(compiling, log))
      report(sprintf("%d of %d: %s", number, count, sub(compiling, "\\1", line)))
    } else if (line == "** R") {
      report("the R code and the manual")
    }
  }
  if (close(output) != 0) {
    writeLines(log)
    stop("hyperwalk did not install.", call. = FALSE)
  }
  report("installed")
}

r_program <- function() {
  file.path(R.home("bin"), "R")
}

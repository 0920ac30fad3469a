# Calls `write(file)` for each of `files`, in a new R where no file can grow past `bytes`. A write
# then fails part of the way, as on a full disk. Gives the class and message of each error.
errors_under_size_limit <- function(bytes, files, write) {
  testthat::skip_on_cran()
  testthat::skip_on_os("windows")
  script <- withr::local_tempfile(fileext = ".R")
  attempt <- function(file) {
    error <- tryCatch(suppressWarnings(suppressMessages(write(file))), error = identity)
    if (inherits(error, "error")) paste(class(error)[1], conditionMessage(error)) else "No error"
  }
  writeLines(
    c(
      "library(hyperwalk)", "write <-", deparse(write), "attempt <-", deparse(attempt),
      "writeLines(gsub('[[:space:]]+', ' ', vapply(commandArgs(TRUE), attempt, '')))"
    ),
    script
  )
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = ":"), R_TESTS = NA)
  rscript <- shQuote(c(file.path(R.home("bin"), "Rscript"), "--vanilla", script, files))
  # The shell counts in blocks of 512 bytes, and R would be killed if it did not ignore the signal.
  limit <- sprintf("trap '' XFSZ; ulimit -f %d;", bytes %/% 512)
  errors <- system(paste(c(limit, rscript), collapse = " "), intern = TRUE)
  testthat::expect_length(errors, length(files))
  errors
}

local_earlier_files <- function(names, envir = parent.frame()) {
  files <- file.path(withr::local_tempdir(.local_envir = envir), names)
  for (file in files) writeLines("earlier", file)
  files
}

expect_only_earlier_files <- function(files) {
  found <- list.files(dirname(files[1]), all.files = TRUE, no.. = TRUE)
  testthat::expect_setequal(found, basename(files))
  first_bytes <- lapply(files, readBin, "raw", 100)
  testthat::expect_identical(unique(first_bytes), list(charToRaw("earlier\n")))
}

too_large <- "^hyperwalk_error_input .*File too large"

test_that("a hypergraph that does not fit on the disk is an error, in every text format", {
  formats <- c("hif.json", "members.csv", "members.tsv", "mapequation", "lines", "hmetis")
  # Of 400 hyperedges, nothing is written until the file is closed.
  names <- outer(c("400.", "20000."), c(formats, paste0(formats, ".gz")), paste0)
  files <- local_earlier_files(names)
  errors <- errors_under_size_limit(512, files, function(file) {
    name <- strsplit(basename(file), ".", fixed = TRUE)[[1]]
    edges <- seq_len(as.integer(name[1]))
    write_hypergraph(data.frame(node = c(edges, edges + 1), edge = edges), file, name[2])
  })
  expect_match(errors, too_large)
  expect_only_earlier_files(files)
})

test_that("communities that do not fit on the disk are an error, in every format", {
  formats <- c("a.csv", "a.clu", "a.tree", "a.ftree")
  files <- local_earlier_files(c(formats, paste0(formats, ".gz")))
  errors <- errors_under_size_limit(512, files, function(file) {
    path <- Map(c, 1:500, 2:501)
    write_communities(cluster_map_equation(path, trials = 1, seed = 1, threads = 1), file, path)
  })
  expect_match(errors, too_large)
  expect_only_earlier_files(files)
})

test_that("a workbook is an error if it, or only a part before zipping, does not fit on the disk", {
  skip_if_not_installed("openxlsx")
  write <- function(file) write_hypergraph(Map(c, 1:1000, 2:1001), file)
  whole <- withr::local_tempfile(fileext = ".xlsx")
  write(whole)
  parts <- utils::unzip(whole, list = TRUE)$Length
  expect_lt(file.size(whole), max(parts) - 512)
  for (bytes in c(512, max(parts) - 1)) {
    file <- local_earlier_files("a.xlsx")
    error <- errors_under_size_limit(bytes, file, write)
    expect_match(error, "^hyperwalk_error_input .*be full")
    expect_only_earlier_files(file)
  }
})

test_that("XML that is cut off anywhere does not close its root", {
  xml <- charToRaw("<?xml version=\"1.0\"?>\n<sst n=\"2\"><si><t>a</t></si><si/></sst>")
  closed <- vapply(0:length(xml), function(size) closes_its_root(xml[seq_len(size)]), NA)
  expect_identical(closed, 0:length(xml) == length(xml))
})

test_that("a checkpoint that does not fit on the disk stops the scan, and leaves no file", {
  folder <- withr::local_tempdir()
  error <- errors_under_size_limit(512, folder, function(file) {
    scan_communities(example_hypergraph("zoo"), 1, seed = 1, threads = 1, checkpoint = file)
  })
  expect_match(error, "^hyperwalk_error_input .*checkpoint.*File too large")
  expect_length(list.files(folder, all.files = TRUE, no.. = TRUE), 0)
})

test_that("a download that does not fit on the disk is an error that says so", {
  origin <- file_with(strrep("abc", 1000))
  cache <- withr::local_tempdir()
  withr::local_envvar(R_USER_CACHE_DIR = cache, HYPERWALK_DATA = NA)
  error <- errors_under_size_limit(512, origin, function(file) {
    hash <- stats::setNames(cli::hash_file_sha256(file), basename(file))
    source <- list(url = paste0("file://", dirname(file)), sha256 = hash)
    asNamespace("hyperwalk")$example_file(basename(file), source)
  })
  expect_match(error, "^hyperwalk_error_input .*full disk")
  expect_length(list.files(cache, recursive = TRUE), 0)
})

test_that("a pipe is not replaced by a file", {
  skip_on_os("windows")
  pipe <- withr::local_tempfile(fileext = ".csv")
  close(fifo(pipe, "w+"))
  expect_input_error(write_hypergraph(list(1:2), pipe), "ordinary file")
  expect_identical(system2("test", c("-p", shQuote(pipe))), 0L)
})

test_that("the file holds its chunks in order, gzipped or not", {
  withr::local_seed(1)
  chunks <- lapply(c(0, 1, 2^13, 0, 2^24 + 1, 5), function(size) {
    rep_len(as.raw(sample(0:255, 251)), size)
  })
  for (extension in c(".bin", ".gz")) {
    file <- withr::local_tempfile(fileext = extension)
    write_atomically(file, c(chunks, function() as.raw(7)))
    stream <- withr::local_connection(gzfile(file, "rb"))
    expect_true(identical(readBin(stream, "raw", 2^25), c(unlist(chunks), as.raw(7))))
    expect_identical(file.size(file) < 2^24, extension == ".gz")
  }
})

zoo <- example_hypergraph("zoo")
run <- function(folder, x = zoo, time = c(0.5, 1, 2), ...) {
  scan_communities(x, time, ..., checkpoint = folder)
}

test_that("a scan that is killed resumes to the same result", {
  skip_if_not_installed("callr")
  skip_on_cran()
  folder <- withr::local_tempdir()
  arguments <- list(zoo, sigma = c(-2, 2), trials = 20, seed = 4)
  saved <- function() list.files(folder, "rds$", full.names = TRUE)
  for (files in c(5, 120)) {
    process <- callr::r_bg(
      function(arguments) do.call(hyperwalk::scan_communities, arguments),
      list(c(arguments, checkpoint = folder))
    )
    wait_until(function() length(saved()) >= files)
    process$kill()
  }
  before <- file.info(saved())["mtime"]
  resumed <- do.call(scan_communities, c(arguments, checkpoint = folder))
  expect_lt(nrow(before), length(saved()))
  expect_identical(file.info(rownames(before))["mtime"], before)
  expect_identical(resumed, do.call(scan_communities, arguments))
})

test_that("searches that a release saved on the low-rank path are taken up", {
  folder <- withr::local_tempdir()
  whole <- run(folder, method = "markov_stability", seed = 1)
  unlink(list.files(folder, "refine|compare", full.names = TRUE))
  for (file in list.files(folder, "search", full.names = TRUE)) {
    task <- read_saved_task(file, NULL)
    task$outcome$path <- 3L
    save_task(task, folder, NULL)
  }
  resumed <- run(folder, method = "markov_stability", seed = 1)
  expect_identical(vapply(resumed$result, `[[`, character(1), "path"), rep("low-rank", 3))
  expect_identical(resumed$stability, whole$stability)
})

test_that("a scan without a seed resumes under the saved one", {
  folder <- withr::local_tempdir()
  first <- run(folder)
  unlink(list.files(folder, full.names = TRUE)[-1])
  expect_identical(run(folder), first)
})

test_that("damaged files are redone, and other files are left alone", {
  folder <- file.path(withr::local_tempdir(), "my scan {1}")
  first <- run(folder, seed = 1)
  files <- list.files(folder, "search", full.names = TRUE)
  whole <- lapply(files, readRDS)
  writeBin(raw(), files[1])
  writeBin(readBin(files[2], "raw", 100), files[2])
  saveRDS("something else", files[3])
  altered <- whole[[4]]
  altered$bytes[200] <- xor(altered$bytes[200], as.raw(1))
  saveRDS(altered, files[4])
  writeLines("mine", file.path(folder, "notes.txt"))
  expect_identical(run(folder, seed = 1), first)
  expect_identical(lapply(files, readRDS), whole)
  expect_identical(readLines(file.path(folder, "notes.txt")), "mine")
})

test_that("another hypergraph or other settings are an error", {
  folder <- withr::local_tempdir()
  run(folder, seed = 1)
  others <- list(
    x = hypergraph_filter(zoo, min_size = 5), time = 1:3, sigma = 0, method = "map_equation",
    dynamics = c("continuous", "linearised"), walk = walk_options(lazy = TRUE), trials = 3, seed = 2
  )
  for (name in names(others)) {
    expect_error(
      do.call(run, c(folder, others[name])), paste0("`", name, "`"),
      class = "hyperwalk_error_input"
    )
  }
  file <- list.files(folder, full.names = TRUE)[1]
  expect_error(run(file), "must be a folder", class = "hyperwalk_error_input")
})

test_that("a file from a later version is refused, not overwritten", {
  folder <- withr::local_tempdir()
  later <- list(format_version = 2L, sha256 = checksum(raw(3), 2L), bytes = raw(3))
  saveRDS(later, file.path(folder, "hyperwalk-search-1-1.rds"))
  expect_error(run(folder), "later version", class = "hyperwalk_error_input")
})

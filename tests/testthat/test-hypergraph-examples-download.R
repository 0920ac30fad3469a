# The hash of "abc" is the first example of the SHA-256 standard.
source_at <- function(url) {
  hash <- "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
  list(url = sub("/$", "", url), sha256 = c(data.txt = hash))
}

local_empty_cache <- function(envir = parent.frame()) {
  folder <- withr::local_tempdir(.local_envir = envir)
  withr::local_envvar(
    R_USER_CACHE_DIR = folder, HYPERWALK_DATA = NA, no_proxy = "127.0.0.1", .local_envir = envir
  )
  tools::R_user_dir("hyperwalk", "cache")
}

data_app <- function() {
  app <- webfakes::new_app()
  app$get("/good/data.txt", function(req, res) res$send("abc"))
  app$get("/changed/data.txt", function(req, res) res$send("abd"))
  app
}

test_that("a file is downloaded once, and again if the cached copy is damaged", {
  skip_if_not_installed("webfakes")
  cache <- local_empty_cache()
  server <- webfakes::local_app_process(data_app())
  fetch <- function(folder) example_file("set/data.txt", source_at(server$url(folder)))

  expect_input_error(suppressMessages(fetch("/changed")), "SHA-256")
  expect_input_error(suppressMessages(fetch("/gone")), "Download .*gone/data.txt.* save it as")
  expect_length(list.files(cache, recursive = TRUE), 0)

  expect_message(path <- fetch("/good"), "Downloading")
  expect_equal(path, file.path(cache, "set/data.txt"))
  expect_equal(expect_silent(fetch("/gone")), path)

  writeLines("damaged", path)
  expect_message(fetch("/good"), "Downloading")
  expect_equal(readChar(path, 10), "abc")
})

test_that("the hash decides whether a download is good, whatever it warned of", {
  skip_if_not_installed("webfakes")
  cache <- local_empty_cache()
  server <- webfakes::local_app_process(data_app())
  fetch <- function(folder) {
    suppressMessages(example_file("data.txt", source_at(server$url(folder))))
  }
  utils <- asNamespace("utils")
  warn <- quote(warning("The proxy is slow."))
  suppressMessages(trace("download.file", warn, print = FALSE, where = utils))
  withr::defer(suppressMessages(untrace("download.file", where = utils)))

  expect_input_error(fetch("/changed"), "proxy is slow.*SHA-256")
  expect_input_error(fetch("/gone"), "404")
  expect_length(list.files(cache, recursive = TRUE), 0)
  expect_equal(readChar(expect_silent(fetch("/good")), 10), "abc")
})

test_that("the folder that HYPERWALK_DATA names is used in place of a download", {
  local_empty_cache()
  folder <- withr::local_tempdir()
  withr::local_envvar(HYPERWALK_DATA = folder)
  nowhere <- source_at(paste0("file://", folder, "/nowhere"))
  expect_input_error(example_file("data.txt", nowhere), "HYPERWALK_DATA")
  writeBin(charToRaw("abc"), file.path(folder, "data.txt"))
  expect_equal(example_file("data.txt", nowhere), file.path(folder, "data.txt"))
})

# What a client that has the token can do with the input `file`.

local_uploader <- function(app, ..., envir = parent.frame()) {
  inputs <- list(source = "file", shape = "auto", ...)
  local_client(app, query_of(app), inputs, "counts", envir)
}

test_that("a client can name no file or folder", {
  skip_without_app()
  app <- local_app(function() {
    message("Temporary ", tempdir())
    hyperwalk::explore_communities(launch = FALSE)
  })
  temporary <- wait_for_line(app$process, app$log, "(?<=Temporary ).+")
  like_upload <- strrep("a", 24)
  folders <- c(
    outside = file.path(withr::local_tempdir(), like_upload), other = file.path(temporary, "other"),
    upload = file.path(temporary, like_upload)
  )
  for (folder in folders) dir.create(file.path(folder, "folder"), recursive = TRUE)
  files <- file.path(c(folders[c("outside", "other")], temporary), "dummy.csv")
  for (file in files) writeLines(c("node,edge", "ada,1", "bo,1"), file)
  link <- file.path(folders[["upload"]], "0.csv")
  paths <- c(
    files, file.path(folders, "folder"), file.path(folders[["upload"]], "..", "dummy.csv"),
    if (file.symlink(files[1], link)) link
  )
  claims <- c(
    lapply(paths, function(path) list(file = list(name = "dummy.csv", datapath = path))),
    list(list(file = files[1]), list(file = list(name = "dummy.csv", datapath = files))),
    # shiny makes a data frame of this one, as it does of a true upload.
    list(list("file:shiny.file" = list(name = "dummy.csv", datapath = "dummy.csv")))
  )
  for (claim in claims) {
    client <- local_uploader(app)
    send_message(client, method = "update", data = claim)
    counts <- receive_counts(client)
    expect_match(counts, "not a file that was uploaded")
  }
  expect_true(all(file.exists(paths)))
})

test_that("an upload's name tells its format and is shown, but is never a path", {
  skip_without_app()
  app <- local_app(function() hyperwalk::explore_communities(launch = FALSE))
  expect_upload <- function(name, lines, words, connect = file) {
    path <- withr::local_tempfile()
    withr::with_connection(list(out = connect(path, "wb")), writeLines(lines, out))
    client <- local_uploader(app)
    upload_file(app, client, name, readBin(path, "raw", file.size(path)))
    counts <- gsub("(<[^>]*>|\\s)+", " ", receive_counts(client))
    expect_match(counts, words, fixed = TRUE)
  }
  for (name in c("..", paste0(strrep("long", 100), ".csv"))) {
    expect_upload(name, c("node,edge", "ada,1", "bo,1"), "Nodes 2 Hyperedges 1 ")
  }
  # The first two fields of a gene set are its name and its description.
  expect_upload("sets.gmt.gz", "set\tabout\ta\tb\tc", "Nodes 3 Hyperedges 1 ", gzfile)
  xgi <- '{"node-data": {"a": {}, "b": {}}, "edge-dict": {"0": ["a", "b"]}}'
  expect_upload("xgi.json.gz", xgi, "Nodes 2 Hyperedges 1 ", gzfile)
  expect_upload("broken.json", "{", 'The file is "broken.json"')
  expect_upload("mail-simplices.txt", c("1", "2"), "Simplices come in several files")
})

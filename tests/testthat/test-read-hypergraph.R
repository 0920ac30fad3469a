test_that("the sample files hold one hypergraph", {
  weights <- cbind(c(4, 2.5, 1, 0, 0, 0), c(1, 0, 0, 6, 0, 0), c(0, 0.5, 0, 1.5, 1, 2))
  read <- function(name, ...) unname(dense_incidence(read_hypergraph(sample_file(name), ...)))
  for (name in c(".json", ".mtx", "-members.csv", "-mapequation.txt")) {
    expect_equal(read(paste0("habitats", name)), weights)
  }
  expect_equal(read("habitats-incidence.csv", "incidence"), weights)
  expect_equal(read("habitats-lines.txt"), sign(weights))
  expect_equal(read("habitats.hgr"), sign(weights))
})

test_that("HIF and Matrix Market are known by their opening under any name", {
  for (name in c("habitats.json", "habitats.mtx")) {
    expect_identical(read_content(readLines(sample_file(name))), read_hypergraph(sample_file(name)))
  }
})

test_that("node_data and edge_data apply to a file", {
  x <- read_content(c("a,b", "a,b,c"), node_data = c("c", "b", "a"), edge_data = 2:1)
  expect_equal(dimnames(dense_incidence(x)), list(c("c", "b", "a"), c("2", "1")))
})

test_that("bad arguments are named", {
  file <- sample_file("habitats-members.csv")
  expect_input_error(read_hypergraph(tempfile()), "does not exist")
  expect_input_error(read_hypergraph(tempdir()), "is a folder")
  expect_input_error(read_hypergraph(c(file, NA)), "`file`")
  expect_input_error(read_hypergraph(file, "csv"), "`format`")
  expect_input_error(read_hypergraph(file, nodes = "a"), "nodes")
  bad <- list(
    sep = "::", sep = "\"", dec = ";", skip = -1, comment = NA, encoding = 8, sheet = 0, node = 0,
    duplicates = "first", header = NA, quote = "'", na = NA, missing = "keep"
  )
  for (each in seq_along(bad)) {
    named <- paste0("`", names(bad)[each], "` must")
    expect_input_error(do.call(read_hypergraph, c(file, bad[each])), named)
  }
  expect_input_error(read_hypergraph(sample_file("habitats.json"), sep = ","), "`sep` does not")
  expect_input_error(read_hypergraph(file, sheet = 1), "`sheet` does not apply")
})

test_that("an error names the user's call and the file", {
  file <- file_with(c("node,edge", "a,"))
  error <- expect_input_error(read_hypergraph(file), basename(file))
  expect_equal(conditionCall(error), quote(read_hypergraph(file)))
})

test_that("a file that is cut or corrupted gives a hypergraph or a classed error", {
  withr::local_seed(1)
  troublesome <- c(charToRaw("\",;\t\n\r #%*{}[]:\\-.e09"), as.raw(c(0, 0x80, 0xc3, 0xff)))
  damage <- function(bytes) {
    at <- sample.int(length(bytes), 2)
    switch(sample.int(5, 1),
      bytes[seq_len(at[1] - 1)],
      bytes[-(at[1]:at[2])],
      append(bytes, bytes[at[1]:at[2]], at[1]),
      replace(bytes, at, sample(troublesome, 2)),
      replace(bytes, at[1], as.raw(sample.int(256, 1) - 1))
    )
  }
  options <- list(
    "habitats-incidence.csv" = list(format = "incidence"), papers.csv = list(members = "Authors")
  )
  samples <- list.files(dirname(sample_file("papers.csv")), full.names = TRUE)
  rounds <- as.integer(Sys.getenv("HYPERWALK_FUZZ_ROUNDS", "25"))
  outcomes <- lapply(rep(samples, rounds), function(original) {
    bytes <- damage(readBin(original, "raw", file.size(original)))
    file <- file_with(bytes, paste0(".", tools::file_ext(original)))
    arguments <- c(list(file), options[[basename(original)]])
    tryCatch(
      {
        x <- ignoring_warnings(do.call(read_hypergraph, arguments))
        members <- hypergraph_members(x)
        sound <- !anyNA(members[1:4]) && !anyDuplicated(members[1:2]) && summary(x)$nodes >= 0
        if (sound) "hypergraph" else "unsound hypergraph"
      },
      hyperwalk_error = function(error) "classed error",
      condition = function(other) paste(conditionMessage(other), "on", paste(bytes, collapse = ""))
    )
  })
  expect_equal(sort(unique(unlist(outcomes))), c("classed error", "hypergraph"))
})

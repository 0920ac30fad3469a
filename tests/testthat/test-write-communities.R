two_pairs <- function(names, ...) {
  x <- as_hypergraph(list(names[1:2], names[3:4]), ...)
  cluster_map_equation(x, seed = 1)
}

test_that("a CSV file is the tidy table, to the last digit", {
  found <- cluster_markov_stability(example_hypergraph("zoo"), time = 1, sigma = -2, seed = 1)
  read <- utils::read.csv(text = written_lines(found, ".CSV"))
  expected <- as.data.frame(tidy(found))
  expected$class <- as.character(expected$class)
  expect_equal(read, expected, tolerance = 1e-15)
})

test_that("names and attributes stay text in a CSV file", {
  names <- c("=1+1", "Smith, \"J\"", "-3", "\u00c5sa")
  attributes <- tibble::tibble(
    node = names, "@note" = factor(c("+x", NA, "two\nlines", "-")), size = c(-1.5, NA, 1e5, 2),
    seen = as.Date("2020-02-29") + c(0, 1, NA, 2), kept = c(TRUE, FALSE, NA, TRUE)
  )
  found <- two_pairs(names, node_data = attributes)
  withr::local_options(OutDec = ",", scipen = -9)
  expect_equal(written_lines(found, ".csv"), c(
    "node,community,flow,'@note,size,seen,kept",
    "'=1+1,1,0.25,'+x,-1.5,2020-02-29,TRUE",
    "\"Smith, \"\"J\"\"\",1,0.25,,,2020-03-01,FALSE",
    "-3,2,0.25,\"two", "lines\",100000,,",
    "\u00c5sa,2,0.25,'-,2,2020-03-02,TRUE"
  ))
})

test_that("a CSV file leaves out list attributes, and says so", {
  attributes <- tibble::tibble(node = letters[1:4], "{tags}" = list(1, 2:3, NULL, 4))
  found <- two_pairs(letters[1:4], node_data = attributes)
  expect_warning(lines <- written_lines(found, ".csv"), "[{]tags[}]", class = "hyperwalk_warning")
  expect_equal(lines[1:2], c("node,community,flow", "a,1,0.25"))
})

test_that("a tree keeps names, but for double quotes and line breaks", {
  names <- c("# a, b", "*Links", "it's", "\u00c5sa")
  expect_silent(lines <- written_lines(two_pairs(names), ".tree"))
  expect_equal(infomap_rows(lines)$name, names)

  found <- two_pairs(c("{a} \"b\"", "{a} 'b'", "two\nlines", "c"))
  expect_warning(
    lines <- written_lines(found, ".tree"), "2 names.*[{]a[}]",
    class = "hyperwalk_warning"
  )
  expect_equal(infomap_rows(lines)$name, c("{a} 'b' (2)", "{a} 'b'", "two lines", "c"))
  expect_silent(written_lines(found, ".clu"))
})

test_that("a file can be gzipped, and the result comes back invisibly", {
  found <- two_pairs(letters[1:4])
  file <- withr::local_tempfile(fileext = ".clu.gz")
  expect_identical(expect_invisible(write_communities(found, file)), found)
  expect_equal(readBin(file, "raw", 2), as.raw(c(0x1f, 0x8b)))
  expect_equal(infomap_rows(readLines(file))$module, c(1, 1, 2, 2))
})

test_that("bad arguments are errors that name the cause, and leave an earlier file alone", {
  found <- two_pairs(letters[1:4])
  folder <- withr::local_tempdir()
  file <- file.path(folder, "found.ftree")
  writeLines("earlier", file)
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(write_communities(sum, file), "`result` must be")
  refuses(write_communities(found, 1), "`file` must be")
  refuses(write_communities(found, file.path(folder, "{found}.txt")), "End `file` in")
  refuses(write_communities(found, file.path(folder, "absent", "found.clu")), "folder that exists")
  refuses(write_communities(found, file), "Give it as `x`")
  refuses(write_communities(found, file, list(c("a", "c"), c("b", "d"))), "not found in `x`")
  expect_equal(list.files(folder), "found.ftree")
  expect_equal(readLines(file), "earlier")
})

test_that("a consensus is written as a result is, given the walk for its flows", {
  zoo <- example_hypergraph("zoo")
  found <- cluster_map_equation(zoo, sigma = -4, trials = 1, seed = 1)
  same <- consensus_communities(list(found), seed = 1)
  rows <- function(...) grep("^#", written_lines(...), value = TRUE, invert = TRUE)
  for (ending in c(".clu", ".tree", ".ftree")) {
    expect_identical(rows(same, ending, zoo, sigma = -4), rows(found, ending, zoo))
  }
  expect_identical(written_lines(same, ".csv")[1], "node,community,support")
  expect_error(written_lines(same, ".tree"), "none was given", class = "hyperwalk_error_input")
})

test_that("names and descriptions are no genes", {
  x <- read_hypergraph(sample_file("sets.gmt"))
  expect_equal(counts_of(x), c(10, 4, 11))
  expect_equal(members_by_edge(x)$SET_BETA, c("GA3", "GB1"))
  expect_equal(hypergraph_edges(x)$description[2:3], c("http://example.org/beta", NA))
  expect_equal(max(hypergraph_nodes(x)$component), 3)
})

test_that("gene sets under another name are not taken for lines", {
  lines <- readLines(sample_file("sets.gmt"))
  expect_input_error(read_content(lines), "format = \"gmt\"")
  expect_input_error(read_content(c("p\t\ta\tb\t", "q\t\tb\t")), "format = \"gmt\"")
  expect_equal(counts_of(read_content(lines, "gmt")), c(10, 4, 11))
})

test_that("a description may be empty or have a stray quote, but tabs are needed", {
  x <- read_content(c("p\t\ta\tb\t", "q\t\"5 prime\tb", "r\t3 prime\"\tc"), "gmt")
  expect_equal(members_by_edge(x), list(p = c("a", "b"), q = "b", r = "c"))
  expect_input_error(read_content("p,na,a,b", "gmt"), "tabs.*Line 1")
})

test_that("random hypergraphs with awkward names survive writing", {
  for (seed in 1:15) {
    table <- random_member_table(seed, c(setdiff(awkward_names, "tab\there"), " padded "))[1:2]
    expect_identical(hypergraph_members(round_trip(table, "auto", ".gmt"))[1:2], table)
  }
  file <- withr::local_tempfile(fileext = ".gmt")
  write_hypergraph(read_hypergraph(sample_file("sets.gmt")), file)
  expect_identical(readLines(file), readLines(sample_file("sets.gmt")))
  expect_warned(write_hypergraph(matrix(2), file), "weights of members")
  expect_warned(write_hypergraph(list("a\tb"), file), "tabs")
})

test_that("weights after the members' names are weights", {
  lines <- c("p\t\tG1,1.0\tG2,0.5", "q\t\tG2,1.0")
  expect_message(x <- read_content(lines, "gmt"), "a name and a weight")
  expect_equal(members_by_edge(x), list(p = c("G1", "G2"), q = "G2"))
  expect_equal(hypergraph_members(x)$weight, c(1, 0.5, 1))
})

test_that("sets with no description do not lose their first member in silence", {
  expect_warned(read_content(c("p\ta\tb\tc", "q\tb\ta", "r\tc\ta"), "gmt"), "no descriptions")
})

test_that("a title that a spreadsheet padded with tabs gives a warning", {
  lines <- c("My sets\t\t\t", "p\tfirst\ta\tb", "q\tsecond\tb\t")
  expect_warned(read_content(lines, "gmt"), "Line 1 has only a name.*skip = 1")
  expect_equal(counts_of(expect_silent(read_content(lines, "gmt", skip = 1))), c(2, 2, 3))
})

test_that("ids are labels, the last number is the weight, and members default to 1", {
  x <- read_content(c(
    "*Vertices 3", "400000000 \"a # b\"", "7 c # a remark", "8", "*Hyperedges", "5 7 400000000 2.5",
    "6 3", "*Weights", "5 400000000 0.25"
  ))
  expect_equal(
    dense_incidence(x),
    matrix(c(0.25, 1, 0, 0, 0, 0), 3, dimnames = list(c("a # b", "c", "8"), c("5", "6")))
  )
  expect_equal(hypergraph_edges(x)$edge_weight, c(2.5, 3))
})

test_that("two ids with one name are two nodes, with a warning", {
  lines <- c("*Vertices", "1 \"a\"", "2 \"a\"", "*Hyperedges", "1 1 2 1")
  x <- expect_warned(read_content(lines), "Line 3")
  expect_equal(members_by_edge(x)[[1]], c("a", "a (2)"))
})

test_that("of two weights for a member the last stands, unless they are summed", {
  lines <- c("*Hyperedges", "1 a b a 1", "*Weights", "1 b 7", "1 a 2", "1 a 3")
  expect_equal(hypergraph_members(expect_warned(read_content(lines), "Line 5"))$weight, c(3, 7))
  expect_equal(hypergraph_members(read_content(lines, duplicates = "sum"))$weight, c(5, 7))
})

test_that("faults are errors that say where", {
  read <- function(...) read_content(c("*Vertices", "1 \"a\"", "2 \"b\"", ...))
  expect_input_error(read(), "no section \\*Hyperedges")
  expect_input_error(read("*Edges", "1 2"), "Line 4")
  expect_input_error(read("2 \"c\"", "*Hyperedges"), "Line 4 has \"2\" again")
  expect_input_error(read("3 grey heron", "*Hyperedges"), "quotes.*Line 4")
  expect_input_error(read("*Hyperedges", "1 1 3 1"), "Line 5 has node \"3\"")
  expect_input_error(read("*Hyperedges", "1 1 2 -1"), "Line 5 has -1")
  expect_input_error(read("*Hyperedges", "1"), "Line 5")
  expect_input_error(read("*Hyperedges 2", "1 1 2 1"), "Line 4 calls for 2 lines")
  expect_input_error(read("*Hyperedges", "1 1 1", "*Weights", "1 2 5"), "no member.*Line 7")
  expect_input_error(read_content(c("1 \"a\"", "*Hyperedges", "1 1 1")), "under a section")
})

test_that("the whole collaboration file has its known counts", {
  file <- data_path("collaboration", "references-weighted.txt")
  facts <- summary(expect_warned(read_hypergraph(file), "listed again"))
  expect_equal(c(facts$nodes, facts$edges, facts$members), c(1437, 734, 2189))
})

node_names_of <- function(...) hypergraph_nodes(list(...))$node

test_that("an id is a label, never an index", {
  expect_equal(node_names_of(c(7, 400000000)), c("7", "400000000"))
  expect_equal(node_names_of(c(4294967297, 1)), c("4294967297", "1"))
  expect_equal(hypergraph_nodes(read_content("7 400000000"))$node, c("7", "400000000"))
})

test_that("a number is one node however it is stored", {
  expect_equal(node_names_of(1e5, 100000L, "100000"), "100000")
  expect_equal(node_names_of(1e5, 100000L), "100000")
  expect_equal(node_names_of(c(0, -0)), "0")
  table <- data.frame(node = 1e5, edge = 1)
  expect_equal(hypergraph_nodes(as_hypergraph(table, node_data = "100000"))$degree, 1)
})

test_that("numbers that differ have different names", {
  expect_equal(node_names_of(c(0.3, 0.1 + 0.2)), c("0.3", "0.30000000000000004"))
  expect_input_error(node_names_of(2^53 + 2), "too large.*as text")
})

test_that("64-bit integers and dates keep their labels", {
  expect_equal(node_names_of(as.Date("2020-02-29")), "2020-02-29")
  clocks_go_back <- as.POSIXct("2020-11-01 00:30", "America/New_York") + 3600 * 1:2
  expect_input_error(node_names_of(clocks_go_back), "written alike")
  skip_if_not_installed("bit64")
  ids <- c("1234567890123456789", "1234567890123456788")
  expect_equal(node_names_of(bit64::as.integer64(ids)), ids)
})

test_that("ids in a file are text, with every digit", {
  ids <- c("4294967297", "1", "9223372036854775809", "9223372036854775808", "007", "7", "NA")
  files <- list(
    members = c("node,edge", paste0(ids, ",e")),
    lines = paste(ids, collapse = ","),
    incidence = c("name,e", paste0(ids, ",1")),
    mapequation = c("*Hyperedges", paste("1", paste(ids, collapse = " "), "1")),
    hif = c("{\"incidences\": [", toString(sprintf("{\"edge\": 1, \"node\": \"%s\"}", ids)), "]}")
  )
  for (format in names(files)) {
    read <- function() read_content(files[[format]], format)
    x <- if (format %in% c("members", "lines")) expect_warned(read(), "`na") else read()
    expect_identical(hypergraph_nodes(x)$node, ids)
  }
})

test_that("the same text in two encodings is one node", {
  utf8 <- "Zo\u00eb"
  latin1 <- iconv(utf8, "UTF-8", "latin1")
  expect_equal(node_names_of(utf8, latin1), utf8)
  expect_equal(hypergraph_nodes(data.frame(node = c(latin1, utf8), edge = 1:2))$degree, 2)
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_equal(node_names_of(utf8, latin1, rawToChar(charToRaw(utf8))), utf8)
})

test_that("a factor stands for its labels", {
  expect_equal(node_names_of(factor(c("20", "10")), 10, factor("x")), c("20", "10", "x"))
  table <- data.frame(node = factor(c("z", "a"), c("a", "unused", "z")), edge = factor(c(9, 9)))
  expect_equal(members_by_edge(table), list("9" = c("z", "a")))
})

test_that("node 1 and hyperedge 1 are unrelated", {
  x <- as_hypergraph(data.frame(node = c(2, 3, 1), edge = c(1, 1, 2)))
  expect_equal(members_by_edge(x), list("1" = c("2", "3"), "2" = "1"))
  expect_equal(hypergraph_nodes(x)$component, c(1, 1, 2))
})

test_that("a missing or empty id is an error with the first row and the count", {
  expect_input_error(
    as_hypergraph(data.frame(node = c("a", NA, "", NA), edge = 1)), "Row 2 has no node id.* 2 more"
  )
  expect_input_error(
    as_hypergraph(data.frame(node = 1:2, edge = c(1, NaN))), "Row 2 has no hyperedge id"
  )
  expect_input_error(as_hypergraph(list("a", c("b", NA))), "Element 2")
  expect_input_error(as_hypergraph(list(p = "a", "b")), "Element 2 has no hyperedge id")
  expect_input_error(read_content(c("node,edge", "a,p", "", ",p", "\"\",q")), "Line 4.* 1 more")
})

test_that("bytes that are no text are refused", {
  bytes <- `Encoding<-`(rawToChar(as.raw(c(0x61, 0xe9))), "bytes")
  expect_input_error(node_names_of("a", bytes), "Element 2 has bytes")
})

test_that("braces in a name are printed, never evaluated", {
  name <- "{stop('evaluated')}"
  shown <- "\\{stop\\('evaluated'\\)\\}"
  expect_input_error(as_hypergraph(data.frame(node = name, edge = name, weight = -1)), shown)
  expect_input_error(as_hypergraph(list(name), node_data = "b"), shown)
  expect_input_error(as_hypergraph(data.frame(a = 1), node = name), shown)
  expect_input_error(hypergraph_from_features(`names<-`(data.frame(5), name)), shown)
  expect_input_error(read_content(c("node,edge,weight", paste0("a,b,", name))), shown)
  expect_input_error(read_content(c(paste0("a,", name), "c,d")), shown)
  expect_input_error(read_content(sprintf("{\"%s\": 1}", name)), shown)
  expect_input_error(read_hypergraph(name), shown)
  expect_warned(as_hypergraph(stats::setNames(list(1, 2), c(name, name))), shown)
})

test_that("fields are split as R's own writer of CSV joins them", {
  for (seed in 1:10) {
    names <- c(setdiff(awkward_names, "'=1"), "two\nlines", " padded ")
    table <- random_member_table(seed, iconv(names, "UTF-8", "ASCII", "?"))[1:2]
    file <- withr::local_tempfile(fileext = ".csv")
    utils::write.csv(table, file)
    expect_identical(hypergraph_members(read_hypergraph(file))[1:2], table)
  }
})

test_that("a quote inside a bare field, or a quotation at its start, is text", {
  x <- read_content(c("node,edge", "5\" nail,p", "\"Big\" data,p"))
  expect_equal(members_by_edge(x)$p, c("5\" nail", "\"Big\" data"))
})

test_that("a stray quote is an error with its line, not a long name", {
  expect_input_error(read_content(c("node,edge", "\"a,p", "b,p")), "Line 2 opens a quote")
  expect_input_error(read_content(c("node,edge", "\"a,p", "\"b\",p")), "Line 2 has a quoted field")
  expect_input_error(read_content(c("node,edge", "\"a \\\"b\\\" c\",p")), "Line 2.*double")
  expect_input_error(read_content(c("node,edge,\"weight", "a,p,2")), "Line 1 opens a quote")
})

test_that("lines are counted as an editor counts them", {
  lines <- c("title", "node,edge", "\"a", "b\",p", "", "c,")
  for (end in c("\n", "\r\n", "\r")) {
    expect_input_error(read_content(bytes_of_lines(lines, end)), "Line 6 has no hyperedge id")
  }
})

test_that("ids that are the same number written differently stay apart", {
  withr::local_seed(1)
  ids <- c(0:300, paste0("0", 0:20), "+7", "-7", "7.0", "999999999", "4294967303", 1:50 * 977)
  table <- tibble::tibble(node = sample(ids, 2000, TRUE), edge = as.character(2000:1))
  x <- read_content(c("node,edge", paste(table$node, table$edge, sep = ",")))
  expect_identical(x$nodes, unique(table$node))
  expect_identical(hypergraph_members(x)[1:2], table)
})

test_that("even and uneven rows are split alike, and keep the line breaks within their names", {
  names <- c(setdiff(awkward_names, "'=1"), "\037", "a\r\nb", "c\rd\ne", "\"\"", "\032")
  for (end in c("\n", "\r\n", "\r")) {
    for (own in list(names[!grepl("[\r\n]", names)], names)) {
      fields <- paste0("\"", gsub("\"", "\"\"", own), "\"")
      for (extra in c("", ",")) {
        rows <- paste0(fields, ",p", rep_len(c("", extra), length(own)))
        expect_identical(read_content(bytes_of_lines(c("node,edge", rows), end))$nodes, own)
      }
    }
  }
})

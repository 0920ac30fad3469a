test_that("nodes and hyperedges are numbered apart, and the counts are no link", {
  lines <- c("% bip unweighted", "% 6 4 2", "1 1", "2 1", "3 1", "2 2", "3 2", "4 2")
  expect_equal(sets_read(lines), list(c("1", "2", "3"), c("2", "3", "4")))
  expect_input_error(read_content(lines[-8]), "calls for 6.*cut off")
  expect_input_error(read_content(lines, comment = "%"), "does not apply")
})

test_that("random weights and times come back", {
  for (seed in 1:8) {
    table <- random_member_table(seed, as.character(1:50))[1:3]
    times <- 1e9 + as.integer(table$edge)
    rows <- sprintf("%s\t%s %.17g %.0f", table$node, table$edge, table$weight, times)
    x <- read_content(c("% bip posweighted", rows))
    expect_identical(hypergraph_members(x)[1:3], table)
    expect_identical(hypergraph_edges(x)$time, unique(times))
  }
  file <- withr::local_tempfile(fileext = ".json")
  write_hypergraph(read_content(c("% bip", "1 1 1 70", "2 1 1 80")), file)
  expect_match(toString(readLines(file)), "\"time\": 70.*\"time\": 80")
})

test_that("faults are errors that say where", {
  expect_input_error(read_content(c("% sym unweighted", "1 2", "2 3 1")), "one kind of vertex")
  expect_input_error(read_content(c("% bip", "1 2 1", "2 3")), "Line 3")
  expect_input_error(read_content(c("% bip", "1 2 -1")), "Line 2 has -1")
})

read_hgr <- function(...) read_content(c(...), extension = ".hgr")

test_that("the flag says which weights there are", {
  for (flag in c("", "0", "00", "1", "01", "10", "11")) {
    on_edges <- endsWith(flag, "1")
    on_nodes <- flag %in% c("10", "11")
    x <- read_hgr(
      paste("2 4", flag), paste(if (on_edges) 5:6, c("1 2", "2 3")), "% weights", if (on_nodes) 7:10
    )
    expect_equal(unname(dense_incidence(x)), cbind(c(1, 1, 0, 0), c(0, 1, 1, 0)))
    expect_equal(hypergraph_edges(x)$edge_weight, if (on_edges) 5:6 else c(1, 1))
    expect_equal(hypergraph_nodes(x)[["weight"]], if (on_nodes) 7:10)
  }
})

test_that("faults are errors that say where", {
  expect_input_error(read_hgr("2 3", "1 2"), "Line 1 calls for 2 lines.*cut off")
  expect_input_error(read_hgr("1 3", "1 2", "2 3"), "has 2")
  expect_input_error(read_hgr("1 3", "0 2"), "from 1 to 3.*Line 2 has \"0\"")
  expect_input_error(read_hgr("1 3", "1 4"), "Line 2 has \"4\"")
  expect_input_error(read_hgr("1 3", "1 100000"), "Line 2 has \"100000\"")
  expect_input_error(read_hgr("2 3", "1 2", "2 x"), "Line 3 has \"x\"")
  expect_input_error(read_hgr("1 3 2", "1 2"), "flag")
  expect_input_error(read_hgr("1 1 10", "1", "2 3"), "Line 3")
  expect_input_error(read_hgr("1.5 3", "1 2"), "header")
  expect_input_error(read_hgr("% nothing"), "header")
})

test_that("counts past a limit are refused before anything is made", {
  expect_limit_error(read_hgr("1 3000000000", "1 2"), "3,000,000,000 nodes.*2\\^31 - 1")
  expect_limit_error(read_hgr("1 2000000000", "1 2"), "needs 134.1 GiB")
})

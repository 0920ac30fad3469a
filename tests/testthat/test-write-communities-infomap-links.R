test_that("an .ftree file is a tree, and then the links in each module", {
  # Each of the 8 ties is an eighth of the flow.
  ties <- strsplit(c("ab", "ac", "bc", "cd", "de", "df", "ef", "ef"), "")
  found <- cluster_map_equation(ties, seed = 1)
  tree <- written_lines(found, ".tree")
  lines <- written_lines(found, ".ftree", ties)
  expect_equal(lines[seq_along(tree)], tree)
  expect_equal(infomap_rows(tree)$name, c("c", "a", "b", "d", "e", "f"))
  fields <- strsplit(lines[-seq_along(tree)], " ")
  rounded <- vapply(fields, function(fields) {
    paste(lapply(fields, function(field) {
      if (grepl("^0[.]", field)) round(as.numeric(field), 10) else field
    }), collapse = " ")
  }, character(1))
  expect_equal(rounded, c(
    "*Links undirected", "#*Links path enterFlow exitFlow numEdges numChildren",
    "*Links root 0 0 1 2", "1 2 0.125",
    "*Links 1 0.0625 0.0625 3 3", "1 2 0.125", "1 3 0.125", "2 3 0.125",
    "*Links 2 0.0625 0.0625 3 3", "1 2 0.125", "1 3 0.125", "2 3 0.25"
  ))
})

test_that("ids are the result's, whatever the order of the hypergraph's nodes", {
  x <- nested_case(weighted = TRUE)$hypergraph
  found <- cluster_map_equation(x, seed = 1)
  reversed <- as_hypergraph(x, node_data = rev(found$names))
  expect_equal(
    infomap_links(written_lines(found, ".ftree", reversed)),
    infomap_links(written_lines(found, ".ftree", x))
  )
})

test_that("a lone module, and modules of one node, have blocks", {
  triangle <- list(c("a", "b", "c"))
  blocks <- function(time) {
    found <- cluster_map_equation(triangle, time, seed = 1)
    infomap_links(written_lines(found, ".ftree", triangle))$modules
  }
  expect_equal(blocks(1)[c("links", "children")], data.frame(links = c(0, 3), children = c(1, 3)))
  expect_equal(blocks(0.01)$links, c(3, 0, 0, 0))
  expect_equal(blocks(0.01)$exit, c(0, 0.01, 0.01, 0.01) / 3)
})

test_that("too many links are a limit error, and a tree can still be written", {
  x <- as_hypergraph(list(1:200))
  found <- cluster_map_equation(x, trials = 1, seed = 1)
  withr::local_options(hyperwalk.max_memory = 2^20)
  expect_error(written_lines(found, ".ftree", x), "Write a .tree", class = "hyperwalk_error_limit")
  expect_equal(nrow(infomap_rows(written_lines(found, ".tree", x))), 200)
})

read_xgi_text <- function(text, ...) read_content(gsub("'", "\"", text), ..., extension = ".json")

test_that("attributes, isolated nodes and weights are read, and ids match as text", {
  text <- c(
    "{'hypergraph-data': {'name': 'toy'}, 'node-data': {'1': {'age': 3}, '2': {}, 'z': {}},",
    "'edge-data': {'0': {'weight': 9}, '1': {}}, 'edge-dict': {'0': [1, '2'], '1': []}}"
  )
  x <- read_xgi_text(text, edge_weight = "weight")
  expect_equal(members_by_edge(x), list("0" = c("1", "2"), "1" = character()))
  expect_equal(hypergraph_nodes(x)$age, c(3, NA, NA))
  expect_equal(hypergraph_edges(x)$edge_weight, c(9, 1))
  expect_warned(read_xgi_text(text), "edge_weight = \"weight\"")
})

test_that("what jsonlite writes of random hyperedges comes back", {
  skip_if_not_installed("jsonlite")
  for (seed in 1:8) {
    sets <- random_sets(seed)
    text <- jsonlite::toJSON(list("edge-dict" = stats::setNames(sets, seq_along(sets))))
    expect_identical(sets_read(as.character(text)), sets)
  }
})

test_that("faults are errors that say where", {
  expect_input_error(read_xgi_text("{'edge-dict': {'0': [[1]]}}"), "XGI.*edge-dict.0\\[1\\]")
  expect_input_error(read_xgi_text("{'incidences': []}", "xgi"), "edge-dict")
})

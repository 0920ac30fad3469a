through_igraph <- function(result, x, ...) {
  file <- withr::local_tempfile(fileext = ".graphml")
  write_communities(result, file, x, ...)
  igraph::read_graph(file, "graphml")
}

in_utf8 <- function(texts) `Encoding<-`(texts, "UTF-8")

test_that("names of any script, quotes and markup come back through igraph as text", {
  names <- c(
    "\u6771\u4eac", "\u0645\u0635\u0631", "Z\u00fcrich \U0001f41d", "say \"no\"", "O'Hara",
    "a<b>&c", "&amp;", "]]>", "<!-- x -->", "007", "1e5", "NA", "two\r\nlines", " tab\tand space "
  )
  x <- as_hypergraph(stats::setNames(list(names[1:7], names[7:14]), names[c(6, 1)]))
  found <- cluster_map_equation(x, seed = 1)
  vertices <- igraph::vertex_attr(through_igraph(found, x))
  expect_identical(in_utf8(vertices$name), c(names, names[c(6, 1)]))
  expect_identical(vertices$label, vertices$name)
  expect_equal(vertices$community[!vertices$type], found$membership)
  expect_identical(vertices$flow[!vertices$type], tidy(found)$flow)
})

test_that("every kind of result keeps its hyperedges, weights, directions and layers", {
  for (kind in kinds_of_result()) {
    back <- as_hypergraph(through_igraph(kind$result, kind$x, level = 1))
    expect_equal(hypergraph_members(back), hypergraph_members(kind$x))
    nodes <- hypergraph_nodes(back)
    expect_equal(nodes$community, c(kind$result$membership), ignore_attr = TRUE)
    expect_identical(nodes[c("side", "depth")], hypergraph_nodes(kind$x)[c("side", "depth")])
  }
})

test_that("what GraphML cannot hold is changed or left out, with a warning", {
  x <- as_hypergraph(list(1:3), node_data = tibble::tibble(
    node = 1:3, `body mass` = c(Inf, NA, 0.1), body_mass = 1:3, tags = list(1, 2, 3),
    note = c("bell\a", NA, "fine"), label = "own"
  ))
  found <- cluster_map_equation(x, seed = 1)
  expect_warning(
    graph <- through_igraph(found, x), "tags.*body mass.*note",
    class = "hyperwalk_warning"
  )
  vertices <- lapply(igraph::vertex_attr(graph), utils::head, 3)
  expect_identical(in_utf8(vertices$note), c("bell\ufffd", "", "fine"))
  expect_equal(vertices$body_mass, 1:3)
  expect_identical(vertices$label_attribute, rep("own", 3))
  expect_identical(unname(vertices[grep("^body_mass.", names(vertices))]), list(c(Inf, NaN, 0.1)))
  expect_error(through_igraph(found, NULL), "none was given", class = "hyperwalk_error_input")
})

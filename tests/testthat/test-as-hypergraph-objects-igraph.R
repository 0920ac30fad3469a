two_mode <- function(directed = FALSE) {
  igraph::graph_from_data_frame(
    data.frame(from = c("a", "p", "q", "b"), to = c("p", "b", "c", "q"), weight = 1:4),
    directed = directed,
    vertices = data.frame(
      name = c("p", "a", "b", "q", "c", "z"), type = c(TRUE, FALSE, FALSE, TRUE, FALSE, FALSE),
      age = c(NA, 1:2, NA, 3:4), edge_weight = c(5, NA, NA, 6, NA, NA)
    )
  )
}

test_that("in a bipartite graph the vertices of type TRUE are the hyperedges", {
  x <- as_hypergraph(two_mode())
  expect_equal(
    dense_incidence(x),
    matrix(c(1, 2, 0, 0, 0, 4, 3, 0), 4, dimnames = list(c("a", "b", "c", "z"), c("p", "q")))
  )
  expect_equal(hypergraph_nodes(x)[-(1:3)], tibble::tibble(age = 1:4))
  expect_equal(hypergraph_edges(x)[-(1:2)], tibble::tibble(edge_weight = c(5, 6)))
})

test_that("directed links run from the tail to the hyperedge, and on to the head", {
  expect_equal(hypergraph_members(two_mode(TRUE))$direction, c("tail", "head", "head", "tail"))
  one_way <- igraph::make_bipartite_graph(c(FALSE, FALSE, TRUE), c(1, 3, 2, 3), directed = TRUE)
  expect_warned(as_hypergraph(one_way), "same way.*undirected")
})

test_that("in any other graph each link is a hyperedge", {
  graph <- igraph::make_graph(c(1, 2, 2, 3, 3, 3), n = 4, directed = FALSE)
  igraph::edge_attr(graph) <- list(weight = c(2, 3, 4), kind = c("x", "y", "z"))
  expect_equal(unname(members_by_edge(graph)), list(c("1", "2"), c("2", "3"), "3"))
  expect_equal(hypergraph_edges(graph)$edge_weight, 2:4)
  expect_equal(hypergraph_edges(graph)$kind, c("x", "y", "z"))
  expect_equal(hypergraph_nodes(graph)$degree, c(1, 2, 2, 0))
  arrow <- hypergraph_members(igraph::make_graph(c(2, 1)))
  expect_equal(paste(arrow$node, arrow$direction), c("2 tail", "1 head"))
  expect_equal(nrow(hypergraph_nodes(igraph::make_empty_graph(2))), 2)
})

test_that("parallel links of a bipartite graph can be summed", {
  graph <- igraph::make_bipartite_graph(c(FALSE, TRUE), c(1, 2, 1, 2))
  expect_equal(hypergraph_members(as_hypergraph(graph, duplicates = "sum"))$weight, 2)
})

test_that("a type that does not divide the graph clearly is an error", {
  typed <- function(type) igraph::set_vertex_attr(igraph::make_ring(4), "type", value = type)
  expect_input_error(as_hypergraph(typed(c(TRUE, TRUE, FALSE, FALSE))), "Link 1")
  expect_input_error(as_hypergraph(typed(c(TRUE, NA, TRUE, FALSE))), "Vertex 2")
  expect_input_error(as_hypergraph(typed(c("paper", "author", "paper", "author"))), "which side")
  expect_equal(hypergraph_nodes(typed(c("x", "x", "y", "z")))$type, c("x", "x", "y", "z"))
})

test_that("a list of vertex sequences, such as cliques, has the vertices' names", {
  cliques <- igraph::max_cliques(igraph::make_graph(c("x", "y", "y", "z"), directed = FALSE))
  expect_setequal(lapply(unname(members_by_edge(cliques)), sort), list(c("x", "y"), c("y", "z")))
})

test_that("a tidygraph is an igraph", {
  skip_if_not_installed("tidygraph")
  expect_identical(as_hypergraph(tidygraph::as_tbl_graph(two_mode())), as_hypergraph(two_mode()))
})

triangles <- list(c("a", "b", "c"), c("d", "e", "f"))
found <- cluster_map_equation(triangles, seed = 1)

# The colour of each vertex, and of each link, that igraph is asked to draw.
colours_drawn <- function(result, graph) {
  class(graph) <- c("recorded", class(graph))
  drawn <- NULL
  rlang::local_bindings(
    plot.recorded = function(x, ...) drawn <<- list(...),
    .env = globalenv()
  )
  plot(result, graph)
  list(vertices = as.vector(drawn$vertex.color), links = drawn$edge.color)
}

test_that("vertices get the community of their name, in any order and any part of the graph", {
  graph <- igraph::make_graph(c("d", "a", "a", "b", "e", "f", "f", "c"), directed = FALSE)
  for (result in list(found, consensus_communities(list(found), seed = 1))) {
    expect_equal(
      colours_drawn(result, graph),
      list(vertices = c(2, 1, 1, 2, 2, 1), links = c("red", "black", "black", "red"))
    )
  }
  expect_equal(colours_drawn(found, igraph::delete_vertices(graph, "a"))$vertices, c(2, 1, 2, 2, 1))
  expect_input_error(plot(found, igraph::add_vertices(graph, 1, name = "z")), "\"z\"")
})

test_that("vertices without names go by their numbers, or else by node order", {
  ring <- igraph::make_ring(6)
  expect_equal(colours_drawn(found, ring)$vertices, rep(1:2, each = 3))
  numbered <- cluster_map_equation(list(c(1, 3, 5), c(2, 4, 6)), seed = 1)
  expect_equal(colours_drawn(numbered, ring)$vertices, rep(1:2, 3))
  expect_input_error(plot(found, igraph::make_ring(5)), "5 vertices.*6 nodes")
})

test_that("the projection of layers is coloured by state", {
  x <- hypergraph_layered(c(triangles, triangles), c(1, 1, 2, 2))
  graph <- project_hypergraph(x)
  expect_equal(
    colours_drawn(cluster_map_equation(x, seed = 1), graph)$vertices,
    ifelse(igraph::V(graph)$node %in% triangles[[1]], 1, 2)
  )
})

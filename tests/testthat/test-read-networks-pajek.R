vertices <- c("1 \"Arlo B\" 0.1 0.2 box", "2 Corvin", "3 \"Esk\"", "4 \"Choir\"", "5 \"Chess\"")
clubs <- matrix(
  c(1, 2.5, 0, 0, 1, 1), 3,
  dimnames = list(c("Arlo B", "Corvin", "Esk"), c("Choir", "Chess"))
)
read_net <- function(...) read_content(c("*Vertices 5 3", vertices, ...), extension = ".net")

test_that("links, lists, a matrix and Infomap's form give one hypergraph", {
  links <- c("1 4", "4 2 2.5", "2 5 c Red", "3 5 1")
  expect_equal(dense_incidence(read_net("*Arcs", "*Edges", links)), clubs)
  expect_equal(dense_incidence(read_net("*Matrix", "1 0", "2.5 1", "0 1")), clubs)
  expect_equal(dense_incidence(read_net("*Edgeslist", "4 1 2", "5 2 3")), sign(clubs))
  infomap <- c("# A note", "*Vertices", vertices, "*Bipartite 4", links)
  expect_equal(dense_incidence(read_content(infomap)), clubs)
  expect_equal(members_by_edge(read_content(c("*Bipartite 10", "0 70"))), list("70" = "0"))
})

test_that("arcs give a direction only if they run both ways", {
  expect_equal(hypergraph_members(read_net("*Arcs", "1 4", "4 2"))$direction, c("tail", "head"))
  expect_null(hypergraph_members(read_net("*Arcs", "1 4", "2 4"))[["direction"]])
})

test_that("what igraph writes of random incidences comes back", {
  withr::local_seed(1)
  file <- withr::local_tempfile(fileext = ".net")
  for (round in 1:8) {
    weights <- matrix(stats::rpois(20, 1) / 4, 5, dimnames = list(letters[1:5], LETTERS[1:4]))
    cells <- which(weights > 0, arr.ind = TRUE)
    graph <- igraph::make_bipartite_graph(1:9 > 5, c(t(cells)) + c(0, 5))
    graph <- igraph::set_edge_attr(graph, "weight", value = weights[cells])
    graph <- igraph::set_vertex_attr(graph, "id", value = unlist(dimnames(weights)))
    igraph::write_graph(graph, file, "pajek")
    expect_equal(dense_incidence(read_hypergraph(file)), weights)
  }
})

test_that("faults are errors that say where", {
  expect_input_error(read_content(c("*Vertices 2", "*Edges", "1 2")), "two kinds.*igraph")
  expect_input_error(read_net("*Edges", "1 2"), "start at 4.*Line 8")
  expect_input_error(read_net("*Edges", "0 4"), "from 1 to 5.*Line 8")
  expect_input_error(read_net("*Edges", "1 4 -2"), "Line 8 has -2")
  expect_input_error(read_net("*Matrix", "1 0"), "cut off")
  expect_limit_error(read_content(c("*Vertices 2000000000 1", "*Edges")), "GiB")
})

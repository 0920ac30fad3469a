weights_of <- function(graph) {
  unname(as.matrix(igraph::as_adjacency_matrix(graph, attr = "weight")))
}

test_that("the projection sums (size - 1)^sigma over shared hyperedges", {
  zoo <- example_hypergraph("zoo")
  incidence <- unname(as.matrix(hypergraph_incidence(zoo)))
  for (sigma in c(-2, 0, 1.5)) {
    expected <- incidence %*% ((colSums(incidence) - 1)^sigma * t(incidence))
    diag(expected) <- 0
    graph <- project_hypergraph(zoo, sigma)
    expect_false(igraph::is_directed(graph))
    expect_equal(weights_of(graph), expected, tolerance = 1e-12)
  }
})

test_that("nodes keep their order and attributes, isolated ones too", {
  nodes <- data.frame(node = c("z", "b", "a"), name = 1:3, kind = factor(c("x", "y", "x")))
  graph <- project_hypergraph(as_hypergraph(list(c("a", "b")), node_data = nodes))
  expect_identical(
    igraph::vertex_attr(graph),
    list(name = nodes$node, name_attribute = 1:3, kind = c("x", "y", "x"))
  )
})

test_that("member weights give a directed projection", {
  withr::local_seed(1)
  case <- random_connected_case(8, 6, weighted = TRUE)
  walk <- formula_walk(case$gamma, case$omega, 0)
  graph <- project_hypergraph(case$hypergraph, 0)
  expect_true(igraph::is_directed(graph))
  expect_equal(weights_of(graph), sum(walk$strength) * walk$stationary * walk$transitions)
})

test_that("a lazy walk's loops give each node its strength in igraph", {
  withr::local_seed(2)
  case <- random_connected_case(8, 6)
  graph <- project_hypergraph(case$hypergraph, 1, walk = walk_options(lazy = TRUE))
  walk <- formula_walk(case$gamma, sigma = 1, lazy = TRUE)
  expect_equal(unname(igraph::strength(graph)), walk$strength)
})

test_that("weights beyond a double are scaled to sum to 1", {
  zoo <- example_hypergraph("zoo")
  for (sigma in c(200, Inf)) {
    expect_warning(graph <- project_hypergraph(zoo, sigma), "scaled", class = "hyperwalk_warning")
    expect_equal(sum(igraph::E(graph)$weight), 1)
  }
  pairs <- project_hypergraph(example_hypergraph("schematic"), -Inf)
  expect_equal(igraph::E(pairs)$weight, c(1, 1, 1))
})

test_that("a projection past the memory limit is refused", {
  expect_error(project_hypergraph(list(1:1e5)), "no projection", class = "hyperwalk_error_limit")
})

test_that("igraph can write the projection, and reads the same attributes back", {
  round_trip <- function(x) {
    file <- withr::local_tempfile(fileext = ".graphml")
    igraph::write_graph(project_hypergraph(x), file, "graphml")
    igraph::vertex_attr(igraph::read_graph(file, "graphml"))
  }
  zoo <- example_hypergraph("zoo")
  expect_identical(round_trip(zoo)$class, as.character(hypergraph_nodes(zoo)$class))

  skip_if_not_installed("bit64")
  nodes <- tibble::tibble(
    node = c("a", "b"), rank = ordered(c("low", "high")), count = c(3L, NA),
    key = bit64::as.integer64(c("9007199254740993", "2")), place = matrix(1:4, 2)
  )
  x <- as_hypergraph(list(c("a", "b")), node_data = nodes)
  expect_equal(
    round_trip(x)[c("rank", "count", "key")],
    list(rank = c("low", "high"), count = c(3, NA), key = c("9007199254740993", "2"))
  )
  expect_equal(c(igraph::V(project_hypergraph(x))$place[[2]]), c(2, 4))
})

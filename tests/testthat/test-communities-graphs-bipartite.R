test_that("the graph has the incidence matrix, and comes back as the same hypergraph", {
  withr::local_seed(1)
  case <- random_connected_case(12, 9, sizes = 2:4, weighted = TRUE)
  graph <- igraph::as.igraph(case$hypergraph)
  adjacency <- igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE)
  is_edge <- igraph::V(graph)$type
  expect_equal(adjacency[!is_edge, is_edge], as.matrix(case$gamma), ignore_attr = TRUE)
  expect_equal(igraph::V(graph)$edge_weight[is_edge], case$omega, ignore_attr = TRUE)

  seats <- data.frame(node = c(1, 2, 2, 3, 1, 3), edge = c(1, 1, 2, 2, 3, 3))
  in_layers <- function(layers) as_hypergraph(cbind(seats, at = layers[seats$edge]), layer = "at")
  for (x in list(
    case$hypergraph, as_hypergraph(list()), as_hypergraph(list(none = NULL), node_data = "alone"),
    as_hypergraph(cbind(seats, direction = c("tail", "head"), weight = 0:5)),
    as_hypergraph(
      seats,
      node_data = tibble::tibble(node = 3:1, size = 4:6, tags = list("a", c("b", "c"), 1)),
      edge_data = data.frame(edge = 1:3, size = 7:9, day = as.Date("2024-01-31") + 0:2)
    ),
    in_layers(c(10, 9, 10)), in_layers(as.Date("2024-01-31") - 0:2),
    in_layers(factor(c("spring", "autumn", "spring"), c("spring", "autumn")))
  )) {
    expect_equal(as_hypergraph(igraph::as.igraph(x)), x)
  }
})

test_that("attributes give way to the graph's own, and keep their types", {
  x <- as_hypergraph(
    list(a = c("a", "b")),
    node_data = data.frame(node = c("a", "b"), name = c("Ann", "Bo"), type = 1:2, code = 3:4),
    edge_data = data.frame(edge = "a", code = "07", edge_weight = 2)
  )
  expect_identical(igraph::vertex_attr(igraph::as.igraph(x)), list(
    name = c("a", "b", "a"), type = c(FALSE, FALSE, TRUE), name_attribute = c("Ann", "Bo", NA),
    type_attribute = c(1L, 2L, NA), code = c(3L, 4L, NA), edge_weight = c(NA, NA, 2),
    code_attribute = c(NA, NA, "07")
  ))
})

test_that("every kind of result marks nodes, hyperedges and states with their communities", {
  for (kind in kinds_of_result()) {
    x <- as_hypergraph(kind$x, node_data = rev(kind$x$nodes))
    graph <- igraph::as.igraph(kind$result, x)
    vertices <- tibble::as_tibble(igraph::vertex_attr(graph))
    main <- stats::setNames(c(kind$result$membership), kind$result$names)
    expect_equal(vertices$community[!vertices$type], unname(main[x$nodes]))

    members <- hypergraph_members(x)
    members$community <- igraph::E(graph)$community %||% main[members$node]
    held <- xtabs(weight ~ edge + community, members)[x$edges, , drop = FALSE]
    expect_equal(
      vertices$community[vertices$type], as.integer(colnames(held))[max.col(held, "first")]
    )
    rows <- tidy(kind$result)
    key <- intersect(c("node", "layer", "community"), names(rows))
    rows <- rows[rows$node %in% members$node, ]
    expect_setequal(do.call(paste, members[key]), do.call(paste, rows[key]))
  }
})

test_that("the hypergraph and the result come in either order, also for tidygraph", {
  x <- nested_case()$hypergraph
  found <- cluster_map_equation(x, multilevel = TRUE, trials = 2, seed = 1)
  expected <- igraph::vertex_attr(igraph::as.igraph(found, x, level = 2))
  expect_identical(expected$community[!expected$type], tidy(found, level = 2)$community)
  expect_identical(igraph::vertex_attr(igraph::as.igraph(found, x = x, level = 2)), expected)
  expect_error(igraph::as.igraph(found), "none was given", class = "hyperwalk_error_input")
  expect_error(igraph::as.igraph(found, list(c("p", "q"))), class = "hyperwalk_error_input")
  expect_error(igraph::as.igraph(x, x), "result", class = "hyperwalk_error_input")

  skip_if_not_installed("tidygraph")
  graph <- tidygraph::as_tbl_graph(found, x, level = 2)
  expect_s3_class(graph, "tbl_graph")
  expect_identical(igraph::vertex_attr(graph), expected)
  expect_equal(as_hypergraph(tidygraph::as_tbl_graph(x)), x)
})

birds <- data.frame(
  node = c("wren", "wren", "owl", "owl", "auk"), edge = c("q", "p", "q", "p", "p")
)
lettered <- list(p = 1:2, q = 2:3, r = 3:4)

test_that("a named logical filters by name", {
  nodes <- hypergraph_filter(birds, nodes = table(birds$node) >= 2)
  expect_identical(hypergraph_nodes(nodes)$node, c("wren", "owl"))
  edges <- hypergraph_filter(birds, edges = table(birds$edge) >= 3)
  expect_identical(hypergraph_edges(edges)$edge, "p")
  in_order <- hypergraph_filter(birds, edges = unname(table(birds$edge) >= 3))
  expect_identical(hypergraph_edges(in_order)$edge, "q")
})

test_that("a matrix of one column is matched by its row names", {
  values <- rowsum(c(30, 10, 20), c("r", "p", "q"))[3:1, , drop = FALSE]
  weighted <- as_hypergraph(lettered, edge_weight = values)
  expect_identical(hypergraph_edges(weighted)$edge_weight, c(10, 20, 30))
  expect_identical(hypergraph_edges(hypergraph_layered(lettered, values))$layer, c(10, 20, 30))
  expect_identical(hypergraph_edges(hypergraph_filter(lettered, edges = values > 25))$edge, "r")
})

test_that("names that do not fit are an error, and never taken by position", {
  typo <- c(r = 3, q = 2, P = 1)
  expect_input_error(hypergraph_layered(lettered, typo), "called \"P\".*not \"p\".*unname")
  expect_input_error(hypergraph_filter(lettered, edges = typo > 1), "\"P\"")
  expect_input_error(hypergraph_layered(lettered, c(p = 1, q = 2, q = 3)), "repeats \"q\"")
  expect_input_error(autoplot(as_hypergraph(lettered), hulls = c(p = TRUE)), "not \"q\"")

  found <- cluster_map_equation(lettered, seed = 1)
  misnamed <- function(x) `colnames<-`(as.matrix(hypergraph_incidence(x)), names(typo))
  expect_input_error(test_communities(found, lettered, replicates = 1, null = misnamed), "\"P\"")
})

test_that("row numbers that sorting left behind give way to a column of ids", {
  data <- data.frame(id = 4:1, age = 7:10)
  expect_input_error(as_hypergraph(lettered, node_data = data[4:1, ]), "\"id\" may be it")
  nodes <- hypergraph_nodes(as_hypergraph(lettered, node_data = data[4:1, "age", drop = FALSE]))
  expect_identical(nodes$age[match(1:4, nodes$node)], 7:10)
})

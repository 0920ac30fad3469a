zoo <- example_hypergraph("zoo")
found <- cluster_map_equation(zoo, sigma = -4, seed = 1)
animals <- hypergraph_nodes(zoo)$node

test_that("communities are numbered by decreasing size, and ties by first node", {
  x <- list(c("a", "b"), c("c", "d", "e"), c("f", "g"))
  expect_identical(cluster_map_equation(x, seed = 1)$membership, c(2L, 2L, 1L, 1L, 1L, 3L, 3L))
})

test_that("igraph's functions work on a result", {
  graph <- project_hypergraph(zoo, sigma = -4)
  labels <- found$membership
  expect_identical(names(igraph::membership(found)), animals)
  expect_equal(as.vector(igraph::sizes(found)), tabulate(labels))
  expect_equal(igraph::communities(found)[[2]], animals[labels == 2])
  expect_equal(length(found), max(labels))
  expect_equal(
    igraph::modularity(found),
    igraph::modularity(graph, labels, weights = igraph::E(graph)$weight)
  )
  expect_equal(igraph::code_len(found), partition_codelength(zoo, labels, sigma = -4))
  expect_null(igraph::code_len(cluster_markov_stability(zoo, time = 1, seed = 1)))
  expect_equal(igraph::compare(found, labels, "nmi"), 1)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  expect_equal(unname(igraph::crossing(found, graph)), labels[ends[, 1]] != labels[ends[, 2]])
  expect_identical(igraph::algorithm(found), "map equation")

  picture <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(picture, plot(found, graph))
  expect_gt(file.size(picture), 1e4)
})

test_that("a result behaves as plain data", {
  expect_identical(found[[2]], animals[found$membership == 2])
  expect_identical(found[["vcount"]], 101L)
  expect_equal(unname(lengths(as.list(found))), tabulate(found$membership))
  expect_output(str(found), "codelength")
  expect_output(str(list(found)), "membership")
  expect_output(print(tibble::tibble(result = list(found))), "<7 communities>")
  expect_output(print(data.frame(result = I(list(found)))), "<7")
  path <- withr::local_tempfile()
  saveRDS(found, path)
  expect_identical(tidy(readRDS(path)), tidy(found))
})

test_that("a damaged result is an error", {
  found$membership <- found$membership[-1]
  expect_error(tidy(found), "damaged", class = "hyperwalk_error_input")
})

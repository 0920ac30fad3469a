test_that("adjacency and intersections are the products of the 0/1 incidence", {
  withr::local_seed(1)
  for (trial in 1:10) {
    weights <- matrix(rbinom(35, 3, 0.2), 7, dimnames = list(letters[1:7], LETTERS[1:5]))
    pattern <- (weights > 0) + 0
    expect_equal(as.matrix(hypergraph_adjacency(weights)), `diag<-`(pattern %*% t(pattern), 0))
    expect_equal(as.matrix(hypergraph_intersections(weights)), t(pattern) %*% pattern)
    expect_equal(hypergraph_nodes(weights)$degree, unname(rowSums(pattern)))
    expect_equal(hypergraph_edges(weights)$size, unname(colSums(pattern)))
  }
  expect_s4_class(hypergraph_adjacency(weights), "dgCMatrix")
})

test_that("a node in both the tail and the head has its weight in the head", {
  table <- data.frame(node = "a", edge = "p", weight = c(2, 3), direction = c("tail", "head"))
  expect_equal(c(dense_incidence(table)), 3)
})

test_that("a product past the memory limit is refused, with its size", {
  withr::local_options(hyperwalk.max_memory = 2^20)
  expect_limit_error(hypergraph_adjacency(list(1:1000)), "11.4 MiB.*hypergraph_incidence")
  expect_limit_error(hypergraph_intersections(as.list(rep(1, 1000))), "11.4 MiB")
})

test_that("a product made in parts is the whole product", {
  withr::local_seed(1)
  left <- Matrix::rsparsematrix(30, 20, 0.1, dimnames = list(paste0("row", 1:30), NULL))
  right <- Matrix::t(left)
  for (per_part in c(1, 7, 29)) {
    expect_identical(product_in_parts(left, right, rep(1, 30), per_part), left %*% right)
  }
})

# These objects are laid out as HyperG 1.0.0, Nestimate 0.9.24 and rhype 0.3.0 lay theirs out.

weights <- matrix(c(1, 2, 0, 0, 3, 4), 3, dimnames = list(c("x", "y", "z"), c("p", "q")))

rhype_object <- function(...) {
  fields <- list(
    numv = 3, elist = NULL, vnames = rownames(weights), vweights = NULL, enames = c("p", "q"),
    eweights = NULL, oriented = FALSE, directed = FALSE, real_coef = FALSE, inc_mat = NULL
  )
  fields[...names()] <- list(...)
  getters <- lapply(fields, function(value) function() value)
  names(getters) <- paste0("get_", names(fields))
  structure(list2env(getters), class = c("Hypergraph", "R6"))
}

test_that("HyperG has hyperedges in rows, and Nestimate in columns", {
  hyperg <- structure(list(M = Matrix::Matrix(t(weights), sparse = TRUE)), class = "hypergraph")
  expect_equal(dense_incidence(hyperg), weights)
  nestimate <- structure(list(incidence = weights), class = "net_hypergraph")
  expect_equal(dense_incidence(nestimate), weights)
})

test_that("rhype's members are names, positions, or a matrix of positions", {
  expected <- list(p = c("x", "y"), q = c("y", "z"))
  for (sets in list(expected, list(1:2, 2:3), cbind(1:2, 2:3))) {
    expect_equal(members_by_edge(rhype_object(elist = sets)), expected)
  }
  expect_input_error(as_hypergraph(rhype_object(elist = list(1, 4))), "Hyperedge 2 has \"4\"")
})

test_that("rhype's weights and coefficients are kept", {
  x <- as_hypergraph(rhype_object(
    elist = list(1:2, 2:3), eweights = c(5, 6), vweights = 7:9, real_coef = TRUE, inc_mat = weights
  ))
  expect_equal(dense_incidence(x), weights)
  expect_equal(hypergraph_edges(x)$edge_weight, c(5, 6))
  expect_equal(hypergraph_nodes(x)$weight, 7:9)
})

test_that("rhype's directed hyperedges run from the first side to the second", {
  sets <- list(list(from = "x", to = c("y", "z")), list(from = "z", to = "x"))
  members <- hypergraph_members(rhype_object(elist = sets, oriented = TRUE, directed = TRUE))
  expect_setequal(
    paste(members$edge, members$direction, members$node),
    c("p tail x", "p head y", "p head z", "q tail z", "q head x")
  )
  expect_input_error(as_hypergraph(rhype_object(elist = sets, oriented = TRUE)), "not directed")
})

test_that("another object with one of those class names is refused", {
  for (class in c("hypergraph", "net_hypergraph", "Hypergraph")) {
    expect_input_error(as_hypergraph(structure(list(1), class = class)), "not a hypergraph of")
  }
})

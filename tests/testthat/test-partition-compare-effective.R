test_that("the effective number is 2 to the entropy of the shares", {
  expect_equal(effective_communities(rep(1:4, 5)), 4)
  expect_equal(effective_communities(c("a", "a", "b", "c")), 2^1.5)
  found <- cluster_map_equation(as_hypergraph(list(1:2, 3:4), edge_weight = c(1, 3)), seed = 1)
  expect_equal(effective_communities(found), 2)
  expect_equal(effective_communities(found, by = "flow"), 1 / (0.25^0.25 * 0.75^0.75))
})

test_that("shares of flow need a result", {
  expect_error(effective_communities(1:3, by = "flow"), "result", class = "hyperwalk_error_input")
  expect_error(effective_communities(integer()), "no nodes", class = "hyperwalk_error_input")
})

test_that("a flag gives one hyperedge, a category one per value, and NA none", {
  animals <- data.frame(
    name = c("frog", "newt", "vole", "owl"),
    swims = c(TRUE, TRUE, NA, FALSE), flies = c(0, 0, NA, 1),
    skin = c("bare", "bare", "fur", ""), legs = factor(c(4, 4, NA, 2), c(2, 4, 6))
  )
  expect_equal(
    members_by_edge(hypergraph_from_features(animals, id = "name")),
    list(
      swims = c("frog", "newt"), flies = "owl", "skin=bare" = c("frog", "newt"),
      "skin=fur" = "vole", "legs=2" = "owl", "legs=4" = c("frog", "newt")
    )
  )
})

test_that("row names name the items, in a matrix too", {
  flags <- matrix(c(1, 0, 0, 1, 1, 0), 3, dimnames = list(c("a", "b", "z"), c("p", "q")))
  expect_equal(dense_incidence(hypergraph_from_features(flags)), flags)
  expect_equal(dense_incidence(hypergraph_from_features(as.data.frame(flags))), flags)
  expect_equal(hypergraph_nodes(hypergraph_from_features(data.frame(a = 1:2), "a"))$degree, c(0, 0))
})

test_that("counts are an error that names the column and both ways out", {
  expect_input_error(
    hypergraph_from_features(data.frame(wings = c(0, 1), legs = c(1, 4))),
    "\"legs\".*Row 2 has 4.*factor.*matrix"
  )
  expect_input_error(hypergraph_from_features(data.frame(on = Sys.Date())), "\"on\" must be")
  expect_input_error(hypergraph_from_features(list(1)), "`x`")
  expect_input_error(hypergraph_from_features(data.frame(a = 1), id = "b"), "`id`")
})

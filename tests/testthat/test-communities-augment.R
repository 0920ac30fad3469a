found <- cluster_map_equation(list(c("a", "b", "c"), c("d", "e")), seed = 1)

test_that("rows are matched by a column or by row names", {
  data <- data.frame(node = factor(c("e", "z", "a", "e")), seen = 1:4)
  expect_identical(augment(found, data), tibble::tibble(data, .community = c(2L, NA, 1L, 2L)))
  expect_identical(augment(found, data.frame(id = c("d", "b")), node = "id")$.community, 2:1)
  named <- augment(found, data.frame(seen = 1:2, row.names = c("d", "b")))
  expect_identical(named$.community, 2:1)
  expect_identical(rownames(named), c("d", "b"))
  consensus <- consensus_communities(list(found), seed = 1)
  expect_identical(augment(consensus, data), augment(found, data))
})

test_that("row numbers serve only where they are the nodes", {
  numbered <- cluster_map_equation(list(c(5, 1, 3), c(2, 4)), seed = 1)
  expect_identical(augment(numbered, data.frame(seen = 11:15))$.community, c(1L, 2L, 1L, 2L, 1L))
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(augment(numbered, data.frame(seen = 11:13)), "row names")
  refuses(augment(numbered, data.frame(id = 5:1)), "\"id\" may be it")
  refuses(augment(found, data.frame(node = 1:2)), "No row")
})

test_that("rows with a layer get the community of their state, at any level", {
  layered <- kinds_of_result()$nested_layered$result
  for (level in 1:2) {
    states <- tidy(layered, level = level)
    expect_identical(augment(layered, states, level = level)$.community, states$community)
  }
  states <- tidy(layered)
  moved <- states$community[states$node == "n30"]
  expect_false(moved[1] == moved[3])
  data <- data.frame(node = "n30", year = c("30", "10", "15", NA))
  expect_identical(augment(layered, data, layer = "year")$.community, c(moved[c(3, 1)], NA, NA))
  expect_identical(augment(layered, data)$.community, rep(layered$membership[30], 4))
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(augment(layered, data.frame(node = "n1", layer = 2020)), "about a layer")
  refuses(augment(found, data.frame(node = "a", year = 1), layer = "year"), "no layers")
})

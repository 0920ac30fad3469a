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

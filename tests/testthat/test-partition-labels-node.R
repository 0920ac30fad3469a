zoo <- example_hypergraph("zoo")
classes <- hypergraph_nodes(zoo)$class
found <- cluster_markov_stability(zoo, time = 1, sigma = -2, trials = 2, seed = 1)

test_that("an attribute's name does for its labels", {
  for (score in list(partition_stability, partition_codelength, partition_covariance)) {
    expect_identical(score(zoo, "class"), score(zoo, classes))
  }
  expect_identical(
    cluster_map_equation(zoo, initial = "class", trials = 1, seed = 1),
    cluster_map_equation(zoo, initial = classes, trials = 1, seed = 1)
  )
  expect_identical(compare_partitions(found, "class"), compare_partitions(found, classes))
  expect_identical(compare_partitions("class", found), compare_partitions(classes, found))
  expect_identical(
    consensus_communities(list(found, "class", "class"), seed = 1),
    consensus_communities(list(found, classes, classes), seed = 1)
  )
})

test_that("a name that is no plain attribute gets an error that lists the attributes", {
  expect_error(partition_stability(zoo, "klass"), "klass.*class", class = "hyperwalk_error_input")
  expect_error(compare_partitions(found, "{x}"), "{x}", fixed = TRUE)
  tagged <- as_hypergraph(list(1:2), node_data = tibble::tibble(node = 1:2, tags = list(1, 2:3)))
  expect_error(partition_stability(tagged, "tags"), "is a list")
})

test_that("the one string of a single node is still its label", {
  expect_equal(partition_stability(list("a"), "only", walk = walk_options(lazy = TRUE)), 0)
})

test_that("labels come in node order, and may be missing", {
  x <- as_hypergraph(list(c("a", "b", "c")))
  expect_identical(node_values(c(c = "z", a = "x", b = NA), x), c("x", NA, "z"))
  expect_identical(is.na(node_values(addNA(factor(c("x", NA, "z"))), x)), c(FALSE, TRUE, FALSE))
})

test_that("labels that are plainly continuous get a warning", {
  measured <- sqrt(seq_along(classes))
  expect_warning(compare_partitions(found, measured), "measurement", class = "hyperwalk_warning")
  expect_warning(partition_stability(zoo, measured), "101 values")
  expect_warning(effective_communities(measured), "measurement")
  expect_silent(partition_stability(zoo, as.double(seq_along(classes))))
  expect_silent(partition_stability(zoo, as.integer(classes) / 2))
})

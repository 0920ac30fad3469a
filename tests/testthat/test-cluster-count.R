zoo <- example_hypergraph("zoo")

test_that("`communities` finds a time with that many, which gives the result again", {
  for (method in c("markov_stability", "map_equation")) {
    for (wanted in c(2L, 4L, 7L)) {
      search <- match.fun(paste0("cluster_", method))
      found <- search(zoo, sigma = -2, communities = wanted, trials = 3, seed = 1)
      again <- cluster_by(method, zoo, glance(found)$time, -2, trials = 3, seed = 1)
      expect_identical(length(found), wanted)
      expect_identical(found$membership, again$membership)
    }
  }
})

test_that("a count that no time gives yields the nearest, and a warning with both sides", {
  # Four equal triangles in a ring, whose nodes all part at once.
  ring <- c(lapply(0:3, function(k) 3 * k + 1:3), list(1:12))
  expect_warning(
    found <- cluster_markov_stability(ring, communities = 5, seed = 1),
    "4 at time .* and 12 at time", class = "hyperwalk_warning"
  )
  expect_length(found, 4)
  expect_warning(found <- cluster_map_equation(ring, communities = 50, seed = 1), "most were 12")
  expect_length(found, 12)
  expect_warning(
    cluster_map_equation(list(1:2, 3:4, 5:6), communities = 2, seed = 1), "two components"
  )
})

test_that("`communities` is a whole number, and excludes `time`", {
  expect_error(cluster_map_equation(zoo, 2, communities = 3), "not both")
  expect_error(cluster_markov_stability(zoo, communities = 2.5), class = "hyperwalk_error_input")
})

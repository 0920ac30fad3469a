test_that("tidy() and glance() describe the nodes, communities and trials", {
  zoo <- example_hypergraph("zoo")
  found <- cluster_markov_stability(zoo, 2, -2, trials = 4, seed = 1)
  shares <- formula_walk(as.matrix(hypergraph_incidence(zoo)), sigma = -2)$stationary
  sizes <- tabulate(found$membership)

  expect_equal(tidy(found), tibble::tibble(
    node = hypergraph_nodes(zoo)$node, community = found$membership, flow = shares,
    class = hypergraph_nodes(zoo)$class
  ))

  communities <- tidy(found, "communities")
  expect_named(communities, c("community", "size", "flow", "exit_flow", "label"))
  expect_equal(communities$size, sizes)
  expect_equal(communities$flow, as.vector(tapply(shares, found$membership, sum)))
  expect_equal(1 - sum(communities$exit_flow + communities$flow^2), found$stability)

  trials <- tidy(found, "trials")
  expect_named(trials, c("trial", "stability", "codelength", "communities", "dropped"))
  expect_identical(trials$trial, 1:4)
  expect_identical(max(trials$stability), found$stability)
  expect_identical(trials$codelength, rep(NA_real_, 4))

  expect_equal(glance(found)[1:8], tibble::tibble(
    method = "markov_stability", dynamics = "continuous", sigma = -2, time = 2,
    stability = partition_stability(zoo, found, 2, -2), codelength = NA_real_,
    communities = length(sizes), effective = prod((sizes / 101)^(-sizes / 101))
  ))
})

test_that("trial_nvi is the mean over pairs of trials", {
  # A square has two best partitions, which share no information: a pair's NVI is 0 or 1.
  square <- list(1:2, 2:3, 3:4, c(4, 1))
  run <- function(trials, seed) {
    found <- cluster_markov_stability(
      square, 0.8,
      dynamics = "linearised", trials = trials, seed = seed
    )
    glance(found)$trial_nvi
  }
  expect_setequal(round(vapply(1:20, run, numeric(1), trials = 3), 9), round(c(0, 2 / 3), 9))
  expect_identical(run(1, 1), NA_real_)
})

test_that("an attribute that clashes with a column is kept under another name", {
  x <- as_hypergraph(list(1:2), node_data = data.frame(node = 1:2, community = c("x", "y")))
  table <- tidy(cluster_map_equation(x, seed = 1))
  expect_identical(table$community, c(1L, 1L))
  expect_identical(table$community_attribute, c("x", "y"))
})

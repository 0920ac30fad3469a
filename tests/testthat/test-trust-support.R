test_that("support is what matching sets of nodes by their Jaccard index gives", {
  withr::local_seed(1)
  draw <- function() as.integer(factor(sample.int(sample.int(8, 1), 20, replace = TRUE)))
  for (case in 1:20) {
    own <- draw()
    others <- replicate(4, draw(), simplify = FALSE)
    nodes <- numeric(20)
    communities <- numeric(max(own))
    for (other in others) {
      for (community in seq_len(max(own))) {
        jaccard <- vapply(seq_len(max(other)), function(match) {
          sum(own == community & other == match) / sum(own == community | other == match)
        }, numeric(1))
        communities[community] <- communities[community] + max(jaccard) / 4
        nodes <- nodes + (own == community & other == which.max(jaccard)) / 4
      }
    }
    expect_equal(
      support_among(own, others), list(node_support = nodes, community_support = communities)
    )
  }
})

test_that("support comes as tables by node, by community and overall", {
  consensus <- consensus_communities(list(c(1, 1, 1, 2), c(1, 1, 1, 2), c(1, 1, 2, 2)), seed = 1)
  expect_equal(tidy(consensus), tibble::tibble(
    node = c("1", "2", "3", "4"), community = c(1, 1, 1, 2), support = c(1, 1, 2 / 3, 1)
  ))
  expect_equal(
    tidy(consensus, "communities"),
    tibble::tibble(community = 1:2, size = c(3, 1), support = c(8 / 9, 5 / 6))
  )
  expect_equal(glance(consensus), tibble::tibble(
    partitions = 3, communities = 2, node_support = 11 / 12, community_support = 31 / 36
  ))
  expect_error(tidy(consensus, "trials"), class = "hyperwalk_error_input")
})

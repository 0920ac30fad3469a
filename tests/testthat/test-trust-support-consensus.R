# Copies of a partition in each of which a share of the nodes has a label drawn anew.
noisy_copies <- function(labels, copies, noise) {
  replicate(copies, simplify = FALSE, {
    moved <- stats::runif(length(labels)) < noise
    replace(labels, moved, sample.int(max(labels), sum(moved), replace = TRUE))
  })
}

test_that("the consensus of noisy copies of a partition is that partition", {
  withr::local_seed(1)
  for (sizes in list(c(300, 100, 30, 5, 1), rep(4:2, each = 1000))) {
    labels <- rep(seq_along(sizes), sizes)
    consensus <- consensus_communities(noisy_copies(labels, 41, 0.1), seed = 1)
    expect_identical(consensus$membership, labels)
  }
})

test_that("the consensus equals exhaustive search on tiny cases", {
  withr::local_seed(2)
  together <- function(labels) as.vector(stats::dist(labels) == 0)
  candidates <- apply(all_partitions(7), 1, together)
  shortfalls <- vapply(1:200, function(seed) {
    partitions <- replicate(sample(2:9, 1), sample.int(sample(2:4, 1), 7, TRUE), simplify = FALSE)
    worth <- rowMeans(vapply(partitions, together, logical(21))) - 1 / 2
    found <- consensus_communities(partitions, seed = seed)
    max(worth %*% candidates) - sum(worth[together(found$membership)])
  }, numeric(1))
  expect_equal(shortfalls, numeric(200))
})

test_that("partitions come in any form, and their nodes are matched by name", {
  consensus <- consensus_communities(seed = 1, list(
    c(a = "x", b = "y", c = "y", d = "y"),
    c(d = 1, c = 1, b = 2, a = 2),
    data.frame(node = c("b", "a", "d", "c"), community = c(7, 8, 7, 7))
  ))
  expect_identical(as.list(consensus), list("1" = c("b", "c", "d"), "2" = "a"))
  expect_identical(consensus_communities(list(c(a = 5)), seed = 1)$membership, 1L)
})

test_that("a scan or a bootstrap stands for its partitions", {
  case <- planted_case()
  planted <- hypergraph_nodes(case$x)$planted
  scan <- scan_communities(case$x, c(0.01, 1, 2), method = "markov_stability", seed = 1)
  expect_identical(consensus_communities(scan, seed = 1)$membership, planted)
  bootstrap <- bootstrap_communities(case$found, case$x, replicates = 5, seed = 1)
  expect_identical(consensus_communities(bootstrap, seed = 1)$membership, planted)
})

test_that("a consensus works with igraph, as a partition, and in a list column", {
  case <- planted_case()
  consensus <- consensus_communities(list(case$found), seed = 1)
  expect_equal(c(igraph::sizes(consensus)), c("1" = 20, "2" = 16, "3" = 12))
  expect_identical(consensus[[3]], as.character(37:48))
  expect_equal(igraph::compare(consensus, case$found, "nmi"), 1)
  expect_equal(partition_stability(case$x, consensus), case$found$stability)
  expect_output(print(consensus), "3 communities of 48 nodes: the consensus of 1 partition")
  expect_output(print(tibble::tibble(result = list(consensus))), "<3 communities>")
  expect_output(str(consensus), "membership")
  expect_identical(toString(consensus), "<3 communities>")
  expect_identical(summary(consensus)$support, c(1, 1, 1))
})

test_that("bad partitions are errors that say which one is at fault", {
  refuses <- function(partitions, message, ...) {
    expect_error(
      consensus_communities(partitions, ...), message,
      fixed = TRUE, class = "hyperwalk_error_input"
    )
  }
  refuses(list(), "is empty")
  refuses(1:3, "a list of partitions")
  refuses(planted_case()$found, "a list of partitions")
  refuses(list(1:3, 1:4), "`partitions[[2]]` has 4 labels")
  refuses(list(c(a = 1, b = 1), c(a = 1, c = 1)), "`partitions[[2]]` names 1 unknown node")
  refuses(list(c(a = 1, b = NA)), "is NA")
  refuses(list(integer()), "has no nodes")
  refuses(list(1:3), "`threads` must", threads = "two")
})

x <- as_hypergraph(list(c("a", "b", "c"), c("c", "d"), c("d", "{e}", "100000")))
nodes <- c("a", "b", "c", "d", "{e}", "100000")
labels <- c(1, 1, 1, 2, 2, 2)

test_that("every form of a partition gives the same score", {
  walk <- formula_walk(as.matrix(hypergraph_incidence(x)))
  expected <- formula_scores(walk, formula_flow(walk, 1, "linearised"), labels)$codelength
  communities <- structure(
    list(membership = rev(labels), names = rev(nodes), vcount = 6),
    class = "communities"
  )
  forms <- list(
    labels, labels == 1, factor(labels, levels = 3:1), letters[labels], labels * 1e-300,
    as.Date("2020-01-01") + labels, rev(rlang::set_names(labels, nodes)),
    data.frame(community = labels, node = factor(nodes))[c(4, 1, 5, 2, 6, 3), ],
    communities, igraph::membership(communities)
  )
  for (form in forms) expect_equal(partition_codelength(x, form), expected)
})

test_that("numeric ids in a table are the nodes of those names", {
  table <- data.frame(node = c(1e5, 2, 1), community = c("x", "y", "y"))
  expect_equal(
    partition_codelength(list(c(1, 2), c(2, 1e5)), table),
    partition_codelength(list(c(1, 2), c(2, 1e5)), c(1, 1, 2))
  )
})

test_that("a bad partition is an error that names the cause", {
  named <- rlang::set_names(labels, nodes)
  refused <- function(partition, message) {
    expect_error(
      partition_stability(x, partition), message,
      fixed = TRUE, class = "hyperwalk_error_input"
    )
  }
  refused(named[-5], "leaves out 1 node: \"{e}\"")
  refused(c(named, z = 1), "1 unknown node: \"z\"")
  refused(c(named, a = 2), "more than once: \"a\"")
  refused(replace(named, 2, NA), "NA for 1 node: \"b\"")
  refused(addNA(factor(replace(labels, 3:4, NA))), "NA for 2 nodes: \"c\" and \"d\"")
  refused(1:4, "has 4 labels, and there are 6 nodes")
  refused(1, "has 1 label, and there are 6 nodes")
  refused(data.frame(node = nodes), "no column community")
  refused(data.frame(a = 1), "no columns node and community")
  refused(small_scan(time = 1), "scan$result[[1]]")
  refused(list(sum, 2), "must be a communities object")
  refused(NULL, "not NULL")
})

test_that("unnamed labels warn wherever numbered nodes are in another order", {
  lines <- list(c(1, 4, 5), c(4, 5), c(1, 5), c(2, 3, 6), c(3, 6), c(2, 6))
  by_id <- c("a", "b", "b", "a", "a", "b")
  for (first in 0:1) {
    x <- as_hypergraph(lapply(lines, `+`, first - 1))
    found <- cluster_map_equation(x, seed = 1)
    uses <- list(
      function(labels) compare_partitions(found, labels),
      function(labels) compare_partitions(labels, found),
      function(labels) partition_stability(x, labels),
      function(labels) partition_codelength(x, labels),
      function(labels) partition_covariance(x, labels),
      function(labels) cluster_markov_stability(x, time = 1, initial = labels, seed = 1),
      function(labels) consensus_communities(list(found, labels), seed = 1),
      function(labels) plot_alluvial(list(found = found, known = labels)),
      function(labels) plot_alluvial(list(found = found), colour = labels)
    )
    named <- stats::setNames(by_id, first + 0:5)
    for (use in uses) {
      expect_warned(use(by_id), sprintf("by position.*nodes are %d to %d", first, first + 5))
      expect_silent(use(named))
    }
    expect_equal(compare_partitions(found, named)$ari, 1)
    expect_warned(autoplot(x, layout = cbind(1:6, (1:6)^2)), "`layout` has no names")
  }
})

test_that("unnamed labels do not warn where position and id cannot disagree", {
  labels <- c("a", "b", "b", "a")
  for (nodes in list(1:4, c(7, 2, 9, 4), c("2", "1", "x", "3"), c("2", "02", "1", "4"))) {
    expect_silent(partition_codelength(list(nodes), labels))
  }
  for (same_either_way in list(rep(1, 4), 1:4)) {
    expect_silent(partition_codelength(list(c(3, 1, 4, 2)), same_either_way))
  }
})

test_that("a result on layers has its states, and each node's main community", {
  found <- cluster_map_equation(moving_node(), seed = 1)
  table <- tidy(found)
  of <- function(node) table$community[table$node == node]
  expect_identical(of("m"), c(of("a")[1], of("w")[1]))
  expect_identical(lengths(as.list(found), FALSE), c(5L, 4L, 1L, 1L))
  expect_identical(found$membership[found$names == "m"], of("w")[1])
  expect_equal(found$flow, as.vector(tapply(table$flow, table$node, sum)[found$names]))
  expect_identical(glance(found)$communities, 4L)
  expect_output(print(found), "Layers: 2, with 17 states (1 without flow", fixed = TRUE)
  for (form in list(found, table, found$states$community)) {
    expect_equal(partition_codelength(moving_node(), form), found$codelength)
  }
})

test_that("the effective number of communities counts states", {
  found <- cluster_map_equation(moving_node(), seed = 1)
  shares <- c(9, 7, 1, 1) / 18
  expected <- 2^-sum(shares * log2(shares))
  expect_equal(glance(found)$effective, expected)
  expect_equal(effective_communities(found), expected)
  expect_equal(effective_communities(tidy(found)), expected)
})

test_that("partitions of states are compared state by state", {
  found <- cluster_map_equation(moving_node(), seed = 1)
  table <- tidy(found)
  main <- found$membership[match(table$node, found$names)]
  expected <- compare_partitions(table$community, main)
  quietly <- function(...) suppressWarnings(compare_partitions(...), classes = "hyperwalk_warning")
  expect_gt(expected$nvi, 0)
  expect_equal(quietly(found, found$membership), expected)
  expect_equal(quietly(rlang::set_names(found$membership, found$names), table), expected)
  expect_equal(quietly(found, table[rev(seq_len(nrow(table))), ])$nvi, 0)
})

test_that("affinities and the projection are about states", {
  withr::local_seed(1)
  case <- layered_case(12, 20, 4, sizes = 2:6, weighted = TRUE)
  x <- case$hypergraph
  options <- walk_options(relax = 0.4, reach = 1)
  walk <- formula_layered_walk(case, -1, options)
  found <- cluster_markov_stability(x, time = 1, walk = options, seed = 1)
  into <- t(rowsum(t(walk$transitions), found$states$community))
  affinity <- node_affinity(found, x)
  state <- match(paste(affinity$node, affinity$layer), paste(x$nodes[walk$node], 10 * walk$layer))
  expect_equal(affinity$share, into[cbind(state, match(affinity$community, colnames(into)))])
  expect_equal(sum(affinity$share), sum(into))

  # The only hyperedge of the last layer brings that layer all its flow.
  last <- walk$layer == 4
  arrivals <- rowsum(walk$stationary[last], found$states$community[last])
  shares <- subset(hyperedge_affinity(found, x), edge == x$edges[20])$share
  expect_equal(shares, as.vector(arrivals / sum(arrivals)))

  graph <- project_hypergraph(x, walk = options)
  weights <- igraph::as_adjacency_matrix(graph, attr = "weight", sparse = FALSE)
  expect_equal(unname(weights / sum(weights)), walk$stationary * walk$transitions)
  expect_identical(igraph::V(graph)$node, x$nodes[walk$node])
  expect_error(
    node_affinity(found, hypergraph_layered(x, NULL)), "nodes or layers",
    class = "hyperwalk_error_input"
  )
})

test_that("the checks of trust work on layers", {
  x <- moving_node()
  found <- cluster_map_equation(x, seed = 1)
  test <- test_communities(found, x, replicates = 9, seed = 1)
  expect_equal(test$statistic, 1 - found$codelength / partition_codelength(x, rep(1, 10)))
  expect_equal(glance(test)$p_value, 0.1)

  bootstrap <- bootstrap_communities(found, x, replicates = 9, seed = 1)
  columns <- c("node", "layer", "community")
  expect_identical(tidy(bootstrap)[columns], tidy(found)[columns])
  expect_gt(min(tidy(bootstrap)$support), 0.5)
  expect_output(print(bootstrap), "of 18 states")
  expect_gt(partition_codelength(x, bootstrap$partitions[[1]]), found$codelength - 1e-12)
  consensus <- consensus_communities(bootstrap, seed = 1)
  expect_setequal(consensus$names, found$names)
  expect_identical(lengths(as.list(consensus), FALSE), c(5L, 3L, 1L, 1L))
})

test_that("a scan over relax has each row's own score, and resumes only on the same layers", {
  x <- moving_node()
  walks <- lapply(c(0, 0.2, 1), function(relax) walk_options(relax = relax))
  folder <- withr::local_tempdir()
  run <- function(x) scan_communities(x, 2^(-1:2), walk = walks, seed = 1, checkpoint = folder)
  scan <- run(x)
  expect_identical(scan$relax, rep(c(0, 0.2, 1), each = 8))
  for (found in scan$result) {
    own <- found$settings
    expect_equal(score_of(found), score_by(own$method, x, found, own$time, walk = own$walk))
  }
  expect_true(all(all_scales(scan)$communities > 3))
  expect_error(run(hypergraph_layered(x, NULL)), "another `x`", class = "hyperwalk_error_input")
})

test_that("both methods find the drifting groups", {
  members <- drifting_groups(2)
  x <- as_hypergraph(members[c("node", "edge", "layer")], layer = "layer")
  for (method in names(method_names)) {
    found <- cluster_by(method, x, walk = walk_options(reach = 1), seed = 1)
    states <- merge(tidy(found), drifting_truth(members), by = c("node", "layer"))
    nmi <- vapply(split(states, states$layer), function(layer) {
      igraph::compare(layer$community.x, layer$community.y, "nmi")
    }, numeric(1))
    expect_length(nmi, 12)
    expect_gte(mean(nmi), 0.9)
  }
})

test_that("figures of scans and of the bootstrap say whether they are about nodes or states", {
  x <- moving_node()
  walks <- lapply(c(0.1, 1), function(relax) walk_options(relax = relax))
  scan <- scan_communities(x, 1, method = "map_equation", walk = walks, seed = 1)
  plot <- plot_alluvial(scan)
  expect_match(plot$labels$caption, "main community")
  headings <- ggplot2::layer_scales(plot)$x$get_labels()
  expect_identical(as.character(headings), c("relax = 0.1", "relax = 1"))
  plot <- autoplot(bootstrap_communities(scan$result[[1]], x, replicates = 2, seed = 1))
  expect_identical(ggplot2::layer_scales(plot)$y$name, "Community (states)")
})

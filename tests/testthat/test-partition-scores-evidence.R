# Two components of two loose groups each, with repeats, lone members and whatever else is asked
# for.
random_members <- function(weighted, directed, layers) {
  sets <- c(draw_sets(TRUE, 20, 1:6, nodes = 1:12), draw_sets(TRUE, 6, 2:3, nodes = 13:18))
  members <- set_members(c(sets, sets[1:4]))
  members$layer <- sample(layers, 30, TRUE)[members$edge]
  if (directed) {
    members <- rbind(with_direction(members), transform(members[1:3, ], direction = "head"))
    members <- unique(members)
  }
  members$weight <- if (weighted) sample(c(0, 1, 1, 1, 4, 30), nrow(members), TRUE) else 1
  members$edge_weight <- sample(c(0, 1, 1, 2, 1000), 30, TRUE)[members$edge]
  members$community <- (members$node + (members$node %% 5 == members$layer)) %% 2 +
    2 * (members$node %in% sample(18, 2))
  members
}

test_that("the evidence is its formula, with weights, components, direction and layers", {
  withr::local_seed(1)
  for (case in 1:24) {
    layers <- if (case %% 3 == 0) 3 else 1
    members <- random_members(case %% 2 == 0, case %% 3 == 1, layers)
    x <- suppressMessages(as_hypergraph(members, layer = if (layers > 1) "layer"))
    partition <- unique(members[c("node", if (layers > 1) "layer", "community")])
    # Each of four classes of size may stop 0.05 nats short.
    expect_lt(abs(partition_evidence(x, partition) - formula_evidence(members)), 0.3)
  }
})

expect_bits <- function(actual, expected, label = NULL) {
  expect_lt(abs(actual - expected), max(1, 1e-4 * abs(expected)), label = label)
}

test_that("known classes have the evidence of the reference table", {
  reference <- reference_table("accuracy")
  for (row in seq_len(nrow(reference))) {
    x <- labelled_hypergraph(reference$data[row])
    with(reference[row, ], expect_bits(partition_evidence(x, "class"), classes_evidence, data))
  }
})

test_that("small, clumped, layered and fragmented cases have their reference values", {
  pairs <- function(nodes) utils::combn(nodes, 2, simplify = FALSE)
  bridged <- c(list(1:3, 4:6, 3:4), pairs(1:3), pairs(4:6))
  expect_bits(partition_evidence(bridged, rep(1:2, each = 3)), -0.4)
  clumped <- 1 + 999 * outer(1:20, 1:200, function(i, j) i == j %% 20 + 1)
  expect_bits(partition_evidence(clumped, 1:20 %% 2), -31)
  withr::local_preserve_seed()
  drifting <- drifting_groups()
  layered <- as_hypergraph(drifting, layer = "layer")
  expect_bits(partition_evidence(layered, drifting_truth(drifting)), 5468.3)
  papers <- transform(coauthors(3000), edge_weight = edge %% 3 + 1)
  blocks <- unique(data.frame(node = papers$node, community = papers$node %/% 50))
  expect_bits(partition_evidence(papers, blocks), -1061.9)
  expect_bits(partition_evidence(vegan_data("mite"), rep(1:2, each = 35)), 214.6)
})

test_that("whole components have none, and copies or scaled weights change nothing", {
  x <- draw_table("many components", TRUE, 1)
  nodes <- hypergraph_nodes(x)
  expect_identical(partition_evidence(x, rlang::set_names(nodes$component, nodes$node)), 0)
  expect_identical(partition_evidence(list("a", "b"), 1:2), 0)

  members <- withr::with_seed(1, with_counts(hypergraph_members(x)))
  groups <- data.frame(node = nodes$node, community = as.integer(nodes$node) %% 2)
  bits <- function(members) partition_evidence(members, groups)
  expect_equal(bits(rbind(members, transform(members, edge = paste(edge, "again")))), bits(members))
  for (scale in c(1e-305, 1e305)) {
    scaled <- transform(members, weight = weight * scale, edge_weight = scale)
    expect_equal(bits(scaled), bits(members))
  }
})

test_that("every result and every row of a scan has the evidence of its partition", {
  for (kind in Filter(function(kind) !is.null(kind$result$evidence), kinds_of_result())) {
    bits <- suppressMessages(partition_evidence(kind$x, kind$result))
    expect_equal(glance(kind$result)$evidence, bits)
  }
  x <- draw_table("plain", TRUE, 1)
  scan <- scan_communities(x, c(0.3, 1, 3), trials = 2, seed = 1)
  expect_equal(scan$evidence, vapply(scan$result, partition_evidence, numeric(1), x = x))
})

test_that("a nested result has the evidence of the level asked for", {
  x <- nested_case()$hypergraph
  nested <- cluster_map_equation(x, multilevel = TRUE, seed = 1)
  finer <- with(tidy(nested), rlang::set_names(paste(level_1, level_2), node))
  expect_equal(partition_evidence(x, nested, level = 2), partition_evidence(x, finer))
  expect_input_error(partition_evidence(x, finer, level = 2), "have 1 level")
})

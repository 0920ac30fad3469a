some_labels <- function(count) sample(c("x", "y", "z", NA), count, replace = TRUE)

test_that("with metadata, results of every structure have the formula's codelength", {
  withr::local_seed(1)
  for (k in 1:6) {
    case <- nested_case(weighted = k %% 2 == 0)
    kind <- c("plain", "directed", "overlap")[(k + 1) %/% 2]
    directed <- one_way_case(case)
    x <- if (kind == "directed") directed$hypergraph else case$hypergraph
    labels <- rlang::set_names(some_labels(55), rownames(case$gamma))
    for (multilevel in c(FALSE, TRUE)) {
      found <- cluster_map_equation(
        x, 0.9,
        multilevel = multilevel, overlap = kind == "overlap", trials = 3, seed = k,
        metadata = rev(labels), metadata_rate = 0.4
      )
      flow <- switch(kind,
        plain = flow_of_walk(formula_walk(case$gamma, case$omega)),
        directed = directed$flow,
        overlap = flow_of_memberships(case, found$states, -1, FALSE)
      )
      expect_equal(found$codelength, formula_codelength(flow, levels_of(found), 0.9, labels, 0.4))
      expect_equal(
        partition_codelength(x, found, 2),
        formula_codelength(flow, levels_of(found), 2, labels, 0.4)
      )
      expect_equal(
        partition_codelength(x, found, 2, metadata = labels, metadata_rate = 1),
        formula_codelength(flow, levels_of(found), 2, labels)
      )
    }
  }
})

test_that("predicted gains are the recomputed ones with metadata", {
  withr::local_seed(2)
  for (multilevel in c(FALSE, TRUE)) {
    case <- random_connected_case(24, 20, sizes = c(2, 3, 5, 12), weighted = multilevel)
    settings <- list(multilevel = multilevel, metadata = some_labels(24), metadata_rate = 0.6)
    x <- case$hypergraph
    flow <- flow_of_walk(formula_walk(case$gamma, case$omega))
    expect_lt(largest_gain_error(x, flow, settings), 1e-11)
    directed <- one_way_case(case)
    expect_lt(largest_gain_error(directed$hypergraph, directed$flow, settings), 1e-11)
    states <- cluster_map_equation(x, overlap = TRUE, trials = 1)$states
    flow <- flow_of_memberships(case, states, -1, FALSE)
    expect_lt(largest_gain_error(x, flow, c(settings, overlap = TRUE)), 1e-11)
  }
})

test_that("with metadata, the search finds the best of all partitions", {
  withr::local_seed(3)
  partitions <- all_partitions(6)
  for (seed in 1:5) {
    case <- random_connected_case(6, 5)
    labels <- sample(rep_len(1:2, 6))
    flow <- flow_of_walk(formula_walk(case$gamma))
    lengths <- apply(partitions, 1, formula_codelength, flow = flow, time = 1, metadata = labels)
    found <- cluster_map_equation(case$hypergraph, metadata = labels, seed = seed)
    expect_equal(found$codelength, min(lengths))
  }
})

test_that("a high rate splits twins by label, and a rate of 0 changes nothing", {
  zoo <- example_hypergraph("zoo")
  parity <- seq_len(101) %% 2
  run <- function(...) cluster_map_equation(zoo, 2, -2, seed = 1, ...)
  split <- run(metadata = parity, metadata_rate = 20)
  expect_true(all(rowSums(table(split$membership, parity) > 0) == 1))
  expect_identical(run(metadata = parity, metadata_rate = 0)$membership, run()$membership)
})

test_that("scans, checks of trust, printing and files carry the metadata", {
  zoo <- example_hypergraph("zoo")
  scan <- scan_communities(zoo, 1:2, -4, metadata = "class", trials = 2, seed = 1)
  found <- scan$result[[3]]
  expect_null(scan$result[[1]]$settings[["metadata"]])
  expect_equal(found$codelength, partition_codelength(zoo, found, 1, -4, metadata = "class"))
  expect_output(print(found), "metadata of 7 labels")
  expect_match(written_lines(found, ".tree")[2], "metadata of 7 labels")

  undivided <- partition_codelength(zoo, rep(1, 101), 1, -4, metadata = "class")
  test <- test_communities(found, zoo, replicates = 3, null = identity, seed = 1)
  expect_equal(test$statistic, 1 - found$codelength / undivided)
  expect_equal(test$null_statistics, rep(test$statistic, 3), tolerance = 0.02)
  reordered <- hypergraph_members(zoo)[rev(seq_along(zoo$member_node)), ]
  expect_equal(test_communities(found, reordered, replicates = 1)$statistic, test$statistic)
})

test_that("metadata matches the reference values", {
  expect_reference_variants(function(rows) rows$metadata_rate > 0)
})

test_that("bad metadata is an error that names the cause", {
  x <- example_hypergraph("schematic")
  refused <- function(message, ...) {
    expect_error(cluster_map_equation(x, ...), message, class = "hyperwalk_error_input")
  }
  refused("`metadata` has 3 labels", metadata = 1:3)
  refused("no node attribute", metadata = "colour")
  refused("NA for every node", metadata = rep(NA, 6))
  refused("unknown node", metadata = c(elsewhere = 1))
  refused("`metadata` must be", metadata = mean)
  refused("`metadata_rate` must be", metadata = factor(1:6), metadata_rate = -1)
  refused("without `metadata`", metadata_rate = 2)
  refused("metadata.*continuous.*not supported", metadata = factor(1:6), dynamics = "continuous")
})

test_that("a measurement is refused as metadata, unless it is a factor", {
  x <- sample_hypergraph(c(30, 30, 30), 300, seed = 1)
  planted <- hypergraph_nodes(x)$planted
  score <- function(metadata) partition_codelength(x, planted, metadata = metadata)
  ages <- rep_len(18:63, 90)
  for (measured in list(ages, rep_len(1:30 / 7, 90), as.Date("2000-01-01") + ages)) {
    expect_input_error(cluster_map_equation(x, metadata = measured), "measurement.*factor")
  }
  expect_equal(score(factor(ages)), score(as.character(ages)))
  expect_equal(score(rep(1:45, 2)), score(factor(rep(1:45, 2))))
})

test_that("a rate is refused where rounding would swamp the codelength", {
  x <- sample_hypergraph(c(30, 30, 30), 300, seed = 1)
  # Labels that agree with the communities cost nothing, at any rate.
  found <- cluster_map_equation(x, metadata = "planted", metadata_rate = 1e6, seed = 1)
  expect_equal(found$codelength, partition_codelength(x, "planted"))
  expect_input_error(
    cluster_map_equation(x, metadata = "planted", metadata_rate = 1e16), "`metadata_rate`.*million"
  )
})

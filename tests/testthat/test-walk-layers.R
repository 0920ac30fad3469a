# Small hyperedges in many layers relax by node, and large ones in few layers by hyperedge.
layered_cases <- function() {
  settings <- expand.grid(reach = c(Inf, 1, 3), relax = c(0.3, 1), many = c(FALSE, TRUE))
  settings <- rbind(settings, list(Inf, 0, FALSE), list(0, 0.5, TRUE), list(9, 0.2, TRUE))
  lapply(seq_len(nrow(settings)), function(k) {
    weighted <- k %% 4 < 2
    case <- if (settings$many[k]) {
      layered_case(6, 45, 16, sizes = c(1, 2, 2, 3), weighted = weighted)
    } else {
      layered_case(16, 14, 5, sizes = c(1, 2, 5, 9), weighted = weighted)
    }
    case$sigma <- c(-1, 0.5)[k %% 2 + 1]
    case$options <- walk_options(
      lazy = k %% 5 == 0, own_weight = k %% 8 == 1,
      relax = settings$relax[k], reach = settings$reach[k]
    )
    c(case, list(walk = formula_layered_walk(case, case$sigma, case$options)))
  })
}

test_that("the walk on layers follows the formula", {
  withr::local_seed(1)
  for (case in layered_cases()) {
    x <- case$hypergraph
    steps <- as.matrix(walk_transitions(x, case$sigma, walk = case$options))
    expect_equal(unname(steps), case$walk$transitions)
    expect_identical(unname(steps > 0), case$walk$transitions > 0)
    shares <- walk_stationary(x, case$sigma, walk = case$options)
    expect_equal(unname(shares), case$walk$stationary, tolerance = 1e-10)
    expect_named(shares, paste(x$nodes[case$walk$node], "@", 10 * case$walk$layer))
  }
})

test_that("scores and searches on layers follow the formulas", {
  withr::local_seed(2)
  for (case in layered_cases()) {
    x <- case$hypergraph
    walk <- case$walk
    labels <- sample(3, length(walk$node), replace = TRUE)
    table <- data.frame(node = x$nodes[walk$node], layer = 10 * walk$layer, community = labels)
    table <- table[sample(nrow(table)), ]
    run <- function(f, ...) f(x, ..., time = 0.8, sigma = case$sigma, walk = case$options)
    for (dynamics in c("continuous", "linearised")) {
      stability <- function(labels) formula_layered_stability(walk, labels, 0.8, dynamics)
      expect_equal(run(partition_stability, table, dynamics = dynamics), stability(labels))
      found <- run(cluster_markov_stability, dynamics = dynamics, trials = 2)
      expect_equal(found$stability, stability(found$states$community))
    }
    expect_equal(sum(diag(run(partition_covariance, table))), run(partition_stability, table))
    flow <- flow_of_states(walk)
    expect_equal(run(partition_codelength, table), formula_codelength(flow, labels, 0.8))
    by_node <- sample(2, length(x$nodes), replace = TRUE)
    expect_equal(
      run(partition_codelength, by_node), formula_codelength(flow, by_node[walk$node], 0.8)
    )
    found <- run(
      cluster_map_equation,
      multilevel = TRUE, metadata = by_node, metadata_rate = 0.2, trials = 2
    )
    expect_equal(found$codelength, formula_codelength(flow, levels_of(found), 0.8, by_node, 0.2))
    expect_equal(found$states$flow, walk$stationary)
  }
})

test_that("predicted gains are the recomputed ones on layers", {
  withr::local_seed(3)
  for (case in layered_cases()[c(1, 2, 5, 7, 9, 13)]) {
    x <- case$hypergraph
    labels <- sample(2, length(x$nodes), replace = TRUE)
    links <- igraph::graph_from_adjacency_matrix(1 * (case$walk$transitions > 0))
    parts <- igraph::components(links)$membership
    flow <- flow_of_states(case$walk)
    for (settings in list(list(), list(multilevel = TRUE, metadata = labels))) {
      expect_lt(largest_gain_error(x, flow, settings, case$options, case$sigma, parts), 1e-10)
    }
    for (dynamics in c("continuous", "linearised")) {
      settings <- list(method = "markov_stability", dynamics = dynamics)
      moved <- force_moves(x, length(parts), settings, case$options, 20, case$sigma, parts)
      scores <- apply(moved$path, 1, function(labels) {
        formula_layered_stability(case$walk, labels, 0.8, dynamics)
      })
      expect_lt(max(abs(moved$predicted - diff(scores))), 1e-10)
    }
  }
})

test_that("the shares are found on layers that are too many to reduce at once", {
  withr::local_seed(4)
  case <- layered_case(60, 700, 8, sizes = c(2, 3, 4, 12), weighted = TRUE)
  options <- walk_options(relax = 0.01, reach = 1)
  expect_equal(
    unname(walk_stationary(case$hypergraph, walk = options)),
    formula_layered_walk(case, -1, options)$stationary,
    tolerance = 1e-9
  )
})

test_that("one layer gives the plain result", {
  zoo <- example_hypergraph("zoo")
  layered <- hypergraph_layered(zoo, rep(2020, length(zoo$edges)))
  for (method in names(method_names)) {
    plain <- cluster_by(method, zoo, sigma = -3, seed = 1)
    found <- cluster_by(method, layered, sigma = -3, seed = 1)
    expect_identical(found$membership, plain$membership)
    expect_equal(glance(found), glance(plain))
  }
})

test_that("layers match the reference values", {
  expect_reference_variants(function(rows) !is.na(rows$relax))
})

test_that("bad options, and what layers do not combine with, are errors that name the cause", {
  withr::local_seed(5)
  case <- layered_case(16, 14, 5)
  x <- case$hypergraph
  refused <- function(call, message) expect_error(call, message, class = "hyperwalk_error_input")
  for (bad in list(-0.1, 1.1, NA, "1")) refused(walk_options(relax = bad), "`relax`")
  for (bad in list(-1, 1.5, NA, 1:2)) refused(walk_options(reach = bad), "`reach`")
  refused(cluster_map_equation(x, overlap = TRUE), "layers.*overlap.*not supported")
  refused(cluster_map_equation(x, dynamics = "continuous"), "layers.*continuous")
  refused(cluster_map_equation(x, walk = walk_options(prior = 1)), "layers.*prior")
  directed <- one_way_case(case)$hypergraph
  refused(walk_stationary(hypergraph_layered(directed, case$layer)), "layers.*directed")
  table <- tidy(cluster_map_equation(x))
  refused(partition_codelength(x, table[-1, ]), "leaves out")
  refused(partition_codelength(x, table[c(1, 1), ]), "more than once")
  withr::local_options(hyperwalk.max_memory = 2e4)
  expect_error(cluster_markov_stability(x, time = 1), "linearised", class = "hyperwalk_error_limit")
})

test_that("groups in large hyperedges are found, whether or not those hold strangers", {
  withr::local_seed(1)
  group <- rep(1:6, each = 60)
  members_of <- function(edge, strangers) {
    own <- which(group == edge %% 6 + 1)
    node <- c(sample(own, 30 - strangers), sample(which(group != group[own[1]]), strangers))
    data.frame(node, edge, layer = edge %/% 30)
  }
  for (strangers in c(0, 1, 5)) {
    members <- do.call(rbind, lapply(0:119, members_of, strangers))
    x <- as_hypergraph(members, layer = "layer")
    planted <- data.frame(node = as.character(seq_along(group)), community = group)
    found <- cluster_map_equation(x, trials = 4, seed = 1)
    expect_lte(found$codelength, partition_codelength(x, planted) + 1e-10)
    expect_equal(partition_codelength(x, found), found$codelength)
    again <- cluster_map_equation(x, initial = found, trials = 3, seed = 2)
    expect_lte(again$codelength, found$codelength + 1e-10)
    expect_length(again$trial_scores, 3)
  }
})

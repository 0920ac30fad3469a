# Checks the roles and the graph of a result at each level, against the `flow` between its parts.
# `steps` are the transitions whose rows give participation.
expect_formula_readings <- function(found, x, flow, steps) {
  levels <- levels_of(found)
  for (level in seq_len(ncol(levels))) {
    path <- do.call(paste, as.data.frame(levels[, seq_len(level)]))
    community <- at_level(as_partition(found), level)$parts$community[seq_along(path)]
    expect_identical(match(community, community), match(path, path))
    links <- weights_of(community_graph(found, x, level = level))
    expect_equal(links, flow_between(flow$links, community, found$directed, nrow(links)))
  }

  # The states of a node share a word, and a row of the table, only by overlap.
  overlap <- isTRUE(found$settings$overlap)
  own <- if (overlap) flow$node else seq_along(path)
  p <- ave(flow$visits, own, path, FUN = sum)
  module <- ave(flow$visits, path, FUN = sum)
  saved <- ifelse(module > p, -(module - p) * log2(1 - p / module), 0) *
    !duplicated(paste(own, path))
  row <- (own - 1) * max(levels[, 1]) + levels[, 1]
  roles <- node_roles(found, x)[seq_along(unique(row)), ]
  expect_equal(roles$flow, as.vector(rowsum(flow$visits, row)))
  expect_equal(roles$centrality, as.vector(rowsum(saved, row)))

  if (overlap) steps <- prop.table(flow$links, 1)
  squares <- unname(colSums(rowsum(t(steps), levels[, 1])^2))
  expect_equal(
    roles$participation, ifelse(squares > 0, 1 - squares, NA)[match(sort(unique(row)), row)]
  )
}

test_that("nested modules with direction or overlap are read as the formulas say", {
  case <- nested_case(weighted = TRUE)
  directed <- one_way_case(case)
  found <- cluster_map_equation(directed$hypergraph, multilevel = TRUE, trials = 2, seed = 1)
  expect_gt(ncol(found$levels), 1)
  steps <- directed$flow$links / pmax(rowSums(directed$flow$links), 1e-300)
  expect_formula_readings(found, directed$hypergraph, directed$flow, steps)

  found <- cluster_map_equation(case$hypergraph, multilevel = TRUE, overlap = TRUE, seed = 1)
  expect_gt(ncol(found$levels), 1)
  flow <- flow_of_memberships(case, found$states, -1, FALSE)
  steps <- formula_walk(case$gamma, case$omega)$transitions
  expect_formula_readings(found, case$hypergraph, flow, steps)
})

test_that("so are results with own weights, metadata or a prior, whose links are left out", {
  withr::local_seed(1)
  for (k in 1:6) {
    case <- random_case(30, 24, sizes = 1:4, weighted = k > 1)
    options <- walk_options(lazy = k == 4, own_weight = k %% 2 == 0, prior = 0.05 * (k <= 3))
    found <- cluster_map_equation(
      case$hypergraph, 0.6, k - 3,
      walk = options, metadata = if (k > 2) rep(c("a", "b", NA), 10), multilevel = k == 5,
      trials = 1, seed = 1
    )
    expect_gt(length(found), 2)
    walk <- formula_walk(case$gamma, case$omega, k - 3, options$lazy, options$own_weight)
    flow <- flow_of_walk(walk)
    if (options$prior > 0) {
      flow$visits <- unname(walk_stationary(case$hypergraph, k - 3, walk = options))
    }
    expect_formula_readings(found, case$hypergraph, flow, walk$transitions)
  }
})

test_that("so are results on layers, at any relax and reach", {
  withr::local_seed(1)
  for (k in 1:8) {
    case <- layered_case(14, 30, 5, sizes = 1:5, weighted = k > 2)
    options <- walk_options(
      lazy = k %% 3 == 0, own_weight = k > 6, relax = c(0.15, 0.6, 1, 0)[k %% 4 + 1],
      reach = c(Inf, 1, 2, 0, 9)[k %% 5 + 1]
    )
    method <- if (k %% 2 == 0) "map_equation" else "markov_stability"
    found <- cluster_by(
      method, case$hypergraph, 0.5, k / 2 - 3,
      walk = options, trials = 1, seed = 1
    )
    walk <- formula_layered_walk(case, k / 2 - 3, options)
    reversed <- as_hypergraph(case$hypergraph, node_data = rev(case$hypergraph$nodes))
    expect_formula_readings(found, reversed, flow_of_states(walk), walk$transitions)
  }
  case <- nested_layers_case()
  nested <- kinds_of_result()$nested_layered
  expect_gt(ncol(nested$result$levels), 1)
  walk <- formula_layered_walk(case, -1, walk_options())
  expect_formula_readings(nested$result, nested$x, flow_of_states(walk), walk$transitions)
})

test_that("a consensus applies in every layer", {
  kind <- kinds_of_result()$layered_consensus
  options <- walk_options(relax = 0.4, reach = 1)
  walk <- formula_layered_walk(nested_layers_case(), 0, options)
  reversed <- as_hypergraph(kind$x, node_data = rev(kind$x$nodes))
  expected <- flow_between(
    walk$stationary * walk$transitions, kind$result$membership[walk$node],
    count = length(kind$result)
  )
  graph <- community_graph(kind$result, reversed, sigma = 0, walk = options)
  expect_equal(weights_of(graph), expected)
  map <- autoplot(kind$result, reversed, type = "map", only = 2:3, sigma = 0, walk = options)
  expect_equal(map$layers[[1]]$data$weight, expected[2, 3])
})

test_that("a node in very many layers does not cost their square", {
  count <- 3000
  x <- as_hypergraph(lapply(seq_len(count), function(day) c(0, day)))
  x <- hypergraph_layered(x, seq_len(count))
  sides <- consensus_communities(list(c(1, 2 + seq_len(count) %% 2)), seed = 1)
  withr::local_options(hyperwalk.max_memory = 2^24)
  # From the hub, 85% of the steps stay in the layer, and the others go to either side alike.
  roles <- node_roles(sides, x)
  expect_equal(roles$participation[roles$node == "0"], rep(1 - 0.925^2 - 0.075^2, count))
  # Within a reach of 1,000, one more layer has the hub's own side than the other.
  near <- node_roles(sides, x, walk = walk_options(reach = 1000))
  own <- 0.85 + 0.15 * 1001 / 2001
  expect_equal(near$participation[near$node == "0"][1500], 1 - own^2 - (1 - own)^2)
})

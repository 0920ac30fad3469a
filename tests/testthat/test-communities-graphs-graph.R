test_that("links have the flow of one step, at any level and time", {
  case <- nested_case(weighted = TRUE)
  found <- cluster_map_equation(case$hypergraph, 0.9, 0.5, multilevel = TRUE, seed = 1)
  walk <- formula_walk(case$gamma, case$omega, 0.5)
  for (level in 1:2) {
    graph <- community_graph(found, case$hypergraph, level = level)
    community <- tidy(found, level = level)$community
    expect_false(igraph::is_directed(graph))
    expect_true(igraph::is_simple(graph))
    expect_equal(weights_of(graph), flow_between(walk$stationary * walk$transitions, community))
    columns <- c("size", "flow", "label")
    expect_equal(
      igraph::vertex_attr(graph)[columns],
      as.list(tidy(found, "communities", level = level)[columns])
    )
  }
  expect_error(community_graph(found, case$hypergraph, level = 9), "have 2 levels")
})

test_that("overlapping communities are linked by the flow between their states", {
  case <- bow_tie_case(weighted = TRUE)
  found <- cluster_map_equation(case$hypergraph, overlap = TRUE, seed = 1)
  flow <- formula_state_flow(case, found$states, -1, FALSE)
  expect_equal(
    weights_of(community_graph(found, case$hypergraph)),
    flow_between(flow, found$states$community, count = 3)
  )
})

test_that("the links that leave a community sum to its exit flow", {
  for (kind in kinds_of_result()[c("lazy", "multilevel", "overlapping", "directed", "metadata")]) {
    graph <- community_graph(kind$result, kind$x)
    expect_identical(igraph::is_directed(graph), kind$result$directed)
    expect_equal(
      rowSums(weights_of(graph)) / (2 - kind$result$directed),
      tidy(kind$result, "communities")$exit_flow
    )
  }
})

test_that("a consensus and directed stability have the projection's flow", {
  for (kind in kinds_of_result()[c("consensus", "directed_stability")]) {
    flow <- weights_of(project_hypergraph(kind$x))
    expect_equal(
      weights_of(community_graph(kind$result, kind$x)),
      flow_between(flow / sum(flow), kind$result$membership, directed = has_direction(kind$x))
    )
  }
})

test_that("a graph of too many links is refused, and the map still draws", {
  case <- giant_case(400)
  withr::local_options(hyperwalk.max_memory = 2^22)
  expect_error(community_graph(case$result, case$x), "400 comm", class = "hyperwalk_error_limit")
  expect_draws(autoplot(case$result, case$x))
})

test_that("indicator values are labdsv's", {
  skip_if_not_installed("labdsv")
  mite <- vegan_data("mite")
  found <- cluster_markov_stability(mite, communities = 4, seed = 1)
  theirs <- labdsv::indval(mite, found$membership, numitr = 1)
  ours <- hyperedge_indicators(found, mite)
  cells <- cbind(match(ours$edge, names(mite)), ours$community)
  expect_named(ours, c("edge", "community", "specificity", "fidelity", "value"))
  expect_equal(ours$specificity, as.matrix(theirs$relabu)[cells])
  expect_equal(ours$fidelity, as.matrix(theirs$relfrq)[cells])
  expect_equal(ours$value, as.matrix(theirs$indval)[cells])
  expect_identical(nrow(ours), sum(theirs$indval > 0))
  expect_identical(order(ours$community, -ours$value), seq_len(nrow(ours)))
})

test_that("they equal their formula for every kind of result", {
  for (kind in kinds_of_result()) {
    members <- hypergraph_members(kind$x)
    gamma <- xtabs(weight ~ factor(node, kind$x$nodes) + edge, members)
    community <- kind$result$membership
    means <- rowsum(gamma, community) / c(table(community))
    value <- prop.table(means, 2) * rowsum(1 * (gamma > 0), community) / c(table(community))
    ours <- hyperedge_indicators(kind$result, as_hypergraph(kind$x, node_data = rev(kind$x$nodes)))
    expect_equal(ours$value, value[cbind(as.character(ours$community), ours$edge)])
    expect_equal(sum(ours$value), sum(value))
  }
})

test_that("the largest weights give the indicators of their ratios", {
  weights <- cbind(c(1, 1, 1, 0, 0, 0), c(0, 0, 0, 1, 1, 1))
  found <- cluster_map_equation(weights * 1e308, seed = 1)
  expect_identical(hyperedge_indicators(found, weights * 1e308)$value, c(1, 1))
})

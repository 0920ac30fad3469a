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
    rows <- tidy(kind$result)
    expected <- lapply(split(members, members$edge), function(edge) {
      if (!is.null(rows[["layer"]])) rows <- rows[rows$layer %in% edge$layer, ]
      gamma <- c(edge$weight, 0)[match(rows$node, edge$node, nomatch = nrow(edge) + 1)]
      c(prop.table(tapply(gamma, rows$community, mean)) * tapply(gamma > 0, rows$community, mean))
    })
    ours <- hyperedge_indicators(kind$result, as_hypergraph(kind$x, node_data = rev(kind$x$nodes)))
    expect_equal(ours$value, unname(unlist(expected)[paste0(ours$edge, ".", ours$community)]))
    expect_equal(sum(ours$value), sum(unlist(expected)))
  }
})

test_that("the largest weights give the indicators of their ratios", {
  weights <- cbind(c(1, 1, 1, 0, 0, 0), c(0, 0, 0, 1, 1, 1))
  found <- cluster_map_equation(weights * 1e308, seed = 1)
  expect_identical(hyperedge_indicators(found, weights * 1e308)$value, c(1, 1))
})

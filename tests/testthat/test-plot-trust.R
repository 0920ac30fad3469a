test_that("a test is drawn as a histogram of every replicate, with a line at the data", {
  for (method in c("markov_stability", "map_equation")) {
    case <- planted_case(method)
    test <- test_communities(case$found, case$x, replicates = 19, seed = 1)
    plot <- autoplot(test)
    bars <- built_layer(plot, "GeomRect")
    null <- tidy(test)$statistic
    inside <- outer(null, bars$xmin, ">=") & outer(null, bars$xmax, "<")
    expect_equal(bars$ymax, colSums(inside))
    expect_equal(sum(bars$ymax), 19)
    expect_equal(built_layer(plot, "GeomVline")$xintercept, glance(test)$statistic)
    expect_draws(plot)
  }
})

test_that("support is drawn as a bar for each community and a dot for each node", {
  zoo <- example_hypergraph("zoo")
  found <- cluster_markov_stability(zoo, time = 1, sigma = -2, trials = 2, seed = 1)
  bootstrap <- bootstrap_communities(found, zoo, replicates = 10, seed = 1)
  nodes <- tidy(bootstrap)
  plot <- autoplot(bootstrap)
  expect_equal(built_layer(plot, "GeomRect")$xmax, tidy(bootstrap, "communities")$support)
  dots <- built_layer(plot, "GeomPoint")
  expect_equal(
    lapply(split(dots$x, -round(dots$y)), sort), lapply(split(nodes$support, nodes$community), sort)
  )
  named <- nodes[match(trimws(built_layer(plot, "GeomText")$label), nodes$node), ]
  least <- tapply(nodes$support, nodes$community, min)
  expect_equal(named$support, as.vector(least[least < 0.9]))
  expect_draws(plot)

  largest <- autoplot(bootstrap, communities = 1, label = FALSE)
  expect_identical(nrow(built_layer(largest, "GeomPoint")), sum(nodes$community == 1))
  expect_length(built_layers(largest, "GeomText"), 0)
  expect_match(largest$labels$caption, sprintf("leaves out %d of", sum(nodes$community > 1)))
  expect_error(autoplot(bootstrap, communities = 0), class = "hyperwalk_error_input")
})

test_that("a consensus is drawn by its support, or by igraph on a graph", {
  case <- planted_case()
  consensus <- consensus_communities(list(case$found), seed = 1)
  withr::local_pdf(NULL)
  expect_equal(built_layer(plot(consensus), "GeomRect")$xmax, c(1, 1, 1))
  expect_silent(plot(consensus, project_hypergraph(case$x)))
  expect_error(plot(consensus, "graph"), "hypergraph", class = "hyperwalk_error_input")
})

test_that("a consensus is drawn on a hypergraph, by name or in node order", {
  x <- as_hypergraph(list(c("a", "b"), c("c", "d")))
  looks <- function(partition) {
    fill <- built_layer(autoplot(consensus_communities(list(partition)), x), "GeomPoint")$fill
    match(fill, unique(fill))
  }
  expect_equal(looks(c(a = 1, c = 2, d = 2, b = 1)), c(1, 1, 2, 2))
  expect_equal(looks(c(1, 2, 2, 1)), c(1, 2, 2, 1))
  expect_error(looks(c(a = 1, z = 2)), "unknown node", class = "hyperwalk_error_input")

  halves <- consensus_communities(list(rep(1:2, 300)))
  map <- autoplot(halves, list(1:600))
  expect_equal(built_layer(map, "GeomPointLabel")$label, c("1: 1, 3", "2: 2, 4"))
})

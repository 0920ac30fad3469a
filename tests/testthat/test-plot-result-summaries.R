test_that("a large hypergraph gets the distributions of its sizes and degrees", {
  plot <- autoplot(as_hypergraph(list(1:600, 1:10, 1:10, 1:2)))
  points <- built_layer(plot, "GeomPoint")
  expect_equal(as.integer(points$PANEL), c(1, 1, 1, 2, 2, 2))
  expect_equal(10^points$x, c(600, 10, 2, 4, 3, 1))
  expect_equal(10^points$y, c(1, 3, 4, 2, 10, 600))
  expect_draws(plot)
})

test_that("few nodes in very many or in huge hyperedges get a summary too", {
  is_summary <- function(...) length(built_layers(autoplot(...), "GeomPolygon")) == 0
  many <- as_hypergraph(asplit(utils::combn(12, 3), 2))
  expect_true(is_summary(many))
  expect_true(is_summary(as_hypergraph(rep(list(1:400), 10))))
  expect_false(is_summary(many, layout = cbind(cos(1:12), sin(1:12))))
  expect_draws(autoplot(many))
  expect_draws(autoplot(as_hypergraph(list(), node_data = as.character(1:600))))
})

test_that("a chart of sizes has the communities' shares, with the smallest pooled", {
  sizes <- 40:11
  x <- as_hypergraph(split(seq_len(sum(sizes)), rep(seq_along(sizes), sizes)))
  found <- cluster_markov_stability(x, 1, sigma = 0, dynamics = "linearised", trials = 1, seed = 1)
  pool <- function(amounts) c(amounts[1:19], sum(amounts[20:30])) / sum(amounts)
  plot <- autoplot(found, x, type = "sizes")
  expect_equal(10^built_layer(plot, "GeomPoint")$x, c(pool(sizes), pool(sizes * (sizes - 1))))
  expect_equal(built_labels(plot, "y")[c(1, 20)], c("11 others", "1: 1, 2, 3"), ignore_attr = TRUE)
  expect_equal(built_labels(autoplot(found, x, FALSE, type = "sizes"), "y")[[20]], "1")
  expect_draws(plot)
})

test_that("the large data sets are summarised", {
  for (data in c("fossil", "walmart-trips")) {
    x <- reference_hypergraph(data)
    points <- built_layer(autoplot(x), "GeomPoint")
    totals <- c(tapply(10^points$y, points$PANEL, max))
    expect_equal(unname(totals), c(nrow(hypergraph_edges(x)), nrow(hypergraph_nodes(x))))
  }
})

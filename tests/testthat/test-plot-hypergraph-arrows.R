test_that("lines lead from the tail to a hub, and arrows from there to the head", {
  x <- as_hypergraph(data.frame(
    node = c("a", "b", "c", "d"), edge = "e", weight = c(1, 1, 1, 0),
    direction = c("tail", "tail", "head", "head")
  ))
  plot <- autoplot(x, layout = cbind(c(0, 0, 4, 9), c(-1, 1, 0, 9)))
  segments <- built_layers(plot, "GeomSegment")
  tails <- segments[[1]]
  heads <- segments[[2]]
  expect_equal(c(tails$xend, heads$x, tails$yend, heads$y), c(2, 2, 2, 0, 0, 0))
  expect_equal(tails$y, c(-1, 1) * (1 - tails$x / 2))
  expect_equal(heads$yend, 0)
  expect_true(all(tails$x > 0 & tails$x < 1, heads$xend > 3, heads$xend < 4))
  expect_equal(nrow(built_layer(plot, "GeomPolygon")), 0)
  has_tip <- vapply(plot$layers, function(layer) !is.null(layer$geom_params$arrow), logical(1))
  expect_equal(ggplot2::ggplot_build(plot)$data[has_tip], list(heads))
  expect_length(built_layers(autoplot(as_hypergraph(list(1:3))), "GeomSegment"), 0)
})

test_that("loops, and hyperedges with only a tail or only a head, can be drawn", {
  members <- data.frame(
    node = c("a", "a", "a", "b", "c", "b", "b", "c"), edge = c(1, 1, 2, 2, 3, 4, 4, 4),
    direction = c("tail", "head", "tail", "tail", "head", "tail", "head", "head")
  )
  expect_draws(autoplot(as_hypergraph(members)))
  for (edge in split(members, members$edge)) {
    expect_draws(autoplot(as_hypergraph(edge)))
  }
})

test_that("a label goes on the side of its node that is furthest from the arrows", {
  x <- as_hypergraph(igraph::make_graph(c("a", "b", "b", "c")))
  sides <- clearest_sides(x, cbind(c(0, 1, 1), c(0, 0, 1)))
  boxes <- place_labels(c(20, 60, 60), c(20, 20, 60), rep(8, 3), 3, 1, c(99, 99), preferred = sides)
  expect_equal(sign(boxes$x - c(20, 60, 60)), c(-1, 1, 0))
  expect_equal(sign(boxes$y - c(20, 20, 60)), c(0, -1, 1))
})

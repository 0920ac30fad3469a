test_that("a node in two communities is a ring with the mark of each, side by side", {
  x <- bow_tie_case()$hypergraph
  found <- cluster_map_equation(x, overlap = TRUE, seed = 1)
  names <- rev(found$names)
  layout <- cbind(seq_along(names), seq_along(names) %% 3)
  plot <- autoplot(found, as_hypergraph(x, node_data = names), layout = layout)
  points <- built_layers(plot, "GeomPoint")
  marks <- built_layer(plot, "GeomOffsetPoint")
  expect_equal(names[points[[1]]$x], setdiff(names, "both"))
  expect_equal(names[c(points[[2]]$x, marks$x)], rep("both", 3))
  expect_setequal(marks$fill, points[[1]]$fill[names[points[[1]]$x] %in% c("a", "z")])
  expect_gt(diff(marks$right), 0.75 * marks$size[1])
  expect_equal(built_layer(plot, "GeomPointLabel")$label[1], "both")
  expect_draws(plot)
})

test_that("a partition has no rings", {
  x <- bow_tie_case()$hypergraph
  plot <- autoplot(cluster_map_equation(x, seed = 1), x)
  expect_equal(vapply(built_layers(plot, "GeomPoint"), nrow, 1L), 10, ignore_attr = TRUE)
  expect_false(any(grepl("ring", plot$labels$caption)))
})

test_that("a summary has the flow of every overlapping community, and rings can be many", {
  petals <- lapply(1:8, function(petal) utils::combn(c(0, 10 * petal + 1:4), 3, simplify = FALSE))
  x <- as_hypergraph(unlist(petals, recursive = FALSE))
  found <- cluster_map_equation(x, overlap = TRUE, seed = 1)
  plot <- autoplot(found, x)
  expect_equal(nrow(built_layer(plot, "GeomOffsetPoint")), 8)
  expect_draws(plot)
  shares <- autoplot(found, x, type = "sizes")$data
  expect_equal(shares$share[shares$measure == "flow"], rep(1 / 8, 8))
})

zoo <- example_hypergraph("zoo")
found <- cluster_markov_stability(zoo, time = 1, sigma = -2, trials = 2, seed = 1)
labels_of <- function(plot) built_layer(plot, "GeomPointLabel")$label

# The centre and area of each circle of a map.
circles_of <- function(plot) {
  rims <- built_layer(plot, "GeomPath")
  do.call(rbind, lapply(split(rims, rims$group), function(rim) {
    data.frame(x = mean(range(rim$x)), y = mean(range(rim$y)), radius = diff(range(rim$y)) / 2)
  }))
}

test_that("a large result is a map: areas are flows, circles are apart, and the rest is pooled", {
  sizes <- 40:11
  groups <- unname(split(seq_len(sum(sizes)), rep(seq_along(sizes), sizes)))
  x <- as_hypergraph(c(groups, Map(c, cumsum(sizes)[-1], cumsum(sizes)[-30])))
  large <- cluster_map_equation(x, sigma = 0, trials = 1, seed = 1)
  flow <- tidy(large, "communities")$flow
  plot <- autoplot(large, x)
  circles <- circles_of(plot)
  expect_equal(prop.table(circles$radius^2), c(flow[1:19], sum(flow[20:30])), tolerance = 1e-3)
  expect_true(all(dist(circles[1:2]) > as.dist(outer(circles$radius, circles$radius, "+"))))
  expect_identical(labels_of(plot)[c(1, 20)], c("1: 40, 1", "11 others"))
  links <- igraph::as_data_frame(community_graph(large, x))
  expect_equal(sort(plot$layers[[1]]$data$weight), sort(links$weight[as.integer(links$to) < 20]))
  expect_draws(plot)

  expect_identical(nrow(built_layer(autoplot(large, x, only = 2:3), "GeomPoint")), 39L + 38L)
  expect_input_error(autoplot(large, as_hypergraph(groups)), "not found in")
  expect_warning(autoplot(large, x, hulls = TRUE), "no effect")
})

test_that("a map's sectors and labels have the flow of an attribute's values", {
  nodes <- tidy(found)
  flows <- xtabs(flow ~ community + class, nodes)
  plot <- autoplot(found, zoo, type = "map", colour = "class", label = "class")
  sectors <- built_layer(plot, "GeomPolygon")
  areas <- tapply(vapply(split(sectors, sectors$group), polygon_area, 1), sectors$fill[
    !duplicated(sectors$group)
  ], sum)
  expect_equal(sort(as.vector(prop.table(areas))), sort(unname(colSums(flows))), tolerance = 0.01)
  share <- max(prop.table(flows[2, ]))
  expect_true(sprintf("2: bird %.0f%%", 100 * share) %in% labels_of(plot))
})

test_that("one can go down a level, or into a community", {
  x <- nested_case()$hypergraph
  nested <- cluster_map_equation(x, multilevel = TRUE, seed = 1)
  numbers <- function(...) {
    sort(as.integer(labels_of(autoplot(nested, x, label = FALSE, type = "map", ...))))
  }
  nodes <- tidy(nested)
  expect_identical(numbers(level = 2), tidy(nested, "communities", level = 2)$community)
  expect_identical(numbers(only = 2), sort(unique(nodes$level_2[nodes$level_1 == 2])))
  expect_setequal(
    labels_of(autoplot(nested, x, only = 5, only_level = 2)), nodes$node[nodes$level_2 %in% 5]
  )
  expect_error(autoplot(nested, x, only = 99), "`only`", class = "hyperwalk_error_input")
})

test_that("communities lie together, and hulls give way to them in a crowd", {
  crowd <- sample_hypergraph(rep(20, 4), 60, edge_size = 10:16, within = 0.5, seed = 1)
  groups <- cluster_markov_stability(crowd, time = 1, trials = 1, seed = 1)
  plot <- autoplot(groups, crowd)
  distances <- as.matrix(dist(built_layer(plot, "GeomPoint")[c("x", "y")])) + diag(Inf, 80)
  expect_gt(mean(groups$membership[apply(distances, 1, which.min)] == groups$membership), 0.97)
  hull_count <- function(plot) length(unique(built_layer(plot, "GeomPolygon")$group))
  expect_identical(hull_count(plot), 0L)
  expect_match(plot$labels$caption, "60 hyperedges overlap")
  expect_identical(hull_count(autoplot(found, zoo, hulls = TRUE)), 20L)

  chosen <- autoplot(found, zoo, label = FALSE, hulls = c("fins", "milk"), edge_label = TRUE)
  expect_identical(hull_count(chosen), 2L)
  expect_setequal(na.omit(labels_of(chosen)), c("fins", "milk"))
})

test_that("given coordinates make a site map with axes", {
  places <- vegan_data("mite.xy")
  names(places) <- c("east", "north")
  x <- as_hypergraph(vegan_data("mite"), node_data = places)
  sites <- cluster_markov_stability(x, time = 1, trials = 1, seed = 1)
  for (layout in list(places, as.matrix(places), c("east", "north"))) {
    plot <- autoplot(sites, x, layout = layout)
    expect_equal(built_layer(plot, "GeomPoint")[c("x", "y")], places, ignore_attr = TRUE)
    expect_identical(c(plot$labels$x, plot$labels$y), c("east", "north"))
    expect_false(inherits(plot$theme$axis.text, "element_blank"))
    expect_identical(nrow(built_layer(plot, "GeomPolygon")), 0L)
  }
})

test_that("colours and labels follow the nodes, in whatever order the hypergraph has them", {
  reversed <- as_hypergraph(zoo, node_data = rev(hypergraph_nodes(zoo)$node))
  classes <- hypergraph_nodes(reversed)$class
  plot <- autoplot(found, reversed, label = "class", colour = "class", layout = cbind(1:101, 0))
  fill <- built_layer(plot, "GeomPoint")$fill
  expect_identical(match(fill, fill), match(classes, classes))
  labels <- built_layer(plot, "GeomPointLabel")
  expect_identical(labels$label, as.character(classes[labels$x]))
})

test_that("every kind of result draws in every way", {
  for (kind in kinds_of_result()[-(1:2)]) {
    expect_draws(autoplot(kind$result, kind$x, only = 1:2, colour = "depth", edge_label = TRUE))
    expect_draws(autoplot(kind$result, kind$x, type = "map", colour = "depth", label = "side"))
    expect_s3_class(autoplot(kind$result, kind$x, type = "sizes"), "ggplot")
  }
  whole <- cluster_map_equation(list(1:3), seed = 1)
  apart <- cluster_map_equation(list(1:2, 3), seed = 1)
  expect_draws(autoplot(apart, list(1:2, 3), only = 2, edge_label = TRUE))
  expect_draws(autoplot(whole, list(1:3), type = "map"))
})

test_that("a map is labelled by indicators, by the class that stands out, or by one's own names", {
  best <- hyperedge_indicators(found, zoo)
  best <- best[!duplicated(best$community), ]
  labels <- labels_of(autoplot(found, zoo, type = "map", edge_label = TRUE))
  expect_setequal(sub(",.*", "", labels), paste0(best$community, ": ", best$edge))

  x <- as_hypergraph(list(1:10, 11:20))
  classes <- rep(c("food", "toys", "tools", "food", "tools"), c(4, 3, 3, 8, 2))
  halves <- cluster_map_equation(x, seed = 1)
  named <- function(label) labels_of(autoplot(halves, x, type = "map", label = label))
  expect_identical(named(classes), c("1: toys 30%", "2: food 80%"))
  expect_identical(named(c("East", "West")[igraph::membership(halves)]), c("1: East", "2: West"))
})

test_that("a crowd without hulls lies in discs whose areas are the communities' sizes", {
  x <- sample_hypergraph(c(360, 90, 90), 1500, within = 0.95, seed = 1)
  groups <- consensus_communities(list(rep(1:3, c(360, 90, 90))), seed = 1)
  points <- built_layer(autoplot(groups, x, type = "nodes", label = FALSE), "GeomPoint")
  areas <- vapply(split(points, groups$membership), function(disc) {
    polygon_area(disc[chull(disc$x, disc$y), ])
  }, numeric(1))
  expect_equal(unname(areas / areas[2]), c(4, 1, 1), tolerance = 0.15)
  expect_gt(min(dist(points[c("x", "y")])), 0.9)
})

# Three cliques in 2001. In 2002 the first is gone, and a1 has joined the last.
groups <- list(a = paste0("a", 1:6), b = paste0("b", 1:5), c = paste0("c", 1:4))
edges <- c(groups, list(b2 = groups$b, c2 = c(groups$c, "a1")))
seats <- data.frame(
  node = unlist(edges), edge = rep(names(edges), lengths(edges)),
  year = rep(c(2001, 2001, 2001, 2002, 2002), lengths(edges))
)
x <- as_hypergraph(seats, node = "node", edge = "edge", layer = "year")
found <- cluster_map_equation(x, seed = 1)
states <- tidy(found)

test_that("a drawing of one layer has its nodes, in their communities and usual colours", {
  fills <- lapply(c(2001, 2002), function(year) {
    plot <- autoplot(found, x, layer = year)
    expect_setequal(plot$data$node, seats$node[seats$year == year])
    own <- states[states$layer == year, ]
    expect_identical(plot$data$community, own$community[match(plot$data$node, own$node)])
    points <- built_layer(plot, "GeomPoint")
    at <- vctrs::vec_match(plot$data[c("x", "y")], points[c("x", "y")])
    expect_false(anyNA(at))
    stats::setNames(points$fill[at], plot$data$node)
  })
  expect_identical(fills[[2]][c("b1", "c1")], fills[[1]][c("b1", "c1")])
  expect_identical(fills[[2]][["a1"]], fills[[2]][["c1"]])
  expect_false(fills[[1]][["a1"]] == fills[[1]][["c1"]])
})

test_that("a map of one layer has a circle for each community there, with its flow there", {
  circles <- autoplot(found, x, type = "map", layer = 2002)$data
  own <- states[states$layer == 2002, ]
  flows <- tapply(own$flow, own$community, sum)
  expect_setequal(circles$community, own$community)
  expect_equal(circles$flow, as.vector(flows[as.character(circles$community)]))
})

test_that("a layer that cannot be drawn is refused", {
  refused <- function(code, words) expect_error(code, words, class = "hyperwalk_error_input")
  refused(autoplot(found, x, layer = 1999), "1999")
  gone <- states$community[states$node == "a2"]
  refused(autoplot(found, x, layer = 2002, only = gone), "no node in that `layer`")
  refused(autoplot(cluster_map_equation(groups, seed = 1), groups, layer = 1), "has no layers")
})

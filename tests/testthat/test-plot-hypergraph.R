test_that("each hyperedge's hull surrounds its members", {
  withr::local_seed(1)
  for (case in 1:5) {
    sizes <- sample(9, sample(3:9, 1))
    edges <- lapply(sort(sizes, decreasing = TRUE), function(size) sample(letters, size))
    x <- as_hypergraph(edges, node_data = letters)
    plot <- autoplot(x)
    points <- built_layer(plot, "GeomPoint")
    hulls <- built_layer(plot, "GeomPolygon")
    hulls <- split(hulls, hulls$group)
    expect_length(hulls, length(edges))
    inside <- Map(function(members, hull) {
      at <- points[match(members, letters), ]
      mapply(is_inside, at$x, at$y, MoreArgs = list(hull))
    }, edges, hulls)
    expect_true(all(unlist(inside)))
  }
})

test_that("a member of weight 0 is outside its hyperedge's hull", {
  x <- as_hypergraph(data.frame(node = c("a", "b", "c"), edge = "e", weight = c(1, 1, 0)))
  hull <- built_layer(autoplot(x, layout = cbind(1:3, 0)), "GeomPolygon")
  expect_equal(vapply(1:3, is_inside, logical(1), 0, hull), c(TRUE, TRUE, FALSE))
})

test_that("nodes look alike exactly if they share a community, up to 35 communities", {
  for (count in c(3, 11, 35, 40)) {
    x <- as_hypergraph(split(seq_len(2 * count), rep(seq_len(count), each = 2)))
    points <- built_layer(autoplot(cluster_markov_stability(x, time = 1, seed = 1), x), "GeomPoint")
    looks <- paste(points$fill, points$shape)
    expect_equal(match(looks, unique(looks)), pmin(rep(seq_len(count), each = 2), 36))
  }
})

test_that("a result is matched to the hypergraph by name", {
  x <- as_hypergraph(list(c("a", "b"), c("c", "d")))
  reordered <- as_hypergraph(x, node_data = c("a", "c", "d", "b"))
  found <- cluster_markov_stability(x, time = 1, seed = 1)
  fill <- built_layer(autoplot(found, reordered), "GeomPoint")$fill
  expect_equal(match(fill, unique(fill)), c(1, 2, 2, 1))
  expect_error(autoplot(found, list(c("a", "z"))), "nodes differ", class = "hyperwalk_error_input")
  expect_error(autoplot(found), "none was given", class = "hyperwalk_error_input")
  expect_error(plot(found), "none was given", class = "hyperwalk_error_input")
})

test_that("labels are the nodes' names, and can be left out", {
  x <- as_hypergraph(list(c("{a}", "b"), c("b", "two\nlines")))
  expect_equal(built_layer(autoplot(x), "GeomPointLabel")$label, c("b", "{a}", "two lines"))
  expect_length(built_layers(autoplot(x, label = FALSE), "GeomPointLabel"), 0)
})

test_that("plot() draws the same, and leaves a graph to igraph", {
  withr::local_pdf(NULL)
  x <- example_hypergraph("schematic")
  found <- cluster_markov_stability(x, time = 1, seed = 1)
  points <- function(plot) built_layer(plot, "GeomPoint")
  expect_equal(points(expect_invisible(plot(x))), points(autoplot(x)))
  expect_equal(points(expect_invisible(plot(found, x))), points(autoplot(found, x)))
  expect_equal(points(plot(found, x = x)), points(autoplot(found, x)))
  graph <- project_hypergraph(x)
  expect_null(expect_silent(plot(found, graph, vertex.size = 5, layout = cbind(1:6, 1:6 %% 2))))
})

test_that("odd hypergraphs draw without complaint", {
  expect_draws(autoplot(as_hypergraph(list())))
  expect_draws(autoplot(as_hypergraph(list("a"))))
  expect_draws(autoplot(as_hypergraph(list(), node_data = c("a", "b"))))
  expect_draws(autoplot(as_hypergraph(list(character(), 1:3, 1:3))))
  expect_draws(autoplot(as_hypergraph(list(1:3)), layout = matrix(0, 3, 2)))
  directed <- data.frame(node = c(1, 2, 2), edge = 1, direction = c("tail", "tail", "head"))
  expect_draws(autoplot(as_hypergraph(directed)))
})

test_that("bad arguments are named in a classed error", {
  x <- example_hypergraph("schematic")
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(autoplot(x, label = "yes"), "label")
  refuses(plot(x, colour = "red"), "colour")
  refuses(autoplot(x, layout = matrix(0, 5, 2)), "6 rows")
  refuses(autoplot(x, layout = matrix(NA_real_, 6, 2)), "finite")
  refuses(autoplot(x, layout = matrix(0, 6, 2, dimnames = list(1:6))), "unknown node")
})

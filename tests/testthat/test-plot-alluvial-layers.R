test_that("communities keep their colour and place, and are as tall as they have nodes", {
  withr::local_seed(1)
  for (case in 1:3) {
    states <- random_states(60, 5, 5)
    states$community <- states$community + 5 * (states$community < 3 & states$layer > 2)
    bands <- rectangles_of(plot_alluvial(states))$bands
    sizes <- round(bands$height * nrow(states) / sum(bands$height), 6)
    by_colour <- tapply(sizes, bands[c("fill", "column")], sum, default = 0)
    expected <- table(states$community, states$layer)
    expect_setequal(unname(apply(by_colour, 1, toString)), apply(expected, 1, toString))
    middles <- split(bands$top + bands$height / 2, bands$fill)
    expect_lt(max(vapply(middles, function(y) diff(range(y)), 1)), 1e-9)
    for (column in split(bands[order(bands$top), ], bands$column[order(bands$top)])) {
      expect_true(all(diff(column$top) > utils::head(column$height, -1)))
    }
  }
})

test_that("every node leaves its block by a stream or by a wedge", {
  withr::local_seed(2)
  states <- random_states(50, 2, 3)
  nodes <- split(states$node, states$layer)
  for (colour in list(NULL, stats::setNames(rep(c("x", "y"), 25), 1:50))) {
    plot <- plot_alluvial(states, colour = colour)
    node_height <- sum(rectangles_of(plot)$bands$height) / nrow(states)
    nodes_at <- function(outlines, side) {
      sum(vapply(outlines, function(at) diff(range(at$y[at$x == side(at$x)])), 1)) / node_height
    }
    staying <- length(intersect(nodes[[1]], nodes[[2]]))
    expect_equal(nodes_at(polygons_of(plot, wedges = FALSE), min), staying)
    expect_equal(nodes_at(polygons_of(plot, wedges = FALSE), max), staying)
    expect_equal(nodes_at(polygons_of(plot, wedges = TRUE), min), length(nodes[[1]]) - staying)
    expect_equal(nodes_at(polygons_of(plot, wedges = TRUE), max), length(nodes[[2]]) - staying)
  }
  expect_equal(built_labels(plot, "fill"), c("x", "y"))
  expect_match(plot_alluvial(states, nodes = "common")$labels$caption, paste(staying, "nodes"))
  expect_error(plot_alluvial(states, nodes = "same"), "\"all\"", class = "hyperwalk_error_input")
})

test_that("in a list, a community keeps its colour and place whatever it is called", {
  partitions <- list(
    a = c(p = 1, q = 1, r = 1, s = 2, t = 2), b = c(t = "u", s = "u", r = "v", q = "v", z = "u")
  )
  plot <- plot_alluvial(partitions, nodes = "all")
  bands <- rectangles_of(plot)$bands
  expect_equal(as.vector(table(bands$fill)), c(2, 2))
  streams <- polygons_of(plot, wedges = FALSE)
  expect_length(streams, 2)
  labels <- built_layer(plot, "GeomText")
  heights <- stats::setNames(labels$y, trimws(labels$label))
  expect_equal(heights[c("1", "2")], heights[c("v", "u")], ignore_attr = TRUE)
})

test_that("layers head the columns in their order, and communities take the user's names", {
  states <- expand.grid(node = 1:6, layer = c("10", "9", "11"), stringsAsFactors = FALSE)
  states$community <- c(1, 1, 1, 2, 2, 3)
  labels_of <- function(...) trimws(built_layer(plot_alluvial(states, ...), "GeomText")$label)
  expect_equal(built_labels(plot_alluvial(states), "x"), c("9", "10", "11"))
  expect_setequal(labels_of(label = c("2" = "{two}")), c("1", "{two}", "3"))
  expect_setequal(labels_of(label = c("a", "b", "c"), pool_below = 3), c("a", "2 pooled"))
  expect_error(labels_of(label = c("a", "b")), "each of 3", class = "hyperwalk_error_input")
  expect_error(labels_of(label = c("7" = "a")), "unknown", class = "hyperwalk_error_input")
  expect_draws(plot_alluvial(states[1, ], label = FALSE))
  expect_draws(plot_alluvial(states, pool_below = 10))
  expect_draws(plot_alluvial(states[0, ]))
})

test_that("names follow the communities' order also when some are not drawn", {
  states <- data.frame(node = c(1, 2, 3, 2, 3), layer = c(1, 1, 1, 2, 2), community = c(1:3, 2:3))
  plot <- plot_alluvial(states, nodes = "common", label = c("a", "b", "c"))
  expect_setequal(trimws(built_layer(plot, "GeomText")$label), c("b", "c"))
})

test_that("a result's blocks are named after an attribute, and ties never by the order of rows", {
  people <- data.frame(node = c("b", "a", "d", "c"), town = c("Ely", "Ely", NA, "Rye"))
  labels_of <- function(plot) unique(trimws(built_layer(plot, "GeomText")$label))
  for (rows in list(1:4, 4:1)) {
    x <- as_hypergraph(list(c("a", "b"), c("c", "d")), node_data = people[rows, ])
    found <- rep(list(cluster_map_equation(x, seed = 1)), 2)
    names(found) <- c("before", "after")
    expect_setequal(labels_of(plot_alluvial(found)), c("a", "c"))
    expect_setequal(labels_of(plot_alluvial(found, label = "town")), c("Ely", "Rye"))
  }
  expect_setequal(built_labels(plot_alluvial(found, label = "town"), "fill"), c("Ely", "Rye"))
  expect_setequal(labels_of(plot_alluvial(found, label = "town", nodes = "all")), c("Ely", "Rye"))
  expect_setequal(labels_of(plot_timeline(found, label = "town")), c("Ely", "Rye"))
  expect_error(plot_alluvial(found, label = "city"), "town", class = "hyperwalk_error_input")
  expect_error(plot_alluvial(list(a = 1:2), label = "town"), class = "hyperwalk_error_input")
})

test_that("no name lies on a stream", {
  withr::local_seed(3)
  names <- c("a", "a rather long name for a community", "WWWWWW")
  for (count in c(2, 4, 7)) {
    partitions <- replicate(count, sample(names, 30, TRUE), simplify = FALSE)
    plot <- plot_alluvial(stats::setNames(partitions, seq_len(count)))
    labels <- built_layer(plot, "GeomText")
    streams <- range(built_layer(plot, "GeomPolygon")$x)
    expect_true(all(labels$x[labels$hjust == 1] < streams[1]))
    expect_true(all(labels$x[labels$hjust == 0] > streams[2]))
    plates <- built_layer(plot, "GeomTile")
    blocks <- built_layers(plot, "GeomRect")[[2]]
    expect_equal(nrow(plates), sum(labels$hjust == 0.5))
    expect_gte(nrow(plates), 2 * (count - 2))
    expect_true(all(plates$xmax <= tapply(blocks$xmax, round(blocks$xmax), max)[plates$x]))
  }
})

test_that("a plate is as wide as its name, also when long names fill the margins", {
  withr::local_pdf(NULL, width = 7)
  points <- function(units) sum(grid::convertWidth(units, "bigpts", valueOnly = TRUE))
  names <- rep(c("alessandro vespignani", "guido caldarelli"), 5)
  plot <- plot_alluvial(stats::setNames(rep(list(names), 4), 1:4))
  panel <- 7 * 72 - points(ggplot2::ggplotGrob(plot)$widths) # The panel's own width counts as 0.
  across <- diff(range(built_layers(plot, "GeomRect")[[2]][c("xmin", "xmax")]))
  plates <- built_layer(plot, "GeomTile")
  inside <- subset(built_layer(plot, "GeomText"), hjust == 0.5)
  font <- grid::gpar(fontsize = inside$size[1] * ggplot2::.pt)
  width_of <- function(text) points(grid::grobWidth(grid::textGrob(text, gp = font)))
  needed <- vapply(inside$label, width_of, numeric(1))
  expect_length(needed, 4)
  expect_true(all((plates$xmax - plates$xmin) / across * panel >= needed))
})

test_that("blocks do not widen for names that cannot be shown", {
  partitions <- stats::setNames(rep(list(rep(c("15433", "29124"), 5)), 13), 1:13)
  blocks <- built_layers(plot_alluvial(partitions), "GeomRect")[[2]]
  expect_lt(diff(range(blocks$xmax - blocks$xmin)), 1e-9)
})

test_that("the legend fits a figure six inches wide", {
  withr::local_pdf(NULL)
  for (width in c(1, 8, 40)) {
    values <- paste0(LETTERS[1:11], strrep("n", width))
    plot <- plot_alluvial(list(a = values, b = values), colour = values)
    parts <- ggplot2::ggplotGrob(plot)
    legends <- parts$grobs[startsWith(parts$layout$name, "guide-box")]
    legend <- Filter(function(grob) inherits(grob, "gtable"), legends)[[1]]
    expect_lt(grid::convertWidth(sum(legend$widths), "in", valueOnly = TRUE), 4.6)
  }
})

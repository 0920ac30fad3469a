in_nodes <- function(heights, nodes) nodes * heights / sum(heights)

test_that("blocks and streams are as thick as they have nodes", {
  withr::local_seed(1)
  for (case in 1:4) {
    a <- sample(4, 60, replace = TRUE)
    b <- sample(5, 60, replace = TRUE)
    colour <- sample(c("x", "y"), 60, replace = TRUE)
    plot <- plot_alluvial(list(a = a, b = b), colour = colour)
    blocks <- rectangles_of(plot)$blocks
    streams <- streams_of(plot)
    expect_equal(sort(in_nodes(blocks$height, 120)), sort(c(tabulate(a), tabulate(b))))
    expect_equal(sort(in_nodes(streams$height, 60)), sort(as.vector(table(paste(a, b, colour)))))
    expect_equal(streams$end_height, streams$height)
  }
})

test_that("a stream leaves and arrives at bands of its own colour", {
  withr::local_seed(2)
  partitions <- replicate(3, sample(4, 50, replace = TRUE), simplify = FALSE)
  plot <- plot_alluvial(stats::setNames(partitions, c("a", "b", "c")))
  bands <- rectangles_of(plot)$bands
  fill_at <- function(column, y) {
    bands$fill[bands$column == column & bands$top < y & y < bands$top + bands$height]
  }
  streams <- streams_of(plot)
  expect_length(unique(streams$fill), 4)
  expect_equal(mapply(fill_at, streams$column, streams$start), streams$fill)
  expect_equal(mapply(fill_at, streams$column + 1, streams$end), streams$fill)
})

test_that("nested partitions are drawn without a crossing", {
  withr::local_seed(3)
  for (case in 1:5) {
    fine <- sample(12, 200, replace = TRUE)
    middle <- sample(rep(1:6, 2))[fine]
    coarse <- sample(rep(1:3, 2))[middle]
    partitions <- list(fine = fine, middle = middle, coarse = coarse)
    if (case %% 2 == 0) partitions <- rev(partitions)
    for (colour in list(NULL, rep("one", 200))) {
      streams <- streams_of(plot_alluvial(partitions, colour = colour))
      expect_equal(order(streams$column, streams$start), order(streams$column, streams$end))
    }
  }
})

test_that("a stray node does not turn the order of the colours round", {
  age <- rep(1:3, c(200, 300, 500))
  # The stray is pooled at the bottom, and would cross nothing if the first age lay there too.
  plot <- plot_alluvial(list(a = replace(age, 1, 4), b = age), colour = age, pool_below = 2)
  blocks <- subset(rectangles_of(plot)$blocks, column == 2)
  expect_equal(in_nodes(blocks$height[order(blocks$top)], 1000), c(200, 300, 500))
})

test_that("crossings are the pairs of nodes that swap places", {
  withr::local_seed(4)
  a <- sample(rep(1:4, 10))
  b <- sample(rep(1:5, 8))
  order <- list(sample(4), sample(5))
  above <- function(block, order) outer(match(block, order), match(block, order), "<")
  expect_equal(
    count_crossings(order, list(shared_nodes(a, b))),
    sum(above(a, order[[1]]) & t(above(b, order[[2]])))
  )
})

test_that("small communities are pooled in one block at the bottom", {
  a <- c("s", "t", "u", "u", rep("big", 6), rep("mid", 3))
  plot <- plot_alluvial(list(a = a), pool_below = 3)
  blocks <- rectangles_of(plot)$blocks
  expect_equal(in_nodes(blocks$height[order(blocks$top)], 13), c(6, 3, 4))
  expect_setequal(trimws(built_layer(plot, "GeomText")$label), c("big", "mid", "3 pooled"))
  expect_length(built_layers(plot_alluvial(list(a = a), label = FALSE), "GeomText"), 0)
})

test_that("nodes are matched by name, and may be limited to those in common", {
  a <- c(p = 1, q = 1, r = 2, s = 2)
  expect_equal(nrow(streams_of(plot_alluvial(list(a = a, b = a[c(1, 3, 2, 4)])))), 2)
  partitions <- list(a = a, b = c(a[-1], z = 3))
  expect_error(plot_alluvial(partitions), "unknown node", class = "hyperwalk_error_input")
  common <- plot_alluvial(partitions, nodes = "common", colour = c(rev(a), z = 9))
  expect_equal(in_nodes(streams_of(common)$height, 3), c(2, 1))
  expect_equal(built_labels(common, "fill"), c("1", "2"))
})

test_that("colour may name an attribute or give values, in either spelling", {
  zoo <- example_hypergraph("zoo")
  classes <- hypergraph_nodes(zoo)$class
  partitions <- list(a = cluster_markov_stability(zoo, time = 1, seed = 1), b = classes)
  plot <- plot_alluvial(partitions, colour = "class")
  expect_equal(built_labels(plot, "fill"), levels(classes))
  by_name <- rev(stats::setNames(classes, hypergraph_nodes(zoo)$node))
  expect_equal(rectangles_of(plot_alluvial(partitions, color = by_name)), rectangles_of(plot))
})

test_that("rare and missing values are grey, and many numbers are binned", {
  legend_of <- function(colour) {
    built_labels(plot_alluvial(list(a = rep(1, length(colour))), colour = colour), "fill")
  }
  expect_equal(legend_of(c("b", NA, "a")), c("a", "b", "NA"))
  expect_equal(legend_of(c(NA, NA)), "NA")
  expect_equal(legend_of(c(letters, letters[16:26])), c(letters[16:26], "Other"))
  expect_equal(legend_of(0:40), c("[0,10]", "(10,20]", "(20,30]", "(30,40]"))
})

test_that("a scan's columns are headed by the settings that vary", {
  scan <- scan_of_runs(letter = 1, number = 1)
  titles <- function(scan) as.character(built_labels(plot_alluvial(scan), "x"))
  expect_equal(titles(scan[2:1, ]), c("italic(t) == \"2\"", "italic(t) == \"1\""))
  both <- rbind(scan[1, ], scan_of_runs(whole = 1, sigma = -Inf))
  expect_equal(titles(both), c("sigma == -\"1\"", "sigma == -infinity"))
  for (rows in list(integer(), 1, 1:16)) expect_draws(plot_alluvial(small_scan()[rows, ]))
})

test_that("the fossil data makes a diagram of few shapes", {
  fossil <- reference_hypergraph("fossil")
  found <- lapply(c(short = 0.1, long = 1), function(time) {
    cluster_map_equation(fossil, time, sigma = 0, trials = 1, seed = 1)
  })
  plot <- plot_alluvial(found, colour = "period")
  expect_equal(built_labels(plot, "fill"), levels(hypergraph_nodes(fossil)$period))
  expect_lt(nrow(streams_of(plot)), 200)
  expect_draws(plot)
})

test_that("bad arguments are named in a classed error", {
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  two <- list(a = 1:3, b = c(1, 1, 2))
  refuses(plot_alluvial(1:3), "a scan, a named list")
  refuses(plot_alluvial(unname(two)), "needs a name")
  refuses(plot_alluvial(list(a = 1:3, a = 1:3)), "needs a name")
  refuses(plot_alluvial(list(a = 1:3, "{b}" = 1:4)), "\\{b\\}")
  refuses(plot_alluvial(two, "class"), "must be named")
  refuses(plot_alluvial(two, colour = "{class}"), "\\{class\\}")
  refuses(plot_alluvial(two, colour = 1:2), "2 labels")
  refuses(plot_alluvial(two, colour = list(1, 2, 3)), "colour")
  refuses(plot_alluvial(list(a = c(p = 1, q = 2)), colour = c(p = 1)), "leaves out")
  refuses(plot_alluvial(two, colour = 1:3, color = 1:3), "not both")
  refuses(plot_alluvial(two, pool_below = -1), "pool_below")
  refuses(plot_alluvial(scan_of_runs(letter = 2)[1:4]), "result")
})

test_that("a multilevel result has a column per level, and undivided communities go on", {
  found <- cluster_map_equation(nested_case()$hypergraph, multilevel = TRUE, seed = 1)
  plot <- plot_alluvial(found)
  expect_equal(built_labels(plot, "x"), c("Level 1", "Level 2"))
  blocks <- rectangles_of(plot)$blocks
  sizes <- lapply(split(blocks$height, blocks$column), function(tall) sort(55 * tall / sum(tall)))
  nodes <- tidy(found)
  expect_true(anyNA(nodes$level_2))
  counts <- list(table(nodes$level_1), table(paste(nodes$level_1, nodes$level_2)))
  expect_equal(sizes, lapply(counts, function(count) sort(c(count))), ignore_attr = TRUE)
  streams <- streams_of(plot)
  expect_equal(order(streams$start), order(streams$end))
  expect_draws(plot)
})

test_that("a multilevel result of one level is one column", {
  found <- cluster_map_equation(list(1:2, 3:4), multilevel = TRUE, seed = 1)
  expect_equal(rectangles_of(plot_alluvial(found))$blocks$column, c(1, 1))
})

test_that("common nodes say how many are left out, and name the blocks", {
  # The hubs have most flow, and are in only one of the partitions.
  x <- as_hypergraph(list(
    c("hub", "a"), c("hub", "b"), c("hub", "a", "b"), c("hub", "a"),
    c("core", "c"), c("core", "d"), c("core", "c", "d"), c("core", "d")
  ))
  found <- cluster_map_equation(x, seed = 1)
  known <- c(a = "one", b = "one", c = "two", d = "two", z = "two")
  plot <- plot_alluvial(list(found = found, known = known), nodes = "common")
  expect_match(plot$labels$caption, "4 nodes in every partition. Left out: 3 of 7", fixed = TRUE)
  expect_setequal(trimws(built_layer(plot, "GeomText")$label), c("a", "d", "one", "two"))
  expect_setequal(built_labels(plot, "fill"), c("a", "d"))
  expect_null(plot_alluvial(list(a = found, b = found), nodes = "common")$labels$caption)
})

test_that("bands are as tall as their communities, at the layers' dates, with pauses blank", {
  withr::local_seed(1)
  states <- random_states(40, 6, 4)
  days <- as.Date("2024-01-01") + c(0, 1, 2, 3, 20, 21)
  states$layer <- days[states$layer]
  plot <- plot_timeline(states)
  ribbons <- built_layer(plot, "GeomRibbon")
  starts <- ribbons[order(ribbons$group), ][c(TRUE, FALSE), ]
  expect_equal(sort(unique(starts$x)), as.double(days) - 0.5)
  expect_false(any(ribbons$x > days[4] + 0.5 & ribbons$x < days[5] - 0.5))
  heights <- tapply(starts$ymax - starts$ymin, starts[c("fill", "x")], sum, default = 0)
  expected <- table(states$community, states$layer)
  expect_setequal(unname(apply(heights, 1, toString)), apply(expected, 1, toString))
  expect_equal(as.vector(tapply(starts$ymax, starts$x, max)), unname(colSums(expected)))
  expect_setequal(starts$fill, rectangles_of(plot_alluvial(states))$bands$fill)
})

test_that("hundreds of layers and communities make a timeline", {
  states <- expand.grid(node = 1:50, layer = 1:300)
  states$community <- paste(states$node %% 5, (states$layer + 4 * states$node %% 5) %/% 20)
  plot <- plot_timeline(states)
  expect_length(unique(built_layer(plot, "GeomRibbon")$group), length(unique(states$community)))
  expect_draws(plot)
})

test_that("layers of every kind have an axis", {
  noon <- as.POSIXct("2024-01-01 12:00", tz = "Asia/Tokyo")
  for (layers in list(7, noon + 3600 * 0:2, factor(c("b", "a"), c("b", "a")))) {
    plot <- plot_timeline(data.frame(node = 1, layer = layers, community = "one"))
    expect_draws(plot)
    expect_equal(built_layer(plot, "GeomText")$label, "one")
  }
  expect_equal(built_labels(plot, "x"), c("b", "a"))
  expect_draws(plot_timeline(list(a = 1:2, b = c(1, 1)), label = FALSE))
  expect_error(plot_timeline(1:3), "result with layers", class = "hyperwalk_error_input")
})

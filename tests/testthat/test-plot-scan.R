plot_types <- c("effective", "phase", "robustness")

test_that("each sigma is a line, inside a band from the lowest to the highest", {
  scan <- rbind(
    scan_of_runs(alone = 1, number = 1, whole = 1),
    scan_of_runs(letter = 3, sigma = Inf)
  )
  plot <- autoplot(scan[6:1, ])
  lines <- built_layer(plot, "GeomLine")
  expect_equal(10^lines$x, rep(1:3, 2))
  expect_equal(unname(split(10^lines$y, lines$linetype)[unique(lines$linetype)]), list(
    c(6, 2, 1), c(3, 3, 3)
  ))
  band <- built_layer(plot, "GeomRibbon")
  expect_equal(10^band$ymin, c(3, 2, 1))
  expect_equal(10^band$ymax, c(6, 3, 3))
})

test_that("the band follows a line between that line's own times", {
  sparse <- scan_of_runs(alone = 3, whole = 1)[c(1, 4), ]
  band <- built_layer(autoplot(rbind(sparse, scan_of_runs(whole = 2, sigma = 0))), "GeomRibbon")
  expect_equal(10^band$ymax, c(6, sqrt(6), 1))
})

test_that("many values of sigma give lines that darken in order", {
  lines <- built_layer(autoplot(small_scan(sigma = 1:9, method = "map_equation")), "GeomLine")
  expect_equal(unique(lines$alpha[order(lines$group)]), seq(0.25, 1, length.out = 9))
})

test_that("a method keeps its colour when the other is filtered out", {
  scan <- small_scan(sigma = 0)
  colours <- function(scan) unique(built_layer(autoplot(scan), "GeomLine")$colour)
  expect_length(colours(scan), 2)
  expect_equal(colours(scan[scan$method == "map_equation", ]), colours(scan)[2])
})

test_that("logarithmic axes are labelled in plain numbers", {
  plot <- autoplot(small_scan(time = c(0.01, 1000)))
  expect_equal(built_labels(plot, "x"), c("0.01", "0.1", "1", "10", "100", "1,000"))
})

test_that("cells of the phase plane have one colour exactly if they have one solution", {
  scan <- rbind(
    scan_of_runs(letter = 1, number = 1, merged = 1, sigma = 0),
    scan_of_runs(number = 2, letter = 1, sigma = Inf)
  )
  plot <- autoplot(scan, type = "phase")
  cells <- built_layer(plot, "GeomRect")
  expect_equal(match(cells$fill, unique(cells$fill)), c(1, 2, 3, 2, 2, 1))
  expect_equal(10^cells$xmax[1:2], sqrt(c(2, 6)))
  expect_equal(cells$xmin[2:3], cells$xmax[1:2])
  expect_equal(cells$ymin, rep(c(-0.5, 0.5), each = 3))
  expect_equal(built_labels(plot, "fill"), c("2 (a)", "2 (b)", "3"), ignore_attr = TRUE)
})

test_that("many solutions are parted by lines", {
  scan <- dictated_scan(lapply(c(1, 1:12), function(k) c(1 + as.integer(intToBits(k))[1:5], 1)))
  plot <- autoplot(scan, type = "phase")
  expect_equal(10^built_layer(plot, "GeomSegment")$x, sqrt(2:12 * 3:13))
  expect_draws(plot)
})

test_that("the phase plane has a panel for each method and dynamics", {
  plot <- autoplot(small_scan(dynamics = c("continuous", "linearised")), type = "phase")
  expect_equal(as.character(built_panels(plot)$method), c(
    "Markov stability, continuous", "Markov stability, linearised",
    "Map equation, continuous", "Map equation, linearised"
  ))
})

test_that("the robustness plot shows counts and NVI, and marks the robust scales", {
  scan <- scan_of_runs(letter = 7, number = 9, trial_nvi = 0.25)
  plot <- autoplot(scan, type = "robustness")
  expect_equal(unique(10^built_layer(plot, "GeomVline")$xintercept), c(3, 10))

  by_letter <- rep(c(TRUE, FALSE), c(7, 9))
  fill <- built_layer(plot, "GeomRect")$fill
  expect_equal(fill == fill[1], c(outer(by_letter, by_letter, "==")))

  # Heights are read off each panel's own axis.
  axes <- lapply(ggplot2::ggplot_build(plot)$layout$panel_params, `[[`, "y")
  tick <- function(panel, label) {
    breaks <- axes[[panel]]$get_breaks()
    breaks[!is.na(breaks) & axes[[panel]]$get_labels() == label]
  }
  lines <- built_layers(plot, "GeomLine")
  expect_equal(lines[[1]]$y, ifelse(by_letter, tick(1, "3"), tick(1, "2")))
  nvi <- split(lines[[2]]$y - tick(2, "0"), lines[[2]]$group)
  expect_equal(built_labels(plot, "colour"), c("Block NVI", "NVI between trials"))
  expect_equal(nvi[[1]], c(rep(0, 5), 1, 3, 3, 1, rep(0, 7)) / 6)
  expect_equal(nvi[[2]], rep(0.25, 16))
})

test_that("the robustness plot refuses more columns than it has room for", {
  scan <- small_scan(time = 1, sigma = 1:7)
  expect_error(autoplot(scan, "robustness"), "14 combinations", class = "hyperwalk_error_limit")
  expect_draws(autoplot(scan))
})

test_that("odd scans draw without complaint", {
  scan <- small_scan(sigma = c(-Inf, 0, Inf), trials = 1)
  parts <- list(scan, scan[0, ], scan[1, ], scan[scan$time == 1, ], scan[c(24, 2, 9, 1), ])
  for (part in parts) {
    for (type in plot_types) expect_draws(autoplot(part, type))
  }
})

test_that("a scan plots the same after subsetting and binding", {
  skip_if_not_installed("dplyr")
  scan <- small_scan(sigma = 3)
  rebuilt <- list(
    rbind(subset(scan, time > 0.7), scan[scan$time < 0.7, ]),
    dplyr::bind_rows(dplyr::filter(scan, time > 0.7), dplyr::slice(scan, 8:1)),
    dplyr::filter(dplyr::group_by(scan, method), time > 0)
  )
  for (type in plot_types) {
    built <- function(scan) ggplot2::ggplot_build(autoplot(scan, type))$data
    expect_equal(lapply(rebuilt, built), rep(list(built(scan)), 3))
  }
})

test_that("plot() draws the same, and bad arguments are a classed error", {
  withr::local_pdf(NULL)
  scan <- scan_of_runs(letter = 2)
  drawn <- expect_invisible(plot(scan, type = "phase"))
  expect_equal(built_layer(drawn, "GeomRect"), built_layer(autoplot(scan, "phase"), "GeomRect"))
  expect_error(autoplot(scan, type = "lines"), "type", class = "hyperwalk_error_input")
  expect_error(plot(scan, main = "Title"), "main", class = "hyperwalk_error_input")
})

test_that("a scan's nested and overlapping rows have the formula's codelength at their own time", {
  case <- nested_case()
  times <- c(0.5, 1, 1.5, 3)
  for (overlap in c(FALSE, TRUE)) {
    for (multilevel in c(!overlap, TRUE)[seq_len(1 + overlap)]) {
      code <- list(multilevel = multilevel, overlap = overlap, trials = 3, seed = 1)
      scan <- do.call(scan_communities, c(list(case$hypergraph, times), code))
      coded <- scan$result[scan$method == "map_equation"]
      flow <- flow_of_walk(formula_walk(case$gamma))
      if (overlap) flow <- flow_of_memberships(case, coded[[1]]$states, -1, FALSE)
      by_time <- function(result) {
        vapply(times, formula_codelength, numeric(1), flow = flow, levels = levels_of(result))
      }
      lengths <- vapply(coded, by_time, times)
      expect_equal(vapply(coded, `[[`, numeric(1), "codelength"), diag(lengths))
      expect_equal(diag(lengths), apply(lengths, 1, min))
      expect_identical(ncol(levels_of(coded[[2]])) > 1, multilevel)
      expect_null(scan$result[[1]]$levels %||% scan$result[[1]]$states)
    }
  }
})

test_that("a list of walks gives the rows of each, with the options that differ as columns", {
  x <- example_hypergraph("zoo")
  walks <- list(walk_options(), walk_options(lazy = TRUE), walk_options())
  run <- function(walk) scan_communities(x, 2^(-2:2), c(-4, -2), walk = walk, trials = 2, seed = 1)
  scan <- run(walks)
  expect_identical(names(scan)[4:6], c("time", "lazy", "stability"))
  expect_identical(scan$lazy, rep(c(FALSE, TRUE), each = 20))
  expect_identical(scan$result, c(run(walks[[1]])$result, run(walks[2])$result))
  expect_identical(nrow(expect_no_warning(pick_scale(scan[40:1, ], communities = 3))), 8L)
  expect_identical(unique(tidy(scan, "communities")$lazy), c(FALSE, TRUE))
  panels <- function(type) nrow(ggplot2::ggplot_build(autoplot(scan, type))$layout$layout)
  expect_equal(c(panels("effective"), panels("phase"), panels("robustness")), c(2, 4, 24))
})

test_that("a checkpoint knows the walks and the structure of its scan", {
  x <- nested_case()$hypergraph
  folder <- withr::local_tempdir()
  walks <- list(walk_options(), walk_options(lazy = TRUE))
  run <- function(...) {
    scan_communities(x, 1:2, -1, "map_equation", trials = 2, seed = 1, checkpoint = folder, ...)
  }
  whole <- run(walk = walks, multilevel = TRUE, overlap = TRUE)
  unlink(list.files(folder, "refine|compare", full.names = TRUE))
  expect_identical(run(walk = walks, multilevel = TRUE, overlap = TRUE), whole)
  refused <- function(call, message) expect_error(call, message, class = "hyperwalk_error_input")
  refused(run(walk = walks, multilevel = TRUE), "another `overlap`")
  refused(run(walk = rev(walks), multilevel = TRUE, overlap = TRUE), "another `walk`")
})

test_that("a scan refuses settings that none of its rows could use", {
  x <- example_hypergraph("schematic")
  refused <- function(call, message) expect_error(call, message, class = "hyperwalk_error_input")
  refused(scan_communities(x, method = "markov_stability", overlap = TRUE), "overlap.*stability")
  refused(scan_communities(x, dynamics = "continuous", multilevel = TRUE), "multilevel.*continuous")
  refused(scan_communities(x, walk = list(walk_options(), list(lazy = TRUE))), "`walk`")
  refused(scan_communities(x, walk = list()), "`walk`")
})

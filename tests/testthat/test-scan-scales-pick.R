test_that("the nearest row is picked, by count or by effective number", {
  # The effective numbers are 6, 3, 2, 1.89 and 1.
  scan <- scan_of_runs(alone = 1, letter = 1, number = 1, merged = 1, whole = 1)
  expect_equal(pick_scale(scan, communities = 4), scan[2, ])
  expect_equal(pick_scale(scan, communities = 100), scan[1, ])
  expect_equal(pick_scale(scan, effective = 1.8), scan[4, ])
})

test_that("of equally near rows the middle one is picked, whatever their order", {
  scan <- scan_of_runs(alone = 1, letter = 5, number = 2)
  expect_equal(pick_scale(scan[c(4, 8, 2, 1, 3, 7, 6, 5), ], communities = 3)$time, 4)
  expect_equal(pick_scale(scan, communities = 2)$time, 7)
})

test_that("there is one row for each method, dynamics and sigma", {
  scan <- small_scan(sigma = c(-Inf, 0, 2), dynamics = c("continuous", "linearised"))
  picked <- pick_scale(scan, effective = 2.5)
  nearest <- function(rows) {
    c(tapply(abs(rows$effective - 2.5), paste(rows$method, rows$dynamics, rows$sigma), min))
  }
  expect_equal(nrow(picked), 12)
  expect_equal(nearest(picked), nearest(scan))
  expect_equal(pick_scale(scan[0, ], effective = 2), scan[0, ])
})

test_that("bad arguments are named in a classed error", {
  scan <- scan_of_runs(letter = 2)
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(pick_scale(scan), "exactly one")
  refuses(pick_scale(scan, communities = 2, effective = 2), "exactly one")
  refuses(pick_scale(scan, 2), "must be named")
  refuses(pick_scale(scan, effective = 0), "effective")
  refuses(pick_scale(scan, communities = 2:3), "communities")
  refuses(pick_scale("scan", communities = 2), "scan_communities")
})

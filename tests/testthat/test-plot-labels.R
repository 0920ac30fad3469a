test_that("placed labels stay in the panel, apart, and off the points", {
  withr::local_seed(1)
  x <- runif(150, 0, 100)
  y <- runif(150, 0, 60)
  boxes <- place_labels(x, y, runif(150, 5, 20), 3, 1, c(100, 60), leading = 0)
  left <- boxes$x - boxes$width / 2
  right <- boxes$x + boxes$width / 2
  expect_gt(nrow(boxes), 20)
  expect_true(all(left >= 0 & right <= 100 & boxes$y >= 1.5 & boxes$y <= 58.5))
  level <- abs(outer(boxes$y, boxes$y, "-")) < 3
  expect_equal(outer(left, right, "<") & outer(right, left, ">") & level, diag(nrow(boxes)) == 1)
  expect_false(any(outer(left, x, "<") & outer(right, x, ">") & abs(outer(boxes$y, y, "-")) < 2.5))
})

test_that("a leading label is placed even in a crowd", {
  crowd <- expand.grid(x = c(50, 30:70), y = c(50, 45:55))
  place <- function(leading) {
    place_labels(crowd$x, crowd$y, rep(10, nrow(crowd)), 2, 0.5, c(100, 100), leading)$point
  }
  expect_true(1 %in% place(leading = 1))
  expect_false(1 %in% place(leading = 0))
})

test_that("a figure with no room for a label still draws", {
  withr::local_pdf(NULL, width = 0.4, height = 0.4)
  expect_silent(print(autoplot(example_hypergraph("zoo"))))
})

test_that("a label that would cover another circle gives way to its brief form", {
  x <- c(20, 8, 32, 20, 20)
  y <- c(20, 20, 20, 8, 32)
  widths <- c(30, rep(NA, 4), 2, rep(NA, 4))
  boxes <- place_labels(x, y, widths, c(6, rep(2, 9)), 4, c(40, 40), leading = 0)
  expect_equal(boxes[c("point", "label", "width")], data.frame(point = 1, label = 6, width = 2))
})

test_that("NVI, NMI and ARI agree with igraph", {
  withr::local_seed(1)
  for (k in 1:20) {
    a <- sample(4, 40, replace = TRUE)
    b <- ifelse(stats::runif(40) < k / 20, sample(6, 40, replace = TRUE), a)
    joint <- table(a, b) / 40
    found <- compare_partitions(a, b)
    expect_equal(found$nvi, igraph::compare(a, b, "vi") / -sum(joint * log(joint), na.rm = TRUE))
    expect_equal(found$nmi, igraph::compare(a, b, "nmi"))
    expect_equal(found$ari, igraph::compare(a, b, "adjusted.rand"))
    expect_equal(nvi_matrix(list(c(number_labels(a)), c(number_labels(b))))[1, 2], found$nvi)
  }
})

test_that("AMI averages 0 over all ways to deal the labels", {
  dealt <- as.matrix(expand.grid(rep(list(1:3), 6)))
  dealt <- dealt[apply(dealt, 1, function(row) identical(tabulate(row, 3), 3:1)), ]
  ami <- apply(unname(dealt), 1, function(b) compare_partitions(c(1, 1, 2, 2, 3, 3), b)$ami)
  expect_equal(mean(ami), 0)
  expect_gt(stats::sd(ami), 0.1)
})

test_that("equal partitions agree fully, the trivial ones too", {
  same <- tibble::tibble(nvi = 0, nmi = 1, ami = 1, ari = 1)
  expect_equal(compare_partitions(c(1, 1, 2), c("y", "y", "x")), same)
  expect_equal(compare_partitions(rep(1, 4), rep(2, 4)), same)
  expect_equal(compare_partitions(1:4, 4:1), same)
  expect_equal(unlist(compare_partitions(1:4, rep(1, 4))), c(nvi = 1, nmi = 0, ami = 0, ari = 0))
})

test_that("nodes are matched by name", {
  a <- c(w = 1, x = 1, y = 2, z = 2)
  b <- c(z = 5, x = 7, y = 5, v = 9)
  expect_equal(compare_partitions(a, a[c(1, 3, 2, 4)])$ari, 1)
  expect_equal(compare_partitions(a, b, nodes = "common")$ari, 1)
  expect_error(compare_partitions(a, b), "unknown node: \"v\"", class = "hyperwalk_error_input")
  expect_error(compare_partitions(a, 1:4, nodes = "common"), "`b` has none")
  expect_error(compare_partitions(a, c(q = 1), nodes = "common"), "no node in common")
  expect_error(compare_partitions(1:3, 1:4), "4 labels", class = "hyperwalk_error_input")
})

test_that("AMI is that of the full hypergeometric sum, for small and large communities", {
  withr::local_seed(1)
  a <- rep(1:6, c(1, 2, 17, 180, 800, 3000))
  b <- ifelse(runif(4000) < 0.5, a, sample(40, 4000, TRUE, (1:40)^-2))
  information <- function(counts) -sum(counts / 4000 * log(counts / 4000), na.rm = TRUE)
  by_chance <- sum(outer(table(a), table(b), Vectorize(function(rows, columns) {
    k <- seq_len(min(rows, columns))
    sum(dhyper(k, rows, 4000 - rows, columns) * k / 4000 * log(4000 * k / rows / columns))
  })))
  both <- information(table(a)) + information(table(b))
  expect_equal(
    compare_partitions(a, b)$ami,
    (both - information(table(a, b)) - by_chance) / (both / 2 - by_chance),
    tolerance = 1e-12
  )
})

test_that("what the Matrix package writes reads in full", {
  withr::local_seed(1)
  general <- abs(Matrix::rsparsematrix(6, 4, 0.4))
  symmetric <- abs(Matrix::rsparsematrix(5, 5, 0.5, symmetric = TRUE))
  pattern <- Matrix::sparseMatrix(c(1, 3), c(2, 1), dims = c(4, 3))
  file <- withr::local_tempfile(fileext = ".mtx")
  for (matrix in list(general, symmetric, pattern)) {
    Matrix::writeMM(matrix, file)
    expect_equal(unname(dense_incidence(read_hypergraph(file))), unname(as.matrix(matrix)) + 0)
  }
})

test_that("an array is in column order, and a symmetric one has its lower half", {
  expect_equal(read_market("array real general", "3 2", 0:5), matrix(0:5, 3))
  expect_equal(read_market("array integer symmetric", "2 2", 1:3), matrix(c(1, 2, 2, 3), 2))
})

test_that("faults are errors that say where", {
  real <- "coordinate real general"
  expect_input_error(read_market(real, "2 2 2", "1 1 1"), "Line 2 calls for 2 lines.*cut off")
  expect_input_error(read_market(real, "2 2 2", "1 1 1", "2 2"), "Line 4")
  expect_input_error(read_market(real, "2 2 1", "1 3 1"), "column.*Line 3")
  expect_input_error(read_market(real, "2 2 1", "1 1 -1"), "Line 3 has -1")
  expect_input_error(read_market("array real general", "2 2", 1:3), "cut off")
  expect_input_error(read_market("array real symmetric", "2 3", 1:3), "square")
  expect_input_error(read_market("coordinate complex general", "1 1 0"), "complex")
  expect_input_error(read_content("1 1 0", "mtx"), "no such line")
})

test_that("counts past a limit are refused before anything is made", {
  expect_limit_error(read_market("coordinate real general", "2000000000 1 0"), "GiB")
  expect_limit_error(read_market("coordinate real general", "9 9 3000000000"), "2\\^31 - 1")
  expect_limit_error(read_market("array real general", "100000 100000"), "2\\^31 - 1")
})

test_that("repeated entries are summed, as Matrix has it, unless `duplicates` is given", {
  lines <- c("%%MatrixMarket matrix coordinate real general", "2 1 3", "1 1 1", "1 1 1", "2 1 1")
  file <- file_with(lines)
  expect_equal(unname(dense_incidence(read_hypergraph(file))), as.matrix(Matrix::readMM(file)))
  expect_equal(hypergraph_members(read_hypergraph(file, duplicates = "last"))$weight, c(1, 1))
})

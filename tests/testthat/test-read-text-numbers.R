test_that("either decimal mark reads where the numbers or the separator settle it", {
  expect_equal(weights_read(c("2,5", "1,234", "3"), ";"), c(2.5, 1.234, 3))
  expect_equal(weights_read("1,234", ";"), 1.234)
  expect_equal(weights_read(c("2.5", "1.234"), ";"), c(2.5, 1.234))
  expect_equal(weights_read(c("2,5", "1,5E-3"), "\t"), c(2.5, 0.0015))
  expect_equal(weights_read(c("1.234", ".5", "+2", "1e3"), ","), c(1.234, 0.5, 2, 1000))
  expect_equal(weights_read(c("1.234,5", "1\u00a0234,5"), ";"), c(1234.5, 1234.5))
  expect_equal(weights_read(c("1,234.5", "2,000"), ","), c(1234.5, 2000))
})

test_that("a mark that could stand between thousands is an error, which `dec` settles", {
  expect_input_error(weights_read(c("7", "1.234"), ";"), "Line 3 has \"1.234\".*dec")
  expect_input_error(weights_read("1,234", ","), "dec")
  expect_equal(weights_read("1.234", ";", dec = ","), 1234)
  expect_equal(weights_read("1.234", ";", dec = "."), 1.234)
})

test_that("what is no weight is an error with the first line and the count", {
  for (bad in c("NA", "NaN", "Inf", "1e999", "-1", "", "3 kg", "0x10", "1.2.3")) {
    expect_input_error(weights_read(c("1", bad, bad), ","), "`weight`.*Line 3.* 1 more")
  }
  expect_input_error(weights_read(c("2,5", "2.5"), ";"), "one kind of decimal mark")
})

test_that("numbers are rounded correctly", {
  texts <- c("0.30000000000000004", "9007199254740993", "4.9406564584124654e-324")
  expect_identical(weights_read(texts, ","), c(0.1 + 0.2, 2^53, 2^-1074))
})

test_that("attributes become numbers only where nothing is lost", {
  lines <- c(
    "who;year;score;code;isbn;open", "a;1998;2,5;007;12345678901234567;TRUE", "b;NA;;8;1;FALSE"
  )
  expect_equal(
    as.list(hypergraph_edges(read_content(lines, members = "who"))[-(1:3)]),
    list(
      year = c(1998, NA), score = c(2.5, NA), code = c("007", "8"),
      isbn = c("12345678901234567", "1"), open = c(TRUE, FALSE)
    )
  )
})

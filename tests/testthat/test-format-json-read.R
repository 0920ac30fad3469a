test_that("values are read as jsonlite reads them", {
  skip_if_not_installed("jsonlite")
  values <- c(
    "\"\\u00e9\\u20ac\\ud83d\\udc38 \\\"\\\\\\/\\b\\f\\n\\r\\t\"", "[]", "{}", "\"\"", "-0.5e+2",
    "[1, 2.0, 3000000000, true, null, [{\"a\": null, \"\": [false]}]]",
    paste0("{", toString(sprintf("\"k\\t%d\": [\"v\\n%d\", {}]", 1:200, 200:1)), "}")
  )
  for (value in values) {
    expect_identical(with_metadata(value)$hif$metadata$v, jsonlite::parse_json(value))
  }
})

test_that("what is not JSON is an error with its line", {
  bad <- c(
    "[1,]", "{\"a\" 1}", "{a: 1}", "01", "1.", "1e", "+1", "tru", "'a'", "\"a\tb\"", "\"\\x\"",
    "\"\\u12\"", "\"\\ud83d\"", "\"\\udc38\"", "\"\\u0000\"", "1 // remark"
  )
  for (value in bad) {
    expect_input_error(with_metadata(paste0("\n", value)), "not valid JSON: line 2")
  }
  expect_input_error(read_content("{\"incidences\": ["), "cut off")
  expect_input_error(read_content("{\"incidences\": []} {}"), "the end of the file at byte 20")
  expect_input_error(with_metadata("{\"a\": 1, \"a\": 2}"), "twice.*metadata.v.a")
})

test_that("200 levels of nesting are read and written, and 201 are past the limit", {
  nested <- function(levels) with_metadata(paste0(strrep("[", levels - 2), strrep("]", levels - 2)))
  file <- withr::local_tempfile(fileext = ".json")
  write_hypergraph(nested(200), file)
  expect_identical(read_hypergraph(file), nested(200))
  expect_limit_error(nested(201), "201 levels")
  expect_limit_error(nested(1e6), "limit is 200")
})

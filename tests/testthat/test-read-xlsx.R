skip_if_not_installed("readxl")
skip_if_not_installed("openxlsx")

# `cells` are further single values on the first sheet, each as list(value, column, row).
workbook_with <- function(sheets, ..., cells = list(), envir = parent.frame()) {
  workbook <- openxlsx::createWorkbook()
  for (name in names(sheets)) {
    openxlsx::addWorksheet(workbook, name)
    openxlsx::writeData(workbook, name, sheets[[name]], ...)
  }
  for (cell in cells) {
    openxlsx::writeData(workbook, 1, cell[[1]], cell[[2]], cell[[3]], keepNA = TRUE)
  }
  file <- withr::local_tempfile(fileext = ".xlsx", .local_envir = envir)
  openxlsx::saveWorkbook(workbook, file)
  file
}

survey <- data.frame(
  Edge = c(100000, 100000, 0.1), Node = c(" NA ", "007", "caf\u00e9"), weight = 1:3 / 4
)

test_that("a sheet reads with a title, an offset, extra columns and numbers as ids", {
  file <- workbook_with(
    list(data = cbind(survey, note = "x")),
    startRow = 4, startCol = 2, cells = list(list("Field survey", 1, 1))
  )
  expect_equal(
    hypergraph_members(read_hypergraph(file)),
    tibble::tibble(
      node = c("NA", "007", "caf\u00e9"), edge = c("100000", "100000", "0.1"), weight = 1:3 / 4,
      edge_weight = 1
    )
  )
})

test_that("dates are ids in ISO form, and errors give the sheet's row", {
  dated <- data.frame(node = c("a", "b"), edge = as.Date("2020-02-29"))
  expect_named(members_by_edge(read_hypergraph(workbook_with(list(data = dated)))), "2020-02-29")
  dated$node[2] <- NA
  expect_input_error(read_hypergraph(workbook_with(list(data = dated), startRow = 3)), "Row 5")
})

test_that("cells lose their padding, and comments and rows of padding alone are passed over", {
  cells <- rbind(
    c("# A note", NA), c("\n a\u00a0\t", "b \n c\n"), c(" \n", "\u00a0"), c("a", "d")
  )
  x <- read_hypergraph(workbook_with(list(data = cells), colNames = FALSE), "lines")
  expect_equal(unname(members_by_edge(x)), list(c("a", "b \n c"), c("a", "d")))
})

test_that("a cell that is not UTF-8 is an error", {
  expect_input_error(in_core(cpp_sheet_fields(list(list("caf\xe9")), 1L)), "not UTF-8")
})

test_that("the size of a sheet counts the cells with content, under any prefix", {
  xml <- paste0(
    "<cols><col r=\"ZZ99\"></cols><row r=\"900\"><c s=\"1\" r=\"AB3\"><v>1</v></c>",
    "<x:c r=\"C12\"><v>1</v></x:c><c r=\"ZZ900\" s=\"1\"/><t> t=\"e\"</t></row><"
  )
  expect_equal(cpp_survey_sheet(charToRaw(xml)), list(area = 28 * 12, has_errors = FALSE))
  xml <- "<c\n\tr='B5'><v>1</v></c><c r=\"Z9\"\nt=\"e\"/>"
  expect_equal(cpp_survey_sheet(charToRaw(xml)), list(area = 2 * 5, has_errors = TRUE))
})

test_that("a sheet may be an incidence table or lines", {
  table <- data.frame(name = c("a", "b"), p = c(TRUE, TRUE), q = c(NA, 1))
  x <- read_hypergraph(workbook_with(list(data = table), startCol = 3))
  expect_equal(members_by_edge(x), list(p = c("a", "b"), q = "b"))
  rows <- workbook_with(list(data = rbind(c("a", "b"), c("c", NA))), colNames = FALSE)
  expect_equal(unname(members_by_edge(read_hypergraph(rows, "lines"))), list(c("a", "b"), "c"))
  expect_input_error(read_hypergraph(rows, "hif"), "workbook")
})

test_that("the one sheet with a table is found, and of several the user chooses", {
  notes <- data.frame(about = "A field survey")
  expect_equal(summary(read_hypergraph(workbook_with(list(notes = notes, data = survey))))$nodes, 3)
  file <- workbook_with(list(spring = survey, autumn = survey[1, ]))
  expect_input_error(read_hypergraph(file), "\"spring\", \"autumn\".*`sheet`")
  expect_equal(summary(read_hypergraph(file, sheet = "autumn"))$nodes, 1)
  expect_equal(summary(read_hypergraph(file, sheet = 2))$nodes, 1)
  expect_input_error(read_hypergraph(file, sheet = 3), "`sheet`")
})

test_that("cells with errors warn, and a stray cell far away is past the limit", {
  faulty <- workbook_with(list(data = survey), cells = list(list(NA, 4, 2)))
  expect_warned(read_hypergraph(faulty), "#N/A")
  far <- workbook_with(list(data = survey), cells = list(list("x", 16384, 1048576)))
  expect_limit_error(read_hypergraph(far), "1 TiB.*stray")
})

test_that("a workbook that is cut or corrupted gives its own hypergraph or a classed error", {
  file <- workbook_with(list(data = survey))
  bytes <- readBin(file, "raw", file.size(file))
  expect_input_error(read_content(bytes[1:1000], extension = ".xlsx"), "not an xlsx workbook")
  members <- tibble::tibble(
    node = c("NA", "007", "caf\u00e9"), edge = c("100000", "100000", "0.1"), weight = 1:3 / 4,
    edge_weight = 1
  )
  withr::local_seed(1)
  outcomes <- vapply(sample.int(length(bytes), 40), function(at) {
    tryCatch(
      {
        x <- read_content(replace(bytes, at, !bytes[at]), extension = ".xlsx")
        if (identical(hypergraph_members(x), members)) "whole" else "misread"
      },
      hyperwalk_error = function(error) "refused"
    )
  }, "")
  expect_setequal(outcomes, c("whole", "refused"))
})

test_that("damage that leaves a workbook well formed is refused, and not read as other data", {
  skip_if_not_installed("zip")
  folder <- withr::local_tempdir()
  utils::unzip(workbook_with(list(data = survey)), exdir = folder)
  file <- withr::local_tempfile(fileext = ".xlsx")
  # Without compression, a changed byte of the file is a changed character of a cell.
  parts <- list.files(folder, all.files = TRUE, recursive = TRUE)
  zip::zip(file, parts, compression_level = 0, root = folder)
  expect_equal(hypergraph_nodes(read_hypergraph(file))$node, c("NA", "007", "caf\u00e9"))
  bytes <- readBin(file, "raw", file.size(file))
  for (cell in c(">007<", ">0.25<")) {
    damaged <- replace(bytes, grepRaw(cell, bytes, fixed = TRUE) + 1, charToRaw("9"))
    expect_input_error(read_content(damaged, extension = ".xlsx"), "damaged.*checksum")
  }
})

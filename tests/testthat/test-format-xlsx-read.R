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

# One of the nodes is called NA.
read_book <- function(...) read_hypergraph(..., na = character())

survey <- data.frame(
  Edge = c(100000, 100000, 0.1), Node = c(" NA ", "007", "caf\u00e9"), weight = 1:3 / 4
)

test_that("a sheet reads with a title, an offset, extra columns and numbers as ids", {
  file <- workbook_with(
    list(data = cbind(survey, note = "x")),
    startRow = 4, startCol = 2, cells = list(list("Field survey", 1, 1))
  )
  expect_equal(
    hypergraph_members(read_book(file)),
    tibble::tibble(
      node = c("NA", "007", "caf\u00e9"), edge = c("100000", "100000", "0.1"), weight = 1:3 / 4,
      edge_weight = 1
    )
  )
})

test_that("dates are ids in ISO form, and errors give the sheet's row", {
  dated <- data.frame(node = c("a", "b"), edge = as.Date("2020-02-29"))
  expect_named(members_by_edge(read_book(workbook_with(list(data = dated)))), "2020-02-29")
  dated$node[2] <- NA
  expect_input_error(read_book(workbook_with(list(data = dated), startRow = 3)), "Row 5")
})

test_that("cells lose their padding, and comments and rows of padding alone are passed over", {
  cells <- rbind(
    c("# A note", NA), c("\n a\u00a0\t", "b \n c\n"), c(" \n", "\u00a0"), c("a", "d")
  )
  x <- read_book(workbook_with(list(data = cells), colNames = FALSE), "lines")
  expect_equal(unname(members_by_edge(x)), list(c("a", "b \n c"), c("a", "d")))
})

test_that("a cell that is not UTF-8 is an error", {
  expect_input_error(cell_texts(list("caf\xe9")), "not UTF-8")
})

test_that("the size of a sheet counts the cells with content, under any prefix", {
  xml <- paste0(
    "<cols><col r=\"ZZ99\"></cols><row r=\"900\"><c s=\"1\" r=\"AB3\"><v>1</v></c>",
    "<x:c r=\"C12\"><v>1</v></x:c><c r=\"ZZ900\" s=\"1\"/><t> t=\"e\"</t></row><"
  )
  expect_equal(survey_sheet(xml)[c("area", "doubts")], list(area = 28 * 12, doubts = character()))
  xml <- "<c\n\tr='B5'><v>1</v></c><c r=\"Z9\"\nt=\"e\"/>"
  expect_equal(survey_sheet(xml)$area, 2 * 5)
  expect_match(survey_sheet(xml)$doubts, "errors.*Z9")
})

test_that("a cell that would crash readxl is refused before it gets there", {
  for (address in c("`", "b2", "B", "2", "B0", "B-1", "", "$B$2")) {
    xml <- sprintf("<row><c r=\"A2\"/><c t=\"n\" r=\"%s\"><v>1</v></c></row>", address)
    expect_input_error(survey_sheet(xml), "no valid address")
  }
  inline <- function(content) sprintf("<c r=\"A2\" t=\"inlineStr\">%s</c><c r=\"B2\"/>", content)
  expect_input_error(survey_sheet(inline("<v>1</v>")), "lacks its text")
  expect_input_error(survey_sheet("<c r=\"A2\" t=\"s\"><f>B1</f></c>"), "lacks its shared text")
  expect_input_error(survey_sheet(inline("bare")), "lacks its text")
  sound <- inline(c("", "<is><t>a</t></is>", "<f>B1</f><x:is><t>a</t></x:is>"))
  expect_equal(survey_sheet(paste(sound, collapse = ""))$area, 2)
})

test_that("a sheet may be an incidence table or lines", {
  table <- data.frame(name = c("a", "b"), p = c(TRUE, TRUE), q = c(NA, 1))
  x <- read_book(workbook_with(list(data = table), startCol = 3))
  expect_equal(members_by_edge(x), list(p = c("a", "b"), q = "b"))
  rows <- workbook_with(list(data = rbind(c("a", "b"), c("c", NA))), colNames = FALSE)
  expect_equal(unname(members_by_edge(read_book(rows, "lines"))), list(c("a", "b"), "c"))
  expect_input_error(read_book(rows, "hif"), "workbook")
})

test_that("the one sheet with a table is found, and of several the user chooses", {
  notes <- data.frame(about = "A field survey")
  expect_equal(summary(read_book(workbook_with(list(notes = notes, data = survey))))$nodes, 3)
  file <- workbook_with(list(spring = survey, autumn = survey[1, ]))
  expect_input_error(read_book(file), "\"spring\", \"autumn\".*`sheet`")
  expect_equal(summary(read_book(file, sheet = "autumn"))$nodes, 1)
  expect_equal(summary(read_book(file, sheet = 2))$nodes, 1)
  expect_input_error(read_book(file, sheet = 3), "`sheet`")
})

test_that("cells with errors warn, and a stray cell far away is past the limit", {
  faulty <- workbook_with(list(data = survey), cells = list(list(NA, 4, 2)))
  expect_warned(read_book(faulty), "#N/A")
  far <- workbook_with(list(data = survey), cells = list(list("x", 16384, 1048576)))
  expect_limit_error(read_book(far), "1 TiB.*stray")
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
        x <- read_book(file_with(replace(bytes, at, !bytes[at]), ".xlsx"))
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
  expect_equal(hypergraph_nodes(read_book(file))$node, c("NA", "007", "caf\u00e9"))
  bytes <- readBin(file, "raw", file.size(file))
  for (cell in c(">007<", ">0.25<")) {
    damaged <- replace(bytes, grepRaw(cell, bytes, fixed = TRUE) + 1, charToRaw("9"))
    expect_input_error(read_content(damaged, extension = ".xlsx"), "damaged.*checksum")
  }
})

# Saves a workbook with the `table` on its first sheet, after `change(workbook)`.
changed_workbook <- function(table, change, envir = parent.frame()) {
  workbook <- openxlsx::buildWorkbook(list(data = table))
  change(workbook)
  file <- withr::local_tempfile(fileext = ".xlsx", .local_envir = envir)
  openxlsx::saveWorkbook(workbook, file)
  file
}

test_that("a merged cell holds for all its rows, and a merged tick for all its columns", {
  sites <- data.frame(edge = c("p", NA, "q"), node = c("a", "b", "c"))
  file <- changed_workbook(sites, function(book) openxlsx::mergeCells(book, 1, 1, 2:3))
  expect_equal(members_by_edge(read_book(file)), list(p = c("a", "b"), q = "c"))
  ticks <- data.frame(name = c("a", "b"), p = c(1, 1), q = c(NA, 0))
  file <- changed_workbook(ticks, function(book) openxlsx::mergeCells(book, 1, 2:3, 2))
  expect_equal(members_by_edge(read_book(file)), list(p = c("a", "b"), q = "a"))
})

test_that("a formula with no stored value gives a warning that names its cell", {
  ticks <- data.frame(name = c("a", "b"), p = c(1, 1), q = c(NA, 0))
  file <- changed_workbook(ticks, function(book) openxlsx::writeFormula(book, 1, "B2", 3, 2))
  expect_warned(read_book(file), "formulas.*C2")
})

test_that("times that differ by under a second stay apart", {
  times <- as.POSIXct("2030-01-02 03:04:05", "UTC") + c(0, 0.25)
  x <- read_book(workbook_with(list(data = data.frame(node = "a", edge = times))))
  expect_equal(hypergraph_edges(x)$edge, c("2030-01-02 03:04:05", "2030-01-02 03:04:05.250"))
})

test_that("a faulty sheet does not block another", {
  sheets <- list(notes = data.frame(about = "A survey"), data = survey)
  file <- workbook_with(sheets, cells = list(list("x", 16384, 1048576)))
  expect_equal(counts_of(expect_silent(read_book(file, sheet = "data"))), c(3, 2, 3))
  expect_equal(counts_of(expect_warned(read_book(file), "\"notes\" cannot")), c(3, 2, 3))
})

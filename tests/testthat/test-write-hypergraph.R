written_lines <- function(x, extension, ...) {
  file <- withr::local_tempfile(fileext = extension)
  write_hypergraph(x, file, ...)
  readLines(file, encoding = "UTF-8")
}

test_that("random hypergraphs with awkward names survive every text format", {
  for (seed in 1:30) {
    withr::local_locale(c(LC_CTYPE = if (seed %% 5 == 0) "C" else Sys.getlocale("LC_CTYPE")))
    table <- random_member_table(seed, c(awkward_names, " padded ", if (seed > 15) "two\r\nlines"))
    gzip <- if (seed %% 3 == 0) ".gz"
    members_after <- function(format, extension) {
      hypergraph_members(round_trip(table, format, paste0(extension, gzip)))
    }
    expect_identical(members_after("hif", ".json"), table)
    expect_identical(members_after("members", c(".csv", ".tsv")[seed %% 2 + 1]), table)

    numbered <- table
    numbered$edge <- as.character(match(table$edge, unique(table$edge)))
    expect_identical(members_after("lines", c(".txt", ".csv")[seed %% 2 + 1])[1:2], numbered[1:2])
    numbered$node <- gsub("[\r\n]", " ", table$node)
    expect_identical(members_after("mapequation", ".txt"), numbered)
    numbered$node <- as.character(match(table$node, unique(table$node)))
    expect_identical(members_after("hmetis", ".hgr")[1:2], numbered[1:2])
  }
})

test_that("every awkward name survives as the first in a file", {
  for (name in awkward_names) {
    sets <- list(name, c("1", "2"), c("2", "3", "4"))
    file <- withr::local_tempfile()
    write_hypergraph(sets, file, "lines")
    expect_identical(unname(members_by_edge(read_hypergraph(file))), sets)
  }
})

test_that("random hypergraphs with awkward names survive a workbook, to 15 digits", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  names <- setdiff(awkward_names, "\ufeffmark")
  for (seed in 1:5) {
    table <- random_member_table(seed, names)
    members <- hypergraph_members(round_trip(table, "members", ".xlsx", na = character()))
    expect_identical(members[1:2], table[1:2])
    expect_lt(max(abs(members[3:4] / table[3:4] - 1)), 1e-14)
  }
  all_names <- round_trip(list(names), "auto", ".xlsx", na = character())
  expect_equal(members_by_edge(all_names)[[1]], names)
  file <- withr::local_tempfile(fileext = ".xlsx")
  expect_warned(write_hypergraph(list(c("a ", "a", "\ufeffb")), file), "outer spaces")
  expect_equal(members_by_edge(read_hypergraph(file))[[1]], c("a (2)", "a", "b"))
  expect_warned(write_hypergraph(matrix(1 / 3), file), "15 digits")
  expect_limit_error(write_hypergraph(matrix(1, 1024, 1024), file), "1,048,576 rows")
})

test_that("direction and empty hypergraphs survive", {
  table <- tibble::tibble(node = "a", edge = c("p", "p", "q"), weight = 1, edge_weight = 1)
  table$direction <- c("tail", "head", NA)
  expect_identical(hypergraph_members(round_trip(table, "auto", ".csv")), table)
  expect_identical(hypergraph_members(round_trip(table, "auto", ".json")), table)
  for (format in c("hif", "members", "mapequation", "lines", "hmetis")) {
    expect_equal(summary(round_trip(list(), format, ".txt"))$nodes, 0)
    expect_equal(hypergraph_edges(round_trip(table, format, ".txt"))$size, c(1, 1))
  }
})

test_that("the files are laid out as their formats say", {
  x <- as_hypergraph(
    data.frame(node = c(2, 1, 1), edge = c(1, 1, 2), edge_weight = c(5, 5, 1e5)),
    node_data = data.frame(node = 2:1, weight = c(8, 9))
  )
  expect_equal(written_lines(x, ".hgr"), c("2 2 11", "5 2 1", "100000 1", "9", "8"))
  expect_equal(
    ignoring_warnings(written_lines(x, ".txt", "mapequation")),
    c("*Vertices", "1 \"2\"", "2 \"1\"", "*Hyperedges", "1 1 2 5", "2 2 100000")
  )
  expect_equal(written_lines(list(p = "b c"), ".tsv"), c("node\tedge", "\"b c\"\tp"))
  expect_equal(written_lines(list(c("@a", "b"), "b"), ".txt", "lines"), c("@a,b", "b"))
})

test_that("a name that a spreadsheet would run stays text, and comes back", {
  names <- c("=1+1", "+x", "-x", "@x", "\t=x", "-5", "+1.5e3", "'=x", "'x")
  cells <- utils::read.csv(text = written_lines(list(names), ".csv"))$node
  expect_equal(cells, c("'=1+1", "'+x", "'-x", "'@x", "'\t=x", "-5", "+1.5e3", "''=x", "'x"))
  expect_equal(members_by_edge(round_trip(list(names), "auto", ".csv"))[[1]], names)
})

test_that("a format warns of exactly what it cannot hold", {
  x <- as_hypergraph(
    data.frame(node = c("a", "b"), edge = "p", weight = 1:2, edge_weight = 0.5, direction = "tail"),
    node_data = data.frame(node = c("a", "b", "z"), age = 1), edge_data = c("p", "q")
  )
  features <- c(
    "attributes", "isolated nodes", "empty hyperedges", "direction", "names of hyperedges",
    "weights of members", "weights of hyperedges", "names of nodes"
  )
  lost <- list(members = 1:3, mapequation = c(1, 4, 5), lines = 1:7, hmetis = c(1, 3:8))
  for (format in names(lost)) {
    warning <- expect_warning(written_lines(x, ".txt", format), class = "hyperwalk_warning")
    said <- vapply(wrapped(features), grepl, NA, conditionMessage(warning), perl = TRUE)
    expect_equal(features[said], features[lost[[format]]])
    expect_silent(written_lines(list(1:2, 2:4), ".txt", format))
  }
  expect_silent(written_lines(x, ".json"))
  expect_warned(written_lines(list("a\nb"), ".txt", "mapequation"), "line breaks")
})

test_that("what has weight 0 stays absent in a format with no weights", {
  table <- data.frame(node = 1:4, edge = c(1, 1, 1, 2), weight = c(1, 0, 1, 1))
  table$edge_weight <- c(1, 1, 1, 0)
  for (format in c("lines", "hmetis")) {
    expect_equal(unname(members_by_edge(round_trip(table, format, ".txt"))), list(c("1", "3")))
  }
})

test_that("a write that fails leaves the earlier file, and nothing else", {
  folder <- withr::local_tempdir()
  file <- file.path(folder, "my data.csv")
  write_hypergraph(list(1:2), file)
  half_way <- list(charToRaw("node,"), function() stop("The disk is full."))
  expect_input_error(write_atomically(file, half_way), "disk is full")
  expect_equal(readLines(file), c("node,edge", "1,1", "2,1"))
  expect_equal(list.files(folder, all.files = TRUE, no.. = TRUE), "my data.csv")
})

test_that("what cannot be written is an error", {
  folder <- withr::local_tempdir()
  write_as <- function(name, ...) write_hypergraph(list(1:2), file.path(folder, name), ...)
  expect_input_error(write_as("a.txt"), "`format`")
  expect_input_error(write_as("a.mtx"), "`format`")
  expect_input_error(write_as("a.csv", "incidence"), "`format`")
  expect_input_error(write_as("a.xlsx", "lines"), "xlsx")
  expect_input_error(write_as("no/a.csv"), "folder that exists")
  negative <- read_content("{\"incidences\": [{\"edge\": 1, \"node\": 1, \"weight\": -1}]}")
  expect_input_error(write_hypergraph(negative, file.path(folder, "a.csv")), "negative")
  expect_length(list.files(folder), 0)
})

test_that("a table of several batches of rows is written whole and in order", {
  count <- 2^15 + 1
  table <- data.frame(node = paste0("n", 1:count), edge = 1:count %/% 3, weight = 1:count + 0.5)
  expect_identical(
    written_lines(table, ".csv"),
    c("node,edge,weight", paste(table$node, table$edge, table$weight, sep = ","))
  )
})

test_that("a workbook has no character that XML forbids, in names or in layers", {
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  odd <- c("a\001b", "a\uffffb", "a\ufffeb")
  x <- hypergraph_layered(list(odd, "c", "c"), ordered(odd, odd))
  file <- withr::local_tempfile(fileext = ".xlsx")
  expect_warned(write_hypergraph(x, file), "control characters")
  part <- utils::unzip(file, "xl/sharedStrings.xml", exdir = withr::local_tempdir())
  codes <- utf8ToInt(rawToChar(readBin(part, "raw", file.size(part))))
  expect_false(any(c(1, 0xfffe, 0xffff) %in% codes))
  copy <- read_hypergraph(file, layer = "layer")
  expect_identical(hypergraph_nodes(copy)$node, c("a b", "a b (2)", "a b (3)", "c"))
  expect_identical(levels(hypergraph_edges(copy)$layer), c("a b", "a b (2)", "a b (3)"))
})

# Every text format must give the same hypergraph from an untidy file as from a clean one.

accented <- c("caf\u00e9", "na\u00efve \u201cowl\u201d")

clean_files <- function(names = accented) {
  in_csv_quotes <- function(texts) paste0("\"", gsub("\"", "\"\"", texts), "\"")
  quoted <- in_csv_quotes(names)
  escaped <- gsub("\"", "\\\\\"", names)
  file <- function(extension, ..., options = list()) {
    list(extension = extension, lines = c(...), options = options)
  }
  list(
    members = file(".csv", "node,edge", paste0(quoted[c(1, 2, 2)], ",", c(1, 1, 2)), "c,2", "d,2"),
    by_edge = file(
      ".csv", "authors,year", paste0(in_csv_quotes(paste(names, collapse = ";")), ",1998"),
      paste0(in_csv_quotes(paste0(names[2], ";c;d")), ",1999"),
      options = list(members = "authors")
    ),
    lines = file(".txt", paste(quoted, collapse = ","), paste0(quoted[2], ",c,d")),
    incidence = file(".csv", "name,1,2", paste0(quoted, c(",1,0", ",1,1")), "c,0,1", "d,,1"),
    mapequation = file(
      ".txt", "*Vertices", sprintf("%d \"%s\"", 1:4, c(names, "c", "d")),
      "*Hyperedges", "1 1 2 1", "2 2 3 4 1"
    ),
    hif = file(
      ".json", "{\"incidences\": [",
      sprintf("{\"edge\": %d, \"node\": \"%s\"},", c(1, 1, 2, 2), c(escaped, escaped[2], "c")),
      "{\"edge\": 2, \"node\": \"d\"}]}"
    ),
    hmetis = file(".hgr", paste("%", names[1]), "2 4", "1 2", "2 3 4"),
    mtx = file(
      ".mtx", "%%MatrixMarket matrix coordinate pattern general", paste("%", names[1]), "4 2 5",
      "1 1", "2 1", "2 2", "3 2", "4 2"
    )
  )
}

expect_reads_as_clean <- function(change, formats = names(clean_files()), names = accented,
                                  read = identity, suffix = "", expect = testthat::expect_silent) {
  for (format in formats) {
    clean <- clean_files(names)[[format]]
    extension <- paste0(clean$extension, suffix)
    file <- read(file_with(change(clean$lines), extension)) # nolint: object_usage_linter.
    x <- expect(do.call(read_hypergraph, c(file, clean$options)))
    nodes <- if (format %in% c("hmetis", "mtx")) as.character(1:4) else c(names, "c", "d")
    testthat::expect_identical(
      hypergraph_members(x),
      tibble::tibble(
        node = nodes[c(1, 2, 2, 3, 4)], edge = c("1", "1", "2", "2", "2"),
        weight = 1, edge_weight = 1
      ),
      info = format
    )
  }
}

tables <- c("members", "by_edge", "incidence")
separated <- c(tables, "lines")

encoded <- function(encoding, mark = "") {
  function(lines) {
    lines[1] <- paste0(mark, lines[1])
    iconv(paste0(lines, "\r\n", collapse = ""), "UTF-8", encoding, toRaw = TRUE)[[1]]
  }
}

warns_of_encoding <- function(code) expect_warned(code, "Windows-1252.*\"caf.*`encoding`")

gzipped <- function(bytes, level = 6) {
  file <- withr::local_tempfile()
  stream <- gzfile(file, "wb", compression = level)
  writeBin(bytes, stream)
  close(stream)
  readBin(file, "raw", file.size(file))
}

test_that("clean files read", {
  expect_reads_as_clean(identity)
})

test_that("byte-order marks, UTF-16, UTF-32 and Windows-1252 read", {
  for (encoding in c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
    expect_reads_as_clean(encoded(encoding, "\ufeff"))
  }
  for (encoding in c("UTF-16LE", "UTF-16BE")) {
    expect_reads_as_clean(encoded(encoding))
  }
  expect_reads_as_clean(encoded("CP1252"), expect = warns_of_encoding)
})

test_that("any line ending reads, and none at the end", {
  expect_reads_as_clean(function(lines) bytes_of_lines(lines, "\r\n"))
  expect_reads_as_clean(function(lines) bytes_of_lines(lines, "\r"))
  expect_reads_as_clean(function(lines) utils::head(bytes_of_lines(lines), -1))
})

test_that("empty rows read", {
  expect_reads_as_clean(function(lines) c("", rbind(lines, "", "  ")))
  expect_reads_as_clean(function(lines) c(",,", rbind(lines, ",,")), separated)
})

test_that("a title or comments above the header read", {
  headed <- c(tables, "mapequation", "hmetis", "mtx")
  expect_reads_as_clean(function(lines) c("Field survey", "", lines), headed)
  expect_reads_as_clean(function(lines) c("Field survey,,", ",,", lines), tables)
  expect_reads_as_clean(function(lines) c("Survey, spring", lines), setdiff(headed, "incidence"))
  comments <- c("# Exported: 1, 2; 3", "#", "## node, edge, \"more")
  expect_reads_as_clean(function(lines) c(comments, lines), c(tables, "lines", "mapequation"))
})

test_that("a Markdown fence around the text is passed over, and any other is an error", {
  expect_reads_as_clean(function(lines) c("```", lines, "```"))
  expect_reads_as_clean(function(lines) bytes_of_lines(c("", "```csv", lines, "```", ""), "\r\n"))
  expect_reads_as_clean(function(lines) c("The table:", "```", lines, "```"), tables)
  for (clean in clean_files()[separated]) {
    file <- file_with(c("```", clean$lines, "```", "That is all."), clean$extension)
    expect_input_error(do.call(read_hypergraph, c(file, clean$options)), "code fence")
  }
  expect_equal(members_by_edge(read_content(c("a,b", "\"```\"")))[[2]], "```")
})

test_that("the rule under the header of a Markdown table is no row", {
  markdown <- function(lines) {
    rule <- gsub("[^,]+", ":---", lines[1])
    paste0("| ", gsub(",", " | ", append(lines, rule, 1)), " |")
  }
  expect_reads_as_clean(markdown, c("members", "by_edge"))
  x <- read_content(markdown(c("name,p,q", "a,1,0", "b,1,1")), "incidence")
  expect_equal(members_by_edge(x), list(p = c("a", "b"), q = "b"))
  for (dashes in c("---", ":-:")) {
    x <- round_trip(data.frame(node = dashes, edge = dashes), "members", ".csv")
    expect_equal(hypergraph_nodes(x)$node, dashes)
  }
})

test_that("semicolons, tabs and a line that states the separator read", {
  separate <- function(sep) function(lines) gsub(",", sep, lines, fixed = TRUE)
  expect_reads_as_clean(separate(";"), separated)
  expect_reads_as_clean(separate("\t"), separated)
  expect_reads_as_clean(function(lines) c("sep=;", separate(";")(lines)), separated)
  expect_reads_as_clean(function(lines) c("\ufeff\"sep=^\"", separate("^")(lines)), separated)
})

test_that("padded and quoted fields and trailing separators read", {
  expect_reads_as_clean(function(lines) paste0("  ", lines, " \t"))
  expect_reads_as_clean(function(lines) gsub(",", " ,\u00a0 ", lines), separated)
  quote_all <- function(lines) gsub("(^|,)([a-z0-9]+)(?=,|$)", "\\1\"\\2\"", lines, perl = TRUE)
  expect_reads_as_clean(quote_all, separated)
  expect_reads_as_clean(function(lines) paste0(lines, ","), separated)
  expect_reads_as_clean(function(lines) c(lines[1], paste0(lines[-1], ",")), separated)
  expect_reads_as_clean(function(lines) gsub(" ([0-9])", " \t \\1", lines), c("hmetis", "mtx"))
})

test_that("header names in any case or order, and extra columns, read", {
  shout <- function(lines) c(toupper(lines[1]), lines[-1])
  expect_reads_as_clean(shout, c(tables, "mapequation", "mtx"))
  expect_reads_as_clean(function(lines) sub("(.*),(.*)", "\\2,\\1", lines), c("members", "by_edge"))
  expect_reads_as_clean(function(lines) paste0("x,", lines, ",\"y, z\""), c("members", "by_edge"))
})

test_that("names in other scripts, or with spaces, commas and quotes, read", {
  expect_reads_as_clean(identity, names = c("\u6771\u4eac", "\u0416\u0443\u043a \U0001f41e"))
  expect_reads_as_clean(identity, names = c("Smith, J.", "the \"grey\" heron"))
})

test_that("paths with spaces, a C locale and gzip read", {
  folder <- withr::local_tempdir()
  move <- function(file) {
    moved <- file.path(folder, paste("my data", toupper(basename(file))))
    file.copy(file, moved)
    moved
  }
  expect_reads_as_clean(identity, read = move)
  expect_reads_as_clean(function(lines) gzipped(bytes_of_lines(lines)), suffix = ".gz")
  withr::local_locale(c(LC_CTYPE = "C", LC_COLLATE = "C"))
  expect_reads_as_clean(identity)
  expect_reads_as_clean(encoded("CP1252"), expect = warns_of_encoding)
})

test_that("what is not UTF-8 gives a warning that shows a name, which `encoding` settles", {
  names <- c("\u0431\u0430\u0440\u0441\u0443\u043a", "b")
  cyrillic <- encoded("CP1251")(paste(names, collapse = ","))
  expect_warned(read_content(cyrillic), "`encoding`")
  polish <- encoded("CP1250")(c("node,edge", "\u0141ukasz,p"))
  expect_warned(read_content(polish), "Line 2.*ukasz.*`encoding`")
  expect_equal(members_by_edge(read_content(cyrillic, encoding = "CP1251"))[[1]], names)
  mixed <- c(bytes_of_lines("caf\u00e9,b"), encoded("CP1252")("caf\u00e9,c,d"))
  expect_warned(read_content(mixed), "Line 2 is not UTF-8")
  expect_input_error(read_content(cyrillic, encoding = "UTF-8"), "Line 1 is not valid UTF-8")
  expect_input_error(read_content(cyrillic, encoding = "no such"), "`encoding`")
  expect_input_error(read_content(as.raw(c(97, 10, 98, 0, 99, 10))), "line 2 has a zero byte")
  half <- c(encoded("UTF-16LE", "\ufeff")("a,b"), as.raw(c(0, 0xd8, 0x61, 0)))
  expect_input_error(read_content(half), "Line 2 is not valid UTF-16LE")
})

test_that("gzip that is cut off anywhere is an error, and joined members read", {
  whole <- gzipped(bytes_of_lines(c("a,b", "b,c,d")))
  for (length in 2:(length(whole) - 1)) {
    expect_input_error(read_content(whole[seq_len(length)]), "damaged or cut off")
  }
  expect_equal(hypergraph_edges(read_content(c(whole, whole)))$size, c(2, 3, 2, 3))
})

test_that("gzip of every kind of block gives its bytes, and a changed bit is an error", {
  withr::local_seed(1)
  for (size in c(0, 1, 100, 1e4, 3e5)) {
    runs <- rep(as.raw(stats::rbinom(size, 255, 0.1)), stats::rgeom(size, 0.3)^3)
    for (bytes in list(utils::head(runs, size), as.raw(sample(0:255, size, replace = TRUE)))) {
      for (level in c(0, 1, 9)) {
        expect_identical(read_bytes(file_with(gzipped(bytes, level))), bytes)
      }
    }
  }
  whole <- gzipped(bytes_of_lines(as.character(1:2000)))
  for (at in sample(11:(length(whole) - 10), 20)) {
    expect_input_error(read_content(replace(whole, at, xor(whole[at], as.raw(4)))), "damaged")
  }
})

test_that("the optional parts of a gzip header are passed over", {
  whole <- gzipped(bytes_of_lines("a,b"))
  extra_name_and_comment <- as.raw(c(2, 0, 7, 7, 110, 0, 99, 0))
  headed <- append(replace(whole, 4, as.raw(4 + 8 + 16)), extra_name_and_comment, 10)
  expect_equal(members_by_edge(read_content(headed))[[1]], c("a", "b"))
})

test_that("a file past the memory limit is refused, compressed or not", {
  bytes <- rep(charToRaw("a,b\n"), 2^19)
  withr::local_options(hyperwalk.max_memory = 2^20)
  expect_limit_error(read_content(bytes), "needs 2 MiB, and the limit is 1 MiB")
  expect_limit_error(read_content(gzipped(bytes)), "decompressed.*limit is 1 MiB")
})

test_that("a gzip bomb is refused by its start, with an estimate of its size", {
  sixteen_gibibytes <- rep(gzipped(raw(2^22)), 2^12)
  expect_limit_error(read_content(sixteen_gibibytes), "needs 14.4 GiB, and the limit is 4 GiB")
})

ris <- function(...) c("TY  - JOUR", ..., "ER  - ", "")
bib <- function(...) sets_read(c(...), extension = ".bib")

two_papers <- list(
  ris = c(
    ris("AU  - Arlo, B", "AU  - Corvin, D", "TI  - Crows and", "their tools", "PY  - 2030/05/01"),
    ris("A1  - Corvin, D", "A1  - Esk, F", "A1  - Garn, H", "T1  - Rooks", "Y1  - 2031")
  ),
  bibtex = c(
    "% Exported by me@example.org", "@comment{author = {Nobody}}", "@Article{arlo,",
    "  AUTHOR = {Arlo, B and Corvin, D},", "  title = {{C}rows and", "their tools}, year = 2030}",
    "@misc{corvin, author = \"Corvin, D AND Esk, F and Garn,", " H and others\",",
    "  abstract = {So year = 1999}, title = \"Rooks\", date = {2031-02-03},", "}"
  ),
  wos = c(
    "FN Export", "VR 1.0", "PT J", "AU Arlo, B", "   Corvin, D", "TI Crows and", "   their tools",
    "PY 2030", "ER", "", "PT J", "AU Corvin, D", "   Esk, F", "   Garn, H", "TI Rooks", "PY 2031",
    "ER", "", "EF"
  )
)

test_that("each kind gives its authors, years and titles, under any name", {
  for (lines in two_papers) {
    x <- expect_silent(read_content(lines))
    expect_equal(
      unname(members_by_edge(x)),
      list(c("Arlo, B", "Corvin, D"), c("Corvin, D", "Esk, F", "Garn, H"))
    )
    expect_equal(
      as.list(hypergraph_edges(x)[c("year", "title")]),
      list(year = c(2030, 2031), title = c("Crows and their tools", "Rooks"))
    )
    expect_equal(hypergraph_edges(read_content(lines, layer = "year"))$layer, c(2030, 2031))
  }
})

test_that("`members` names another field, and a record without it has no members", {
  keywords <- list(c("crows", "tool use"), character())
  expect_equal(sets_read(c(ris("KW  - crows", "KW  - tool use"), ris()), members = "KW"), keywords)
  wos <- c("PT J", "DE crows; tool", "   use", "ER", "PT J", "ER")
  expect_equal(sets_read(wos, members = "keywords"), keywords)
  bibtex <- c("@misc{a, keywords = {crows, tool use}}", "@misc{b, year = 2030}")
  expect_equal(sets_read(bibtex, members = "keywords"), keywords)
  expect_input_error(sets_read(wos, members = "CR"), "no record has \"CR\".*\"de\"")
})

test_that("BibTeX's accents become letters, and braces keep a name whole", {
  authors <- "M{\\\"u}ller, J. and Dvo\\v{r}\\'ak, A. and {\\L}ukasz and {Black and Decker \\& Co}"
  expect_equal(
    bib(sprintf("@book{a, author = {%s}}", authors))[[1]],
    c("M\u00fcller, J.", "Dvo\u0159\u00e1k, A.", "\u0141ukasz", "Black and Decker & Co")
  )
  expect_warned(bib("@string{ba = {Arlo, B}}", "@book{a, author = ba}"), "macros")
})

test_that("every way to write an accent gives the same author", {
  ways <- c("\\'{\\i}", "{\\'\\i}", "{\\'{\\i}}", "\\'i", "\\'\\i ", "\u00ed", "i\u0301")
  entries <- sprintf("@book{k%d, author = {Garc%sa}}", seq_along(ways), ways)
  expect_equal(read_content(entries)$nodes, "Garc\u00eda")
  others <- "Erd{\\H o}s and Fran\\c cois and \\O rum and Wei{\\ss} and Mu\\~noz and \\^{I}le"
  expect_equal(
    bib(sprintf("@book{a, author = {%s}}", others))[[1]],
    c("Erd\u0151s", "Fran\u00e7ois", "\u00d8rum", "Wei\u00df", "Mu\u00f1oz", "\u00cele")
  )
})

test_that("a bibliography that is cut off is an error", {
  expect_input_error(read_content(utils::head(two_papers$ris, -2)), "Record 2 does not end")
  expect_input_error(read_content(two_papers$wos[-9]), "Record 1 does not end")
  expect_input_error(read_content(utils::head(two_papers$bibtex, -1)), "line 7.*braces")
  expect_input_error(bib("Just a note"), "no record")
})

test_that("random lists of authors come back from each kind", {
  names <- c(paste0(LETTERS, ", J."), "O'Hara", "caf\u00e9", "\u6771\u4eac", "007", "TI", "ER")
  for (seed in 1:8) {
    sets <- random_sets(seed, names)
    each <- function(record) unlist(lapply(sets, record))
    in_wos <- function(set) c("PT J", paste(replace(rep("  ", length(set)), 1, "AU"), set), "ER")
    in_bibtex <- function(set) sprintf("@misc{, author = {%s}}", paste(set, collapse = "\n and "))
    expect_identical(sets_read(each(function(set) ris(paste("AU  -", set)))), sets)
    expect_identical(sets_read(each(in_wos)), sets)
    expect_identical(sets_read(each(in_bibtex)), sets)
  }
})

test_that("no-break spaces and long dashes from a word processor change nothing", {
  for (lines in two_papers) {
    typeset <- gsub(" ", "\u00a0", sub("^AU  -", "AU  \u2013", lines), fixed = TRUE)
    expect_identical(read_content(typeset, "bibliography"), read_content(lines))
  }
})

test_that("an entry may have no fields, but a brace that ends one early gives a warning", {
  whole <- "@article{a, author = {Arlo, B. and Esk, F.}}"
  x <- expect_silent(read_content(c("@misc{b,}", whole), extension = ".bib"))
  expect_equal(members_by_edge(x), list(b = character(), a = c("Arlo, B.", "Esk, F.")))
  early <- c("@misc{b, title = {On DNA}},", "  author = {Garn, H.}", "}")
  expect_warned(read_content(c(whole, early), extension = ".bib"), "\"author\" on line 3")
})

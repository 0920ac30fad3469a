test_that("members are split by the one separator that occurs, else by spaces", {
  expected <- list(c("a x", "b"), c("b", "c", "d"))
  for (sep in c(",", ";", "\t")) {
    expect_equal(sets_read(vapply(expected, paste, "", collapse = sep)), expected)
  }
  expect_equal(sets_read(c("\"a x\"  b", "b c d # a remark")), expected)
  expect_equal(sets_read(c("\"a,x\" b", "b c d"))[[1]], c("a,x", "b"))
})

test_that("commas beside semicolons are an error, which `sep` settles", {
  expect_input_error(read_content("Smith, J.; Lee, K."), "commas.*semicolons.*`sep`")
  expect_input_error(read_content(c("a x|b", "b|c|d")), "bars.*`sep`")
  expect_equal(sets_read("Smith, J.; Lee, K.", sep = ";"), list(c("Smith, J.", "Lee, K.")))
})

test_that("a rectangular table is an error that shows its first row", {
  table <- c("species,site", "frog,pond", "newt,pond")
  asks <- "\"species\", \"site\".*`node`.*format"
  expect_input_error(read_content(table), asks)
  expect_input_error(read_content(c("Field survey", table)), asks)
  expect_input_error(read_content(c("Survey,spring,2020", table)), asks)
  expect_input_error(read_content(c(table, paste0(1:5, ",wood"), "owl, tawny,wood")), asks)
  expect_input_error(read_content(c("a,b,note", "c,d,", "e,f,")), "several ways")
  expect_input_error(read_content(c("a,1", "b,1", "c,0")), "several ways")
  expect_input_error(read_content(c("5,6,7", "2,0,1", "3,1,0")), "several ways")
  expect_input_error(read_content(c("3 4", "1 2", "2 3 4", "1 4")), "hmetis")
  expect_input_error(read_content(c("3 4 1", "9 1 2", "9 2 3 4", "9 1 4")), "hmetis")
  expect_equal(lengths(expect_warned(sets_read(table, "lines"), "header")), c(2, 2, 2))
})

test_that("a first line that could be a title is an error, which `skip` settles", {
  for (top in list("Field survey", c("Survey", ""), "Survey", "Survey,,", "2")) {
    lines <- c(top, "a,b", "b,c,d")
    expect_input_error(read_content(lines), "title.*skip = 1")
    expect_length(sets_read(lines, skip = 1), 2)
    expect_length(sets_read(lines, skip = 0), 3)
  }
  expect_input_error(read_content(c("members", "1 2", "2 3 4")), "title")
})

test_that("a count above lines of numbers is an error, and another lone number is a hyperedge", {
  expect_input_error(read_content(c("2", "5 6", "6 7 8")), "title")
  expect_equal(sets_read(c("3", "5 6", "6 7 8"))[[1]], "3")
  for (first in c("2", "frog")) {
    sets <- list(first, c("a", "b"), c("b", "c", "d"))
    expect_equal(unname(members_by_edge(round_trip(sets, "lines", ".txt"))), sets)
  }
})

test_that("a no-break space that may stand for a space gives a warning", {
  expect_warned(sets_read(c("1\u00a02 3", "1 2 3")), "no-break")
  expect_warned(sets_read(c("a\u00a0x,b", "a x,b,c")), "no-break")
  expect_warned(read_content(c("node,edge", "a\u00a0x,p", "a x,q")), "no-break")
  expect_warned(read_content(c("node,edge", "a,p\u00a0x", "b,p x")), "no-break")
  expect_equal(expect_silent(sets_read(c("a\u00a0x,b", "b,c,d")))[[1]], c("a\u00a0x", "b"))
})

test_that("hashtags are names, and a line that could be a comment is an error", {
  expect_equal(sets_read(c("#r,#stats", "#r,#c,#go"))[[1]], c("#r", "#stats"))
  lines <- c("#note", "a,b", "a,b,c")
  expect_input_error(read_content(lines), "Line 1.*comment")
  expect_length(sets_read(lines, comment = "#"), 2)
  expect_length(sets_read(lines, comment = ""), 3)
  expect_input_error(read_content(c("% note", "1 2", "1 2 3")), "comment = \"%\"")
})

test_that("lists in brackets and files with nothing in them are errors", {
  expect_input_error(read_content(c("[1, 2]", "[2, 3, 4]")), "brackets")
  expect_input_error(read_content(raw()), "no data")
  expect_length(sets_read(raw(), "lines"), 0)
})

test_that("the public data sets have their known counts", {
  counts <- list(
    "contact-high-school-classes" = c(327, 7818, 18192),
    "house-committees" = c(1290, 340, 11842),
    "mathoverflow-answers" = c(73851, 5446, 131714),
    "walmart-trips" = c(87380, 67785, 456143)
  )
  for (name in names(counts)) {
    x <- read_hypergraph(data_path(name, paste0("hyperedges-", name, ".txt")))
    facts <- summary(hypergraph_largest_component(hypergraph_filter(x, min_size = 2)))
    expect_equal(c(facts$nodes, facts$edges, facts$members), counts[[name]])
  }
})

test_that("files of other formats are not taken for lines", {
  others <- list(
    XML = c("<?xml version=\"1.0\"?>", "<graphml>", "<node id=\"a\"/>"),
    GML = c("graph [", "node [ id 1 ]", "]"), PubMed = c("PMID- 1", "AU  - Arlo B", "TI  - Crows"),
    RefWorks = c("RT Journal Article", "SR Electronic", "A1 Arlo, B", "T1 Crows"),
    DIMACS = c("c a formula", "p cnf 3 2", "1 -2 0", "2 3 -1 0"),
    Infomap = c("# path flow name node_id", "1:1 0.5 \"a b\" 1", "1:2 0.5 c 2")
  )
  for (name in names(others)) {
    expect_input_error(read_content(others[[name]]), name)
  }
})

test_that("a header above uneven rows is an error, or a warning if lines are asked for", {
  lines <- c("authors,title,year", "a,b,First,2030", "c,Second,2031")
  expect_input_error(read_content(lines), "several ways.*\"authors\"")
  expect_warned(read_content(lines, "lines"), "looks like a header")
})

test_that("lines that start with names of their own give a warning, unless lines are asked for", {
  members <- c("a b c", "b c", "a d", "c d e", "a e", "b d e a")
  named <- paste0("club", seq_along(members), " ", members)
  expect_warned(read_content(named), "starts with a name.*\"club1\"")
  expect_silent(read_content(named, "lines"))
  expect_silent(read_content(members))
  expect_silent(read_content(c("a b", "c d e", "f g", "h i j", "k l", "m n b")))
})

test_that("a table or another format that is read as lines gives a warning", {
  expect_warned(read_content(c("species,north,east", "owl,x,", "jay,x,x"), "lines"), "a header")
  konect <- c("% bip unweighted", "1 1", "2 1")
  expect_warned(read_content(konect, "lines", comment = "%"), "format = \"konect\"")
  expect_warned(read_content(readLines(sample_file("sets.gmt")), "lines"), "gene sets")
})

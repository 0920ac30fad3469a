test_that("columns may be named, and roles are those of a table in R", {
  lines <- c("Site;Species;Seen;Role", "pond;frog;2;tail", "pond;newt;1;head", "pond;frog;3;tail")
  x <- read_content(
    lines,
    node = "species", edge = "Site", weight = "Seen", direction = "Role", duplicates = "sum"
  )
  expect_equal(
    hypergraph_members(x),
    tibble::tibble(
      node = c("frog", "newt"), edge = "pond", weight = c(5, 1), edge_weight = 1,
      direction = c("tail", "head")
    )
  )
  expect_input_error(read_content(lines, node = "animal", edge = "Site"), "\"animal\".*Line 1")
})

test_that("a table split by spaces reads, and one with only a header is empty", {
  expect_equal(members_by_edge(read_content(c("hyperedge  node", "p \"a b\""))), list(p = "a b"))
  expect_equal(nrow(hypergraph_nodes(read_content("node,edge"))), 0)
})

test_that("a row with too many fields gives a warning", {
  expect_warned(read_content(c("node,edge", "a,p", "Smith, J.,p")), "Line 3.*quotes")
  expect_warned(read_content(c("node,edge,weight,", "a,p,2,5")), "Line 2")
})

test_that("a comment below the header is an error, which `comment` settles", {
  lines <- c("node,edge", "#tag,p", "# b,p")
  expect_input_error(read_content(lines), "Line 3.*comment = \"#\"")
  expect_equal(members_by_edge(read_content(lines, comment = ""))$p, c("#tag", "# b"))
  expect_equal(members_by_edge(read_content(lines, comment = "# "))$p, "#tag")
})

test_that("a repeated header warns", {
  expect_warned(read_content(c("node,edge", "a,p", "node,edge", "b,p")), "Line 3 repeats")
})

test_that("a bibliography gives a hyperedge per row", {
  papers <- read_hypergraph(sample_file("papers.csv"), members = "Authors")
  expect_equal(members_by_edge(papers)[[2]], c("Barab\u00e1si, A.-L.", "Albert, R."))
  expect_equal(hypergraph_edges(papers)$Year, c(1998, 1999, 2000, 2001, 2002))
  titled <- c("Authors", "Year\tAuthors", "1\tx, y and z")
  tabbed <- read_content(titled, members = "Authors", sep = " and ")
  expect_equal(members_by_edge(tabbed)[[1]], c("x, y", "z"))
  alone <- read_content(c("Authors", "Watts, D.; Strogatz, S."), members = "Authors")
  expect_equal(members_by_edge(alone)[[1]], c("Watts, D.", "Strogatz, S."))
})

test_that("a tab file that never quotes keeps every row, whatever quotes it has", {
  gbif <- c(
    "species\tlocality\tstate", "a\t\"Old Mill pond\tNorth", "b\tRidge\tNorth",
    "b\tMarsh at 12 deg 30' 15\"\tSouth", "c\tMarsh\tSouth"
  )
  x <- expect_silent(read_content(gbif, node = "species", edge = "state"))
  expect_equal(members_by_edge(x), list(North = c("a", "b"), South = c("b", "c")))
  science <- c("PT\tAU\tTI", "J\tArlo, B; Corvin, D\t\"Open ended", "J\tCorvin, D; Esk, F\tPlain")
  expect_equal(counts_of(read_content(science, members = "AU")), c(3, 2, 4))
})

test_that("stray quotes around rows that lack their last fields warn, and `quote` settles it", {
  lines <- c("node\tedge\tnote\tmore", "a\tp\t\"dusk", "b\tq\t3\"", "c\tq\t\t")
  expect_warned(read_content(lines), "Line 2 opens a quote")
  expect_equal(members_by_edge(read_content(lines, quote = "")), list(p = "a", q = c("b", "c")))
})

test_that("with commas, quotes that join whole rows warn, and `quote` settles it", {
  lines <- c("node,place,edge", "a,\"Old Mill,p", "b,at 15\",q")
  expect_warned(read_content(lines), "Line 2 opens a quote.*quote = \"\"")
  expect_equal(members_by_edge(read_content(lines, quote = "")), list(p = "a", q = "b"))
})

test_that("under a preamble, an error lists the table's columns and blames the missing one", {
  lines <- c(
    "\"Data Provider\",\"A database\"", "\"Records Found\",\"2\"", "\"Records:\"",
    "\"no\",\"taxon\",\"interval\"", "\"1\",\"a\",\"p\"", "\"2\",\"b\",\"p\""
  )
  columns <- "\"no\", \"taxon\", \"interval\""
  expect_input_error(read_content(lines), columns)
  expect_input_error(
    read_content(lines, node = "taxon", edge = "stage"),
    paste0("^`edge` must name a column, and there is none called \"stage\".*", columns)
  )
  expect_equal(sets_read(lines, node = "taxon", edge = "interval"), list(c("a", "b")))
})

test_that("an export with stray fields reads with a warning, and never as lines", {
  lines <- c(
    "Authors,Author(s) ID,Title,Funding,EID", "\"Arlo B., Corvin D.\",\"11;12;\",First,One,s1",
    "\"Corvin D., Esk F., Jr.\",\"12;13;\",Second,Two,Three,s2",
    "[No author name available],\"14;\",Third,,,,s3"
  )
  x <- expect_warned(read_content(lines, members = "Author(s) ID"), "2 rows have more.*Line 3")
  expect_equal(counts_of(x), c(4, 3, 5))
  expect_input_error(read_content(lines), "`members`")
  even <- sub(",\"1.*", "", replace(lines, 1, "Authors"))
  expect_warned(read_content(even, members = "Authors", sep = ","), "\"Jr.\", \"\\[No author")
})

test_that("rows with a missing id can be dropped, and NA is a name until `na` says otherwise", {
  lines <- c("node,edge", "a,p", "NA,p", ",q", "b,q", "c,")
  expect_input_error(read_content(lines), "Line 4.*missing = \"drop\"")
  expect_message(x <- read_content(lines, na = "NA", missing = "drop"), "3 rows of 5")
  expect_equal(members_by_edge(x), list(p = "a", q = "b"))
  expect_equal(expect_warned(sets_read(lines[1:3]), "na = \"NA\""), list(c("a", "NA")))
  expect_silent(read_content(lines[1:3], na = character()))
  expect_silent(read_content(c("node,edge", "\"NA\",p")))
  table <- utils::read.csv(text = lines, na.strings = character())
  expect_message(same <- as_hypergraph(table, na = "NA", missing = "drop"), "3 rows of 5")
  expect_identical(same, x)
})

test_that("ids that differ only in case stay apart, with a note", {
  lines <- c("keywords", "Data science; crows", "data science; rooks", "Data Science; jays")
  expect_message(x <- read_content(lines, members = "keywords"), "3 ids differ only in case")
  expect_equal(counts_of(x), c(6, 3, 6))
})

test_that("so do hyperedges, and ids whose accents are stored in two ways", {
  expect_message(read_content(c("node,edge", "a,pond", "b,Pond")), "\"pond\", \"Pond\"")
  expect_message(x <- read_content(c("node,edge", "caf\u00e9,p", "cafe\u0301,p")), "2 ids differ")
  expect_equal(counts_of(x), c(2, 1, 2))
})

test_that("a stray quote is found wherever it stands in a long run of quoted fields", {
  rows <- c("node,edge", sprintf("\"n%d\",\"e%d\"", 1:20, 1:20))
  for (line in 2:21) {
    quotation <- read_content(replace(rows, line, "\"n\",\"e\"x"))
    expect_identical(quotation$edges[line - 1], "\"e\"x")
    faulty <- replace(rows, line, "\"n\",\"e,f\"x")
    expect_error(read_content(faulty), paste("Line", line, "has a quoted field with more text"))
  }
})

test_that("members in a list as Python or R prints it give a warning", {
  for (listed in c("\"['a', 'b']\"", "\"c(\"\"a\"\", \"\"b\"\")\"")) {
    lines <- c("id,authors", paste0("1,", listed))
    expect_warned(read_content(lines, members = "authors", sep = ","), "parts of names")
  }
})

test_that("columns may be given by position, and several may name the hyperedge", {
  rows <- c("pond,2030,frog", "pond,2031,newt", "pond,2031,frog")
  expected <- list("pond, 2030" = "frog", "pond, 2031" = c("newt", "frog"))
  expect_equal(members_by_edge(read_content(rows, node = 3, edge = 1:2, header = FALSE)), expected)
  headed <- read_content(c("site,year,node", rows), edge = c("site", "year"))
  expect_equal(members_by_edge(headed), expected)
  expect_input_error(read_content(rows, node = 3, edge = 1), "header = FALSE")
  expect_input_error(read_content(rows, node = 4, edge = 1, header = FALSE), "position 4")
})

test_that("a GBIF download reads, with its other columns, stray quotes and blank ids", {
  file <- sample_file("occurrences.txt")
  expect_message(
    x <- read_hypergraph(file, node = "species", edge = "locality", missing = "drop"), "1 row of 6"
  )
  expect_equal(lengths(members_by_edge(x)), c("Mill pond" = 2, "Low meadow" = 2))
})

test_that("a repeated member keeps its first place, with its last weight or the sum", {
  withr::local_seed(1)
  for (count in c(3, 10, 60)) {
    draw <- function(from) sample(from, count, replace = TRUE)
    table <- data.frame(node = draw(letters[1:4]), edge = draw(c("a", "q")), weight = draw(1:9))
    pair <- paste(table$node, table$edge)
    lines <- c("node,edge,weight", do.call(paste, c(table, sep = ",")))
    for (rule in c("last", "sum")) {
      members <- hypergraph_members(ignoring_warnings(read_content(lines, duplicates = rule)))
      merge <- if (rule == "sum") sum else function(weights) weights[length(weights)]
      expected <- vapply(split(table$weight, factor(pair, unique(pair))), merge, 0)
      expect_equal(stats::setNames(members$weight, paste(members$node, members$edge)), expected)
    }
  }
})

visits <- data.frame(
  node = c("frog", "newt", "frog", "vole"), edge = c("pond", "pond", "meadow", "meadow"),
  weight = c(4, 2.5, 1, 6), edge_weight = c(2, 2, 3, 3)
)

test_that("a table of members comes back as it went in", {
  expect_equal(hypergraph_members(visits), tibble::as_tibble(visits))
  for (seed in 1:20) {
    table <- random_member_table(seed)
    expect_identical(hypergraph_members(table), table)
  }
})

test_that("columns are found by their usual names in any case, or by the names given", {
  expected <- as_hypergraph(visits)
  shouted <- stats::setNames(visits, c("NODE", "Hyperedge", "Weight", "Edge Weight"))
  expect_identical(as_hypergraph(shouted), expected)
  other <- stats::setNames(visits, c("edge", "node", "n", "days"))
  expect_identical(
    as_hypergraph(other, node = "edge", edge = "node", weight = "n", edge_weight = "days"), expected
  )
  moved <- as_hypergraph(stats::setNames(visits[-3], names(visits)[1:3]), edge_weight = "weight")
  expect_equal(hypergraph_members(moved)$weight, rep(1, 4))
})

test_that("columns that are lacking or unclear are errors", {
  expect_input_error(as_hypergraph(data.frame(a = 1, b = 2)), "\"a\", \"b\".*`node` and `edge`")
  expect_input_error(as_hypergraph(visits, weight = "w"), "`weight`.*none called \"w\"")
  expect_input_error(as_hypergraph(cbind(visits, hyperedge = 1)), "could each be `edge`")
  expect_input_error(as_hypergraph(visits, node = "node", edge = "node"), "two roles")
  expect_input_error(as_hypergraph(visits, node = 1.5), "`node` must be the name or the position")
  expect_input_error(as_hypergraph(visits, duplicates = "first"), "`duplicates`")
  expect_input_error(as_hypergraph(visits, members = "node", weight = "weight"), "cannot be used")
  expect_input_error(as_hypergraph(tibble::tibble(node = list(1:2), edge = 1)), "node ids must be")
})

test_that("weights in a column that is not named leave it unweighted, and print() says so", {
  x <- as_hypergraph(data.frame(visits[1:2], w = visits$weight))
  expect_equal(hypergraph_members(x)$weight, rep(1, 4))
  expect_output(print(x), "unweighted")
})

test_that("a repeated member counts once, and of different weights the last stands", {
  twice <- data.frame(node = c("a", "b", "a"), edge = "p", weight = c(2, 1, 2))
  expect_equal(hypergraph_members(expect_silent(as_hypergraph(twice)))$weight, c(2, 1))
  twice$weight[3] <- 5
  x <- expect_warned(as_hypergraph(twice), "Row 1 \\(node \"a\".*duplicates = \"sum\"")
  expect_equal(hypergraph_members(x)$weight, c(5, 1))
  expect_equal(hypergraph_members(as_hypergraph(twice, duplicates = "sum"))$weight, c(7, 1))
  expect_equal(hypergraph_members(as_hypergraph(twice[1:2], duplicates = "sum"))$weight, c(2, 1))
  twice$weight <- 1e308
  expect_input_error(as_hypergraph(twice, duplicates = "sum"), "add up to more")
})

test_that("a node may be in both the tail and the head", {
  table <- data.frame(node = c("a", "a", "b", "a"), edge = 1)
  table$direction <- c("tail", "Head", NA, "tail")
  expect_equal(hypergraph_members(table)$direction, c("tail", "head", NA))
  expect_equal(hypergraph_edges(table)$size, 2)
  table$direction[4] <- "north"
  expect_input_error(as_hypergraph(table), "Row 4.*\"north\"")
})

test_that("rows of one hyperedge must agree on its weight", {
  visits$edge_weight[4] <- 9
  expect_input_error(as_hypergraph(visits), "hyperedge \"meadow\".*Row 3 has 3. Row 4 has 9")
})

test_that("a bad weight is an error with the first row and the count", {
  for (column in c("weight", "edge_weight")) {
    for (bad in c(-2, NA, NaN, Inf)) {
      table <- visits
      table[[column]][2:4] <- bad
      expect_input_error(
        as_hypergraph(table),
        sprintf("`%s`.*Row 2 \\(node \"newt\", hyperedge \"pond\"\\) has %s.* 2 more", column, bad)
      )
    }
  }
  visits$weight <- factor(visits$weight)
  expect_input_error(as_hypergraph(visits), "must hold numbers")
})

test_that("a member of weight 0 is stored, and counts as absent", {
  visits$weight[3] <- 0
  expect_equal(hypergraph_members(visits)$weight, c(4, 2.5, 0, 6))
  expect_equal(hypergraph_nodes(visits), hypergraph_nodes(visits[-3, ]))
  expect_equal(hypergraph_edges(visits), hypergraph_edges(visits[-3, ]))
  expect_equal(hypergraph_adjacency(visits), hypergraph_adjacency(visits[-3, ]))
})

test_that("a column of members is split and trimmed, and the others become attributes", {
  papers <- data.frame(authors = c("Watts, D.;  Strogatz, S. ;", NA, "Watts,\u00a0D."))
  papers$year <- 1:3
  x <- as_hypergraph(papers, members = "authors")
  expect_equal(
    members_by_edge(x),
    list("1" = c("Watts, D.", "Strogatz, S."), "2" = character(), "3" = "Watts, D.")
  )
  expect_named(hypergraph_edges(x), c("edge", "size", "edge_weight", "year"))
  bibtex <- data.frame(edge = "ws98", authors = "Watts and Strogatz", edge_weight = 2)
  x <- as_hypergraph(bibtex, members = "authors", sep = " and ")
  expect_equal(members_by_edge(x), list(ws98 = c("Watts", "Strogatz")))
  expect_equal(hypergraph_edges(x), tibble::tibble(edge = "ws98", size = 2L, edge_weight = 2))
  expect_input_error(as_hypergraph(bibtex, members = "authors", sep = ""), "`sep`")
})

test_that("a separator that never occurs warns, if another does", {
  papers <- data.frame(authors = c("Watts D., Strogatz S.", "Newman M."))
  expect_warned(as_hypergraph(papers, members = "authors"), "`sep`")
  expect_silent(as_hypergraph(papers, members = "authors", sep = ","))
})

test_that("a list column of members is taken as it is", {
  x <- as_hypergraph(tibble::tibble(items = list(c("a;b", "c"), 1e5)), members = "items")
  expect_equal(unname(members_by_edge(x)), list(c("a;b", "c"), "100000"))
})

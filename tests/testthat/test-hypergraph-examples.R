counts_of <- function(x) {
  c(nrow(hypergraph_nodes(x)), nrow(hypergraph_edges(x)), nrow(hypergraph_members(x)))
}

test_that("the schematic joins pairs by letter and triples by number", {
  members <- hypergraph_members(example_hypergraph("schematic"))
  expect_equal(unique(members$node), c("A1", "A2", "B1", "B2", "C1", "C2"))
  expect_equal(
    split(members$node, members$edge)[c("A", "C", "2")],
    list(A = c("A1", "A2"), C = c("C1", "C2"), "2" = c("A2", "B2", "C2"))
  )
})

test_that("the zoo has the paper's counts, and the animals' classes", {
  zoo <- example_hypergraph("zoo")
  expect_equal(counts_of(zoo), c(101, 20, 760))
  expect_equal(sum(hypergraph_nodes(zoo)$class == "mammal"), 41)
})

test_that("the collaboration data is cleaned, and weighted on request", {
  data_path("collaboration")
  expect_equal(counts_of(example_hypergraph("collaboration")), c(361, 220, 780))
  expect_false(summary(example_hypergraph("collaboration"))$edge_weights)
  weighted <- summary(example_hypergraph("collaboration", weights = TRUE))
  expect_true(weighted$edge_weights && weighted$member_weights)
})

test_that("fossil stages are in order, and genera have the period with most of their stages", {
  data_path("fossil")
  fossil <- example_hypergraph("fossil")
  expect_equal(counts_of(fossil), c(13276, 77, 39528))
  stages <- hypergraph_edges(fossil)
  expect_equal(stages$order, 1:77)
  expect_equal(stages$edge[c(1, 77)], c("Fortunian", "Maastrichtian"))
  members <- hypergraph_members(fossil)
  genera <- hypergraph_nodes(fossil)[seq(1, 13276, by = 97), ]
  expected <- vapply(genera$node, USE.NAMES = FALSE, FUN.VALUE = "", function(genus) {
    names(which.max(table(stages$period[stages$edge %in% members$edge[members$node == genus]])))
  })
  expect_equal(as.character(genera$period), expected)
})

test_that("the House has a layer per Congress, and each member's last name and party", {
  seats <- read.csv(data_path("congress-committees", "house_committees.csv"), encoding = "UTF-8")
  house <- example_hypergraph("congress")
  expect_equal(counts_of(house), c(1260, 340, 11842))
  expect_identical(summary(house)$layers, 103:115)
  members <- merge(hypergraph_members(house), hypergraph_edges(house))
  expect_true(all(
    paste(members$node, members$committee, members$layer) %in%
      paste(seats$id, seats$committee, seats$session)
  ))
  nodes <- hypergraph_nodes(house)
  people <- nodes[match(c("29335", "21100", "70801", "29342"), nodes$node), ]
  expect_identical(people$name[1:3], c("Theodore Deutch", "Karen Bass", "Luis Fortu\u00f1o"))
  expect_identical(as.character(people$party), rep(c("Democrat", "Republican"), each = 2))

  withr::local_envvar(HYPERWALK_DATA = withr::local_tempdir())
  expect_error(example_hypergraph("congress"), "congress-committees/house_committees.csv")
})

test_that("bad arguments are named", {
  expect_error(example_hypergraph("farm"), "`name`.*zoo", class = "hyperwalk_error_input")
  expect_error(example_hypergraph(), "`name`", class = "hyperwalk_error_input")
  expect_error(example_hypergraph("zoo", "yes"), "`weights`", class = "hyperwalk_error_input")
})

# The hyperedges that each node is in, as a table of nodes by questions.
answers_given <- function(x, question) {
  members <- hypergraph_members(x)
  table(factor(members$node, hypergraph_nodes(x)$node), question[match(members$edge, x$edges)])
}

test_that("a column of categories is a family, and a logical or constant column is none", {
  x <- hypergraph_from_features(data.frame(
    skin = c("bare", "fur", NA), swims = c(TRUE, FALSE, TRUE), home = "pond"
  ))
  expect_identical(hypergraph_edges(x)$.family, c("skin", "skin", NA, NA))
  expect_false(".family" %in% names(hypergraph_edges(hypergraph_from_features(diag(2)))))
})

test_that("several `edge` columns make families where no node is there twice", {
  votes <- data.frame(
    voter = c("a", "b", "c", "a", "a", "b"), year = 2024, vote = rep(1:2, each = 3),
    cast = c("yes", "no", "yes", "yes", "no", "no")
  )
  families <- function(...) hypergraph_edges(as_hypergraph(votes, ...))$.family
  expect_identical(families(node = "voter", edge = c("vote", "cast")), c("1", "1", NA, NA))
  expect_identical(
    families(node = "voter", edge = c("year", "vote", "cast")), c("2024, 1", "2024, 1", NA, NA)
  )
  votes <- rbind(votes[1:3, ], transform(votes[1:3, ], year = 2025))
  expect_identical(families(node = "voter", edge = c("vote", "cast"), layer = "year"), rep("1", 4))
  votes <- data.frame(vote = 1, cast = c("yes", "no"), voters = c("a; c", "b"))
  expect_identical(families(members = "voters", edge = c("vote", "cast")), c("1", "1"))
})

test_that("a shuffle permutes each column, named or not, and a missing answer stays missing", {
  answers <- withr::with_seed(1, draw_answers(FALSE, 6, 3, missing = 0.1))
  question <- rep(1:6, each = 3)
  named <- hypergraph_from_features(answers)
  scattered <- as_hypergraph(named, edge_data = named$edges[order(rep(1:3, 6))])
  unnamed <- hypergraph_incidence(scattered)
  cases <- list(
    list(named, question), list(as_indicators(answers), question), list(scattered, rep(1:6, 3)),
    list(as_hypergraph(unnamed), rep(1:6, 3))
  )
  for (case in cases) {
    shuffled <- hypergraph_shuffle(case[[1]], seed = 1)
    expect_identical(answers_given(shuffled, case[[2]]), answers_given(case[[1]], case[[2]]))
    expect_gt(mean(dense_incidence(shuffled) != dense_incidence(case[[1]])), 0.3)
  }
})

test_that("unnamed families are the longest runs that hold four fifths of the nodes", {
  x <- as_hypergraph(list(1:6, 1:2, 3:4, 5:8, 1:3, 4:7, 1:10, 6:10, 1:5))
  expect_identical(families_of(x), c(NA, 2L, 2L, 2L, NA, NA, NA, 8L, 8L))
})

test_that("hyperedges that are apart, and exclude each other by mere chance, are no family", {
  expect_identical(families_of(as_hypergraph(list(1:2, 2:3, 3:4, c(4, 1)))), rep(NA_integer_, 4))
  pairs <- as_hypergraph(withr::with_seed(1, draw_sets(FALSE, 400, sizes = 2)))
  expect_true(all(is.na(families_of(pairs))))
})

test_that("a family whose hyperedges share a node is an error that names both", {
  families <- data.frame(edge = c("p", "q"), .family = "{colour}")
  x <- as_hypergraph(list(p = c("a", "b"), q = c("b", "c")), edge_data = families)
  expect_input_error(hypergraph_shuffle(x), "\\{colour\\}.*node \"b\"")
})

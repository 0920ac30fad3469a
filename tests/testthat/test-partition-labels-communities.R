test_that("labels do not change with the order of rows when flows tie", {
  members <- hypergraph_members(example_hypergraph("zoo"))[c("node", "edge")]
  classes <- hypergraph_nodes(example_hypergraph("zoo"))[c("node", "class")]
  labels <- lapply(1:4, function(seed) {
    rows <- withr::with_seed(seed, members[sample(nrow(members)), ])
    rows$edge <- paste(rows$edge, classes$class[match(rows$node, classes$node)])
    sort(tidy(cluster_map_equation(rows, 5, trials = 1, seed = 1), "communities")$label)
  })
  expect_length(unique(labels), 1)
  found <- cluster_map_equation(list(c(10, 9, 100, 2), c("b", "c", "a", "B")), seed = 1)
  expect_identical(tidy(found, "communities")$label, c("2, 9, 10", "B, a, b"))
})

test_that("a label has the values of an attribute with most flow", {
  nodes <- data.frame(node = 1:7, town = c("Ely", "Ayr", "Ayr", NA, NA, NA, "Rye"))
  x <- as_hypergraph(list(1:4, 1:2, 5:6), node_data = nodes)
  found <- cluster_map_equation(x, 10, seed = 1)
  expect_identical(tidy(found, "communities", label = "town")$label, c("Ayr, Ely", NA, "Rye"))
  consensus <- consensus_communities(list(found), seed = 1)
  expect_identical(tidy(consensus, "communities", label = "town")$label, c("Ayr, Ely", NA, "Rye"))
  expect_error(tidy(found, label = "town"), "only for", class = "hyperwalk_error_input")
  expect_error(tidy(found, "layers"), "no layers", class = "hyperwalk_error_input")
})

test_that("a lower level keeps its numbers, and then lists what was not divided", {
  found <- cluster_map_equation(nested_case()$hypergraph, multilevel = TRUE, seed = 1)
  nodes <- tidy(found)
  table <- tidy(found, "communities", level = 2)
  ended <- is.na(nodes$level_2)
  expect_equal(table$size, c(table(nodes$level_2), table(nodes$level_1[ended])), ignore_attr = TRUE)
  flows <- c(rowsum(nodes$flow[!ended], nodes$level_2[!ended]))
  expect_equal(table$flow[seq_along(flows)], flows)
  expect_equal(table$parent[nodes$level_2[!ended]], nodes$level_1[!ended])
  expect_equal(sum(table$flow), 1)
})

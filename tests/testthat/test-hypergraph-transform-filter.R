labelled <- as_hypergraph(
  list(p = c("a", "b", "c"), q = c("c", "d"), r = c("e", "f"), s = "a"),
  edge_weight = c(2, 3, 4, 5),
  node_data = data.frame(node = letters[1:6], age = 1:6),
  edge_data = data.frame(edge = c("p", "q", "r", "s"), year = 11:14)
)

test_that("sizes are filtered after nodes, and weights and attributes follow", {
  x <- hypergraph_filter(labelled, nodes = c("f", "e", "b", "c"), min_size = 2)
  expect_equal(members_by_edge(x), list(p = c("b", "c"), r = c("e", "f")))
  expect_equal(hypergraph_nodes(x)$age, c(2, 3, 5, 6))
  expect_equal(hypergraph_edges(x)[3:4], tibble::tibble(edge_weight = c(2, 4), year = c(11, 13)))
})

test_that("hyperedges are picked by name, flag or size, and nodes stay", {
  edges_of <- function(...) hypergraph_edges(hypergraph_filter(labelled, ...))$edge
  expect_equal(edges_of(edges = c("s", "q")), c("q", "s"))
  expect_equal(edges_of(edges = c(TRUE, FALSE, TRUE, FALSE), max_size = 2), "r")
  expect_equal(nrow(hypergraph_nodes(hypergraph_filter(labelled, edges = character()))), 6)
  expect_equal(members_by_edge(hypergraph_filter(list(c(9, 1, 2)), nodes = 1))[[1]], "1")
})

test_that("bad selections are named", {
  expect_input_error(hypergraph_filter(labelled, nodes = "z"), "`nodes`.*\"z\"")
  expect_input_error(hypergraph_filter(labelled, edges = TRUE), "`edges`.*4 edges")
  expect_input_error(hypergraph_filter(labelled, min_size = 3, max_size = 2), "`max_size`")
  expect_input_error(hypergraph_filter(labelled, minsize = 3), "minsize")
})

test_that("the largest component keeps its own nodes and hyperedges", {
  x <- hypergraph_largest_component(labelled)
  expect_equal(members_by_edge(x), list(p = c("a", "b", "c"), q = c("c", "d"), s = "a"))
  expect_equal(hypergraph_edges(x)$edge_weight, c(2, 3, 5))
  cut <- as_hypergraph(list(1:2, 2:3, 3:5), edge_weight = c(1, 0, 1))
  expect_equal(hypergraph_nodes(hypergraph_largest_component(cut))$node, c("3", "4", "5"))
})

test_that("`min_degree` and `min_size` are applied until both hold", {
  withr::local_seed(1)
  for (case in 1:10) {
    gamma <- random_case(30, 28, sizes = 1:6)$gamma
    colnames(gamma) <- seq_len(ncol(gamma))
    min_size <- case %% 4
    core <- gamma
    for (round in 1:60) {
      core <- core[rowSums(core) >= 2, , drop = FALSE]
      core <- core[, colSums(core) >= min_size, drop = FALSE]
    }
    kept <- hypergraph_filter(gamma, min_degree = 2, min_size = min_size)
    expect_identical(hypergraph_nodes(kept)$node, as.character(rownames(core)))
    expect_identical(hypergraph_edges(kept)$edge, as.character(colnames(core)))
  }
  expect_error(hypergraph_filter(gamma, min_degree = -1), class = "hyperwalk_error_input")
})

test_that("nothing of what was removed is saved with a hypergraph or its result", {
  seats <- sprintf('{"node": %d, "edge": %d}', c(1, 2, 987654, 987654), c(1, 1, 1, 876543))
  x <- read_content(sprintf('{"incidences": [%s]}', toString(seats)))
  nodes <- data.frame(node = c(1, 2, 987654), name = factor(c("Ana", "Ben", "Secret")))
  nodes$nested <- nodes["name"]
  topics <- factor(c("open", "secret"))
  x <- as_hypergraph(x, node_data = nodes, edge_data = data.frame(edge = c(1, 876543), topics))
  x <- suppressMessages(hypergraph_layered(x, "topics"))
  traces <- function(object) {
    saved <- rawToChar(serialize(object, NULL, ascii = TRUE))
    vapply(c("987654", "876543", "Secret", "secret"), grepl, NA, saved, USE.NAMES = FALSE)
  }
  expect_true(all(traces(x)))
  kept <- hypergraph_filter(x, nodes = 1:2, min_size = 1)
  expect_false(any(traces(kept), traces(cluster_map_equation(kept, seed = 1))))
  expect_identical(kept$hif$node_ids, c("1" = "1", "2" = "2"))
})

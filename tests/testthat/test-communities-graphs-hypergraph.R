test_that("the part has the chosen nodes and what is left of their hyperedges", {
  for (kind in kinds_of_result()) {
    rows <- tidy(kind$result)
    rows <- rows[rows$community == 2, ]
    chosen <- rows$node
    part <- community_hypergraph(kind$result, kind$x, 2)
    members <- hypergraph_members(kind$x)
    key <- intersect(c("node", "layer"), names(rows))
    members <- members[part_keys(members[key]) %in% part_keys(rows), ]
    expect_identical(hypergraph_members(part), members)
    expect_setequal(hypergraph_edges(part)$edge, members$edge)
    expect_identical(hypergraph_nodes(part)$community, rep(2L, length(unique(chosen))))
    expect_identical(hypergraph_nodes(part)$depth, sqrt(which(kind$x$nodes %in% chosen)))
  }
})

test_that("communities must be given, and exist", {
  x <- example_hypergraph("schematic")
  found <- cluster_markov_stability(x, time = 1, seed = 1)
  expect_error(community_hypergraph(found, x), "missing", class = "hyperwalk_error_input")
  expect_error(community_hypergraph(found, x, c(1, 40)), "not 40", class = "hyperwalk_error_input")
})

test_that("a result on layers needs the layers in which it was found", {
  kind <- kinds_of_result()$layered
  for (by in list(NULL, pmin(kind$x$edge_layer, 20), kind$x$edge_layer + 1)) {
    other <- hypergraph_layered(kind$x, by)
    refuses <- function(call) expect_error(call, "layers differ", class = "hyperwalk_error_input")
    refuses(community_hypergraph(kind$result, other, 1))
    refuses(igraph::as.igraph(kind$result, other))
  }
})

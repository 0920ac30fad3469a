test_that("support is high for planted groups, and low for their shuffle", {
  for (method in c("markov_stability", "map_equation")) {
    case <- planted_case(method)
    bootstrap <- bootstrap_communities(case$found, case$x, seed = 1)
    expect_identical(tidy(bootstrap, "communities")$size, c(20L, 16L, 12L))
    expect_gt(min(tidy(bootstrap, "communities")$support), 0.9)
    expect_gt(mean(tidy(bootstrap)$support), 0.9)
  }
  noise <- hypergraph_shuffle(case$x, seed = 1)
  found <- cluster_markov_stability(noise, time = 1, trials = 2, seed = 1)
  expect_lt(max(tidy(bootstrap_communities(found, noise, seed = 1), "communities")$support), 0.5)
})

test_that("a node planted between two groups has the least support", {
  bridges <- data.frame(
    node = c(rbind("between", c(1:3, 21:23))), edge = rep(letters[1:6], each = 2)
  )
  x <- as_hypergraph(rbind(hypergraph_members(planted_case()$x)[c("node", "edge")], bridges))
  found <- cluster_markov_stability(x, time = 2, trials = 2, seed = 1)
  nodes <- tidy(bootstrap_communities(found, x, seed = 1))
  expect_lt(nodes$support[nodes$node == "between"], 0.7)
  expect_gt(min(nodes$support[nodes$node != "between"]), 0.9)

  # At a shorter time it is alone, and it is its community that has little support.
  found <- cluster_markov_stability(x, time = 1, trials = 2, seed = 1)
  support <- tidy(bootstrap_communities(found, x, seed = 1), "communities")$support
  expect_identical(found[[which.min(support)]], "between")
})

test_that("each hyperedge's weight is multiplied by an exponential draw", {
  weights <- rep(c(1, 1e308), 1000)
  x <- as_hypergraph(rep(list(1:2), 2000), edge_weight = weights)
  factors <- hypergraph_edges(reweight_edges(x, seed = 1))$edge_weight / weights
  expect_gt(stats::ks.test(factors / mean(factors), "pexp")$p.value, 0.01)
})

test_that("replicates keep the weights, the components and the result's order of nodes", {
  ring <- list(c("a", "b"), c("b", "c"), c("c", "d"), c("d", "a"), c("e", "f"))
  make <- function(nodes) {
    as_hypergraph(ring, edge_weight = c(1, 1e-9, 1, 1e-9, 1), node_data = nodes)
  }
  found <- cluster_map_equation(make(letters[1:7]), seed = 1)
  bootstrap <- bootstrap_communities(found, make(letters[7:1]), replicates = 10, seed = 1)
  expect_identical(
    tidy(bootstrap),
    tibble::tibble(node = letters[1:7], community = c(1L, 1L, 2L, 2L, 3L, 3L, 4L), support = 1)
  )
  expect_length(bootstrap$partitions, 10)
  expect_named(bootstrap$partitions[[1]], letters[1:7])
})

test_that("a printed bootstrap names weak nodes, and says when only `membership` is used", {
  case <- planted_case("map_equation")
  bootstrap <- bootstrap_communities(case$found, case$x, replicates = 2, seed = 1)
  bootstrap$names[1] <- "{odd}"
  bootstrap$node_support[1] <- 0.25
  expect_output(print(bootstrap, n = 2), "from 2 replicates.*\\{odd\\} \\(0.25\\).*and 1 more")
  bootstrap$settings$overlap <- TRUE
  expect_output(print(bootstrap), "`membership`, each node's main module")
})

test_that("a wrong hypergraph, and too many replicates for the memory, are errors", {
  case <- planted_case()
  expect_error(
    bootstrap_communities(case$found, example_hypergraph("zoo")), "was not found in",
    class = "hyperwalk_error_input"
  )
  expect_error(
    bootstrap_communities(case$found, case$x, replicates = 1e9), "fewer `replicates`",
    class = "hyperwalk_error_limit"
  )
})

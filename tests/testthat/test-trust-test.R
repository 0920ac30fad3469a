p_value_of <- function(x) {
  found <- cluster_markov_stability(
    x, 1,
    dynamics = "linearised", walk = walk_for(x), trials = 2, seed = 1
  )
  glance(test_communities(found, x, replicates = 19, seed = 1))$p_value
}

test_that("planted groups get the smallest possible p-value, by every method and dynamics", {
  for (k in seq_len(nrow(combinations))) {
    case <- planted_case(combinations$method[k], dynamics = combinations$dynamics[k], time = 2)
    test <- test_communities(case$found, case$x, seed = 1)
    expect_equal(glance(test)$p_value, 1 / 100)
    expect_identical(tidy(test)$replicate, 1:99)
  }
})

test_that("p-values of structureless hypergraphs are about uniform", {
  withr::local_seed(1)
  ranks <- vapply(1:150, function(seed) {
    x <- random_case(20, 25)$hypergraph
    found <- cluster_markov_stability(x, time = 1, dynamics = "linearised", trials = 1, seed = seed)
    10 * glance(test_communities(found, x, replicates = 9, seed = seed))$p_value
  }, numeric(1))
  expect_gt(stats::chisq.test(tabulate(round(ranks), 10))$p.value, 0.01)
})

test_that("the statistic is the stability, or the compression against the hypergraph's own walk", {
  withr::local_seed(2)
  data <- random_connected_case(7, 6, sizes = 2:3, weighted = TRUE)
  other <- random_connected_case(6, 5, sizes = 2:3, weighted = TRUE)
  walk <- walk_options(lazy = TRUE)
  for (method in c("markov_stability", "map_equation")) {
    statistic_of <- function(case) {
      own <- formula_walk(case$gamma, case$omega, sigma = -2, lazy = TRUE)
      partitions <- all_partitions(nrow(case$gamma))
      scores <- formula_scores(own, formula_flow(own, 0.6, "linearised"), partitions)
      if (method == "markov_stability") {
        return(max(scores$stability))
      }
      1 - min(scores$codelength) / scores$codelength[1]
    }
    found <- cluster_by(
      method, data$hypergraph, 0.6, -2,
      dynamics = "linearised", walk = walk, seed = 1
    )
    null <- function(x) other$hypergraph
    test <- test_communities(found, data$hypergraph, replicates = 2, null = null, seed = 1)
    expect_equal(glance(test)$statistic, statistic_of(data))
    expect_equal(tidy(test)$statistic, rep(statistic_of(other), 2))
  }
})

test_that("a hypergraph that admits no swap warns once, and has a p-value of 1", {
  x <- as_hypergraph(list(1:2, 1:3, 1:6))
  found <- cluster_markov_stability(x, time = 1, seed = 1)
  warnings <- capture_warnings(test <- test_communities(found, x, replicates = 5, seed = 1))
  expect_length(warnings, 1)
  expect_match(warnings, "can swap")
  expect_equal(glance(test)[c("z", "p_value")], tibble::tibble(z = NA_real_, p_value = 1))
})

test_that("finding one community is never better than chance", {
  x <- example_hypergraph("zoo")
  for (method in c("markov_stability", "map_equation")) {
    found <- cluster_by(method, x, time = 50, dynamics = "linearised", trials = 1, seed = 1)
    outcome <- glance(test_communities(found, x, replicates = 9, seed = 1))
    expect_identical(c(outcome$statistic, outcome$null_mean, outcome$p_value), c(0, 0, 1))
  }
})

test_that("mere components and isolated nodes are no finding, and groups within one are", {
  x <- as_hypergraph(
    hypergraph_members(sample_hypergraph(c(10, 10), edges = 60, within = 1, seed = 1)),
    node_data = as.character(1:22)
  )
  found <- cluster_map_equation(x, trials = 2, seed = 1)
  test <- test_communities(found, x, replicates = 19, seed = 1)
  expect_gt(glance(test)$p_value, 0.05)
  expect_output(print(test), "kept degrees, sizes and 2 components")
  expect_equal(p_value_of(draw_table("many components", TRUE, 1)), 0.05)
})

test_that("what a table has by construction is no finding, and groups planted in it are", {
  for (kind in names(table_kinds)) {
    noise <- vapply(1:4, function(seed) p_value_of(draw_table(kind, FALSE, seed)), numeric(1))
    expect_gt(stats::median(noise), 0.05, label = kind)
    expect_equal(p_value_of(draw_table(kind, TRUE, 1)), 0.05, label = kind)
  }
})

test_that("groups are found whether their hyperedges are repeated or collapsed", {
  x <- sample_hypergraph(c(6, 6, 6), 600, edge_size = 2, within = 0.5, seed = 1)
  expect_equal(c(p_value_of(x), p_value_of(hypergraph_collapse(x))), c(0.05, 0.05))
})

test_that("bad arguments, a wrong hypergraph and a bad null are errors", {
  case <- planted_case()
  refuses <- function(message, ..., result = case$found, x = case$x) {
    expect_error(test_communities(result, x, ...), message, class = "hyperwalk_error_input")
  }
  refuses("was not found in", x = hypergraph_shuffle(case$x, seed = 1))
  refuses("must be a result", result = case$found$membership)
  refuses("`replicates` must", replicates = 0)
  refuses("`threads` must", threads = 0)
  refuses("`null` must be a function", null = "shuffle")
  refuses("must return a hypergraph", null = function(x) 1)
  refuses("`null` failed", null = function(x) stop("{no}"))
  refuses("Unknown argument", trials = 3)
})

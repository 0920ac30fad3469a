# The sum over codebooks of their total rate times their entropy. `levels` has a column per level.
formula_multilevel <- function(walk, levels, time) {
  flow <- time * walk$stationary * walk$transitions
  exit_of <- function(nodes) sum(flow[nodes, -nodes])
  codebook <- function(rates) h(sum(rates)) - sum(h(rates))
  length_of <- function(nodes, depth) {
    if (depth > ncol(levels) || anyNA(levels[nodes, depth])) {
      return(codebook(c(exit_of(nodes), walk$stationary[nodes])))
    }
    children <- split(nodes, levels[nodes, depth])
    codebook(c(exit_of(nodes), vapply(children, exit_of, numeric(1)))) +
      sum(vapply(children, length_of, numeric(1), depth + 1))
  }
  length_of(seq_len(nrow(levels)), 1)
}

# Cliques of 4, joined strongly in threes, and those weakly in threes, and those faintly in a row.
nested_hypergraph <- function() {
  joins <- function(size, weight) {
    data.frame(node = c(matrix(1:108, size * 3)[c(1, size + 1, 2 * size + 1), ]), weight)
  }
  triples <- rbind(joins(4, 0.5), joins(12, 0.03), joins(36, 0.001))
  as_hypergraph(
    unname(c(split(1:108, rep(1:27, each = 4)), split(triples$node, rep(1:13, each = 3)))),
    edge_weight = c(rep(1, 27), triples$weight[seq(1, 39, by = 3)]), node_data = 1:108
  )
}

# Members lie close together along a line, which a walker is slow to travel, so that levels pay.
local_case <- function(nodes, edges, weighted) {
  gamma <- vapply(seq_len(edges), function(edge) {
    members <- sample(nodes - 5, 1) + sample(0:5, sample(2:4, 1))
    replace(numeric(nodes), members, if (weighted) stats::runif(length(members), 1, 2) else 1)
  }, numeric(nodes))
  list(gamma = gamma, omega = rep(1, edges), hypergraph = as_hypergraph(gamma))
}

test_that("planted levels are found, to their whole depth", {
  x <- nested_hypergraph()
  found <- cluster_map_equation(x, multilevel = TRUE, seed = 1)
  table <- tidy(found)
  expect_named(table, c("node", "community", "flow", "level_1", "level_2", "level_3"))
  expect_identical(table$community, table$level_1)
  expect_identical(table$level_1, rep(1:3, each = 36))
  expect_identical(table$level_2, rep(1:9, each = 12))
  expect_identical(table$level_3, rep(1:27, each = 4))
  expect_output(print(found), "Multilevel: 3 levels, with 3, 9, 27 modules")
  expect_error(
    partition_codelength(x, found, dynamics = "continuous"), "multilevel",
    class = "hyperwalk_error_input"
  )
})

test_that("the codelength follows the formula, and is no worse than with two levels", {
  withr::local_seed(1)
  depths <- vapply(1:16, function(seed) {
    case <- local_case(160, 220, weighted = seed %% 2 == 0)
    time <- c(0.6, 1, 2.5)[seed %% 3 + 1]
    options <- walk_options(lazy = seed %% 4 == 1)
    run <- function(...) {
      cluster_map_equation(case$hypergraph, time, walk = options, trials = 3, seed = seed, ...)
    }
    found <- run(multilevel = TRUE)
    walk <- formula_walk(case$gamma, case$omega, lazy = options$lazy)
    expect_equal(found$codelength, formula_multilevel(walk, found$levels, time))
    expect_equal(
      partition_codelength(case$hypergraph, found, c(time, 7), walk = options),
      c(found$codelength, formula_multilevel(walk, found$levels, 7))
    )
    expect_lte(found$codelength, run()$codelength)
    expect_identical(nrow(unique(cbind(found$membership, walk$component))), length(found))
    expect_identical(run(multilevel = TRUE, threads = 1), found)
    ncol(found$levels)
  }, numeric(1))
  expect_gt(mean(depths > 1), 0.5)
})

test_that("predicted gains are the recomputed ones inside a module", {
  withr::local_seed(2)
  for (weighted in c(FALSE, TRUE)) {
    case <- random_connected_case(40, 40, sizes = c(2, 3, 8, 25), weighted = weighted)
    modules <- rep(1:2, c(28, 12))
    settings <- list(multilevel = TRUE, modules = modules)
    moved <- force_moves(case$hypergraph, 28, settings, walk_options())
    walk <- formula_walk(case$gamma, case$omega, 0)
    scores <- apply(moved$path, 1, function(labels) {
      formula_multilevel(walk, cbind(modules, c(labels, rep(NA, 12))), 0.8)
    })
    expect_lt(max(abs(moved$predicted - diff(scores))), 1e-11)
  }
})

test_that("the multilevel search reaches Infomap's codelengths", {
  run <- function(data, sigma = -1) {
    cluster_map_equation(reference_hypergraph(data), sigma = sigma, multilevel = TRUE, seed = 1)
  }
  expect_lte(run("collaboration")$codelength, 4.27333 * 1.001)
  expect_lte(run("collaboration", 0)$codelength, 4.48041 * 1.001)
  expect_lte(run("contact-high-school-classes")$codelength, 6.68163 * 1.001)
})

test_that("a module that fits no group does not keep others from forming theirs", {
  field <- rep(1:4, c(32, 32, 32, 12))
  group <- rep(1:13, c(rep(8, 12), 12))
  edges <- unname(c(split(1:108, group), split(1:108, field), list(1:108)))
  gamma <- vapply(edges, function(members) as.numeric(1:108 %in% members), numeric(108))
  omega <- rep(c(40, 20, 2), c(13, 4, 1))
  planted <- formula_multilevel(
    formula_walk(gamma, omega), cbind(field, ifelse(field == 4, NA, group)), 1
  )
  x <- as_hypergraph(edges, edge_weight = omega)
  expect_equal(cluster_map_equation(x, multilevel = TRUE, seed = 1)$codelength, planted)
})

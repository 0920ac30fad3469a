formula_prior_walk <- function(case, sigma, lazy, prior) {
  walk <- formula_walk(case$gamma, case$omega, sigma, lazy)
  count <- nrow(case$gamma)
  destinations <- drop((case$gamma > 0) %*% pmax(0, colSums(case$gamma > 0) - !lazy))
  u <- walk$strength / destinations
  u[destinations == 0] <- min(u[destinations > 0])
  faint <- prior * log(count) / count * outer(u, u) / (sum(walk$strength) / sum(destinations))
  weights <- unname(walk$strength * walk$transitions + faint)
  transitions <- weights / rowSums(weights)
  list(transitions = transitions, stationary = stationary_of(transitions))
}

test_that("the walk with a prior and its scores follow the formulas", {
  withr::local_seed(1)
  for (k in 1:8) {
    case <- random_case(25, 12, sizes = 1:7, weighted = k > 4)
    sigma <- c(-2, 0, 1.5)[k %% 3 + 1]
    walk <- walk_options(lazy = k %% 2 == 0, prior = c(0.1, 1, 30, 1)[k %% 4 + 1])
    expected <- formula_prior_walk(case, sigma, walk$lazy, walk$prior)
    x <- case$hypergraph
    expect_equal(unname(as.matrix(walk_transitions(x, sigma, walk = walk))), expected$transitions)
    expect_equal(unname(walk_stationary(x, sigma, walk = walk)), expected$stationary)
    labels <- sample(rep_len(1:4, 25))
    .mapply(function(method, dynamics) {
      flow <- formula_flow(expected, 0.8, dynamics)
      score <- function(labels) formula_scores(expected, flow, labels)[[score_names[[method]]]]
      options <- list(time = 0.8, sigma = sigma, dynamics = dynamics, walk = walk)
      expect_equal(do.call(score_by, c(list(method, x, labels), options)), score(labels))
      found <- do.call(cluster_by, c(list(method, x, seed = k), options))
      expect_equal(score_of(found), score(found$membership))
    }, combinations, NULL)
  }
})

test_that("the matrix-free path is exact with a prior, and as good as the dense one", {
  x <- sample_hypergraph(rep(30, 4), 300, seed = 1)
  run <- function(path) {
    withr::local_options(hyperwalk.path = path)
    cluster_markov_stability(x, 1.5, walk = walk_options(prior = 0.5), seed = 1)
  }
  case <- list(gamma = as.matrix(hypergraph_incidence(x)), omega = rep(1, 300))
  walk <- formula_prior_walk(case, -1, FALSE, 0.5)
  found <- run("matrix-free")
  flow <- formula_flow(walk, 1.5, "continuous")
  expect_equal(found$stability, formula_scores(walk, flow, found$membership)$stability)
  expect_gt(found$stability, 0.999 * run("dense")$stability)
})

test_that("predicted gains are the recomputed ones with a prior", {
  withr::local_seed(2)
  for (k in 1:4) {
    case <- random_case(30, 14, sizes = c(2, 3, 5, 12), weighted = k > 2)
    flow <- flow_of_walk(formula_prior_walk(case, -1, FALSE, 0.7))
    settings <- list(multilevel = k %% 2 == 0)
    expect_lt(largest_gain_error(case$hypergraph, flow, settings, walk_options(prior = 0.7)), 1e-11)
  }
})

test_that("nested modules with a prior have the formula's codelength", {
  case <- nested_case()
  walk <- walk_options(prior = 0.005)
  found <- cluster_map_equation(case$hypergraph, walk = walk, multilevel = TRUE, seed = 1)
  expect_gt(ncol(found$levels), 1)
  flow <- flow_of_walk(formula_prior_walk(case, -1, FALSE, 0.005))
  expect_equal(found$codelength, formula_codelength(flow, found$levels, 1))
})

test_that("a prior removes the communities of sparse noise, and keeps planted ones", {
  run <- function(x, prior) cluster_map_equation(x, walk = walk_options(prior = prior), seed = 1)
  noise <- hypergraph_largest_component(sample_hypergraph(400, 250, seed = 1))
  expect_gt(length(run(noise, 0)), 20)
  expect_length(run(noise, 1), 1)
  planted <- sample_hypergraph(rep(25, 8), 800, seed = 1)
  expect_gt(compare_partitions(run(planted, 1), "planted")$nmi, 0.95)
})

test_that("an infinite size bias with a prior is the limit of finite ones", {
  x <- example_hypergraph("zoo")
  walk <- walk_options(prior = 1)
  expect_equal(walk_stationary(x, -Inf, walk = walk), walk_stationary(x, -400, walk = walk))
})

test_that("the projection and affinities leave out the prior, and printing names it", {
  case <- bow_tie_case(weighted = TRUE)
  x <- case$hypergraph
  walk <- walk_options(prior = 0.05)
  links <- function(...) igraph::as_data_frame(project_hypergraph(x, ...))
  expect_equal(links(walk = walk), links())
  found <- cluster_map_equation(x, walk = walk, seed = 1)
  steps <- formula_walk(case$gamma, case$omega)$transitions
  affinity <- node_affinity(found, x)
  expected <- t(rowsum(t(steps), found$membership))
  expect_equal(affinity$share, expected[cbind(match(affinity$node, x$nodes), affinity$community)])
  expect_output(print(found), "prior 0.05")
  expect_output(print(test_communities(found, x, replicates = 3, seed = 1)), "prior 0.05")
})

test_that("on a simple graph, Infomap's regularised codelength is ours", {
  graph <- igraph::make_graph("Zachary")
  ends <- igraph::as_edgelist(graph)
  x <- as_hypergraph(asplit(ends, 1), node_data = 1:34)
  position <- matrix(match(ends, x$nodes), ncol = 2)
  network <- infomap_network(replace(matrix(0, 34, 34), position, 1))
  for (prior in c(0.1, 0.3)) {
    found <- cluster_map_equation(x, walk = walk_options(prior = prior), seed = 1)
    expect_gt(length(found), 1)
    flags <- c("--two-level", "--regularized", "--regularization-strength", prior)
    expect_equal(ask_infomap(found, ".clu", network, flags)$codelength, found$codelength)
  }
})

test_that("a prior matches the reference values", {
  expect_reference_variants(function(rows) rows$prior > 0)
})

test_that("a bad prior, or one that does not combine, is an error that names the cause", {
  refused <- function(call, message) expect_error(call, message, class = "hyperwalk_error_input")
  for (bad in list(-1, Inf, NA, "1", TRUE, 1:2)) refused(walk_options(prior = bad), "`prior`")
  case <- bow_tie_case()
  walk <- walk_options(prior = 1)
  refused(cluster_map_equation(case$hypergraph, walk = walk, overlap = TRUE), "prior.*overlap")
  refused(walk_stationary(one_way_case(case)$hypergraph, walk = walk), "prior.*directed")
  withr::local_options(hyperwalk.max_memory = 5000)
  expect_error(
    walk_transitions(case$hypergraph, walk = walk), "with a prior",
    class = "hyperwalk_error_limit"
  )
})

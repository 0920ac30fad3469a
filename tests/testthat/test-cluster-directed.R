# Some nodes are in both a tail and a head, and the last three have no way out.
directed_case <- function(nodes = 12, edges = 14, weighted = TRUE) {
  draw <- function(among) {
    vapply(seq_len(edges), function(edge) {
      size <- sample(4, 1)
      replace(numeric(nodes), sample(among, size), if (weighted) stats::rlnorm(size) else 1)
    }, numeric(nodes))
  }
  case <- list(tails = draw(nodes - 3), heads = draw(nodes), omega = stats::rlnorm(edges))
  members <- function(gamma, direction) {
    at <- which(gamma > 0, arr.ind = TRUE)
    data.frame(
      node = at[, 1], edge = at[, 2], weight = gamma[at], edge_weight = case$omega[at[, 2]],
      direction = direction
    )
  }
  table <- rbind(members(case$tails, "tail"), members(case$heads, "head"))
  c(case, list(hypergraph = as_hypergraph(table, node_data = seq_len(nodes))))
}

formula_directed <- function(case, sigma, lazy, teleport = 0.15) {
  n <- nrow(case$tails)
  steps <- matrix(0, n, n)
  for (edge in seq_along(case$omega)) {
    for (node in which(case$tails[, edge] > 0)) {
      to <- setdiff(which(case$heads[, edge] > 0), if (!lazy) node)
      weights <- case$heads[to, edge] / sum(case$heads[to, edge])
      steps[node, to] <- steps[node, to] + case$omega[edge] * length(to)^(sigma + 1) * weights
    }
  }
  strength <- rowSums(steps)
  along <- steps / ifelse(strength > 0, strength, 1)
  jump <- ifelse(strength > 0, teleport, 1)
  chain <- (1 - jump) * along + outer(jump, strength / sum(strength))
  stationary <- solve(rbind(t(chain - diag(n))[-1, ], 1), c(numeric(n - 1), 1))
  list(transitions = chain, stationary = stationary, along = along, strength = strength)
}

formula_directed_codelength <- function(walk, labels, time) {
  links <- walk$stationary * walk$along / sum(walk$stationary * walk$along)
  crossing <- time * links * outer(labels, labels, "!=")
  exit <- rowsum(rowSums(crossing), labels)
  entry <- rowsum(colSums(crossing), labels)
  visits <- colSums(links)
  h(sum(entry)) - sum(h(entry)) - sum(h(exit)) + sum(h(exit + rowsum(visits, labels))) -
    sum(h(visits))
}

test_that("directed walks, projections and scores follow their formulas", {
  withr::local_seed(1)
  for (k in 1:24) {
    case <- directed_case(edges = sample(3:14, 1), weighted = k %% 2 == 0)
    x <- case$hypergraph
    sigma <- stats::runif(1, -3, 2)
    options <- walk_options(lazy = k %% 3 == 0, teleport = c(0.15, 0.01, 0.6, 1)[k %% 4 + 1])
    walk <- formula_directed(case, sigma, options$lazy, options$teleport)
    expect_equal(unname(as.matrix(walk_transitions(x, sigma, walk = options))), walk$along)
    expect_equal(unname(walk_stationary(x, sigma, walk = options)), walk$stationary)
    expect_equal(
      walk$stationary * unname(walk_transitions(x, sigma, time = 2, walk = options)),
      formula_flow(walk, 2, "continuous")
    )
    graph <- project_hypergraph(x, sigma, walk = options)
    expect_equal(
      unname(as.matrix(igraph::as_adjacency_matrix(graph, attr = "weight"))),
      sum(walk$strength) * walk$stationary * walk$along
    )

    labels <- sample(4, 12, replace = TRUE)
    expect_equal(
      partition_codelength(x, labels, 1.3, sigma, walk = options),
      formula_directed_codelength(walk, labels, 1.3)
    )
    for (dynamics in c("continuous", "linearised")) {
      expect_equal(
        partition_stability(x, labels, 1.3, sigma, dynamics = dynamics, walk = options),
        formula_scores(walk, formula_flow(walk, 1.3, dynamics), labels)$stability
      )
    }
  }
})

test_that("predicted gains are the recomputed ones on directed hypergraphs", {
  withr::local_seed(2)
  for (lazy in c(FALSE, TRUE)) {
    case <- directed_case(nodes = 20, edges = 60)
    walk <- formula_directed(case, 0, lazy)
    moved <- force_moves(case$hypergraph, 20, list(), walk_options(lazy))
    scores <- apply(moved$path, 1, formula_directed_codelength, walk = walk, time = 0.8)
    expect_lt(max(abs(moved$predicted - diff(scores))), 1e-11)
    for (dynamics in c("continuous", "linearised")) {
      settings <- list(method = "markov_stability", dynamics = dynamics)
      moved <- force_moves(case$hypergraph, 20, settings, walk_options(lazy))
      scores <- formula_scores(walk, formula_flow(walk, 0.8, dynamics), moved$path)$stability
      expect_lt(max(abs(moved$predicted - diff(scores))), 1e-11)
    }
  }
})

test_that("the search finds the best partition that keeps within weak components", {
  withr::local_seed(3)
  all <- all_partitions(7)
  gaps <- vapply(1:25, function(seed) {
    case <- directed_case(nodes = 7, edges = sample(2:6, 1))
    x <- case$hypergraph
    walk <- formula_directed(case, -1, FALSE)
    region <- ifelse(walk$stationary > 1e-14, hypergraph_nodes(x)$component, -(1:7))
    spans <- function(labels) nrow(unique(cbind(labels, region))) > max(labels)
    allowed <- all[!apply(all, 1, spans), , drop = FALSE]
    stability_gap <- function(dynamics, path = NULL) {
      withr::local_options(hyperwalk.path = path)
      max(formula_scores(walk, formula_flow(walk, 1, dynamics), allowed)$stability) -
        cluster_markov_stability(x, time = 1, dynamics = dynamics, seed = seed)$stability
    }
    c(
      cluster_map_equation(x, seed = seed)$codelength -
        min(apply(allowed, 1, formula_directed_codelength, walk = walk, time = 1)),
      stability_gap("linearised"), stability_gap("continuous"),
      stability_gap("continuous", "matrix-free")
    )
  }, numeric(4))
  expect_gt(min(gaps), -1e-9)
  expect_gte(mean(gaps < 1e-9), 0.95)
})

test_that("a directed result has its modularity, affinities and scans", {
  withr::local_seed(4)
  case <- directed_case(nodes = 30, edges = 25)
  x <- case$hypergraph
  walk <- formula_directed(case, -1, FALSE)
  graph <- project_hypergraph(x)
  scan <- scan_communities(x, c(0.5, 1), seed = 1)
  for (found in scan$result) {
    expect_equal(
      found$modularity,
      igraph::modularity(graph, found$membership, weights = igraph::E(graph)$weight)
    )
    expect_equal(score_of(found), score_by(found$settings$method, x, found, found$settings$time))
    expect_setequal(node_affinity(found, x)$node, as.character(which(walk$strength > 0)))
  }
  visits <- colSums(walk$stationary * walk$along)
  expect_equal(tidy(scan$result[[1]])$flow, walk$stationary)
  expect_equal(tidy(scan$result[[4]])$flow, visits / sum(visits))
  expect_output(print(scan$result[[4]]), "Directed, with teleportation 0.15")
})

test_that("the metabolism of E. coli gives the reference values", {
  x <- read_hypergraph(data_path("hif", "real", "e-coli.json"))
  expect_lt(abs(partition_codelength(x, reference_partition(x)) - 6.88521136511), 1e-8)
  expect_lt(abs(partition_stability(x, reference_partition(x)) - 0.289854572027), 1e-8)
  expect_lte(cluster_map_equation(x, seed = 1)$codelength, 4.98720 * 1.001)
})

test_that("settings that do not combine are an error that names both", {
  withr::local_seed(5)
  directed <- directed_case()$hypergraph
  plain <- example_hypergraph("schematic")
  refused <- function(call, message) expect_error(call, message, class = "hyperwalk_error_input")
  refused(cluster_map_equation(plain, multilevel = TRUE, dynamics = "continuous"), "multi.*contin")
  refused(cluster_map_equation(plain, overlap = TRUE, dynamics = "continuous"), "overlap.*contin")
  refused(cluster_map_equation(directed, overlap = TRUE), "overlap.*directed.*not supported")
  refused(cluster_map_equation(directed, dynamics = "continuous"), "directed.*continuous")
  refused(partition_codelength(directed, 1:12, dynamics = "continuous"), "directed.*continuous")
  refused(scan_communities(directed, dynamics = "continuous"), "directed.*continuous")
  refused(cluster_map_equation(plain, overlap = "yes"), "`overlap`")
})

test_that("nodes in heads alone join modules when the walker always teleports", {
  always <- walk_options(teleport = 1)
  forks <- data.frame(node = letters[1:6], edge = rep(1:2, each = 3))
  forks$direction <- rep(c("tail", "head", "head"), 2)
  found <- cluster_map_equation(forks, walk = always, seed = 1)
  expect_equal(found$codelength, 1)
  expect_equal(found$fewest_communities, 2)

  withr::local_seed(6)
  all <- all_partitions(7)
  for (seed in 1:12) {
    case <- directed_case(nodes = 7, edges = sample(2:5, 1), weighted = seed %% 2 == 0)
    options <- walk_options(lazy = seed %% 3 == 0, teleport = 1)
    walk <- formula_directed(case, -1, options$lazy, 1)
    found <- cluster_map_equation(case$hypergraph, walk = options, seed = seed)
    expect_equal(found$codelength, formula_directed_codelength(walk, found$membership, 1))
    best <- min(apply(all, 1, formula_directed_codelength, walk = walk, time = 1))
    expect_equal(found$codelength, best)
  }
})

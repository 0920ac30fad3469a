# Members lie within `reach` of each other along a line, so communities have no sharp borders.
line_case <- function(nodes, reach) {
  sets <- c(
    lapply(seq_len(nodes - 1), function(node) node + 0:1),
    replicate(50, sample(nodes - reach, 1) + sample(0:reach, sample(2:4, 1)), simplify = FALSE)
  )
  gamma <- vapply(sets, tabulate, numeric(nodes), nodes)
  omega <- stats::rlnorm(length(sets))
  list(walk = formula_walk(gamma, omega), hypergraph = as_hypergraph(gamma, edge_weight = omega))
}

# The most that moving one node, to another community or to a new one, would lower the cost.
best_single_gain <- function(method, shares, flow, labels) {
  coded <- method == "map_equation"
  local <- function(exit, share) if (coded) h(exit + share) - 2 * h(exit) else exit + share^2
  global <- function(exit) if (coded) h(exit) else 0
  inside <- outer(labels, seq_len(max(labels) + 1), "==")
  between <- (flow + t(flow)) / 2 - diag(diag(flow))
  to <- between %*% inside
  kept <- rowSums(to * inside)
  exit <- colSums(to * !inside)
  share <- colSums(shares * inside)
  leaving <- local(exit[labels] - rowSums(to) + 2 * kept, share[labels] - shares)
  joining <- local(exit[col(to)] + rowSums(to) - 2 * to, share[col(to)] + shares)
  before <- local(exit, share)[labels] + local(exit, share)[col(to)] + global(sum(exit))
  max((before - leaving - joining - global(sum(exit) + 2 * (kept - to)))[!inside])
}

test_that("the matrix-free path predicts the gain of each move that it proposes", {
  withr::local_seed(1)
  case <- line_case(40, 6)
  model <- open_model(case$hypergraph, -1, walk_options())
  withr::defer(close_model(model))
  counts <- integer()
  for (time in c(0.1, 0.5, 2)) {
    for (start in list(rep_len(1:4, 40), rep(1:4, each = 10))) {
      moves <- ask_model(model, audit("propose_moves"), FALSE, time, start)
      partitions <- do.call(rbind, c(list(start), moves$after))
      flow <- formula_flow(case$walk, time, "continuous")
      lengths <- formula_scores(case$walk, flow, partitions)$codelength
      expect_equal(moves$change, lengths[-1] - lengths[1], tolerance = 1e-3)
      counts <- c(counts, vapply(moves$after, max, integer(1)))
    }
  }
  expect_setequal(counts, 4:5) # Some nodes join another community, and some leave for a new one.
})

test_that("on layers, the matrix-free path predicts the gain of a move with chance by layer", {
  x <- hypergraph_layered(sample_hypergraph(c(8, 8), 150, within = 0.7, seed = 1), rep(1:3, 50))
  case <- list(
    gamma = unclass(table(x$member_node, x$member_edge)), omega = rep(1, 150), layer = rep(1:3, 50)
  )
  for (options in list(walk_options(), walk_options(relax = 1, lazy = TRUE))) {
    walk <- formula_layered_walk(case, -1, options)
    model <- open_model(x, -1, options)
    start <- rep_len(1:4, length(walk$node))
    for (time in c(0.3, 2)) {
      moves <- ask_model(model, audit("propose_moves"), TRUE, time, start)
      stability <- function(labels) formula_layered_stability(walk, labels, time, "continuous")
      expect_gt(length(moves$change), 10)
      expected <- vapply(moves$after, stability, numeric(1)) - stability(start)
      expect_equal(moves$change, expected, tolerance = 1e-3)
    }
    close_model(model)
  }
})

# A batch of moves is only an estimate that a measurement confirms, so this tests their effect.
test_that("the matrix-free path leaves no node whose move would gain", {
  withr::local_seed(1)
  withr::local_options(hyperwalk.path = "matrix-free")
  cases <- lapply(rep(c(6, 12, 3), 6), line_case, nodes = 64)
  starts <- list(NULL, rep_len(1:4, 64), rep_len(1:9, 64))
  for (method in c("map_equation", "markov_stability")) {
    gains_left <- function(case, time) {
      flow <- formula_flow(case$walk, time, "continuous")
      vapply(seq_along(starts), function(k) {
        found <- cluster_by(
          method, case$hypergraph, time,
          dynamics = "continuous", trials = 1, initial = starts[[k]], seed = k
        )
        best_single_gain(method, case$walk$stationary, flow, found$membership)
      }, numeric(1))
    }
    gains <- mapply(gains_left, rep(cases, each = 3), c(1.5, 2.5, 4))
    expect_lt(mean(gains > 2e-4), 0.02, label = paste("The share of unfinished runs of", method))
  }
})

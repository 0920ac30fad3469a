# Every objective and structure, on each path that has a move loop.
audited <- rbind(
  expand.grid(
    method = c("markov_stability", "map_equation"), path = c("incidence", "dense"),
    kind = c("plain", "weighted", "directed"), stringsAsFactors = FALSE
  ),
  expand.grid(
    method = "map_equation", path = "incidence", stringsAsFactors = FALSE,
    kind = c(
      "multilevel", "weighted multilevel", "overlap", "weighted overlap",
      "directed multilevel", "multilevel overlap"
    )
  )
)
# The directed map equation is linearised.
audited <- subset(audited, path == "incidence" | kind != "directed" | method != "map_equation")

# Groups of uneven sizes, with some twins and a few crowded hyperedges.
audited_hypergraph <- function(kind) {
  members <- uneven_groups(200, 300, 0.08, 5, 20, 8)
  crowds <- data.frame(node = c(replicate(3, sample(200, 50))), edge = rep(301:303, each = 50))
  members <- rbind(members, crowds)
  twins <- members[members$node %% 3 == 0, ]
  twins$node <- -twins$node
  members <- rbind(members, twins)
  members$edge_weight <- ifelse(members$edge > 300, 0.02, 1)
  if (startsWith(kind, "weighted")) members <- with_counts(members)
  as_hypergraph(if (startsWith(kind, "directed")) with_direction(members) else members)
}

# Calls `check(model, settings, label)` for each row of `audited` and each time.
for_each_audited <- function(times, check) {
  withr::local_preserve_seed()
  run <- function(method, path, kind) {
    withr::local_options(hyperwalk.path = if (path != "incidence") path)
    model <- open_model(audited_hypergraph(kind), -1, walk_options())
    on.exit(close_model(model))
    for (time in times) {
      settings <- list(
        method = method, dynamics = if (path == "incidence") "linearised" else "continuous",
        time = time, multilevel = grepl("multilevel", kind),
        overlap = endsWith(kind, "overlap"), sigma = -1, trials = 4L, seed = 1L
      )
      check(model, settings, paste(kind, method, "on the", path, "path at time", time))
    }
  }
  .mapply(run, audited, NULL)
}

test_that("no bound or screen discards a move that exact scoring prefers", {
  screened <- 0
  for_each_audited(c(0.3, 1, 2), function(model, settings, label) {
    visits <- as.data.frame(ask_model(model, audit("audit_moves"), settings, TRUE))
    expect_gt(sum(visits$best < 0), 10, label = paste("The number of moves of", label))
    rounding <- 1e-9 * visits$scale
    expect_equal(sum(visits$bound_excess > rounding), 0, label = paste("Bounds that fail:", label))
    expect_equal(sum(visits$chosen - visits$best > rounding), 0, label = paste("Misses:", label))
    screened <<- screened + sum(visits$screened)
  })
  expect_gt(screened, 1000)
})

test_that("sampling a crowded hyperedge loses little of what the best moves gain", {
  x <- as_hypergraph(uneven_groups(600, 500, 0.1, 50, 150, largest_edge = 120))
  model <- open_model(x, 0, walk_options())
  withr::defer(close_model(model))
  for (method in c("markov_stability", "map_equation")) {
    settings <- list(
      method = method, dynamics = "linearised", time = 1, sigma = 0, trials = 1L, seed = 1L
    )
    visits <- as.data.frame(ask_model(model, audit("audit_moves"), settings, FALSE))
    visits <- visits[visits$sampled == 1, ]
    expect_gt(nrow(visits), 100)
    expect_true(all(visits$chosen <= 0))
    expect_gt(sum(visits$chosen) / sum(visits$best), 0.9)
  }
})

test_that("after a whole search the tracked cost is the recomputed one", {
  depths <- NULL
  for_each_audited(c(0.4, 1.2), function(model, settings, label) {
    start <- rlang::set_names(rep_len(1:40, length(model$stationary)), model$hypergraph$nodes)
    solution <- as_solution(fit_partition(start, model$hypergraph, "start", NULL), settings, model)
    trials <- ask_model(model, audit("audit_costs"), settings, solution)
    # Singletons and whole components are scored from scratch, so they would prove nothing.
    counts <- vapply(trials$solutions, function(levels) max(levels[[1]]), numeric(1))
    expect_true(any(counts > model$region_count & counts < length(start)), label = label)
    score <- function(levels) score_solution(model, settings, levels)$score
    singletons <- list(seq_along(solution[[1]]))
    recomputed <- vapply(trials$solutions, score, numeric(1)) - score(singletons)
    expect_lt(max(abs(trials$tracked - recomputed)), 1e-9, label = paste("The drift of", label))
    depths <<- c(depths, lengths(trials$solutions))
  })
  expect_gt(max(depths), 1)
})

test_that("large hyperedges stay on the incidence wherever their members stand among the nodes", {
  for (offset in 0:7) {
    # One node in eight is in a pair alone. The others are in disjoint hyperedges of 28.
    paired <- which(seq_len(256) %% 8 == offset)
    edges <- c(split(paired, rep(1:16, 2)), split(setdiff(1:256, paired), rep(1:8, 28)))
    model <- open_model(as_hypergraph(unname(edges), node_data = 1:256), -1, walk_options())
    expect_equal(ask_model(model, audit("audit_level")), list(links = 32, memberships = 224))
    close_model(model)
  }
})

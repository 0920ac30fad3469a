# Communities through time.

# Infomap is given the flow on the links between states, which the package never lists.
race_layers <- function() {
  cat("Peer:", describe_infomap(), "\n\n")
  house <- example_hypergraph("congress")
  cases <- data.frame(relax = c(0.15, 0.3), reach = c(Inf, 1), trials = 10)
  tabulate_cases(cases, function(relax, reach, trials) {
    walk <- walk_options(relax = relax, reach = reach)
    ours <- measure_call("cluster_map_equation", house, walk = walk, trials = trials)
    peer <- run_infomap(
      project(house, -1, walk = walk), trials, c("--two-level", "--flow-model", "rawdir"),
      nodes = ours$value$states$node
    )
    states <- tidy(ours$value)[c("node", "layer")]
    states$community <- peer$value[, 1]
    peer_score <- partition_codelength(house, states, walk = walk)
    data <- sprintf("congress, relax %s, reach %s", relax, reach)
    race_row(data, ours, peer, trials, ours$value$codelength, peer_score)
  })
}

# 300 nodes in ten groups. Each layer has 100 hyperedges, and in each one node changes its group.
slowly_drifting <- function(layers) {
  set.seed(1)
  group <- rep(1:10, each = 30)
  members <- vector("list", layers)
  for (layer in seq_len(layers)) {
    group[sample(300, 1)] <- sample(10, 1)
    edges <- replicate(100, simplify = FALSE, {
      pool <- if (stats::runif(1) < 0.85) which(group == sample(group, 1)) else seq_along(group)
      pool[sample.int(length(pool), min(length(pool), sample(2:4, 1)))]
    })
    members[[layer]] <- data.frame(node = unlist(edges), edge = rep(1:100, lengths(edges)), layer)
  }
  as_hypergraph(do.call(rbind, members), layer = "layer")
}

# One trial in 1,000 layers, against 100. A cost in the square of the layers would grow a
# hundredfold.
compare_layer_counts <- function() {
  hypergraphs <- lapply(c(100, 1000), slowly_drifting)
  calls <- list(
    "map equation" = list("cluster_map_equation"),
    "linearised stability" = list("cluster_markov_stability", time = 1, dynamics = "linearised"),
    "exact stability" = list("cluster_markov_stability", time = 1)
  )
  cases <- expand.grid(reach = c(1, Inf), method = names(calls), stringsAsFactors = FALSE)
  tabulate_cases(cases, function(reach, method) {
    runs <- lapply(hypergraphs, function(x) {
      settings <- list(x = x, walk = walk_options(reach = reach), trials = 1)
      do.call(measure_call, c(calls[[method]], settings))
    })
    list(
      Method = method, Reach = reach, Seconds = runs[[2]]$seconds,
      `Over 100 layers` = runs[[2]]$seconds / runs[[1]]$seconds, `Peak MB` = runs[[2]]$peak,
      `MB added, over 100 layers` = runs[[2]]$added / runs[[1]]$added
    )
  })
}

# Exact stability on the House without a matrix, as the mean of three seeds, against one call with.
compare_paths_on_layers <- function() {
  house <- example_hypergraph("congress")
  tabulate_cases(data.frame(time = c(1, 3, 30)), function(time) {
    search <- function(seed, path) {
      rlang::local_options(hyperwalk.path = path)
      seconds <- cpu_seconds_of(found <- cluster_markov_stability(house, time, seed = seed))
      c(seconds, found$stability)
    }
    free <- rowMeans(vapply(1:3, search, numeric(2), "matrix-free"))
    dense <- search(1, "dense")
    list(
      Time = time, `CPU seconds` = free[1], `Times faster than dense` = dense[1] / free[1],
      `Stability over dense` = sprintf("%.4f", free[2] / dense[2])
    )
  })
}

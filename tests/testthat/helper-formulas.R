# The model written out on dense matrices, as plainly as possible, to test the package against.
# `gamma` has a row per node and a column per hyperedge, and `omega` a weight per hyperedge.

formula_walk <- function(gamma, omega = rep(1, ncol(gamma)), sigma = -1, lazy = FALSE,
                         own_weight = FALSE) {
  n <- nrow(gamma)
  steps <- matrix(0, n, n)
  for (edge in seq_len(ncol(gamma))) {
    members <- which(gamma[, edge] > 0)
    for (node in members) {
      to <- if (lazy) members else setdiff(members, node)
      if (length(to) > 0) {
        appeal <- omega[edge] * length(to)^(sigma + 1) * gamma[node, edge]^own_weight
        steps[node, to] <- steps[node, to] + appeal * gamma[to, edge] / sum(gamma[to, edge])
      }
    }
  }
  strength <- rowSums(steps)
  transitions <- steps / ifelse(strength > 0, strength, 1)
  component <- igraph::components(igraph::graph_from_adjacency_matrix(1 * (steps > 0)))$membership
  stationary <- numeric(n)
  for (nodes in split(seq_len(n), component)) {
    balance <- rbind(t(transitions[nodes, nodes] - diag(length(nodes)))[-1, , drop = FALSE], 1)
    totals <- c(numeric(length(nodes) - 1), sum(strength[nodes]))
    stationary[nodes] <- solve(balance, totals, tol = 0)
  }
  list(
    transitions = transitions, stationary = stationary / sum(strength), strength = strength,
    component = component
  )
}

# The flow from each node to each at a Markov time. The linearised form is I - tL.
formula_flow <- function(walk, time, dynamics) {
  laplacian <- diag(nrow(walk$transitions)) - walk$transitions
  if (dynamics == "linearised") {
    return(walk$stationary * (diag(nrow(laplacian)) - time * laplacian))
  }
  testthat::skip_if_not_installed("expm")
  walk$stationary * expm::expm(-time * laplacian)
}

h <- function(x) ifelse(x > 0, x * log2(pmax(x, 1e-300)), 0)

# Scores every row of `memberships`, whose labels are numbers from 1.
formula_scores <- function(walk, flow, memberships) {
  memberships <- rbind(memberships, deparse.level = 0)
  stability <- 1
  codelength <- -sum(h(walk$stationary))
  total_exit <- 0
  for (community in seq_len(max(memberships))) {
    inside <- 1 * (memberships == community)
    share <- drop(inside %*% walk$stationary)
    exit <- rowSums((inside %*% flow) * (1 - inside))
    total_exit <- total_exit + exit
    stability <- stability - exit - share^2
    codelength <- codelength + h(exit + share) - 2 * h(exit)
  }
  list(stability = stability, codelength = codelength + h(total_exit))
}

# Every partition of n nodes, one per row.
all_partitions <- function(n) {
  partitions <- matrix(1L)
  for (node in seq_len(n - 1)) {
    choices <- apply(partitions, 1, max) + 1L
    partitions <- cbind(partitions[rep(seq_along(choices), choices), ], sequence(choices))
  }
  unname(partitions)
}

# A random hypergraph, with the matrix and weights that `formula_walk()` takes.
random_case <- function(nodes, edges, sizes = 2:4, weighted = FALSE) {
  gamma <- matrix(0, nodes, edges, dimnames = list(paste0("n", seq_len(nodes)), NULL))
  for (edge in seq_len(edges)) {
    size <- min(nodes, sizes[sample.int(length(sizes), 1)])
    gamma[sample.int(nodes, size), edge] <- if (weighted) stats::rlnorm(size) else 1
  }
  omega <- if (weighted) stats::rlnorm(edges) else rep(1, edges)
  list(gamma = gamma, omega = omega, hypergraph = as_hypergraph(gamma, edge_weight = omega))
}

# The same, with as many more hyperedges as it takes to be connected.
random_connected_case <- function(nodes, edges, ...) {
  case <- random_case(nodes, edges, ...)
  connected <- max(hypergraph_nodes(case$hypergraph)$component) == 1
  if (connected) case else random_connected_case(nodes, edges + 1, ...)
}

# The four combinations of method and dynamics.
combinations <- expand.grid(
  method = c("markov_stability", "map_equation"), dynamics = c("continuous", "linearised"),
  stringsAsFactors = FALSE
)

cluster_by <- function(method, x, time = 1, ...) {
  search <- if (method == "map_equation") cluster_map_equation else cluster_markov_stability
  search(x, time, ...)
}

score_by <- function(method, ...) {
  if (method == "map_equation") partition_codelength(...) else partition_stability(...)
}

# A score as something to minimise, from a result or from `formula_scores()`.
cost_by <- function(method, scored) {
  if (method == "map_equation") scored$codelength else -scored$stability
}

# Forces random moves of `count` things on the search. Gives the changes that it `predicted`,
# and the `path` of their labels, a row before and after each move. No community spans `components`.
force_moves <- function(x, count, settings, walk, moves = 150, sigma = 0,
                        components = rep(1, count)) {
  start <- paste(components, sample(rep_len(seq_len(ceiling(2 * count / 3)), count)))
  start <- match(start, unique(start))
  nodes <- sample(count, moves, replace = TRUE)
  companions <- ifelse(stats::runif(moves) < 0.25, nodes, sample(count, moves, replace = TRUE))
  companions <- ifelse(components[companions] == components[nodes], companions, nodes)
  model <- open_model(x, sigma, walk)
  on.exit(close_model(model))
  defaults <- list(method = "map_equation", dynamics = "linearised", time = 0.8)
  settings <- utils::modifyList(defaults, settings)
  code <- read_settings(settings, code_settings, model$hypergraph)
  settings <- settings_for_core(replace(settings, names(code), code), model)
  move <- function(labels, step) {
    alone <- nodes[step] == companions[step]
    labels[nodes[step]] <- if (alone) max(labels) + 1 else labels[companions[step]]
    match(labels, unique(labels))
  }
  list(
    predicted = ask_model(model, audit("predict_changes"), settings, start, nodes, companions),
    path = do.call(rbind, Reduce(move, seq_len(moves), start, accumulate = TRUE))
  )
}

# How far each predicted change is from the formula's.
gain_errors <- function(case, method, dynamics, lazy) {
  settings <- list(method = method, dynamics = dynamics)
  moved <- force_moves(case$hypergraph, nrow(case$gamma), settings, walk_options(lazy))
  walk <- formula_walk(case$gamma, case$omega, 0, lazy)
  scored <- formula_scores(walk, formula_flow(walk, 0.8, dynamics), moved$path)
  moved$predicted - diff(scored[[score_names[[method]]]])
}

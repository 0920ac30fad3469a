# Races against the peers, on one thread each. Our time is that of the whole R call. Both partitions
# are scored by the same formula.

# Both sides make so many trials. Times are per trial.
race_row <- function(data, ours, peer, trials, our_score, peer_score) {
  list(
    Data = data, Trials = trials, `Seconds a trial` = ours$seconds / trials,
    `Peer's` = peer$seconds / trials, `Times faster` = peer$seconds / ours$seconds,
    `Peak MB` = ours$peak, `Peer's MB` = peer$peak,
    Score = score_text(our_score), `Peer's score` = score_text(peer_score)
  )
}

# A peer's partition is in the order of the projection's vertices, which is that of the nodes.
by_node <- function(membership, x) {
  stats::setNames(membership, hypergraph_nodes(x)$node)
}

map_cases <- data.frame(
  data = c(
    "fossil", "mathoverflow-answers", "house-committees", "walmart-trips", "collaboration",
    "contact-high-school-classes", "many hyperedges", "few nodes"
  ),
  sigma = c(0, rep(-1, 7))
)

# A default call against all of the peer's trials, and a call of one trial against their mean.
call_row <- function(data, call, one_trial, peer, peer_trials, our_score, peer_score) {
  list(
    Data = data, Seconds = call$seconds, `Peer's` = peer$seconds,
    `Times faster` = peer$seconds / call$seconds,
    `One trial, times faster` = peer$seconds / peer_trials / one_trial$seconds,
    `Peak MB` = call$peak, `Peer's MB` = peer$peak,
    Score = score_text(our_score), `Peer's score` = score_text(peer_score)
  )
}

race_map_equation <- function() {
  cat("Peer:", describe_infomap(), "\n\n")
  tabulate_cases(map_cases, function(data, sigma) {
    x <- bench_hypergraph(data)
    graph <- project(x, sigma)
    search <- function(...) measure_call("cluster_map_equation", x, sigma = sigma, ...)
    runs <- take_turns(search, function() run_infomap(graph, 10))
    peer_score <- partition_codelength(x, by_node(runs$peer$value[, 1], x), sigma = sigma)
    ours <- runs$ours
    call_row(data, ours, search(trials = 1), runs$peer, 10, ours$value$codelength, peer_score)
  })
}

race_multilevel <- function() {
  cat("Peer:", describe_infomap(), "\n\n")
  cases <- data.frame(data = c("mathoverflow-answers", "walmart-trips"), sigma = -1)
  tabulate_cases(cases, function(data, sigma) {
    x <- bench_hypergraph(data)
    ours <- measure_call("cluster_map_equation", x, sigma = sigma, multilevel = TRUE, trials = 1)
    peer <- run_infomap(project(x, sigma), 1, flags = NULL)
    with_peer_tree <- ours$value
    with_peer_tree$levels <- peer$value
    with_peer_tree$membership <- peer$value[, 1]
    with_peer_tree$exit_flow <- numeric(max(peer$value[, 1]))
    peer_score <- partition_codelength(x, with_peer_tree, sigma = sigma)
    race_row(data, ours, peer, 1, ours$value$codelength, peer_score)
  })
}

race_linearised_stability <- function() {
  cat("Peer: one run of igraph's Leiden on the projection's modularity\n\n")
  cases <- data.frame(
    data = c("fossil", "mathoverflow-answers", "walmart-trips"), sigma = c(0, -1, -1)
  )
  tabulate_cases(cases, function(data, sigma) {
    x <- bench_hypergraph(data)
    search <- function(...) {
      measure_call("cluster_markov_stability", x, 1, sigma, dynamics = "linearised", ...)
    }
    ours <- search()
    peer <- run_leiden(project(x, sigma))
    peer_score <-
      partition_stability(x, by_node(peer$value, x), sigma = sigma, dynamics = "linearised")
    call_row(data, ours, search(trials = 1), peer, 1, ours$value$stability, peer_score)
  })
}

# Two trials from each of ten seeds, against the better of two runs of Leiden.
race_seeds <- function() {
  cases <- data.frame(
    data = c("fossil", "mathoverflow-answers", "walmart-trips"), sigma = c(0, -1, -1)
  )
  tabulate_cases(cases, function(data, sigma) {
    x <- bench_hypergraph(data)
    on_x <- function(f, ...) f(x, ..., sigma = sigma, dynamics = "linearised")
    graph <- project(x, sigma)
    peer <- max(vapply(1:2, function(seed) {
      on_x(partition_stability, by_node(leiden_membership(graph, seed), x))
    }, numeric(1)))
    ours <- vapply(1:10, function(seed) {
      on_x(cluster_markov_stability, time = 1, trials = 2, seed = seed)$stability
    }, numeric(1))
    list(
      Data = data, `Least of ten seeds` = score_text(min(ours)), `Peer's` = score_text(peer),
      Ratio = score_text(min(ours) / peer)
    )
  })
}

race_scans <- function() {
  house <- bench_hypergraph("house-committees")
  times <- c(0.3, 1, 3, 10)
  ours <- measure_call("scan_communities", house, times, method = "markov_stability")
  peer <- measure(expm_with_leiden, list(
    times = times, trials = 10, shares = walk_stationary(house),
    transitions = as.matrix(walk_transitions(house))
  ))
  peer_scores <- mapply(function(time, partitions) {
    partitions <- lapply(partitions, by_node, house)
    max(vapply(partitions, partition_stability, numeric(1), x = house, time = time))
  }, times, peer$value)

  data.frame(
    Scan = "house-committees, 4 times", Seconds = ours$seconds, `Peer's` = peer$seconds,
    `Times faster` = peer$seconds / ours$seconds, `Peak MB` = ours$peak,
    `Least score over peer's` = score_text(min(ours$value$stability / peer_scores)),
    check.names = FALSE
  )
}

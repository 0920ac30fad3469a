# Compares the exact scores of fixed partitions between two builds. No search is run, since the
# partition that a seed gives is not promised.

check_scores <- function(release, today) {
  stored <- Sys.glob(file.path(release$source, "tests/testthat/fixtures/*/objects.rds"))
  outcomes <- lapply(list(release, today), in_build, "compute_scores", stored)
  compare_outcomes(outcomes[[1]], outcomes[[2]], score_difference)
}

# The margin is for rounding, and for where a series or an iteration stops.
score_difference <- function(released, today) {
  if (length(released) != length(today)) {
    return(sprintf("%d numbers, and now %d.", length(released), length(today)))
  }
  is_close <- is.finite(released) & abs(released - today) <= 1e-10 + 1e-9 * abs(released)
  first <- which(!(is_close %in% TRUE | mapply(identical, released, today)))[1]
  if (is.na(first)) "" else sprintf("%.15g, and now %.15g.", released[first], today[first])
}

compute_scores <- function(stored_files) {
  small <- small_hypergraphs()
  large <- large_hypergraphs()
  c(
    scores_on_grid(small, c(-Inf, -3, -1, 0, 2, Inf), c(FALSE, TRUE), c(0.001, 0.3, 1, 10, 1000)),
    scores_on_grid(small["directed"], -1, FALSE, c(0.3, 1, 10), teleport = c(0.01, 0.5, 1)),
    scores_on_grid(large, c(-1, 1), FALSE, c(0.1, 1, 20)),
    unlist(lapply(stored_files, scores_of_stored_results), recursive = FALSE)
  )
}

# A seeded table of members in `groups` groups of 20 nodes, with uneven sizes of hyperedges.
grouped_members <- function(groups, seed) {
  set.seed(seed)
  sizes <- sample(c(2, 2, 3, 3, 4, 7, 15), 25 * groups, replace = TRUE)
  edge <- rep(seq_along(sizes), sizes)
  strays <- stats::runif(length(edge)) < 0.1
  group <- ifelse(strays, sample.int(groups, length(edge), TRUE), edge %% groups + 1)
  unique(data.frame(node = 20 * (group - 1) + sample.int(20, length(edge), TRUE), edge = edge))
}

with_weights <- function(members) {
  weight <- 1 + (members$node * members$edge) %% 7
  cbind(members, weight, edge_weight = 2^(members$edge %% 4))
}

with_tails <- function(members) {
  cbind(members, direction = ifelse(duplicated(members$edge), "head", "tail"))
}

small_hypergraphs <- function() {
  members <- grouped_members(4, seed = 1)
  # A second group of hyperedges, a lone pair, and a node that is alone in its hyperedge.
  apart <- rbind(
    members, grouped_members(2, seed = 2) + 1000,
    data.frame(node = 2001:2003, edge = c(2001, 2001, 2002))
  )
  tables <- list(
    plain = members, `edge-weighted` = with_weights(members)[-3], weighted = with_weights(members),
    directed = with_tails(members), `directed-weighted` = with_tails(with_weights(members)),
    components = apart, `components-weighted` = with_weights(apart),
    chain = data.frame(node = rep(1:60, each = 3) + 0:2, edge = rep(1:60, each = 3))
  )
  examples <- sapply(c("schematic", "zoo"), hyperwalk::example_hypergraph, simplify = FALSE)
  c(examples, lapply(tables, hyperwalk::as_hypergraph))
}

large_hypergraphs <- function() {
  members <- grouped_members(250, seed = 3)
  tables <- list(
    large = members, `large-weighted` = with_weights(members),
    `large-directed` = with_tails(members)
  )
  c(lapply(tables, hyperwalk::as_hypergraph), if (has_public_data()) {
    list(
      collaboration = hyperwalk::example_hypergraph("collaboration", weights = TRUE),
      fossil = hyperwalk::example_hypergraph("fossil", weights = TRUE),
      contacts = read_public_data("contact-high-school-classes"),
      walmart = read_public_data("walmart-trips")
    )
  })
}

# An outcome for every hypergraph, setting of the walk and score.
scores_on_grid <- function(hypergraphs, sigma, lazy, times, teleport = 0.15) {
  grid <- expand.grid(
    teleport = teleport, lazy = lazy, sigma = sigma, name = names(hypergraphs),
    stringsAsFactors = FALSE
  )
  do.call(c, lapply(seq_len(nrow(grid)), function(row) {
    at <- grid[row, ]
    walk <- hyperwalk::walk_options(at$lazy, at$teleport)
    scores <- scores_of_walk(hypergraphs[[at$name]], at$sigma, walk, times)
    stats::setNames(scores, sprintf(
      "%s sigma=%g lazy=%s teleport=%g %s", at$name, at$sigma, at$lazy, at$teleport, names(scores)
    ))
  }))
}

# The partition has five communities. They follow the groups of nodes whose names are numbers.
scores_of_walk <- function(x, sigma, walk, times) {
  nodes <- hyperwalk::hypergraph_nodes(x)$node
  number <- suppressWarnings(as.integer(nodes))
  community <- if (anyNA(number)) seq_along(nodes) %% 5 else (number - 1) %/% 20 %% 5
  partition <- stats::setNames(community + 1, nodes)
  score <- function(scorer, ...) {
    outcome_of(as.vector(scorer(x, partition, sigma = sigma, ..., walk = walk)))
  }
  scorers <- list(
    stability = hyperwalk::partition_stability, codelength = hyperwalk::partition_codelength
  )
  scores <- list(
    stationary = outcome_of(as.vector(hyperwalk::walk_stationary(x, sigma, walk = walk))),
    covariance = score(hyperwalk::partition_covariance)
  )
  for (name in names(scorers)) {
    for (dynamics in c("continuous", "linearised")) {
      scores[[paste(dynamics, name)]] <- score(scorers[[name]], time = times, dynamics = dynamics)
    }
  }
  scores
}

# Only a result can say how communities nest or overlap, so the release's stored ones are scored.
scores_of_stored_results <- function(file) {
  stored <- readRDS(file)
  hypergraphs <- c(multilevel = "nested", overlap = "bow_tie")
  scores <- lapply(names(hypergraphs), function(name) {
    x <- stored[[hypergraphs[name]]]
    outcome_of(hyperwalk::partition_codelength(x, stored[[name]], time = 2^(-2:2)))
  })
  stats::setNames(scores, paste(basename(dirname(file)), names(hypergraphs), "codelength"))
}

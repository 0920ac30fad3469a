# Species on a square of this side, each site holding some from near one spot.
plane_gradient <- function(side, per_site = 10) {
  sites <- side^2 / 2
  along <- function() {
    spots <- rep(stats::runif(sites, 1, side), each = per_site)
    pmin(side, pmax(1, round(stats::rnorm(length(spots), spots, 1.5))))
  }
  unique(data.frame(node = along() * side + along(), edge = rep(seq_len(sites), each = per_site)))
}

# Random hypergraphs in a row. Hyperedge -k is the only one between the k-th and the next.
chained_expanders <- function(count, size, bridge_weight) {
  edge <- rep(seq_len(2 * count * size), sample(3:7, 2 * count * size, replace = TRUE))
  node <- (edge - 1) %% count * size + sample(size, length(edge), replace = TRUE)
  ends <- rep(seq_len(count - 1), each = 2)
  rbind(
    unique(data.frame(node, edge, edge_weight = 1)),
    data.frame(node = ends * size + 0:1, edge = -ends, edge_weight = bridge_weight)
  )
}

# As ave(), without turning the groups into text.
within_groups <- function(values, groups, transform) {
  for (rows in vctrs::vec_group_loc(groups)$loc) values[rows] <- transform(values[rows])
  values
}

shares_by_member <- function(members, ...) {
  first <- !duplicated(members$node)
  shares <- walk_stationary(members, ...)[as.character(members$node[first])]
  unname(shares)[match(members$node, members$node[first])]
}

# For each membership, its node's strength and its probability of picking the hyperedge. Strengths
# are in units that no sigma overflows, and a factor of exp(-1000) stands for an infinite one.
formula_choices <- function(members, sigma, lazy = FALSE) {
  destinations <- within_groups(members$edge, members$edge, length) - !lazy
  bias <- (sigma + 1) * log(destinations)
  if (is.infinite(sigma)) bias <- 1000 * sign(sigma) * destinations
  appeal <- bias + log(members$edge_weight %||% 1)
  favourite <- within_groups(appeal, members$node, max)
  total <- within_groups(exp(appeal - favourite), members$node, sum)
  list(strength = exp(favourite - max(appeal)) * total, pick = exp(appeal - favourite) / total)
}

# The largest relative gap between a node's share and the flow into it.
imbalance <- function(members, sigma) {
  shares <- shares_by_member(members, sigma)
  of_others <- function(values) {
    before <- function(own) c(0, cumsum(own)[-length(own)])
    within_groups(values, members$edge, function(own) before(own) + rev(before(rev(own))))
  }
  sent <- shares * formula_choices(members, sigma)$pick / of_others(members$weight)
  inflow <- within_groups(members$weight * of_others(sent), members$node, sum)
  max(abs(inflow / shares - 1)[shares > 1e-250])
}

test_that("every node's share balances on long, thin and weakly joined hypergraphs", {
  withr::local_seed(1)
  expect_lt(imbalance(with_counts(gradient(30000)), -1), 1e-10)
  expect_lt(imbalance(with_counts(coauthors(20000)), Inf), 1e-10)
  for (members in list(gradient(2000), coauthors(4000), plane_gradient(50))) {
    members <- with_counts(members)
    for (sigma in c(-Inf, -20, 5, 20, Inf)) expect_lt(imbalance(members, sigma), 1e-10)
  }
})

# Balance at each node says little about slow mixing, so this has an answer in closed form. If a
# node has one weight in all its hyperedges, a lazy walk's shares are that weight times strength.
test_that("shares are right across the whole of a hypergraph that mixes slowly", {
  withr::local_seed(2)
  shapes <- list(gradient(4000), plane_gradient(70), chained_expanders(4, 1000, 1e-30))
  for (members in shapes) {
    members <- members[members$node %in% hypergraph_largest_component(members)$nodes, ]
    members$weight <- stats::rlnorm(max(members$node), sdlog = 2)[members$node]
    first <- !duplicated(members$node)
    for (sigma in c(-Inf, -20, -1, 20, Inf)) {
      expected <- (members$weight * formula_choices(members, sigma, lazy = TRUE)$strength)[first]
      found <- shares_by_member(members, sigma, walk = walk_options(lazy = TRUE))
      ratios <- found[first] / (expected / sum(expected))
      expect_lt(max(abs(ratios[expected > 1e-250] - 1)), 1e-9)
    }
  }
})

test_that("as much flow crosses a bridge one way as the other, however weak it is", {
  withr::local_seed(3)
  for (bridge_weight in c(1, 1e-12, 1e-200)) {
    members <- with_counts(chained_expanders(4, 1000, bridge_weight))
    for (sigma in c(-1, 20)) {
      shares <- shares_by_member(members, sigma)
      crossing <- matrix((shares * formula_choices(members, sigma)$pick)[members$edge < 0], 2)
      expect_lt(max(abs(crossing[1, ] / crossing[2, ] - 1)), 1e-9)
    }
  }
})

test_that("without memory for the exact method, iteration gives the same shares", {
  withr::local_seed(4)
  for (k in 1:12) {
    members <- if (k %% 2 == 0) plane_gradient(20) else chained_expanders(3, 100, 10^-k)
    members$weight <- stats::rlnorm(nrow(members), sdlog = c(1, 5, 40)[k %% 3 + 1])
    sigma <- sample(c(-Inf, -20, -1, 5, Inf), 1)
    exact <- walk_stationary(members, sigma)
    iterated <- withr::with_options(list(hyperwalk.max_memory = 1), walk_stationary(members, sigma))
    expect_lt(max(abs(iterated / exact - 1)[exact > 1e-250]), 1e-9)
  }
})

test_that("weighted shopping trips balance", {
  withr::local_seed(5)
  trips <- strsplit(readLines(data_path("walmart-trips", "hyperedges-walmart-trips.txt")), ",")
  members <- data.frame(node = unlist(trips), edge = rep(seq_along(trips), lengths(trips)))
  expect_lt(imbalance(with_counts(members), 20), 1e-10)
})

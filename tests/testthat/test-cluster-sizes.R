zoo <- example_hypergraph("zoo")
sizes_of <- function(found) unname(lengths(as.list(found)))

test_that("a search gives exactly so many communities, none too small, with their exact score", {
  withr::local_seed(1)
  for (seed in 1:60) {
    case <- random_connected_case(sample(12:50, 1), 40, weighted = seed %% 3 == 0)
    count <- nrow(case$gamma)
    wanted <- sample(6, 1)
    least <- sample(count %/% wanted, 1)
    way <- combinations[seed %% 4 + 1, ]
    time <- sample(c(0.05, 0.5, 1, 8), 1)
    withr::local_options(hyperwalk.path = if (seed %% 8 < 4) "matrix-free")
    found <- cluster_by(
      way$method, case$hypergraph, time,
      dynamics = way$dynamics, communities = wanted, min_size = least, trials = 2, seed = seed
    )
    expect_length(found, wanted)
    expect_gte(min(sizes_of(found)), least)
    expect_identical(found$trial_counts, rep(wanted, 2))
    walk <- formula_walk(case$gamma, case$omega)
    scored <- formula_scores(walk, formula_flow(walk, time, way$dynamics), rbind(found$membership))
    expect_equal(cost_by(way$method, found), cost_by(way$method, scored), tolerance = 1e-8)
  }
})

test_that("on small hypergraphs it is nearly always the best partition into so many", {
  withr::local_seed(2)
  partitions <- all_partitions(8)
  counts <- apply(partitions, 1, max)
  smallest <- apply(partitions, 1, function(labels) min(tabulate(labels)))
  gaps <- vapply(1:40, function(seed) {
    case <- random_connected_case(8, 8, sizes = 2:3)
    wanted <- sample(2:3, 1)
    walk <- formula_walk(case$gamma, case$omega)
    allowed <- partitions[counts == wanted & smallest >= 2, ]
    best <- max(formula_scores(walk, formula_flow(walk, 1, "continuous"), allowed)$stability)
    found <- cluster_markov_stability(case$hypergraph, 1, communities = wanted, seed = seed)
    best - found$stability
  }, numeric(1))
  expect_gt(min(gaps), -1e-9)
  expect_gte(mean(gaps < 1e-9), 0.8)
})

test_that("planted groups are found whether the time gives too many communities or too few", {
  x <- sample_hypergraph(rep(30, 4), 600, within = 0.9, seed = 1)
  planted <- hypergraph_nodes(x)$planted
  found <- list(
    cluster_hypergraph(x, communities = 4, seed = 1),
    cluster_markov_stability(x, communities = 4, seed = 1),
    cluster_map_equation(x, communities = 4, seed = 1),
    cluster_markov_stability(x, 0.2, communities = 4, seed = 1),
    cluster_map_equation(x, 5, communities = 4, seed = 1)
  )
  for (result in found) expect_equal(compare_partitions(result, planted)$ami, 1)
  expect_identical(glance(found[[5]])$time, 5)
  expect_identical(tidy(found[[3]], "candidates")$method[1], "map_equation")
})

test_that("light components and nodes with no flow stay whole, and come after the wanted ones", {
  x <- sample_hypergraph(rep(30, 3), 600, within = 0.9, seed = 1)
  members <- hypergraph_members(x)[c("node", "edge")]
  more <- data.frame(node = c(paste0("light", 1:40), "y", "z"), edge = c(rep("a", 40), "b", "c"))
  members <- rbind(members, more)
  members$edge_weight <- ifelse(members$edge == "a", 0.01, 1)
  for (search in list(cluster_hypergraph, cluster_markov_stability, cluster_map_equation)) {
    found <- search(members, communities = 3, seed = 1)
    expect_identical(sizes_of(found), c(30L, 30L, 30L, 40L, 1L, 1L))
  }
})

test_that("the default least size is a twentieth of the mean", {
  # Without one, the pairs that hang on by a thread would be the best to cut off.
  x <- sample_hypergraph(400, 1500, seed = 1)
  sets <- c(with(hypergraph_members(x), unname(split(node, edge))), rep(list(c("a", "b")), 9))
  sets <- c(sets, list(c("a", "1")))
  search <- function(...) cluster_map_equation(sets, 1, communities = 2, seed = 1, ...)
  expect_gte(min(sizes_of(search())), ceiling(402 / 40))
  plain <- cluster_map_equation(sets, seed = 1)
  expect_identical(min(sizes_of(search(min_size = 1, initial = plain))), 2L)
})

test_that("`min_size` alone leaves no small community but a small component", {
  sets <- c(with(hypergraph_members(zoo), unname(split(node, edge))), list(c("x", "y", "z")))
  for (found in list(
    cluster_markov_stability(sets, 0.5, min_size = 8, seed = 1),
    cluster_map_equation(sets, 0.3, min_size = 8, seed = 1),
    cluster_hypergraph(sets, min_size = 8, seed = 1)
  )) {
    expect_gt(length(found), 2)
    expect_identical(unname(as.list(found)[sizes_of(found) < 8]), list(c("x", "y", "z")))
  }
  membership <- function(...) cluster_map_equation(zoo, 0.3, seed = 1, ...)$membership
  expect_identical(membership(min_size = 1), membership())
})

test_that("on layers, a community's size is its number of nodes", {
  members <- drifting_groups()
  x <- as_hypergraph(members[members$layer <= 3, c("node", "edge", "layer")], layer = "layer")
  for (wanted in c(2L, 5L)) {
    found <- cluster_map_equation(x, 0.5, communities = wanted, min_size = 24, trials = 2, seed = 1)
    states <- tidy(found)[!is.na(tidy(found)$layer), ]
    sizes <- tapply(states$node, states$community, function(nodes) length(unique(nodes)))
    expect_gte(min(sizes[seq_len(wanted)]), 24)
    expect_lt(sum(states$community > wanted), nrow(states) / 20)
  }
})

test_that("the limits hold on any threads, beside an initial partition, and in replicates", {
  search <- function(...) cluster_markov_stability(zoo, 1, -2, communities = 7, ...)
  found <- search(seed = 1, threads = 1)
  expect_identical(search(seed = 1, threads = 2), found)
  expect_gte(search(initial = found, trials = 1, seed = 2)$stability, found$stability)
  test <- test_communities(found, zoo, replicates = 3, seed = 1)
  expect_equal(tidy(test)$communities, rep(7, 3))
  expect_output(print(found), "exactly 7 communities")
})

test_that("a choice passes over the walks and methods under which too many components count", {
  withr::local_seed(1)
  dense <- function(nodes) replicate(30, sample(nodes, 8), simplify = FALSE)
  pairs <- c(dense(1:12), dense(13:24), list(c(1, 13)), rep(list(31:32, 33:34), 4))
  found <- cluster_hypergraph(pairs, communities = 2, seed = 1)
  expect_identical(sizes_of(found), c(12L, 12L, 2L, 2L))

  arcs <- rbind(expand.grid(1:18, 101:118), cbind(Var1 = 201:204, Var2 = c(202, 201, 204, 203)))
  arcs <- with_direction(data.frame(node = c(t(arcs)), edge = rep(seq_len(nrow(arcs)), each = 2)))
  found <- cluster_hypergraph(arcs, communities = 2, sigma = -1, seed = 1)
  expect_identical(sum(sizes_of(found)[1:2]), 36L)
  expect_error(cluster_map_equation(arcs, communities = 2), "3 sizeable")
})

test_that("limits that cannot be met are errors that say why", {
  expect_input_error(cluster_hypergraph(list(1:2, 3:4, 5:6), communities = 2), "3 sizeable")
  expect_input_error(cluster_map_equation(zoo, 1, communities = 51), "at most 50 of 2 or more")
  expect_input_error(cluster_markov_stability(zoo, communities = 3, min_size = 34), "at most 2")
  expect_input_error(cluster_hypergraph(split(1:200, 1:100), communities = 2), "None of the 100")
  expect_input_error(cluster_markov_stability(zoo, communities = 2.5), "`communities`")
  expect_input_error(cluster_hypergraph(zoo, min_size = 0), "`min_size`")
  expect_input_error(cluster_map_equation(zoo, communities = 3, overlap = TRUE), "not supported")
  expect_input_error(cluster_map_equation(zoo, min_size = 3, multilevel = TRUE), "not supported")
})

# How often each arrangement comes up in shuffles of `x`.
arrangement_counts <- function(x, draws) {
  table(vapply(seq_len(draws), function(seed) {
    shuffled <- hypergraph_shuffle(x, seed = seed)
    keys <- paste(shuffled$member_edge, shuffled$member_node, shuffled$member_direction)
    paste(sort(keys), collapse = ",")
  }, character(1)))
}

# The number of 0/1 matrices with these margins, by listing each hyperedge's possible members.
count_arrangements <- function(degrees, sizes) {
  if (length(sizes) == 0) {
    return(as.integer(all(degrees == 0)))
  }
  sum(utils::combn(length(degrees), sizes[1], function(members) {
    count_arrangements(degrees - seq_along(degrees) %in% members, sizes[-1])
  }))
}

random_directed_members <- function(nodes, edges, rows) {
  members <- expand.grid(
    node = letters[seq_len(nodes)], edge = LETTERS[seq_len(edges)], direction = c("tail", "head"),
    stringsAsFactors = FALSE
  )
  members[sample.int(nrow(members), rows), ]
}

test_that("a shuffle keeps degrees, sizes and weights, and repeats no member", {
  withr::local_seed(1)
  for (seed in 1:20) {
    x <- random_case(15, 20, sizes = 1:9, weighted = TRUE)$hypergraph
    before <- hypergraph_members(x)
    after <- hypergraph_members(hypergraph_shuffle(x, seed = seed))
    expect_identical(table(after$node), table(before$node))
    expect_identical(after[names(after) != "node"], before[names(before) != "node"])
    expect_identical(anyDuplicated(after[c("node", "edge")]), 0L)
    expect_gt(mean(after$node != before$node), 0.5)
  }
})

test_that("isolated nodes, which call for a sparse index, do not change a shuffle", {
  members <- hypergraph_members(example_hypergraph("zoo"))
  shuffled <- function(nodes) {
    hypergraph_members(hypergraph_shuffle(as_hypergraph(members, node_data = nodes), seed = 1))
  }
  animals <- unique(members$node)
  expect_identical(shuffled(c(animals, 1:20000)), shuffled(animals))
})

test_that("nodes and hyperedges keep their attributes", {
  zoo <- example_hypergraph("zoo")
  shuffled <- hypergraph_shuffle(zoo, seed = 1)
  expect_identical(hypergraph_nodes(shuffled), hypergraph_nodes(zoo))
  expect_identical(hypergraph_edges(shuffled), hypergraph_edges(zoo))
})

test_that("roles are kept: tails, heads, both at once, and weight 0", {
  withr::local_seed(2)
  for (seed in 1:20) {
    members <- random_directed_members(12, 10, 70)
    members$weight <- sample(0:3, 70, replace = TRUE)
    x <- as_hypergraph(members)
    shuffled <- hypergraph_shuffle(x, seed = seed)
    after <- hypergraph_members(shuffled)
    roles <- function(members) table(members$node, members$direction, members$weight == 0)
    expect_identical(roles(after), roles(members))
    expect_identical(anyDuplicated(after[c("node", "edge", "direction")]), 0L)
    expect_identical(hypergraph_nodes(shuffled)$degree, hypergraph_nodes(x)$degree)
    expect_identical(hypergraph_edges(shuffled), hypergraph_edges(x))
    expect_false(identical(shuffled, x))
  }
})

test_that("shuffles visit all arrangements without a repeat about equally often", {
  x <- as_hypergraph(list(c("a", "b", "c"), c("a", "b"), c("a", "d"), "c"))
  counts <- arrangement_counts(x, 1000)
  # The hyperedges of two can be equal in two ways: both are {a, b}, or both {a, c}.
  expect_length(counts, count_arrangements(c(3, 2, 2, 1), c(3, 2, 2, 1)) - 2)
  expect_gt(stats::chisq.test(counts)$p.value, 0.01)
})

test_that("tails and heads are shuffled independently", {
  # Node z is in both the tail and the head of each hyperedge, and so joins them.
  x <- as_hypergraph(data.frame(
    node = c(letters[1:6], rep("z", 6)), edge = 1:3, direction = rep(c("tail", "head"), each = 3)
  ))
  counts <- arrangement_counts(x, 500)
  expect_length(counts, factorial(3)^2)
  expect_gt(stats::chisq.test(counts)$p.value, 0.01)
})

test_that("repeats move as one, whatever their direction and layer, and none is made", {
  first_alike <- function(x) {
    members <- hypergraph_members(x)
    sets <- tapply(paste(members$node, members$weight), members$edge, \(set) toString(sort(set)))
    match(sets, sets)
  }
  withr::local_seed(1)
  crowded <- set_members(draw_sets(FALSE, 60, 2:3, nodes = 1:7))
  crowded$weight <- sample(2, nrow(crowded), TRUE)
  crowded <- as_hypergraph(crowded, edge_data = data.frame(edge = 1:60, .family = NA_character_))
  kinds <- c("repeated hyperedges", "mutual links", "layers, persisting")
  for (x in c(lapply(kinds, draw_table, FALSE, 1), list(crowded))) {
    for (seed in 1:5) {
      shuffled <- hypergraph_shuffle(x, seed = seed)
      expect_identical(first_alike(shuffled), first_alike(x))
      expect_gt(mean(shuffled$member_node != x$member_node), 0.5)
    }
  }
})

test_that("members stay in their component, which a hyperedge of weight 0 does not widen", {
  withr::local_seed(1)
  sets <- c(draw_sets(FALSE, 30, nodes = 1:10), draw_sets(FALSE, 30, nodes = 11:20), list(10:11))
  x <- as_hypergraph(sets, edge_weight = rep(1:0, c(60, 1)))
  before <- as.integer(hypergraph_members(x)$node)
  after <- as.integer(hypergraph_members(hypergraph_shuffle(x, seed = 1))$node)
  walked <- hypergraph_members(x)$edge_weight > 0
  expect_identical(after[walked] > 10, before[walked] > 10)
  expect_gt(mean(after != before), 0.5)
})

test_that("weights are dealt anew where no swap is possible", {
  counts <- withr::with_seed(1, matrix(sample(200), 20))
  dealt <- unname(as.matrix(hypergraph_incidence(hypergraph_shuffle(counts, seed = 1))))
  expect_equal(apply(dealt, 2, sort), apply(counts, 2, sort))
  expect_lt(mean(dealt == counts), 0.2)

  pairs <- as_hypergraph(utils::combn(8, 2, simplify = FALSE), edge_weight = 1:28)
  before <- as.matrix(igraph::as_adjacency_matrix(project_hypergraph(pairs), attr = "weight"))
  after <- project_hypergraph(hypergraph_shuffle(pairs, seed = 1))
  after <- as.matrix(igraph::as_adjacency_matrix(after, attr = "weight"))
  expect_equal(sort(after), sort(before))
  expect_lt(mean((after == before)[before > 0]), 0.2)
})

test_that("a hypergraph in which few swaps succeed is mixed all the same", {
  nearly_full <- 1 - diag(30)
  shuffled <- hypergraph_incidence(hypergraph_shuffle(nearly_full, seed = 1))
  # The gaps are a random permutation, which has one fixed point on average.
  expect_lt(sum(Matrix::diag(shuffled) == 0), 5)
})

test_that("a hypergraph that admits no swap comes back unchanged, with a warning", {
  stuck <- list(
    list(c("a", "b", "c")),
    list("a", c("a", "b"), c("b", "a"), c("a", "b", "c")),
    list(),
    data.frame(node = c("a", "b", "b", "a"), edge = c(1, 1, 2, 2), direction = c("tail", "head"))
  )
  for (x in lapply(stuck, as_hypergraph)) {
    expect_warning(shuffled <- hypergraph_shuffle(x), "can swap", class = "hyperwalk_warning")
    expect_identical(shuffled, x)
  }
})

test_that("the warning comes exactly when no pair of members can swap", {
  withr::local_seed(3)
  outcomes <- replicate(100, {
    members <- random_directed_members(4, 2, 5)
    members <- members[!duplicated(members[c("node", "edge")]), ]
    absent <- !outer(members$node, members$edge, paste) %in% paste(members$node, members$edge)
    dim(absent) <- rep(nrow(members), 2)
    can_swap <- any(absent & t(absent) & outer(members$direction, members$direction, "=="))
    joined <- rbind(members, data.frame(node = "z", edge = c("A", "B"), direction = "tail"))
    warned <- tryCatch(is.null(hypergraph_shuffle(joined)), hyperwalk_warning = function(w) TRUE)
    c(can_swap, warned)
  })
  expect_identical(outcomes[2, ], !outcomes[1, ])
  expect_setequal(outcomes[1, ], c(TRUE, FALSE))
})

test_that("a seed fixes the shuffle and leaves R's generator alone", {
  zoo <- example_hypergraph("zoo")
  withr::local_seed(1)
  state <- globalenv()$.Random.seed
  first <- hypergraph_shuffle(zoo, seed = 5)
  expect_identical(globalenv()$.Random.seed, state)
  expect_identical(hypergraph_shuffle(zoo, seed = 5), first)
  expect_false(identical(hypergraph_shuffle(zoo, seed = 6), first))
  expect_identical(
    withr::with_seed(2, hypergraph_shuffle(zoo)), withr::with_seed(2, hypergraph_shuffle(zoo))
  )
  expect_error(hypergraph_shuffle(zoo, 5), class = "hyperwalk_error_input")
  expect_error(hypergraph_shuffle(zoo, seed = "5"), class = "hyperwalk_error_input")
})

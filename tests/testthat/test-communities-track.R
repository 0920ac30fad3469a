as_sentences <- function(events) {
  listed <- function(column) vapply(column, toString, "")
  sort(paste(events$layer, events$event, listed(events$from), listed(events$to)))
}

# The definitions, on the sets of nodes of two partitions.
formula_events <- function(before, after, layer) {
  common <- outer(before, after, Vectorize(function(c, d) length(intersect(c, d))))
  sends <- common >= lengths(before) / 4
  takes <- t(t(common) >= lengths(after) / 4)
  heirs <- sends | t(t(common) > lengths(after) / 2)
  forebears <- takes | common > lengths(before) / 2
  aside <- function(counts) sum(sort(counts, decreasing = TRUE)[-1])
  from <- function(d) toString(names(before)[forebears[, d]])
  to <- function(c) toString(names(after)[heirs[c, ]])
  splitting <- names(before)[apply(common * heirs, 1, aside) >= lengths(before) / 4]
  merged <- names(after)[apply(common * forebears, 2, aside) >= lengths(after) / 4]
  c(
    sprintf("%s birth  %s", layer, names(after)[colSums(sends | takes) == 0]),
    sprintf("%s death %s ", layer, names(before)[rowSums(sends | takes) == 0]),
    sprintf("%s split %s %s", layer, splitting, vapply(splitting, to, "")),
    sprintf("%s merge %s %s", layer, vapply(merged, from, ""), merged)
  )
}

test_that("events follow their definitions, in a table of states and in a list", {
  withr::local_seed(1)
  seen <- character()
  for (case in 1:15) {
    states <- random_states(20, 4, 6)
    layers <- split(states, states$layer)
    sets <- lapply(layers, function(layer) split(layer$node, layer$community))
    expected <- sort(unlist(Map(formula_events, sets[-4], sets[-1], 2:4), use.names = FALSE))
    # With labels of its own in each layer, no community can return.
    apart <- transform(states, community = community + 10 * layer)
    events <- track_communities(apart[sample(nrow(states)), ])
    events[c("from", "to")] <- lapply(events[c("from", "to")], lapply, `%%`, 10)
    expect_identical(as_sentences(events), expected)
    expect_false(is.unsorted(events$layer))
    partitions <- lapply(layers, function(layer) stats::setNames(layer$community, layer$node))
    expect_identical(as_sentences(track_communities(partitions)), expected)
    seen <- union(seen, events$event)
  }
  expect_setequal(seen, c("birth", "death", "split", "merge"))
})

test_that("a break-up into five is a split, and shedding under a quarter is none", {
  whole <- rep(1, 50)
  fifths <- rep(1:5, each = 10)
  expect_identical(
    as_sentences(track_communities(list(a = whole, b = fifths, c = whole))),
    c("b split 1 1, 2, 3, 4, 5", "c merge 1, 2, 3, 4, 5 1")
  )
  shedding <- function(sizes) track_communities(list(a = rep(1, 40), b = rep(1:3, sizes)))$event
  expect_identical(shedding(c(30, 5, 5)), "split")
  expect_identical(shedding(c(31, 5, 4)), character())

  # Two groups of 6 leave, each for a community of which it is just half.
  before <- stats::setNames(rep(1, 40), 1:40)
  after <- stats::setNames(c(rep(1:3, c(28, 6, 6)), rep(2:3, each = 6)), 1:52)
  expect_identical(nrow(track_communities(list(a = before, b = after))), 0L)
  expect_identical(track_communities(list(a = before, b = after[-c(41, 52)]))$event, "split")
})

test_that("a group that rests for a layer pauses and returns, within one result", {
  x <- hypergraph_layered(list(1:4, 5:8, 1:4, 1:4, 5:8, 1:4), c(1, 1, 2, 3, 3, 4))
  found <- cluster_map_equation(x, seed = 1)
  states <- tidy(found)
  resting <- unique(states$community[states$node == "5"])
  expected <- sprintf(c("2 pause %d ", "3 return  %d", "4 death %d "), resting)
  expect_identical(as_sentences(track_communities(found)), expected)
  expect_identical(as_sentences(track_communities(states)), expected)
  partitions <- split(stats::setNames(states$community, states$node), states$layer)
  expect_identical(track_communities(partitions)$event, c("death", "birth", "death"))
})

test_that("a label that comes back is no return without a death, a gap and a birth", {
  events <- function(...) {
    layers <- list(...)
    labels <- unlist(layers)
    layer <- rep(seq_along(layers), lengths(layers))
    track_communities(data.frame(node = names(labels), layer, community = labels))$event
  }
  expect_identical(events(c(a = 1), c(b = 1)), c("birth", "death"))
  expect_identical(events(c(a = 1, b = 2), c(b = 2), c(b = 1)), "death")
  expect_identical(events(c(a = 1), c(a = 2), c(a = 2, b = 1)), "birth")
})

test_that("the drifting groups merge in layer 5 and split in layer 9, and nothing else", {
  withr::local_preserve_seed()
  expect_identical(
    track_communities(drifting_truth(drifting_groups(2))),
    tibble::tibble(
      layer = c(5L, 9L), event = c("merge", "split"), from = list(c(1, 2), 3), to = list(1, c(3, 4))
    )
  )
})

test_that("a list keeps its order and its labels, whatever their form", {
  found <- cluster_map_equation(list(c("a", "b"), c("c", "d")), seed = 1)
  events <- track_communities(list(
    "9" = found, "10" = data.frame(node = c("d", "c", "z"), community = factor(c("u", "v", "w")))
  ))
  expect_identical(events$layer, rep("10", 3))
  expect_identical(events$event, c("birth", "death", "split"))
  expect_identical(events$from, list(character(), 1L, 2L))
  expect_identical(events$to, list("w", integer(), c("u", "v")))
  expect_identical(track_communities(list(a = c(1, 1, 2), b = c(5, 5, 5)))$from, list(c(1, 2)))
})

test_that("without a change there are no rows", {
  for (partitions in list(list(), list(a = 1:3), list(a = 1:3, b = 3:1))) {
    events <- track_communities(partitions)
    expect_named(events, c("layer", "event", "from", "to"))
    expect_identical(nrow(events), 0L)
  }
})

test_that("what cannot be tracked is refused with its cause", {
  refuses <- function(x, cause) {
    expect_error(track_communities(x), cause, class = "hyperwalk_error_input")
  }
  refuses(cluster_map_equation(list(1:2), seed = 1), "no layers")
  refuses(list(1:2, 1:2), "needs a name")
  refuses(list(a = 1:2, b = 1:3), "3 labels")
  refuses(list(a = c(p = 1), b = c(q = 1), c = 1:2), "matched by name")
  refuses(list(a = c(p = 1, q = NA), b = c(q = 1)), "NA")
  refuses(data.frame(node = 1, layer = 1, community = 1:2), "more than once")
  refuses(data.frame(node = 1, layer = c(1, NA), community = 1), "no layer")
  refuses(data.frame(node = 1:2, layer = 1, community = c(1, NA)), "NA for 1 node")
  refuses(data.frame(node = 1:2, layer = 1), "community")
})

as_sentences <- function(events) {
  listed <- function(column) vapply(column, toString, "")
  sort(paste(events$layer, events$event, listed(events$from), listed(events$to)))
}

# The definitions, on the sets of nodes of two partitions.
formula_events <- function(before, after, layer) {
  common <- outer(before, after, Vectorize(function(c, d) length(intersect(c, d))))
  sends <- common >= lengths(before) / 4
  takes <- t(t(common) >= lengths(after) / 4)
  from <- function(d) toString(names(before)[takes[, d]])
  to <- function(c) toString(names(after)[sends[c, ]])
  splitting <- names(before)[rowSums(sends) > 1]
  merged <- names(after)[colSums(takes) > 1]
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
    events <- track_communities(states[sample(nrow(states)), ])
    expect_identical(as_sentences(events), expected)
    expect_false(is.unsorted(events$layer))
    partitions <- lapply(layers, function(layer) stats::setNames(layer$community, layer$node))
    expect_identical(as_sentences(track_communities(partitions)), expected)
    seen <- union(seen, events$event)
  }
  expect_setequal(seen, c("birth", "death", "split", "merge"))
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
  refuses(data.frame(node = 1, layer = 1, community = 1:2), "once in each layer")
  refuses(data.frame(node = 1:2, layer = c(1, NA), community = 1), "no layer")
  refuses(data.frame(node = 1:2, layer = 1, community = c(1, NA)), "needs a community")
  refuses(data.frame(node = 1:2, layer = 1), "community")
})

found <- cluster_map_equation(list(c("a", "b", "c"), c("d", "e")), seed = 1)

test_that("rows are matched by a column or by row names", {
  data <- data.frame(node = factor(c("e", "z", "a", "e")), seen = 1:4)
  expect_identical(augment(found, data), tibble::tibble(data, .community = c(2L, NA, 1L, 2L)))
  expect_identical(augment(found, data.frame(id = c("d", "b")), node = "id")$.community, 2:1)
  named <- augment(found, data.frame(seen = 1:2, row.names = c("d", "b")))
  expect_identical(named$.community, 2:1)
  expect_identical(rownames(named), c("d", "b"))
  consensus <- consensus_communities(list(found), seed = 1)
  expect_identical(augment(consensus, data), augment(found, data))
})

test_that("the numbers that R gives to rows are no nodes", {
  numbered <- cluster_map_equation(list(c(5, 1, 3), c(2, 4)), seed = 1)
  expect_input_error(augment(numbered, data.frame(seen = 11:15)), "rownames_to_column")
  expect_input_error(augment(numbered, data.frame(seen = 11:13)), "row names")
  data <- data.frame(id = 5:1, seen = 11:15)
  for (rows in list(1:5, 5:1, c(2, 4))) {
    expect_input_error(augment(numbered, data[rows, ]), "\"id\" may be it")
  }
  expect_input_error(augment(numbered, data[5:1, "seen", drop = FALSE]), "row names")
  expect_input_error(augment(found, data.frame(node = 1:2)), "No row")

  sites <- cluster_map_equation(list(c(50, 10, 30), c(20, 40)), seed = 1)
  data <- utils::read.csv(text = "site,seen\n20,1\n10,1\n30,2\n50,7\n40,1", row.names = 1)
  expect_identical(augment(sites, data)$.community, c(2L, 1L, 1L, 1L, 2L))
})

test_that("rows with a layer get the community of their state, at any level", {
  layered <- kinds_of_result()$nested_layered$result
  for (level in 1:2) {
    states <- tidy(layered, level = level)
    expect_identical(augment(layered, states, level = level)$.community, states$community)
  }
  states <- tidy(layered)
  moved <- states$community[states$node == "n30"]
  expect_false(moved[1] == moved[3])
  data <- data.frame(node = "n30", year = c("30", "10", "15", NA))
  expect_identical(augment(layered, data, layer = "year")$.community, c(moved[c(3, 1)], NA, NA))
  expect_identical(augment(layered, data)$.community, rep(layered$membership[30], 4))
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(augment(layered, data.frame(node = "n1", layer = 2020)), "about a layer")
  refuses(augment(found, data.frame(node = "a", year = 1), layer = "year"), "no layers")
})

# Node "a" is with "b" in the first two hyperedges, and with "c" in the last. At `relax = 0` each
# layer is a community of its own. Gives the layer that `augment()` finds for each of the `rows`.
layers_found <- function(by, rows, ..., column = "when") {
  x <- hypergraph_layered(list(c("a", "b"), c("a", "b"), c("a", "c")), by, ...)
  found <- cluster_map_equation(x, walk = walk_options(relax = 0), seed = 1)
  data <- rlang::set_names(data.frame("a", rows), "node", column)
  states <- tidy(found)
  community <- augment(found, data, layer = column)$.community
  as.character(states$layer[match(community, states$community)])
}

test_that("rows find the layer that `breaks` would put them in", {
  days <- as.Date(c("2024-01-08", "2024-01-22", "2024-03-04"))
  rows <- c("2024-03-01", "2024-1-5", "2024-02-10", "2024-03-31", "2024-04-01", NA)
  months <- c("2024-03-01", "2024-01-01", NA, "2024-03-01", NA, NA)
  for (typed in list(rows, factor(rows), as.Date(rows), as.POSIXct(rows, "Asia/Tokyo"))) {
    expect_identical(layers_found(days, typed, breaks = "month"), months)
  }
  named <- function(rows) layers_found(days, rows, breaks = "month", labels = c("J", "F", "M"))
  expect_identical(named(days), c("J", "J", "M"))
  expect_identical(named(c("M", "F")), c("M", NA))

  times <- as.POSIXct(paste(days, "23:00"), "America/New_York")
  rows <- c("2024-02-01T04:00Z", "2024-02-01T05:00Z", "2024-03-01 00:00")
  expect_identical(layers_found(times, rows, breaks = "month"), c("2024-01-01", NA, "2024-03-01"))

  numbered <- function(...) layers_found(c(1, 2, 9), 1:2, breaks = c(0, 5, 10), labels = FALSE, ...)
  expect_identical(numbered(), c("1", "1"))
  expect_identical(numbered(column = "layer"), c("1", "2"))
})

test_that("rows may spell a layer as the hypergraph's data did", {
  spellings <- list(
    c("2024-1-5", "2024/01/05", "2024-10-10"), c("01", "1.0", "2"), c(" w1", "w1 ", "w2"),
    c("2024-1-5 9:00-08:00", "2024-01-05T17:00Z", "2024-1-6 9:00-08:00")
  )
  for (typed in spellings) {
    layers <- hypergraph_edges(hypergraph_layered(list(1, 2, 3), typed))$layer
    expect_identical(layers_found(typed, factor(typed)), as.character(layers))
  }
})

test_that("days are refused where a file has kept only the labels of their months", {
  days <- as.Date(c("2024-01-01", "2024-02-10"))
  x <- round_trip(hypergraph_layered(list(1:2, 1:3), days, breaks = "month"), "hif", ".json")
  monthly <- cluster_map_equation(x, seed = 1)
  expect_input_error(augment(monthly, data.frame(node = 1, layer = days)), "2024-02-10.*cut")
  expect_false(anyNA(augment(monthly, data.frame(node = 1, layer = cut(days, "month")))$.community))
})

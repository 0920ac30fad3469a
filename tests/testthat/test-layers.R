seats <- function(layers = c(9, 10, 11)) {
  data.frame(
    node = c("a", "b", "c", "a", "b", "c", "d", "d", "e"),
    edge = c("x", "x", "x", "x", "x", "y", "y", "z", "z"),
    when = layers[c(2, 2, 2, 1, 1, 1, 1, 3, 3)]
  )
}

# The distinct layers in order, as text.
order_of <- function(layers) {
  x <- as_hypergraph(data.frame(node = "a", edge = "x", when = layers), layer = "when")
  as.character(sort(hypergraph_edges(x)$layer))
}

kinds_of_layers <- list(
  integer = 9:11, double = c(0.1, 1 / 3, 1e6), date = as.Date("2023-12-31") + c(0, 1, 40),
  time = as.POSIXct("2024-10-27 01:30:00", tz = "Europe/Oslo") + c(0.25, 3600, 7200),
  factor = factor(c("May", "=1+1", "April, \u00e9"), c("May", "=1+1", "April, \u00e9"))
)

test_that("one id in two layers is two hyperedges", {
  x <- as_hypergraph(seats(), layer = "when")
  edges <- hypergraph_edges(x)
  expect_identical(edges$edge, c("x (10)", "x (9)", "y", "z"))
  expect_identical(edges$layer, c(10, 9, 9, 11))
  expect_identical(edges$size, c(3L, 2L, 2L, 2L))
  expect_identical(hypergraph_members(x)$layer, seats()$when)
  expect_output(print(x), "Layers: +3 \\(9 to 11\\)")
  expect_identical(as_hypergraph(hypergraph_members(x), layer = "layer"), x)

  taken <- rbind(seats(), data.frame(node = "a", edge = "x (9)", when = 11))
  edges <- hypergraph_edges(as_hypergraph(taken, layer = "when"))
  expect_identical(edges$layer[edges$edge == "x (9)"], 11)
  expect_identical(anyDuplicated(edges$edge), 0L)

  by_edge <- data.frame(edge = "x", who = c("a;b", "b;c"), when = 1:2)
  expect_silent(x <- as_hypergraph(by_edge, members = "who", layer = "when"))
  expect_identical(hypergraph_edges(x)$edge, c("x (1)", "x (2)"))
})

test_that("a column called layer is used only on request, and says so", {
  table <- rlang::set_names(seats(), c("node", "edge", "Layer"))
  expect_message(x <- as_hypergraph(table), "layer = \"Layer\"", class = "hyperwalk_message")
  expect_identical(x, as_hypergraph(table[1:2]))
  expect_false("edge_layer" %in% names(x))
})

test_that("text gets the order that it means", {
  expect_identical(order_of(c("10", "9", "-1")), c("-1", "9", "10"))
  expect_identical(order_of(c("0.5", "0.25")), c("0.25", "0.5"))
  expect_identical(order_of(c("wave 10", "wave 9")), c("wave 9", "wave 10"))
  expect_identical(order_of(c("2020-10", "2020-9", "2019-12")), c("2019-12", "2020-9", "2020-10"))
  expect_identical(order_of(c("2020-10-1", "2020-9-30")), c("2020-09-30", "2020-10-01"))
  expect_identical(
    order_of(c("2020-01-01T10:00Z", "2020-01-01 11:30:00+02:00")),
    c("2020-01-01 09:30:00", "2020-01-01 10:00:00")
  )
  expect_identical(order_of(factor(c("a", "b"), c("b", "a"))), c("b", "a"))
  expect_message(order_of(c("phone", "email")), "alphabetical")
  in_order <- list(
    c("wave-2", "wave-10"), c("1st", "2nd", "10th"), c("1 day", "2 days"), c("6h", "12h"), LETTERS,
    c("0-4", "5-9", "10-14"), c("2019-20", "2020-21"), c("2019 Q4", "2020 Q1"), c("9:30", "10:00"),
    c("(-Inf,0]", "(0.25,0.5]", "(0.5, Inf]"), c("1 pre", "2 post"), c("early", "late"), "500 BC"
  )
  for (layers in in_order) {
    expect_identical(suppressMessages(order_of(rev(layers))), layers)
    expect_identical(suppressMessages(order_of(factor(layers))), layers)
  }
})

test_that("text that could sort wrongly is refused, and so is a factor with its default levels", {
  in_time <- list(
    c("January", "February"), c("31/12/2023", "01/01/2024"), c("12h", "1d"), c("500 BC", "300 BC"),
    paste("day", -2:1), paste0("T", -2:1), c("2 days before", "1 day before"), c("<5", "5-9"),
    c("2 weeks", "1 month"), c("before", "after"), c("summer", "autumn"), c("V", "IX"),
    c("Q4 19", "Q1 20"), c("12 pm", "1 pm"), c("janvier 2024", "avril 2024")
  )
  for (layers in in_time) {
    expect_input_error(order_of(layers), "order|year in full")
    expect_input_error(order_of(factor(layers)), "order|year in full")
    expect_identical(order_of(ordered(layers, layers)), layers)
  }
  expect_identical(order_of(factor(c("9", "10"))), c("9", "10"))
})

test_that("a chosen order that happens to be alphabetical lasts", {
  x <- as_hypergraph(seats(factor(month.name[3:5], month.name)), layer = "when")
  x <- hypergraph_filter(x, edges = hypergraph_edges(x)$layer != "March")
  again <- list(
    as_hypergraph(hypergraph_members(x), layer = "layer"), round_trip(x, "hif", ".json"),
    round_trip(x, "members", ".csv", layer = "layer")
  )
  for (copy in again) {
    layers <- hypergraph_edges(as_hypergraph(hypergraph_members(copy), layer = "layer"))$layer
    expect_identical(levels(layers), c("April", "May"))
  }
  found <- cluster_map_equation(x, seed = 1)
  expect_identical(track_communities(tidy(found)), track_communities(found))
})

test_that("layers that are missing or have no clear order are refused", {
  refused <- function(layers, cause) {
    expect_error(order_of(layers), cause, class = "hyperwalk_error_input")
  }
  missing <- list(
    c(1, NA), c(1, Inf), c("a", ""), c("1", "NA"), factor(c("a", NA)), addNA(factor(c("a", NA))),
    as.Date(c("2020-01-01", NA))
  )
  for (layers in missing) refused(layers, "Row 2.*no layer")
  refused(c("2020-01-01", "2020-02-30"), "Row 2.*2020-02-30")
  refused(c("2020-01-01", "2020-01-02 or so"), "does not parse")
  refused(c("01/02/2020", "02/01/2020"), "start with the year")
  refused(c("2019", "n.d."), "n.d.")
  refused(c("1,5", "1,25"), "comma")
  refused(c("March", "April"), "months")
  refused(c("Q4 2019", "Q1 2020"), "year does not come first")
  refused(c("2020.1", "2020.2", "2020.10"), "fraction or a count")
  refused(I(list(1, 2)), "must be numbers")
})

test_that("layers of every kind survive HIF and tables", {
  for (layers in kinds_of_layers) {
    x <- as_hypergraph(seats(layers), layer = "when")
    hif <- withr::local_tempfile(fileext = ".json")
    expect_silent(write_hypergraph(x, hif))
    expect_identical(hypergraph_edges(read_hypergraph(hif)), hypergraph_edges(x))
    expect_null(read_hypergraph(hif)$hif$metadata)
    for (extension in c(".csv", ".xlsx")) {
      file <- withr::local_tempfile(fileext = extension)
      expect_silent(write_hypergraph(x, file))
      expect_equal(read_hypergraph(file, layer = "layer"), x, ignore_attr = "tzone")
    }
  }
  expect_message(read_hypergraph(file), "layer = \"layer\"")
  for (format in c("lines", "hmetis", "mapequation")) {
    expect_warning(write_hypergraph(x, withr::local_tempfile(), format), "layers")
  }
})

test_that("HIF keeps an attribute called layer apart, and gives layers from any attribute", {
  table <- data.frame(who = c("a;b", "b;c"), layer = c("u", "v"), year = c(2001, 1999))
  x <- as_hypergraph(table, members = "who", layer = "year")
  file <- withr::local_tempfile(fileext = ".json")
  write_hypergraph(x, file)
  expect_identical(hypergraph_edges(read_hypergraph(file)), hypergraph_edges(x))
  write_hypergraph(suppressMessages(as_hypergraph(table, members = "who")), file)
  expect_identical(read_hypergraph(file, layer = "year")$edge_layer, c(2001, 1999))
  expect_error(read_hypergraph(file, layer = "day"), "none is called \"day\"")
})

test_that("attributes are cut into layers as cut() cuts them", {
  days <- as.Date(c("2024-03-04", "2024-01-08", "2024-01-22"))
  table <- data.frame(who = c("a;b", "b;c", "c;a"), day = days, year = c(2001, 1990, 1995))
  x <- as_hypergraph(table, members = "who")
  monthly <- hypergraph_layered(x, "day", breaks = "month")
  expect_identical(monthly$edge_layer, droplevels(cut(days, "month")))
  expect_identical(hypergraph_layered(monthly, NULL), x)
  daily <- hypergraph_layered(x, days)
  expect_identical(hypergraph_layered(daily, "layer", breaks = "month"), monthly)
  decades <- hypergraph_layered(x, "year", breaks = c(1990, 2000, 2010), right = FALSE)
  expect_identical(as.character(decades$edge_layer), c("[2000,2010)", rep("[1990,2000)", 2)))
  expect_error(hypergraph_layered(x, "year", breaks = c(1990, 2010)), "\"2\" has 1990")
  expect_error(hypergraph_layered(x, "day", breaks = "moon"), class = "hyperwalk_error_input")
  expect_error(hypergraph_layered(x, "month"), "\"day\", \"year\"")
  expect_error(hypergraph_layered(x, 1:2), "each of 3 hyperedges")
  expect_error(hypergraph_layered(x, "year", brakes = 2), "brakes")
})

test_that("calendar units are cut in the data's own zone", {
  withr::local_timezone("Asia/Tokyo")
  cut_by <- function(times, breaks) {
    x <- hypergraph_layered(rep(list(1:2), length(times)), times, breaks = breaks)
    as.character(hypergraph_edges(x)$layer)
  }
  in_new_york <- function(...) as.POSIXct(c(...), tz = "America/New_York")
  spring <- in_new_york("2024-03-10 12:00", "2024-03-11 00:30")
  expect_identical(cut_by(spring, "day"), c("2024-03-10", "2024-03-11"))
  expect_identical(cut_by(spring, "week"), c("2024-03-04", "2024-03-11"))
  autumn <- in_new_york("2024-11-03 00:30", "2024-11-03 23:30")
  expect_identical(cut_by(autumn, "day"), rep("2024-11-03", 2))
  # The hour from one o'clock came twice.
  expect_length(unique(cut_by(autumn[1] + 3600 * 0:3, "hour")), 4)

  one_zone <- list(
    c("2024-01-05T09:00:00-08:00", "2024-01-05T18:00:00-08:00"),
    c("2024-01-31T23:30-08:00", "2024-07-01T00:30-07:00"),
    c("2024-01-01 00:10+05:30", "2024-01-01 23:50+05:30")
  )
  for (texts in c(one_zone, list(c("2024-01-05T23:00-08:00", "2024-01-05T00:10+01:00")))) {
    expect_identical(cut_by(texts, "day"), substr(texts, 1, 10))
    expect_identical(cut_by(factor(texts), "month"), paste0(substr(texts, 1, 8), "01"))
  }
  for (texts in one_zone) {
    x <- as_hypergraph(data.frame(node = "a", edge = texts, when = texts), layer = "when")
    daily <- hypergraph_layered(round_trip(x, "hif", ".json"), "layer", breaks = "day")
    expect_identical(as.character(hypergraph_edges(daily)$layer), substr(texts, 1, 10))
  }
})

test_that("a number of intervals is cut as cut() does, and dates are called after their start", {
  x <- rep(list(1:2), 4)
  values <- c(9, 1, 5, 2.5)
  expect_identical(hypergraph_layered(x, values, breaks = 4)$edge_layer, droplevels(cut(values, 4)))
  days <- as.Date("2024-01-01") + c(30, 0, 5, 12)
  expect_identical(
    as.character(hypergraph_layered(x, days, breaks = 3)$edge_layer),
    c("2024-01-21", "2024-01-01", "2024-01-01", "2024-01-11")
  )
  expect_input_error(hypergraph_layered(x, days, breaks = c(1, 2)), "own kind")
})

test_that("a slice has its layers' hyperedges and only their nodes", {
  for (layers in kinds_of_layers) {
    x <- as_hypergraph(seats(layers), layer = "when")
    expect_identical(hypergraph_slice(x, layers[3]), as_hypergraph(list(z = c("d", "e"))))
    expect_identical(hypergraph_slice(x, layers[1:2])$nodes, c("a", "b", "c", "d"))
  }
  expect_identical(hypergraph_slice(x, "May"), hypergraph_slice(x, layers[1]))
  expect_error(hypergraph_slice(x, 1), "not a layer")
  expect_error(hypergraph_slice(list(1:2), 1), "no layers")
})

test_that("layers follow their hyperedges through every change", {
  x <- as_hypergraph(seats(), layer = "when")
  expect_identical(hypergraph_filter(x, max_size = 2)$edge_layer, c(9, 9, 11))
  expect_identical(hypergraph_unweighted(x), x)
  expect_identical(hypergraph_nodes(hypergraph_dual(x))$edge_layer, c(10, 9, 9, 11))
  expect_identical(hypergraph_dual(hypergraph_dual(x)), x)
  expect_identical(as_hypergraph(x, edge_data = rev(x$edges))$edge_layer, c(11, 9, 9, 10))
  expect_error(as_hypergraph(x, edge_data = c(x$edges, "new")), "in no layer")

  twins <- hypergraph_collapse(hypergraph_layered(list(1:2, 1:2, 1:2), c(5, 6, 5)))
  expect_identical(twins$edge_layer, c(5, 6))
  expect_identical(twins$edge_weight, c(2, 1))

  x$edge_layer[2] <- NA
  expect_error(hypergraph_edges(x), "edge_layer")
})

test_that("a shuffle keeps each node's degree in each layer", {
  x <- sample_hypergraph(c(15, 15), 60, seed = 1)
  x <- hypergraph_layered(x, rep_len(1:4, length(x$edges)))
  degrees <- function(x) table(hypergraph_members(x)[c("node", "layer")])
  shuffled <- hypergraph_shuffle(x, seed = 1)
  expect_identical(degrees(shuffled), degrees(x))
  expect_identical(hypergraph_edges(shuffled), hypergraph_edges(x))
  expect_gt(mean(shuffled$member_node != x$member_node), 0.5)
  expect_warning(hypergraph_shuffle(hypergraph_layered(list(1:2, 3:4), 1:2)), "No two hyperedges")
})

read_json_text <- function(...) read_content(gsub("'", "\"", c(...)), extension = ".json")

test_that("weights, attributes and order are the file's", {
  x <- expect_warned(pattern = "not taken as their weight", read_json_text(
    "{'nodes': [{'node': 'z', 'weight': 0.5, 'attrs': {'weight': 9, 'tags': ['x']}}],",
    "'edges': [{'edge': 'q', 'attrs': {'weight': 7}}, {'edge': 'p', 'weight': 2}],",
    "'incidences': [{'edge': 'p', 'node': 1, 'weight': -3}, {'edge': 'p', 'node': 'z'}]}"
  ))
  expect_equal(
    hypergraph_members(x),
    tibble::tibble(node = c("1", "z"), edge = "p", weight = c(-3, 1), edge_weight = 2)
  )
  expect_equal(hypergraph_edges(x)[3:4], tibble::tibble(edge_weight = 1:2, weight = c(7, NA)))
  expect_equal(
    as.list(hypergraph_nodes(x)[-(1:3)]),
    list("weight (2)" = c(0.5, NA), weight = c(9, NA), tags = list(list("x"), NULL))
  )
})

test_that("integer ids keep every digit, and differ from text", {
  incidences <- function(...) {
    read_json_text("{'incidences': [", toString(sprintf("{'edge': 1, 'node': %s}", c(...))), "]}")
  }
  long <- c("18446744073709551617", "18446744073709551616", "9007199254740993")
  expect_equal(members_by_edge(incidences(long))[[1]], long)
  expect_equal(members_by_edge(incidences("7", "7.0"))[[1]], "7")
  both <- expect_warned(incidences("7", "'7'"), "Renamed")
  expect_equal(members_by_edge(both)[[1]], c("7", "7 (2)"))
  expect_input_error(incidences("1", "''"), "incidences\\[2\\].node\\) has no node id")
})

test_that("direction follows the network's type, and an asc gains no faces", {
  typed <- function(type) {
    read_json_text(
      "{", if (!is.na(type)) sprintf("'network-type': '%s',", type), "'incidences': [",
      "{'edge': 1, 'node': 1, 'direction': 'tail'},",
      "{'edge': 1, 'node': 2}, {'edge': 1, 'node': 3}]}"
    )
  }
  expect_equal(hypergraph_members(typed("directed"))$direction, c("tail", NA, NA))
  expect_equal(hypergraph_members(typed(NA))$direction, c("tail", NA, NA))
  x <- expect_warned(typed("asc"), "directions of members are dropped")
  expect_equal(dim(hypergraph_members(x)), c(3, 4))
})

test_that("of two records of a node the last value stands, with a warning", {
  x <- expect_warned(
    read_json_text(
      "{'incidences': [], 'nodes': [{'node': 1, 'attrs': {'a': 1, 'b': 2}},",
      "{'node': 1, 'attrs': {'a': 3}}]}"
    ),
    "nodes\\[1\\].attrs.a"
  )
  expect_equal(hypergraph_nodes(x)[-(1:3)], tibble::tibble(a = 3, b = 2))
})

test_that("a weight must be finite, though an attribute may be Python's NaN", {
  node <- function(fields) read_json_text("{'incidences': [], 'nodes': [{'node': 1,", fields, "}]}")
  expect_input_error(node("'weight': NaN"), "finite")
  expect_input_error(node("'weight': 1e999"), "finite")
  expect_identical(hypergraph_nodes(node("'attrs': {'a': NaN}"))$a, NaN)
})

test_that("attributes that would make a huge table are past the limit", {
  withr::local_options(hyperwalk.max_memory = 2^20)
  nodes <- toString(sprintf("{'node': %d, 'attrs': {'k%d': 1}}", 1:1000, 1:1000))
  expect_limit_error(read_json_text("{'incidences': [], 'nodes': [", nodes, "]}"), "1,000 attr")
})

test_that("each of the standard's invalid files is an error that says where", {
  places <- c(
    bad_edge_field = "edges[1].test", bad_edge_without_id = "edges[1]",
    bad_incidence_field = "incidences[1].test", bad_network_type = "network-type",
    bad_node_field = "nodes[1].test", bad_node_float = "nodes[1].node",
    bad_node_without_id = "nodes[1]", bad_top_level_field = "test", empty = "the top level",
    extra_fields_with_direction = "incidences[1].extra_field",
    invalid_direction_value = "incidences[1].direction", metadata_as_list = "metadata",
    missing_required_field_incidence = "incidences[1]",
    missing_required_fields_with_direction = "incidences[1]",
    single_incidence_with_direction_not_in_enum = "incidences[1].direction",
    single_incidence_with_weight_as_string = "incidences[1].weight"
  )
  expect_setequal(list.files(data_path("hif", "non-compliant")), paste0(names(places), ".json"))
  for (name in names(places)) {
    file <- data_path("hif", "non-compliant", paste0(name, ".json"))
    place <- gsub("([][])", "\\\\\\1", places[[name]])
    expect_input_error(read_hypergraph(file), paste0("Line \\d+ \\(", place, "\\)"))
  }
})

test_that("XGI's weights are named by `edge_weight`, and Julia's true is 1", {
  lines <- gsub("'", "\"", c(
    "{'edges': [{'edge': 0, 'attrs': {'weight': 9.0}}, {'edge': 1, 'attrs': {'weight': 0.5}}],",
    "'incidences': [{'edge': 0, 'node': 'a', 'weight': true}, {'edge': 1, 'node': 'a'}]}"
  ))
  unweighted <- expect_warned(read_content(lines), "edge_weight = \"weight\"")
  expect_equal(hypergraph_edges(unweighted)$edge_weight, c(1, 1))
  members <- hypergraph_members(expect_silent(read_content(lines, edge_weight = "weight")))
  expect_equal(as.list(members[3:4]), list(weight = c(1, 1), edge_weight = c(9, 0.5)))
  expect_input_error(read_content(lines, edge_weight = "size"), "size")
})

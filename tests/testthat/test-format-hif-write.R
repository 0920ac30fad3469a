skip_if_not_installed("jsonlite")

written_hif <- function(x, envir = parent.frame()) {
  file <- withr::local_tempfile(fileext = ".json", .local_envir = envir)
  write_hypergraph(x, file)
  file
}

# What a file says, as jsonlite reads it: less the order of keys, repeats, and records or `attrs`
# with nothing in them. Every id that is used has a record.
meaning_of <- function(file) {
  sorted <- function(value) {
    if (!is.list(value)) {
      return(if (is.numeric(value)) as.double(value) else value)
    }
    lapply(if (is.null(names(value))) value else value[order(names(value))], sorted)
  }
  hif <- jsonlite::read_json(file)
  for (list in c("incidences", "nodes", "edges")) {
    records <- lapply(hif[[list]], function(record) Filter(length, record))
    if (list != "incidences") {
      id <- sub("s$", "", list)
      used <- lapply(hif$incidences, `[`, id)
      records <- c(records, used[!used %in% lapply(records, `[`, id)])
    }
    hif[[list]] <- unique(records)
  }
  sorted(hif)
}

# The keywords of JSON Schema that HIF's schema uses.
follows_schema <- function(value, schema) {
  types <- c(
    object = is.list(value) && !is.null(names(value)),
    array = is.list(value) && is.null(names(value)),
    string = is.character(value), number = is.numeric(value),
    integer = is.numeric(value) && value == trunc(value)
  )
  known <- intersect(names(value), names(schema$properties))
  all(
    is.null(schema$type) || any(types[unlist(schema$type)]),
    is.null(schema$enum) || value %in% schema$enum,
    schema$required %in% names(value),
    !isFALSE(schema$additionalProperties) || all(names(value) %in% known),
    unlist(Map(follows_schema, value[known], schema$properties[known])),
    if (!is.null(schema$items)) vapply(value, follows_schema, NA, schema$items)
  )
}

test_that("the standard's 18 valid files survive writing, and the output follows the schema", {
  schema <- jsonlite::read_json(data_path("hif", "hif_schema.json"))
  passes <- function(file) follows_schema(jsonlite::read_json(file), schema)
  invalid <- list.files(data_path("hif", "non-compliant"), full.names = TRUE)
  expect_false(any(vapply(invalid, passes, NA)))
  files <- list.files(c(data_path("hif", "compliant"), data_path("hif", "real")), full.names = TRUE)
  expect_length(files, 18)
  for (file in files) {
    has_weight_attribute <- basename(file) == "single_edge_with_attrs.json"
    expect <- if (has_weight_attribute) \(code) expect_warned(code, "not taken") else expect_silent
    x <- expect(read_hypergraph(file))
    copy <- expect_silent(written_hif(x))
    expect_identical(expect(read_hypergraph(copy)), x)
    expect_identical(meaning_of(copy), meaning_of(file))
    expect_true(passes(copy))
  }
  expect_true(passes(written_hif(example_hypergraph("zoo"))))
})

test_that("nulls, mixed types, long integers and the types of ids are written as they were read", {
  records <- c(
    "{'node': 7, 'attrs': {'full': null, 'some': null, 'mix': 1, 'n': 18446744073709551617}}",
    "{'node': '7', 'weight': 0.30000000000000004, 'attrs': {'full': 2.0, 'some': 'x', 'mix': '1'}}",
    "{'node': 18446744073709551617, 'attrs': {'full': 0.1, 'mix': [[], {}, {'a': [1, null]}]}}"
  )
  records <- gsub("'", "\"", records)
  lines <- c("{\"incidences\": [], \"nodes\": [", toString(records), "]}")
  x <- ignoring_warnings(read_content(lines))
  expect_equal(sub(",$", "", trimws(readLines(written_hif(x))[3:5])), records)
  kept <- readLines(written_hif(hypergraph_filter(x, nodes = c(FALSE, TRUE, FALSE))))
  expect_equal(trimws(kept[3]), records[2])
})

test_that("R's attributes become their JSON counterparts", {
  data <- tibble::tibble(
    node = 1:2, kind = factor(c("x", NA)), on = as.Date("2020-02-29"), flag = c(TRUE, FALSE),
    tags = list(c("a", "b"), NULL), place = data.frame(x = 1:2), note = "a\001\n"
  )
  nodes <- jsonlite::read_json(written_hif(as_hypergraph(list(1:2), node_data = data)))$nodes
  expect_identical(
    lapply(nodes, `[[`, "attrs"),
    list(
      list(
        kind = "x", on = "2020-02-29", flag = TRUE, tags = list("a", "b"), place = list(x = 1L),
        note = "a\001\n"
      ),
      list(on = "2020-02-29", flag = FALSE, place = list(x = 2L), note = "a\001\n")
    )
  )
})

test_that("attributes that JSON cannot hold warn or are errors", {
  with_value <- function(value) {
    as_hypergraph(list(1), node_data = tibble::tibble(node = 1, value = value))
  }
  expect_warned(written_hif(with_value(Inf)), "infinite")
  expect_input_error(written_hif(with_value(list(mean))), "function")
  deep <- Reduce(function(inner, level) list(inner), 1:300, 1)
  expect_limit_error(written_hif(with_value(deep)), "200")
})

weighted_pairs <- function(...) {
  as_hypergraph(list(p = c("a", "b"), q = c("b", "c")), edge_weight = c(9, 0.5), ...)
}

test_that("the weights of hyperedges are also where XGI looks, and come back as weights alone", {
  x <- weighted_pairs(edge_data = data.frame(edge = c("p", "q"), year = c(2001L, NA)))
  file <- written_hif(x)
  edges <- jsonlite::read_json(file)$edges
  expect_equal(lapply(edges, `[[`, "weight"), list(9, 0.5))
  attrs <- list(list(year = 2001, weight = 9), list(weight = 0.5))
  expect_equal(lapply(edges, `[[`, "attrs"), attrs)
  expect_identical(hypergraph_edges(expect_silent(read_hypergraph(file))), hypergraph_edges(x))
  expect_no_match(readLines(written_hif(hypergraph_unweighted(x))), "weight")
})

test_that("an attribute called weight is never overwritten or dropped, even if it is the weight", {
  for (own in list(c(9, 0.5), c(9, 2), c(9, NA), c(NA, 0.5), c("heavy", "light"))) {
    x <- weighted_pairs(edge_data = data.frame(edge = c("p", "q"), weight = own))
    file <- written_hif(x)
    expect_equal(jsonlite::fromJSON(file)$edges$attrs$weight, own)
    expect <- if (identical(own, c(9, 2))) \(code) expect_warned(code, "not taken") else identity
    expect_identical(hypergraph_edges(expect(read_hypergraph(file))), hypergraph_edges(x))
  }
})

test_that("a copy of the weights makes no attribute, but an attribute that 0.1.0 wrote is kept", {
  released <- gsub("'", "\"", c(
    "{", "  'network-type': 'undirected',", "  'nodes': [", "  ],", "  'edges': [",
    "    {'edge': 'p', 'weight': 9, 'attrs': {'weight': 9.0}},",
    "    {'edge': 'q', 'weight': 0.5, 'attrs': {'weight': 0.5}}",
    "  ],", "  'incidences': [", "  ]", "}"
  ))
  edges <- tibble::tibble(edge = c("p", "q"), size = 0L, edge_weight = c(9, 0.5))
  expect_identical(hypergraph_edges(read_content(paste(released, collapse = ""))), edges)
  edges$weight <- c(9, 0.5)
  expect_identical(hypergraph_edges(read_content(released)), edges)
})

test_that("a file is ASCII, and another parser finds every character of its names and attributes", {
  withr::local_seed(1)
  limits <- c(1, 0x1f, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfffd, 0x10000, 0x10ffff)
  codes <- c(limits, sample(0x80:0xd7ff, 100), sample(0x10000:0x10ffff, 100))
  names <- unique(c(awkward_names, paste0("a", intToUtf8(codes, multiple = TRUE), "z")))
  data <- tibble::tibble(node = names, label = names, nested = lapply(names, rlang::set_names))
  names(data)[2] <- "\u00e9tiquette"
  x <- as_hypergraph(list(names), node_data = data)
  file <- written_hif(x)
  expect_lt(max(as.integer(readBin(file, "raw", file.size(file)))), 128)
  nodes <- jsonlite::read_json(file)$nodes
  expect_identical(vapply(nodes, `[[`, "", "node"), names)
  expect_identical(vapply(nodes, function(node) node$attrs[[names(data)[2]]], ""), names)
  expect_identical(vapply(nodes, function(node) node$attrs$nested[[1]], ""), names)
  expect_identical(hypergraph_nodes(read_hypergraph(file))[1:4], hypergraph_nodes(x)[1:4])
})

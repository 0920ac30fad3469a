test_that("files of states in layers have Infomap's columns", {
  x <- moving_node()
  found <- cluster_map_equation(x, seed = 1)
  table <- tidy(found)
  shared <- c("other", rev(found$names))
  for (ending in c(".clu", ".tree", ".ftree")) {
    rows <- infomap_rows(written_lines(found, ending, x, node_ids = shared))
    expect_identical(utils::tail(names(rows), 2), c("node_id", "layer_id"))
    expect_setequal(rows$state_id, 1:18)
    days <- c(NA, "2020-01-01", "2020-01-02")[rows$layer_id + 1]
    at <- match(paste(shared[rows$node_id], days), paste(table$node, table$layer))
    expect_setequal(at, 1:18)
    expect_equal(rows$flow, table$flow[at])
    expect_equal(rows$module %||% as.integer(sub(":.*", "", rows$path)), table$community[at])
  }
})

test_that("layers of every type come back from a file, in their order", {
  x <- moving_node()
  later <- 1 + (hypergraph_edges(x)$layer > as.Date("2020-01-01"))
  kinds <- list(
    c(2, 1e5), c(-0.5, 1), factor(2:1, 2:1), as.Date("2020-01-01") + 0:1,
    factor(1:2, labels = c("\u00e9t\u00e9 \"a\"]\n", "path flow name")),
    as.POSIXct("2020-01-01", "Asia/Tokyo") + c(0, 90)
  )
  for (layers in kinds) {
    times <- c("2020-01-01 00:00:00", "2020-01-01 00:01:30")
    labels <- if (inherits(layers, "POSIXct")) times else as.character(layers)
    x <- hypergraph_layered(x, layers[later])
    found <- cluster_map_equation(x, seed = 1)
    for (ending in c(".clu", ".tree", ".csv")) {
      file <- withr::local_tempfile(fileext = ending)
      write_communities(found, file)
      table <- read_communities(file, node_ids = found$names)
      expect_equal(partition_codelength(x, table), found$codelength)
      expect_identical(table$node[is.na(table$layer)], "none")
      if (ending != ".csv") {
        expect_equal(as.character(sort(unique(table$layer))), labels)
      }
    }
  }
})

test_that("a layer that the comment does not list is an error", {
  file <- withr::local_tempfile(fileext = ".clu", lines = c(
    "# layers [1990, 2000]", "# state_id module flow node_id layer_id", "1 1 0.5 1 2", "2 1 0.5 1 3"
  ))
  expect_input_error(read_communities(file), "layer_id.*[Ll]ine 4")
})

test_that("the links of a consensus on layers join nodes, with the flow of all their states", {
  withr::local_seed(1)
  case <- layered_case(16, 14, 5, sizes = 2:4)
  x <- case$hypergraph
  consensus <- consensus_communities(list(cluster_map_equation(x, time = 0.3, seed = 1)), seed = 1)
  walk <- formula_layered_walk(case, -1, walk_options())
  labels <- consensus$membership[walk$node]
  between <- sum((walk$stationary * walk$transitions)[outer(labels, labels, "!=")])
  expect_gt(between, 0)
  modules <- infomap_links(written_lines(consensus, ".ftree", x))$modules
  expect_equal(sum(modules$exit), 0.3 * between)
})

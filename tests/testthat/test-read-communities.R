read_result <- function(lines, ending, ...) read_communities(file_with(lines, ending), ...)

test_that("Infomap's own files give their communities", {
  tree <- c("1:1 0.25 \"Esk #2, Jr\" 3", "1:2 0.25 \"Arlo\" 1", "2:1 0.5 \"NA\" 2")
  expected <- tibble::tibble(
    node = c("Esk #2, Jr", "Arlo", "NA"), community = c(1L, 1L, 2L), flow = c(0.25, 0.25, 0.5)
  )
  links <- c("*Links undirected", "*Links root 0 0 1 2", "1 2 0.1")
  expect_identical(read_result(c("# v2", "# path flow name node_id", tree), ".tree"), expected)
  expect_identical(read_result(c(tree, links), ".ftree"), expected)
  csv <- c("path,flow,name,node_id", sub(" (\\S+) (.*) ", ",\\1,\\2,", tree))
  expect_identical(read_result(csv, ".csv"), expected)
  clu <- c("# module level 1", "# node_id module flow", "3 1 0.25", "1 1 0.25", "2 2 0.5")
  expect_identical(read_result(clu, ".clu", node_ids = expected$node[c(2, 3, 1)]), expected)
  expect_identical(read_result(clu, ".clu")$node, c("3", "1", "2"))
  expect_named(read_result(c("1 1", "2 1"), ".clu"), c("node", "community"))
})

test_that("states in layers stay apart, and so do two nodes of one name", {
  heading <- "# path flow name state_id node_id layer_id"
  layered <- read_result(c(heading, "1:1 0.5 \"a\" 0 1 1", "1:2 0.5 \"a\" 1 1 2"), ".tree")
  expect_identical(layered[c("node", "layer")], tibble::tibble(node = "a", layer = 1:2))
  twins <- expect_warned(read_result(c("1:1 0.5 \"a\" 1", "1:2 0.5 \"a\" 2"), ".tree"), "Renamed")
  expect_equal(twins$node, c("a", "a (2)"))
})

test_that("what the package writes comes back", {
  x <- as_hypergraph(random_sets(3, setdiff(awkward_names, c("\"", "say \"hi\" now"))))
  bow_tie <- bow_tie_case()$hypergraph
  for (case in list(list(x), list(bow_tie, overlap = TRUE))) {
    result <- do.call(cluster_map_equation, c(case, seed = 1))
    expected <- vctrs::vec_sort(tidy(result))
    for (ending in c(".csv", ".tree.gz", ".ftree", ".clu")) {
      expect_equal(written_and_read(result, ending, case[[1]])[names(expected)], expected)
    }
  }
})

test_that("a deep tree keeps its levels", {
  paths <- c("1:1:1", "1:1:2", "1:2:1", "2:1", "3:1:1")
  read <- read_result(sprintf("%s 0.2 \"%s\" %d", paths, letters[1:5], 1:5), ".tree")
  expect_identical(
    as.list(read[4:5]),
    list(level_1 = c(1L, 1L, 1L, 2L, 3L), level_2 = c(1L, 1L, 2L, NA, 3L))
  )
})

test_that("a table from a spreadsheet keeps its labels and other columns", {
  expect_identical(
    read_result(c("Groups", "Community;Node;size", "red;007;2,5"), ".csv"),
    tibble::tibble(node = "007", community = "red", size = 2.5)
  )
})

test_that("labels that look alike stay apart, and so do columns", {
  labels <- function(...) read_result(c("node,community", paste0(c("a,", "b,"), c(...))), ".csv")
  expect_identical(labels("1.1", "1.10")$community, c("1.1", "1.10"))
  expect_message(read <- labels("1", "NA"), "label of a community")
  expect_identical(read$community, c("1", "NA"))
  read <- read_result(c("node,community,Flow,flow", "a,1,fast,1"), ".csv")
  expect_identical(as.list(read[c("flow", "Flow")]), list(flow = 1, Flow = "fast"))
})

test_that("numbered nodes in another order keep their names in a .clu file", {
  x <- list(c(1, 4, 5), c(4, 5), c(2, 3, 6), c(2, 6), c(5, 6))
  found <- cluster_map_equation(x, seed = 1)
  lines <- written_lines(found, ".clu")
  expect_equal(compare_partitions(read_result(lines, ".clu"), found)$ari, 1)
  expect_warned(read_result(lines[!startsWith(lines, "# names")], ".clu"), "`node_ids`")
})

test_that("layers come back from CSV in their order, and a node in none stays out of the events", {
  sets <- list(1:3, 1:3, 4:6)
  x <- hypergraph_layered(sets, ordered(c("pre", "post", "post"), c("pre", "post")))
  found <- cluster_map_equation(as_hypergraph(x, node_data = 1:7), seed = 1)
  for (states in list(tidy(found), written_and_read(found, ".csv"))) {
    expect_identical(track_communities(states)$event, "birth")
  }
})

test_that("faults are errors that say where", {
  expect_input_error(read_result(c("1:1 0.5 \"a\" 1", "1:2 0.5"), ".tree"), "node_id.*Line 2")
  expect_input_error(read_result("1 0.5 \"a\" 1", ".tree"), "path.*Line 1")
  expect_input_error(read_result(c("node,community", "a,"), ".csv"), "Line 2 has no community")
  expect_input_error(read_result(c("1 1 0.5", "2 NA 0.5"), ".clu"), "missing.*Line 2")
  expect_input_error(read_result(c("node,group", "a,1"), ".csv"), "\"node\", \"group\"")
  expect_input_error(read_result("3 1 1", ".clu", node_ids = c("a", "b")), "`node_ids`")
  expect_input_error(read_result(c("# state_id module flow", "1 1 1"), ".clu"), "must have node_id")
  expect_input_error(read_result(c("# node_id name flow", "1 a 1"), ".clu"), "module or path")
  expect_input_error(read_result("# Nothing", ".tree"), "no nodes")
  expect_input_error(read_result(character(), ".gmt"), "no nodes")
  expect_input_error(read_communities(tempfile()), "does not exist")
})

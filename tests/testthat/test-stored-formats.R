# What the first release stored, which every later one must open. tools/make-fixtures.R wrote it. A
# new search need not find the same communities, so no test here compares with one.

fixture <- function(name) test_path("fixtures", "format-1", name)
stored <- readRDS(fixture("objects.rds"))

members <- tibble::tibble(
  node = c("Zo\u00eb", "007", "c, d", "c, d", "e", "Zo\u00eb", "e"),
  edge = c("p", "p", "p", "q", "q", "r", "r"),
  weight = c(1, 2, 0.5, 1, 3, 1, 1),
  edge_weight = c(2, 2, 2, 1, 1, 0.25, 0.25)
)
directed_members <- members
directed_members$direction <- c("tail", "head", "head", "tail", "head", "head", "tail")
schematic_edges <- list(
  c("A1", "A2"), c("B1", "B2"), c("C1", "C2"), c("A1", "B1", "C1"), c("A2", "B2", "C2")
)

expect_weighted <- function(x) {
  expect_equal(hypergraph_members(x), members)
  expect_equal(hypergraph_nodes(x)$node, c("Zo\u00eb", "007", "c, d", "e", "alone"))
  expect_equal(hypergraph_nodes(x)$age, c(30, 41, NA, 25, 60))
  expect_equal(hypergraph_edges(x)$kind, c("paper", "talk", "paper"))
}

# Each result with the hypergraph in which it was found.
results <- c(
  stability = "schematic", multilevel = "nested", overlap = "bow_tie", weighted_map = "weighted",
  directed_map = "directed"
)

test_that("stored hypergraphs are whole, and can be walked on and written", {
  expect_equal(unname(members_by_edge(stored$schematic)), schematic_edges)
  expect_weighted(stored$weighted)
  expect_weighted(stored$from_hif)
  expect_weighted(round_trip(stored$from_hif, "hif", ".json"))
  expect_equal(hypergraph_members(stored$directed), directed_members)
  for (x in stored[c("schematic", "weighted", "directed", "from_hif")]) {
    expect_output(print(x), "hypergraph of")
    expect_equal(sum(tidy(cluster_map_equation(x, seed = 1))$flow), 1)
  }
})

test_that("stored communities of every kind keep their score, and serve as new ones do", {
  for (name in names(results)) {
    result <- stored[[name]]
    x <- stored[[results[[name]]]]
    expect_stored_score(result, x)
    expect_output(print(result), "best of 2 trials with seed 1")
    expect_identical(names(igraph::membership(result)), hypergraph_nodes(x)$node)
    expect_equal(sum(tidy(result, "communities")$flow), 1)
    expect_identical(tidy(result, "trials")$trial, 1:2)
    expect_equal(with(node_affinity(result, x), max(rowsum(share, node))), 1)
    expect_match(written_lines(result, ".ftree", x), "^[*]Links", all = FALSE)
    expect_length(bootstrap_communities(result, x, replicates = 2, seed = 1)$partitions, 2)
  }
  expect_identical(tabulate(tidy(stored$multilevel)$level_2), c(6L, rep(4L, 8)))
  expect_identical(sum(tidy(stored$overlap)$node == "both"), 2L)
  expect_identical(tidy(stored$weighted_map)$age, c(30, 41, NA, 25, 60))
  expect_draws(autoplot(stored$stability, stored$schematic))
})

test_that("a stored scan keeps its scores, and can be read, joined to a new one and drawn", {
  scan <- stored$scan
  expect_identical(scan$time, c(0.1, 1, 0.1, 1))
  for (result in scan$result) expect_stored_score(result, stored$weighted)
  expect_identical(nrow(tidy(scan)), 20L)
  expect_identical(nrow(pick_scale(scan, communities = 2)), 2L)
  joined <- rbind(scan, scan_communities(stored$weighted, 0.5, seed = 1))
  expect_true(all(all_scales(joined)$time %in% c(0.1, 0.5, 1)))
  expect_draws(autoplot(joined))
})

test_that("a stored checkpoint is recognised and resumed, with nothing searched again", {
  folder <- withr::local_tempdir()
  file.copy(list.files(fixture("checkpoint"), full.names = TRUE), folder)
  files <- list.files(folder, full.names = TRUE)
  Sys.setFileTime(files, "2020-01-01")
  before <- file.mtime(files)
  resume <- function(x = stored$weighted) {
    scan_communities(x, c(0.1, 1), trials = 2, checkpoint = folder)
  }
  expect_as_stored <- function(scan) {
    columns <- setdiff(names(stored$scan), "result")
    expect_equal(scan[columns], stored$scan[columns])
    expect_equal(tidy(scan), tidy(stored$scan))
    expect_equal(scan$result[[1]]$seed, 7)
  }
  expect_as_stored(resume())
  expect_as_stored(resume(read_hypergraph(fixture("weighted.json"))))
  expect_identical(file.mtime(list.files(folder, full.names = TRUE)), before)
  expect_input_error(resume(hypergraph_unweighted(stored$weighted)), "another `x`")

  # As if the scan had been stopped after its first stage.
  unlink(grep("search", files, invert = TRUE, value = TRUE))
  for (result in resume()$result) expect_stored_score(result, stored$weighted)
  expect_identical(list.files(folder, full.names = TRUE), files)
})

test_that("a stored test, bootstrap and consensus give their tables and plots", {
  null <- tidy(stored$test)$statistic
  expect_length(null, 4)
  expect_equal(glance(stored$test)$statistic, stored$stability$stability)
  expect_equal(glance(stored$test)$null_mean, mean(null))
  expect_identical(tidy(stored$bootstrap)[1:2], tidy(stored$stability)[1:2])
  expect_length(stored$bootstrap$partitions, 4)
  expect_identical(consensus_communities(stored$bootstrap, seed = 1)$names, stored$consensus$names)
  expect_identical(glance(stored$consensus)$partitions, 4L)
  expect_equal(
    partition_stability(stored$schematic, stored$consensus),
    partition_stability(stored$schematic, tidy(stored$consensus)$community)
  )
  for (check in stored[c("test", "bootstrap", "consensus")]) {
    expect_output(print(check), "with seed 1")
    expect_draws(autoplot(check))
  }
})

test_that("written hypergraphs are read whole", {
  read <- function(name) read_hypergraph(fixture(name))
  expect_weighted(read("weighted.json"))
  for (name in c("directed.json", "directed.csv", "directed.tsv.gz")) {
    expect_equal(hypergraph_members(read(name)), directed_members)
  }
  expect_equal(hypergraph_members(read("weighted.txt"))[-2], members[-2])
  expect_equal(unname(members_by_edge(read("schematic.txt"))), schematic_edges)
  expect_equal(
    unname(dense_incidence(read("schematic.hgr"))), unname(dense_incidence(stored$schematic))
  )
  skip_if_not_installed("readxl")
  expect_equal(hypergraph_members(read("directed.xlsx")), directed_members)
})

test_that("communities are still written as they were", {
  for (name in c(
    paste0("stability.", c("csv", "clu", "tree", "ftree")), "multilevel.tree", "overlap.tree"
  )) {
    result <- tools::file_path_sans_ext(name)
    written <- written_lines(stored[[result]], name, stored[[results[[result]]]])
    released <- readLines(fixture(name))
    expect_identical(lasting_content(written), lasting_content(released), label = name)
  }
})

# What 0.2.0 stored, and the `tables` that it read from each object, by tools/make-fixtures.R.

fixture <- function(name) test_path("fixtures", "release-0.2.0", name)
stored <- readRDS(fixture("objects.rds"))
tables <- readRDS(fixture("tables.rds"))

# Each result with the hypergraph in which it was found.
results <- c(
  stability = "schematic", metadata = "schematic", multilevel = "nested", overlap = "bow_tie",
  nested_overlap = "nested", weighted_map = "weighted", prior = "weighted",
  directed_map = "directed", layered_stability = "layered", layered_map = "layered",
  dense = "nested", "low-rank" = "nested", "matrix-free" = "nested"
)
paths <- c("dense", "low-rank", "matrix-free")

# A later release may add columns.
expect_tables_of <- function(object, name) {
  for (reader in names(tables[[name]])) {
    released <- tables[[name]][[reader]]
    expect_equal(get(reader)(object)[names(released)], released, label = paste(reader, name))
  }
}

test_that("every stored object gives the tables that it gave, and is printed and drawn", {
  expect_length(stored, 32)
  for (name in names(stored)) {
    expect_tables_of(stored[[name]], name)
    expect_output(print(stored[[name]]))
  }
  for (name in names(results)) expect_draws(autoplot(stored[[name]], stored[[results[name]]]))
  for (name in grep("scan|test|bootstrap|consensus", names(stored), value = TRUE)) {
    expect_draws(autoplot(stored[[name]]))
  }
})

test_that("stored results keep their score and path, and can be read and searched again", {
  for (name in names(results)) {
    result <- stored[[name]]
    x <- stored[[results[name]]]
    expect_stored_score(result, x)
    expect_equal(sum(tidy(result, "communities")$flow), 1)
    expect_setequal(node_roles(result, x)$node, hypergraph_nodes(x)$node)
    expect_length(bootstrap_communities(result, x, replicates = 2, seed = 1)$partitions, 2)
  }
  for (path in paths) expect_identical(stored[[path]]$path, path)
  expect_draws(plot_alluvial(stored$layered_stability))
  consensus <- consensus_communities(stored$layered_bootstrap, seed = 1)
  expect_identical(consensus$names, stored$layered_consensus$names)
})

# The checkpoint `folder` holds the stored scan `name`, which these arguments made.
expect_resumed <- function(folder, name, x, ...) {
  copy <- withr::local_tempdir()
  file.copy(list.files(fixture(folder), full.names = TRUE), copy)
  files <- list.files(copy, full.names = TRUE)
  Sys.setFileTime(files, "2020-01-01")
  resume <- function() scan_communities(x, ..., trials = 2, checkpoint = copy)

  scan <- resume()
  columns <- setdiff(names(stored[[name]]), "result")
  expect_equal(scan[columns], stored[[name]][columns])
  expect_tables_of(scan, name)
  expect_identical(lapply(scan$result, `[[`, "path"), lapply(stored[[name]]$result, `[[`, "path"))
  expect_true(all(file.mtime(list.files(copy, full.names = TRUE)) < "2020-02-01"))

  # As if the scan had been stopped after its first stage.
  unlink(files[!grepl("search", basename(files))])
  for (result in resume()$result) expect_stored_score(result, x)
  expect_identical(list.files(copy, full.names = TRUE), files)
}

test_that("checkpoints of every path are resumed, with nothing searched again", {
  expect_resumed("checkpoint", "scan", stored$weighted, c(0.1, 1))
  expect_resumed(
    "checkpoint-layers", "layered_scan", stored$layered, c(0.5, 1),
    method = "markov_stability", walk = list(walk_options(relax = 0.1), walk_options(relax = 0.5))
  )
  for (path in paths) {
    expect_resumed(
      paste0("checkpoint-", path), paste0(path, "_scan"), stored$nested, c(1, 10),
      method = "markov_stability"
    )
  }
})

test_that("written hypergraphs are read whole", {
  read <- function(name, ...) read_hypergraph(fixture(name), ...)
  members <- function(name) tables[[name]]$hypergraph_members
  expect_tables_of(read("weighted.json"), "from_hif")
  expect_tables_of(read("layered.json"), "layered")
  expect_equal(hypergraph_members(read("layered.csv", layer = "layer")), members("layered"))
  expect_equal(hypergraph_members(read("weighted.txt"))[-2], members("weighted")[-2])
  for (name in c("schematic.txt", "schematic.gmt")) {
    expect_equal(unname(members_by_edge(read(name))), unname(members_by_edge(stored$schematic)))
  }
  expect_equal(
    unname(dense_incidence(read("schematic.hgr"))), unname(dense_incidence(stored$schematic))
  )
  endings <- c("json", "csv", "tsv.gz", if (rlang::is_installed("readxl")) "xlsx")
  for (name in paste0("directed.", endings)) {
    expect_equal(hypergraph_members(read(name)), members("directed"))
  }
})

test_that("written communities are read whole, and are still written as they were", {
  placings <- function(table) {
    sort(paste(table$node, table[["layer"]], table$community, table[["level_2"]]))
  }
  files <- list.files(fixture(""), "^(stability|layered_stability|multilevel|overlap)[.]")
  expect_length(files, 9)
  for (file in files) {
    name <- tools::file_path_sans_ext(file)
    ids <- if (endsWith(file, ".clu")) stored[[name]]$names
    read <- read_communities(fixture(file), node_ids = ids)
    expect_identical(placings(read), placings(tables[[name]]$tidy), label = file)
    written <- written_lines(stored[[name]], file, stored[[results[name]]])
    expect_identical(lasting_content(written), lasting_content(readLines(fixture(file))))
  }
})

# Stores one of everything that users can store, as the installed package writes it:
#
#   Rscript tools/make-fixtures.R release-0.2.0
#
# Run it with each release installed. The folders of earlier ones must never change, since they
# stand for the files that users have.
library(hyperwalk)
source("tests/testthat/helper-layers.R")
source("tests/testthat/helper-structures.R")
folder <- file.path("tests/testthat/fixtures", commandArgs(trailingOnly = TRUE)[1])
stopifnot("Name a folder that does not exist yet." = !dir.exists(folder) && !endsWith(folder, "NA"))
dir.create(folder, recursive = TRUE)
setwd(folder)

schematic <- example_hypergraph("schematic")
members <- data.frame(
  node = c("Zo\u00eb", "007", "c, d", "c, d", "e", "Zo\u00eb", "e"),
  edge = c("p", "p", "p", "q", "q", "r", "r"),
  weight = c(1, 2, 0.5, 1, 3, 1, 1),
  edge_weight = c(2, 2, 2, 1, 1, 0.25, 0.25)
)
weighted <- as_hypergraph(
  members,
  node_data = data.frame(node = c(unique(members$node), "alone"), age = c(30, 41, NA, 25, 60)),
  edge_data = data.frame(edge = c("p", "q", "r"), kind = c("paper", "talk", "paper"))
)
members$direction <- c("tail", "head", "head", "tail", "head", "head", "tail")
directed <- as_hypergraph(members)
nested <- nested_case()$hypergraph
bow_tie <- bow_tie_case()$hypergraph
layered <- moving_node()
features <- hypergraph_from_features(data.frame(
  legs = factor(c(2, 2, 2, 4, 4, 4)), coat = c("down", "down", "fur", "fur", "fur", "scales"),
  flies = c(TRUE, TRUE, TRUE, FALSE, FALSE, FALSE)
))

write_hypergraph(weighted, "weighted.json")
write_hypergraph(directed, "directed.json")
write_hypergraph(directed, "directed.csv")
write_hypergraph(directed, "directed.tsv.gz")
write_hypergraph(directed, "directed.xlsx")
write_hypergraph(layered, "layered.json")
# These formats warn of what they leave out.
suppressWarnings({
  write_hypergraph(weighted, "weighted.txt", "mapequation")
  write_hypergraph(schematic, "schematic.txt", "lines")
  write_hypergraph(schematic, "schematic.hgr")
  write_hypergraph(schematic, "schematic.gmt")
  write_hypergraph(layered, "layered.csv")
})

stability <- cluster_markov_stability(schematic, time = 1, trials = 2, seed = 1)
multilevel <- cluster_map_equation(nested, multilevel = TRUE, trials = 2, seed = 1)
overlap <- cluster_map_equation(bow_tie, overlap = TRUE, trials = 2, seed = 1)
bootstrap <- bootstrap_communities(stability, schematic, replicates = 4, seed = 1)
for (ending in c("csv", "clu", "tree", "ftree")) {
  write_communities(stability, paste0("stability.", ending), schematic)
}
write_communities(multilevel, "multilevel.tree")
write_communities(overlap, "overlap.tree")
layered_stability <- cluster_markov_stability(layered, time = 1, trials = 2, seed = 1)
layered_bootstrap <- bootstrap_communities(layered_stability, layered, replicates = 4, seed = 1)
for (ending in c("csv", "clu", "tree")) {
  write_communities(layered_stability, paste0("layered_stability.", ending))
}

map_of <- function(x, ...) cluster_map_equation(x, ..., trials = 2, seed = 1)
objects <- list(
  schematic = schematic, weighted = weighted, directed = directed, nested = nested,
  bow_tie = bow_tie, layered = layered, features = features,
  from_hif = read_hypergraph("weighted.json"),
  stability = stability, multilevel = multilevel, overlap = overlap,
  weighted_map = map_of(weighted, 0.3, 0, walk = walk_options(lazy = TRUE)),
  directed_map = map_of(directed, 0.3),
  nested_overlap = map_of(nested, multilevel = TRUE, overlap = TRUE),
  prior = map_of(weighted, 0.3, walk = walk_options(prior = 0.1, own_weight = TRUE)),
  metadata = map_of(schematic, 0.5, metadata = c("a", "a", "a", "b", "b", NA), metadata_rate = 0.5),
  layered_stability = layered_stability,
  layered_map = map_of(layered, walk = walk_options(relax = 0.3, reach = 1)),
  scan = scan_communities(weighted, c(0.1, 1), trials = 2, seed = 7, checkpoint = "checkpoint"),
  layered_scan = scan_communities(
    layered, c(0.5, 1), method = "markov_stability",
    walk = list(walk_options(relax = 0.1), walk_options(relax = 0.5)),
    trials = 2, seed = 7, checkpoint = "checkpoint-layers"
  ),
  test = test_communities(stability, schematic, replicates = 4, seed = 1),
  layered_test = test_communities(layered_stability, layered, replicates = 4, seed = 1),
  bootstrap = bootstrap, consensus = consensus_communities(bootstrap, seed = 1),
  layered_bootstrap = layered_bootstrap,
  layered_consensus = consensus_communities(layered_bootstrap, seed = 1)
)
for (path in c("dense", "matrix-free")) {
  options(hyperwalk.path = path)
  objects[[path]] <- cluster_markov_stability(nested, time = 1, trials = 2, seed = 1)
  objects[[paste0(path, "_scan")]] <- scan_communities(
    nested, c(1, 10), method = "markov_stability",
    trials = 2, seed = 7, checkpoint = paste0("checkpoint-", path)
  )
}
saveRDS(objects, "objects.rds")

# What the release itself reads from each object.
saveRDS(file = "tables.rds", lapply(objects, function(object) {
  readers <- if (inherits(object, "hyperwalk_hypergraph")) {
    c("hypergraph_nodes", "hypergraph_edges", "hypergraph_members")
  } else {
    c("tidy", if (!inherits(object, "hyperwalk_scan")) "glance")
  }
  sapply(readers, do.call, list(object), simplify = FALSE)
}))

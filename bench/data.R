# The public data sets, cleaned as docs/data.md says, and generated ones of other shapes.
bench_hypergraph <- function(name) {
  switch(name,
    zoo = ,
    collaboration = ,
    fossil = example_hypergraph(name),
    "many hyperedges" = sample_hypergraph(rep(100, 17), 80000, edge_size = skewed_sizes, seed = 1),
    "few nodes" = sample_hypergraph(rep(50, 6), 300, edge_size = 12:22, within = 0.8, seed = 1),
    "co-authors" = as_hypergraph(coauthors(50000)),
    "uneven groups" = as_hypergraph(uneven_groups(2500, 6000, 0.2)),
    "large uneven groups" = as_hypergraph(uneven_groups(1e5, 3e5, 0.2, most = 2000)),
    read_public(name)
  )
}

# From 2 to 25, the small ones most often, as in real data of many hyperedges on few nodes.
skewed_sizes <- rep(2:25, ceiling(100 / (2:25)))

read_public <- function(name) {
  path <- file.path(Sys.getenv("HYPERWALK_DATA"), name, paste0("hyperedges-", name, ".txt"))
  hypergraph_largest_component(hypergraph_filter(read_hypergraph(path), min_size = 2))
}

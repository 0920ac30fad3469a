# The package against itself: by threads, by size and by shape.

planted_nodes <- function(nodes) {
  sample_hypergraph(rep(100, nodes / 100), 2 * nodes, seed = 1)
}

# For direction, each hyperedge leads from its first member to the others. The metadata are the
# products' departments.
compare_variants <- function() {
  x <- bench_hypergraph("walmart-trips")
  members <- hypergraph_members(x)
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  labels <- file.path(Sys.getenv("HYPERWALK_DATA"), "walmart-trips/node-labels-walmart-trips.txt")
  department <- readLines(labels)[as.integer(hypergraph_nodes(x)$node)]
  run <- function(x, ...) measure_call("cluster_map_equation", x, ..., trials = 2)
  runs <- list(
    "two-level" = run(x), prior = run(x, walk = walk_options(prior = 1)),
    metadata = run(x, metadata = department), overlap = run(x, overlap = TRUE),
    directed = run(as_hypergraph(members))
  )
  tabulate_cases(data.frame(name = names(runs)), function(name) {
    list(
      `walmart-trips, 2 trials` = name, Seconds = runs[[name]]$seconds,
      `Over two-level` = runs[[name]]$seconds / runs[[1]]$seconds, `Peak MB` = runs[[name]]$peak,
      Codelength = score_text(runs[[name]]$value$codelength)
    )
  })
}

compare_threads <- function() {
  x <- bench_hypergraph("walmart-trips")
  seconds <- vapply(1:2, function(threads) {
    measure_call("cluster_map_equation", x, threads = threads)$seconds
  }, numeric(1))
  data.frame(
    Data = "walmart-trips, 10 trials", `Seconds on one thread` = seconds[1], `On two` = seconds[2],
    `Times faster` = seconds[1] / seconds[2],
    check.names = FALSE
  )
}

# Each shape at two sizes, ten times apart. A quadratic cost would grow a hundredfold.
compare_sizes <- function() {
  with_more <- function(nodes, more) {
    members <- hypergraph_members(planted_nodes(nodes))[c("node", "edge")]
    as_hypergraph(rbind(members, data.frame(more(lapply(members, unique)))))
  }
  shapes <- list(
    "planted groups" = function(scale) planted_nodes(1e5 * scale),
    "with one hyperedge of all nodes" = function(scale) {
      with_more(1e4 * scale, function(all) list(node = all$node, edge = "all"))
    },
    "with one node in all hyperedges" = function(scale) {
      with_more(5e3 * scale, function(all) list(node = "hub", edge = all$edge))
    }
  )
  cases <- expand.grid(shape = names(shapes), method = c("map_equation", "markov_stability"))
  tabulate_cases(cases, function(shape, method) {
    runs <- lapply(c(1, 10), function(scale) {
      x <- shapes[[as.character(shape)]](scale)
      measure_call(paste0("cluster_", method), x, 1, dynamics = "linearised", trials = 1)
    })
    list(
      Shape = shape, Method = method, Nodes = runs[[2]]$value$vcount, Seconds = runs[[2]]$seconds,
      `Over a tenth the size` = runs[[2]]$seconds / runs[[1]]$seconds,
      `MB added` = runs[[2]]$added, `MB over a tenth` = runs[[2]]$added / runs[[1]]$added
    )
  })
}

time_small_calls <- function() {
  zoo <- example_hypergraph("zoo")
  cases <- data.frame(name = c("cluster_markov_stability", "cluster_map_equation"))
  tabulate_cases(cases, function(name) {
    seconds <- seconds_of(for (seed in 1:1000) do.call(name, list(zoo, 1, -2, seed = seed)))
    list(`Call on the zoo, 10 trials` = name, `Seconds for a thousand` = seconds)
  })
}

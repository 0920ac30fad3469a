# Reading results, at two sizes ten times apart. The time should grow as the items do.

compare_result_sizes <- function() {
  calls <- list(
    "compare_partitions(), by nodes" = function(scale) time_comparison(5e4 * scale),
    "node_affinity(), by rows returned" = function(scale) time_affinity(3e3 * scale)
  )
  tabulate_cases(data.frame(name = names(calls)), function(name) {
    runs <- lapply(c(1, 10), calls[[name]])
    list(
      Call = name, Items = runs[[2]]$value, Seconds = runs[[2]]$seconds,
      `Items over the smaller` = runs[[2]]$value / runs[[1]]$value,
      `Seconds over the smaller` = runs[[2]]$seconds / runs[[1]]$seconds
    )
  })
}

# The sizes of the groups follow a power law, so that many are distinct.
time_comparison <- function(nodes) {
  set.seed(1)
  labels <- function() {
    sizes <- pmin(floor(1 / stats::runif(nodes)), nodes / 10)
    sizes <- sizes[seq_len(which(cumsum(sizes) >= nodes)[1])]
    sample(rep(seq_along(sizes), sizes), nodes)
  }
  measure(function(pair) {
    compare_partitions(pair[[1]], pair[[2]])
    length(pair[[1]])
  }, list(labels(), labels()))
}

# One hyperedge holds a tenth of the nodes, and each of them gets a row for each community in it.
time_affinity <- function(nodes) {
  set.seed(1)
  groups <- sample_hypergraph(rep(5, nodes / 5), 2 * nodes, edge_size = 2:3, seed = 1)
  members <- hypergraph_members(groups)[c("node", "edge")]
  large <- data.frame(node = sample(unique(members$node), nodes / 10), edge = "large")
  x <- as_hypergraph(rbind(members, large))
  found <- cluster_map_equation(x, trials = 1, seed = 1)
  measure(function(input) nrow(node_affinity(input[[1]], input[[2]])), list(found, x))
}

# What is read from a result on the shopping trips, against the search that found it. The larger
# hypergraph is ten copies side by side, so it also has ten times the communities.
compare_readings <- function() {
  trips <- trips_with_departments(1)
  search <- function(x, ...) {
    cluster_markov_stability(x, 1, dynamics = "linearised", ..., seed = 1)
  }
  searching <- cpu_seconds_of(found <- search(trips))
  copies <- trips_with_departments(10)
  found_in_copies <- search(copies, trials = 1)
  calls <- list(
    "describe_communities()" = function(result, x) describe_communities(result, x, "department"),
    "node_roles()" = node_roles,
    "hyperedge_indicators()" = hyperedge_indicators,
    "community_graph()" = community_graph,
    "autoplot(), drawn" = function(result, x) {
      withr::with_pdf(NULL, plot(result, x, colour = "department", label = "department"))
    }
  )
  tabulate_cases(data.frame(name = names(calls)), function(name) {
    seconds <- function(result, x) {
      stats::median(replicate(3, cpu_seconds_of(calls[[name]](result, x))))
    }
    once <- seconds(found, trips)
    list(
      Call = name, `CPU seconds` = once, `Over the search` = once / searching,
      `Ten copies over one` = seconds(found_in_copies, copies) / once
    )
  })
}

cpu_seconds_of <- function(expr) {
  sum(system.time(expr)[c("user.self", "sys.self")])
}

trips_with_departments <- function(copies) {
  path <- function(name) {
    file.path(Sys.getenv("HYPERWALK_DATA"), "walmart-trips", paste0(name, "-walmart-trips.txt"))
  }
  department <- readLines(path("label-names"))[as.integer(readLines(path("node-labels")))]
  trips <- lapply(strsplit(readLines(path("hyperedges")), ","), as.integer)
  shifts <- length(department) * (seq_len(copies) - 1L)
  as_hypergraph(
    unlist(lapply(shifts, function(shift) lapply(trips, `+`, shift)), recursive = FALSE),
    node_data = data.frame(node = seq_len(copies * length(department)), department)
  )
}

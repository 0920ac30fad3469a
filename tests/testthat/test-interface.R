# What programs are written against. A release may add to these lists, and must never change or
# remove what is in them.

# `actual` takes every call that `promised` takes, and means the same by it.
expect_arguments <- function(actual, promised, name) {
  actual <- as.list(formals(actual))
  promised <- as.list(formals(promised))
  by_position <- function(arguments) names(arguments)[cumsum(names(arguments) == "...") == 0]
  positional <- by_position(promised)
  expect_identical(by_position(actual)[seq_along(positional)], positional, label = name)

  # Further choices may follow the promised ones. Those of `method` are all run, so they may not.
  is_choice <- vapply(promised, rlang::is_call, logical(1), "c") & names(promised) != "method"
  for (choice in intersect(names(promised)[is_choice], names(actual))) {
    actual[[choice]] <- utils::head(actual[[choice]], length(promised[[choice]]))
  }
  expect_identical(actual[names(promised)], promised, label = name)

  added <- actual[setdiff(names(actual), c(names(promised), "..."))]
  expect_false(any(vapply(added, rlang::is_missing, logical(1))), label = name)
}

# `table` is a tibble with these columns, in this order and of these classes.
expect_columns <- function(table, ...) {
  label <- deparse1(substitute(table))
  promised <- c(...)
  classes <- vapply(table, function(column) class(column)[1], character(1))
  expect_s3_class(table, "tbl_df")
  expect_identical(classes[names(classes) %in% names(promised)], promised, label = label)
}

functions <- list(
  as_hypergraph = \(x, ..., node_data = NULL, edge_data = NULL) NULL,
  hypergraph_from_features = \(x, id = NULL) NULL,
  read_hypergraph = \(file, format = "auto", ..., node = NULL, edge = NULL, weight = NULL,
                      edge_weight = NULL, direction = NULL, duplicates = c("last", "sum"),
                      members = NULL, sep = NULL, dec = NULL, skip = NULL, comment = NULL,
                      encoding = NULL, sheet = NULL, node_data = NULL, edge_data = NULL,
                      layer = NULL, header = NULL, quote = NULL, na = NULL,
                      missing = c("error", "drop"), totals = c("error", "drop", "keep")) NULL,
  write_hypergraph = \(x, file, format = "auto") NULL,
  example_hypergraph = \(name, weights = FALSE) NULL,
  sample_hypergraph = \(sizes, edges, ..., edge_size = 2:6, within = 0.9, seed = NULL) NULL,
  hypergraph_nodes = \(x) NULL,
  hypergraph_edges = \(x) NULL,
  hypergraph_members = \(x) NULL,
  hypergraph_incidence = \(x) NULL,
  hypergraph_adjacency = \(x) NULL,
  hypergraph_intersections = \(x) NULL,
  hypergraph_dual = \(x) NULL,
  hypergraph_unweighted = \(x) NULL,
  hypergraph_largest_component = \(x) NULL,
  hypergraph_layered = \(x, by, ..., breaks = NULL) NULL,
  hypergraph_slice = \(x, layer) NULL,
  hypergraph_collapse = \(x) NULL,
  hypergraph_filter = \(x, ..., nodes = NULL, edges = NULL, min_size = 0, max_size = Inf) NULL,
  walk_options = \(lazy = FALSE, teleport = 0.15, prior = 0, own_weight = FALSE, relax = 0.15,
                   reach = Inf) NULL,
  project_hypergraph = \(x, sigma = -1, ..., walk = walk_options()) NULL,
  walk_transitions = \(x, sigma = -1, ..., time = NULL, walk = walk_options()) NULL,
  walk_stationary = \(x, sigma = -1, ..., walk = walk_options()) NULL,
  partition_stability = \(x, partition, time = 1, sigma = -1, ..., dynamics = "continuous",
                          walk = walk_options(), level = NULL) NULL,
  partition_codelength = \(x, partition, time = 1, sigma = -1, ..., dynamics = "linearised",
                           walk = walk_options(), metadata = NULL, metadata_rate = 1,
                           level = NULL) NULL,
  partition_covariance = \(x, partition, time = 1, sigma = -1, ..., walk = walk_options(),
                           level = NULL) NULL,
  effective_communities = \(partition, ..., by = c("nodes", "flow"), level = 1) NULL,
  compare_partitions = \(a, b, ..., nodes = c("same", "common"), level = 1) NULL,
  partition_evidence = \(x, partition, ..., level = 1) NULL,
  cluster_hypergraph = \(x, ..., sigma = NULL, walk = NULL, seed = NULL, threads = NULL) NULL,
  cluster_markov_stability = \(x, time = NULL, sigma = -1, ..., dynamics = "continuous",
                               walk = walk_options(), trials = 10, initial = NULL, seed = NULL,
                               threads = NULL, communities = NULL) NULL,
  cluster_map_equation = \(x, time = 1, sigma = -1, ..., dynamics = "linearised",
                           walk = walk_options(), multilevel = FALSE, overlap = FALSE, trials = 10,
                           initial = NULL, seed = NULL, threads = NULL, communities = NULL,
                           metadata = NULL, metadata_rate = 1) NULL,
  hyperedge_affinity = \(result, x, ..., sigma = NULL, walk = NULL, level = 1) NULL,
  node_affinity = \(result, x, ..., sigma = NULL, walk = NULL, level = 1) NULL,
  describe_communities = \(result, x, by, ..., level = 1, of = NULL) NULL,
  node_roles = \(result, x, ..., sigma = NULL, walk = NULL, level = 1) NULL,
  hyperedge_indicators = \(result, x, ..., level = 1) NULL,
  community_graph = \(result, x, ..., level = 1, label = NULL, sigma = NULL, walk = NULL) NULL,
  community_hypergraph = \(result, x, communities, ..., level = 1) NULL,
  augment = \(x, ...) NULL,
  write_communities = \(result, file, x = NULL, node_ids = NULL, sigma = NULL, walk = NULL,
                        level = NULL) NULL,
  read_communities = \(file, ..., node_ids = NULL, encoding = NULL) NULL,
  scan_communities = \(x, time = NULL, sigma = -1, method = c("markov_stability", "map_equation"),
                       ..., dynamics = NULL, walk = walk_options(), trials = 10, seed = NULL,
                       threads = NULL, checkpoint = NULL, multilevel = FALSE, overlap = FALSE,
                       metadata = NULL, metadata_rate = 1) NULL,
  interrupted_scan = \() NULL,
  robust_scales = \(scan, x = NULL, ..., replicates = 99, seed = NULL, threads = NULL,
                    min_evidence = 3) NULL,
  pick_scale = \(scan, ..., communities = NULL, effective = NULL) NULL,
  plot_alluvial = \(x, ..., colour = NULL, pool_below = 1, label = TRUE, nodes = "same",
                    color = NULL, level = NULL) NULL,
  track_communities = \(x, ..., level = 1) NULL,
  plot_timeline = \(x, ..., pool_below = 1, label = TRUE, level = 1) NULL,
  explore_communities = \(x = NULL, scan = NULL, ..., port = NULL, launch = TRUE) NULL,
  hypergraph_shuffle = \(x, ..., seed = NULL) NULL,
  consensus_communities = \(partitions, ..., seed = NULL, threads = NULL, level = 1) NULL,
  test_communities = \(result, x, ..., replicates = 99, null = hypergraph_shuffle, seed = NULL,
                       threads = NULL) NULL,
  bootstrap_communities = \(result, x, ..., replicates = 100, seed = NULL, threads = NULL,
                            level = 1) NULL,
  tidy = \(x, ...) NULL,
  glance = \(x, ...) NULL,
  autoplot = \(object, ...) NULL
)

from_object <- \(x, ..., node_data = NULL, edge_data = NULL) NULL
from_weighted <- \(x, ..., edge_weight = NULL, node_data = NULL, edge_data = NULL) NULL
of_x <- \(x, ...) NULL
of_object <- \(object, ...) NULL
from_matrix <- \(x, ..., edge_weight = NULL, node_data = NULL, edge_data = NULL,
                 totals = c("error", "drop", "keep")) NULL
print_table <- \(x, ..., n = 10) NULL
tidy_support <- \(x, what = c("nodes", "communities"), ...) NULL
plot_support <- \(object, ..., communities = 20, label = TRUE) NULL
as_for_igraph <- list(
  print = print_table, summary = of_object, str = of_object, format = of_x, toString = of_x,
  as.list = of_x, `[[` = \(x, i, ...) NULL, plot = \(x, y, ...) NULL, glance = of_x,
  as.data.frame = of_x
)

# By class, then by generic.
methods <- list(
  list = list(as_hypergraph = from_weighted),
  matrix = list(as_hypergraph = from_matrix),
  Matrix = list(as_hypergraph = from_matrix),
  table = list(as_hypergraph = from_matrix),
  data.frame = list(
    as_hypergraph = \(x, ..., node = NULL, edge = NULL, weight = NULL, edge_weight = NULL,
                      direction = NULL, duplicates = c("last", "sum"), members = NULL, sep = ";",
                      node_data = NULL, edge_data = NULL, totals = c("error", "drop", "keep")) NULL
  ),
  igraph = list(
    as_hypergraph = \(x, ..., duplicates = c("last", "sum"), node_data = NULL,
                      edge_data = NULL) NULL
  ),
  hypergraph = list(as_hypergraph = from_object),
  Hypergraph = list(as_hypergraph = from_object),
  net_hypergraph = list(as_hypergraph = from_object),
  hyperwalk_hypergraph = list(
    as_hypergraph = from_object, print = of_x, summary = of_object, plot = \(x, y, ...) NULL,
    autoplot = \(object, ..., label = TRUE, layout = NULL, colour = NULL) NULL
  ),
  hyperwalk_communities = c(as_for_igraph, list(
    tidy = \(x, what = c("nodes", "communities", "trials"), ...) NULL,
    autoplot = \(object, x, label = TRUE, ..., layout = NULL) NULL
  )),
  hyperwalk_scan = list(
    tidy = \(x, what = c("nodes", "communities", "trials"), ...) NULL, plot = of_x,
    autoplot = \(object, type = c("effective", "phase", "robustness"), ...) NULL
  ),
  hyperwalk_test = list(
    print = of_x, tidy = of_x, glance = of_x, plot = of_x, autoplot = of_object,
    summary = of_object
  ),
  hyperwalk_bootstrap = list(
    print = print_table, tidy = tidy_support, glance = of_x, plot = of_x, autoplot = plot_support,
    summary = of_object
  ),
  hyperwalk_consensus = c(as_for_igraph, list(
    tidy = tidy_support,
    autoplot = \(object, x, ..., communities = 20, label = TRUE, layout = NULL) NULL
  ))
)

test_that("every export is listed here, and keeps its arguments and their defaults", {
  expect_setequal(getNamespaceExports("hyperwalk"), names(functions))
  for (name in names(functions)) {
    expect_arguments(getExportedValue("hyperwalk", name), functions[[name]], name)
  }
})

test_that("every method stays registered, with its arguments and their defaults", {
  for (class in names(methods)) {
    for (generic in names(methods[[class]])) {
      name <- paste0(generic, ".", class)
      registered <- environment(match.fun(generic)) %||% baseenv()
      expect_arguments(registered$.__S3MethodsTable__.[[name]], methods[[class]][[generic]], name)
    }
  }
})

schematic <- example_hypergraph("schematic")
found <- cluster_markov_stability(schematic, time = 1, seed = 1)
setting <- c(method = "character", dynamics = "character", sigma = "numeric", time = "numeric")
scores <- c(stability = "numeric", codelength = "numeric")
overview <- c(
  setting, scores,
  communities = "integer", effective = "numeric", trial_nvi = "numeric", evidence = "numeric"
)
placing <- c(node = "character", community = "integer")

test_that("a hypergraph keeps its class and the columns of its tables", {
  expect_s3_class(schematic, "hyperwalk_hypergraph")
  expect_columns(
    hypergraph_nodes(example_hypergraph("zoo")),
    node = "character", degree = "integer", component = "integer", class = "factor"
  )
  expect_columns(
    hypergraph_edges(schematic),
    edge = "character", size = "integer", edge_weight = "numeric"
  )
  members <- c(node = "character", edge = "character", weight = "numeric", edge_weight = "numeric")
  expect_columns(hypergraph_members(schematic), members)
  directed <- data.frame(node = 1:2, edge = 1, direction = c("tail", "head"))
  expect_columns(hypergraph_members(directed), members, direction = "character")
})

test_that("communities keep their classes, their fields and the columns of their tables", {
  nested <- cluster_map_equation(nested_case()$hypergraph, multilevel = TRUE, seed = 1)
  overlapping <- cluster_map_equation(bow_tie_case()$hypergraph, overlap = TRUE, seed = 1)
  fields <- c(
    "membership", "names", "vcount", "algorithm", "modularity", "directed", "path", "seed",
    "settings"
  )
  settings <- c(names(setting), "walk", "multilevel", "overlap", "trials", "seed")
  for (result in list(found, nested, overlapping)) {
    expect_s3_class(result, c("hyperwalk_communities", "communities"), exact = TRUE)
    expect_identical(setdiff(fields, names(result)), character())
    expect_identical(setdiff(settings, names(result$settings)), character())
    expect_columns(glance(result), overview)
    expect_columns(tidy(result), placing, flow = "numeric")
    expect_columns(
      tidy(result, "communities"),
      community = "integer", size = "integer", flow = "numeric", exit_flow = "numeric",
      label = "character"
    )
    expect_columns(tidy(result, "trials"), trial = "integer", scores, communities = "integer")
  }
  expect_type(found$stability, "double")
  expect_type(nested$codelength, "double")
  expect_true(is.matrix(nested$levels))
  expect_columns(tidy(nested), placing, flow = "numeric", level_1 = "integer", level_2 = "integer")
  expect_identical(
    setdiff(c("node", "edge", "community", "flow"), names(overlapping$states)), character()
  )
})

test_that("a chosen result keeps the columns of its candidates", {
  expect_columns(
    tidy(cluster_hypergraph(schematic, seed = 1), "candidates"),
    setting[c("method", "dynamics", "time", "sigma")],
    trials = "integer", communities = "integer", evidence = "numeric", chosen = "logical"
  )
})

test_that("affinities and comparisons keep their columns", {
  expect_columns(node_affinity(found, schematic), placing, share = "numeric")
  expect_columns(
    hyperedge_affinity(found, schematic),
    edge = "character", community = "integer", share = "numeric"
  )
  expect_columns(
    compare_partitions(found, 1:6),
    nvi = "numeric", nmi = "numeric", ami = "numeric", ari = "numeric"
  )
})

test_that("a scan keeps its class and the columns of its tables", {
  scan <- scan_communities(schematic, c(0.5, 1, 2), seed = 1)
  expect_s3_class(scan, "hyperwalk_scan")
  expect_columns(scan, overview, result = "list")
  expect_columns(tidy(scan), setting, placing, flow = "numeric")
  expect_columns(pick_scale(scan, communities = 2), overview, result = "list")
  expect_columns(robust_scales(scan), overview, result = "list")
  expect_columns(robust_scales(scan), block_nvi = "numeric", final = "logical")
  expect_columns(robust_scales(scan, schematic, seed = 1), p_value = "numeric")
})

test_that("the checks of trust keep their classes, their fields and their columns", {
  test <- test_communities(found, schematic, replicates = 3, seed = 1)
  expect_s3_class(test, "hyperwalk_test")
  expect_columns(
    glance(test),
    statistic = "numeric", null_mean = "numeric", null_sd = "numeric", z = "numeric",
    p_value = "numeric"
  )
  expect_columns(tidy(test), replicate = "integer", statistic = "numeric", communities = "integer")

  bootstrap <- bootstrap_communities(found, schematic, replicates = 3, seed = 1)
  consensus <- consensus_communities(bootstrap, seed = 1)
  expect_s3_class(bootstrap, "hyperwalk_bootstrap")
  expect_s3_class(consensus, c("hyperwalk_consensus", "communities"), exact = TRUE)
  expect_identical(setdiff(c("partitions", "seed"), names(bootstrap)), character())
  expect_identical(
    setdiff(c("membership", "names", "vcount", "algorithm", "seed"), names(consensus)), character()
  )
  for (supported in list(bootstrap, consensus)) {
    expect_columns(tidy(supported), placing, support = "numeric")
    expect_columns(
      tidy(supported, "communities"),
      community = "integer", size = "integer", support = "numeric"
    )
    expect_columns(
      glance(supported),
      partitions = "integer", communities = "integer", node_support = "numeric",
      community_support = "numeric"
    )
  }
})

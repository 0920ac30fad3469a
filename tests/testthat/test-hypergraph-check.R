# Directed and weighted, with attributes of every kind.
full_hypergraph <- function() {
  read_content(extension = ".json", '{"network-type": "directed", "metadata": {"by": "us"},
    "nodes": [{"node": 1, "weight": 2, "attrs": {"kind": "ore"}}],
    "edges": [{"edge": 7, "weight": 3, "attrs": {"year": 1}}],
    "incidences": [
      {"edge": 7, "node": 1, "direction": "tail", "weight": 2, "attrs": {"note": "x"}},
      {"edge": 7, "node": 2, "direction": "tail"}, {"edge": 7, "node": 3, "direction": "head"},
      {"edge": 8, "node": 3, "direction": "tail"}, {"edge": 8, "node": 1, "direction": "head"}
    ]}')
}

test_that("whatever takes a hypergraph refuses a damaged one", {
  withr::local_seed(1)
  whole <- full_hypergraph()
  found <- cluster_map_equation(whole, seed = 1)
  file <- withr::local_tempfile(fileext = ".json")
  positions <- list(zero = at_random(0L), negative = negative, "too large" = too_large)
  attributes <- list(short = function(columns) lapply(columns, `[`, -1), unnamed = unname)
  own <- list(
    format_version = list(later = function(version) 2L),
    nodes = list(repeated = first_twice),
    member_node = c(positions, repeated = first_twice),
    member_edge = positions,
    member_direction = list(unknown = at_random("Tail")),
    node_data = attributes, edge_data = attributes, member_data = attributes,
    hif = list(emptied = function(hif) list(), "bare ids" = function(hif) lapply(hif, unname))
  )
  copies <- damaged_copies(whole, own = own, harmless = "member_direction: NA", ways = 4)
  expect_all_refused(copies, consumers(
    as_hypergraph(x), print(x), summary(x), autoplot(x), write_hypergraph(x, file),
    hypergraph_nodes(x), hypergraph_edges(x), hypergraph_members(x), hypergraph_incidence(x),
    hypergraph_adjacency(x), hypergraph_intersections(x), hypergraph_collapse(x),
    hypergraph_dual(x), hypergraph_filter(x), hypergraph_largest_component(x),
    hypergraph_unweighted(x), hypergraph_shuffle(x), project_hypergraph(x), walk_stationary(x),
    walk_transitions(x), partition_stability(x, 1:3), partition_codelength(x, 1:3),
    partition_covariance(x, 1:3), cluster_markov_stability(x, time = 1), cluster_map_equation(x),
    scan_communities(x), node_affinity(found, x), hyperedge_affinity(found, x),
    test_communities(found, x), bootstrap_communities(found, x), autoplot(found, x),
    write_communities(found, sub("json$", "ftree", file), x),
    test_communities(found, whole, null = function(...) x)
  ))
  expect_false(file.exists(file))
})

test_that("the error says which field is wrong, and what belongs there", {
  x <- example_hypergraph("schematic")
  expect_input_error(
    walk_stationary(with_field(x, "member_edge", NULL)),
    "member_edge is missing.*position in `edges`"
  )
  expect_input_error(
    walk_stationary(with_field(x, "member_node", first_twice)),
    "member_node must hold no node twice"
  )
})

test_that("repeated names of hyperedges are refused wherever they would be read", {
  whole <- example_hypergraph("schematic")
  found <- cluster_map_equation(whole, overlap = TRUE, seed = 1)
  expect_all_refused(list(edges = with_field(whole, "edges", first_twice)), consumers(
    hypergraph_members(x), hyperedge_affinity(found, x), cluster_map_equation(x, overlap = TRUE),
    partition_codelength(x, found)
  ))
})

test_that("memberships in another order, and fields of the user's own, do no harm", {
  withr::local_seed(1)
  whole <- example_hypergraph("zoo")
  classes <- hypergraph_nodes(whole)$class
  x <- whole
  order <- sample(seq_along(x$member_node))
  x[c("member_node", "member_edge")] <- list(x$member_node[order], x$member_edge[order])
  x$source <- "my notes"
  expect_equal(partition_stability(x, classes), partition_stability(whole, classes))
  expect_equal(walk_transitions(x), walk_transitions(whole))
  expect_identical(
    hypergraph_edges(hypergraph_collapse(x)), hypergraph_edges(hypergraph_collapse(whole))
  )
  expect_identical(hypergraph_nodes(hypergraph_shuffle(x))$degree, hypergraph_nodes(whole)$degree)
})

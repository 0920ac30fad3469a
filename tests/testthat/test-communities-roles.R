# For each row of a table of nodes or states.
participation_of <- function(shares, rows) {
  as.vector(1 - tapply(shares$share^2, part_keys(shares), sum)[part_keys(rows)])
}

expect_affinities <- function(result, x, ...) {
  roles <- node_roles(result, x, ...)
  expect_equal(roles$participation, participation_of(node_affinity(result, x, ...), roles))
}

test_that("roles equal their formulas, on random weighted walks", {
  withr::local_seed(1)
  for (sigma in c(-3, -1, 0, 2)) {
    lazy <- sigma == 0
    case <- random_connected_case(25, 25, sizes = 2:5, weighted = TRUE)
    found <- cluster_map_equation(
      case$hypergraph, 0.7, sigma,
      walk = walk_options(lazy = lazy), trials = 1, seed = 1
    )
    walk <- formula_walk(case$gamma, case$omega, sigma, lazy)
    p <- walk$stationary
    module <- ave(p, found$membership, FUN = sum)
    roles <- node_roles(found, case$hypergraph)
    expect_named(roles, c("node", "community", "flow", "centrality", "participation"))
    expect_equal(roles$flow, p)
    expect_equal(roles$centrality, ifelse(module > p, -(module - p) * log2(1 - p / module), 0))
    expect_equal(
      roles$participation, 1 - colSums(rowsum(t(walk$transitions), found$membership)^2),
      ignore_attr = TRUE
    )
  }
})

test_that("participation follows the affinities, for every kind of result", {
  for (kind in kinds_of_result()) {
    reversed <- as_hypergraph(kind$x, node_data = rev(kind$x$nodes))
    roles <- node_roles(kind$result, reversed)
    rows <- tidy(kind$result)
    key <- intersect(c("node", "layer", "community"), names(rows))
    expect_identical(vctrs::vec_sort(unique(roles[key])), vctrs::vec_sort(rows[key]))
    expect_equal(roles$participation, participation_of(node_affinity(kind$result, kind$x), roles))
    expect_equal(sum(roles$flow), 1)
  }
})

test_that("extreme size biases and weights leave participation exact", {
  withr::local_seed(2)
  for (sigma in c(-Inf, -400, 1, Inf)) {
    gamma <- random_connected_case(20, 24, sizes = 1:6)$gamma
    if (sigma == 1) gamma <- gamma * 10^sample(c(0, 0, 14), length(gamma), replace = TRUE)
    x <- as_hypergraph(gamma, edge_weight = c(0, rep(1, ncol(gamma) - 1)))
    given <- consensus_communities(list(rep(1:4, 5)), seed = 1)
    expect_affinities(given, x, sigma = sigma)
    layered <- hypergraph_layered(x, rep_len(1:4, length(x$edges)))
    expect_affinities(given, layered, sigma = sigma, walk = walk_options(reach = 2))
  }
})

test_that("hyperedges that span many communities are not multiplied out", {
  small <- giant_case(60)
  expect_affinities(small$result, small$x)
  in_layers <- hypergraph_layered(small$x, rep_len(1:2, length(small$x$edges)))
  expect_affinities(consensus_communities(list(small$result), seed = 1), in_layers)

  # Here the affinities would have 300 million rows. Node 1 leaves by its triangle 20 times in 21.
  large <- giant_case(10000)
  through_all <- c(2, rep(3, 9999)) / 29999 / 21
  expect_equal(
    node_roles(large$result, large$x)$participation[1],
    1 - sum((through_all + c(20 / 21, numeric(9999)))^2)
  )
})

test_that("centrality is Infomap's, within the finest modules and for overlap", {
  program <- Sys.getenv("INFOMAP")
  skip_if_not(nzchar(program), "INFOMAP does not name the program Infomap")
  skip_if_not_installed("jsonlite")
  nested <- nested_case(weighted = TRUE)
  tie <- bow_tie_case(weighted = TRUE)
  for (case in list(nested, c(nested, multilevel = TRUE), c(tie, overlap = TRUE))) {
    x <- hypergraph_largest_component(case$hypergraph)
    case$gamma <- case$gamma[x$nodes, ]
    found <- cluster_map_equation(
      x,
      multilevel = isTRUE(case$multilevel), overlap = isTRUE(case$overlap), seed = 1
    )
    walk <- formula_walk(case$gamma, case$omega)
    network <- if (isTRUE(case$overlap)) {
      infomap_network(formula_state_flow(case, found$states, -1, FALSE), found$states$node)
    } else {
      infomap_network(walk$stationary * walk$transitions)
    }
    folder <- withr::local_tempdir()
    files <- file.path(folder, c("walk.net", "ours.tree", "walk.json"))
    writeLines(network, files[1])
    write_communities(found, files[2])
    system2(program, c(
      shQuote(c(files[1], folder)), "--no-infomap", "--cluster-data", shQuote(files[2]),
      "--flow-model rawdir -o json --silent"
    ))
    theirs <- jsonlite::fromJSON(files[3])$nodes
    roles <- node_roles(found, x)
    if (isTRUE(case$overlap)) {
      # Infomap gives the centrality of states only, so its merged flows go into the formula.
      module <- ave(theirs$flow, vapply(theirs$path, `[`, 1, 1), FUN = sum)
      theirs$mec <- -(module - theirs$flow) * log2(1 - theirs$flow / module)
    }
    expect_equal(
      roles$centrality[order(match(roles$node, x$nodes), roles$centrality)],
      theirs$mec[order(theirs$id, theirs$mec)],
      tolerance = 1e-5
    )
  }
})

test_that("a result and its consensus are read with their own walk, unless another is given", {
  zoo <- example_hypergraph("zoo")
  found <- cluster_markov_stability(zoo, time = 1, sigma = -2, trials = 1, seed = 1)
  same <- consensus_communities(list(found), seed = 1)
  expect_equal(node_roles(same, zoo), node_roles(found, zoo))
  expect_equal(node_roles(found, zoo, sigma = 1)$flow, unname(walk_stationary(zoo, 1)))
  mixed <- consensus_communities(list(found, found$membership), seed = 1)
  expect_equal(node_roles(mixed, zoo)$flow, unname(walk_stationary(zoo)))
  expect_error(node_roles(same), "none was given", class = "hyperwalk_error_input")
  expect_error(node_roles(found, list(1:3)), "not found in", class = "hyperwalk_error_input")
})

# Infomap prints its codelength with nine decimals, and flows with six digits.
expect_infomap_agrees <- function(result, x, network, flags) {
  theirs <- ask_infomap(result, ".tree", network, flags)
  expect_equal(theirs$codelength, result$codelength, tolerance = 1e-8)
  ours <- written_lines(result, ".ftree", x)
  expect_equal(infomap_links(ours), infomap_links(theirs$ftree), tolerance = 1e-5)
  by_id <- function(lines) {
    rows <- infomap_rows(lines)
    vctrs::vec_slice(rows[setdiff(names(rows), c("path", "name", "layer_id"))], order(rows[[4]]))
  }
  expect_equal(by_id(ours), by_id(theirs$ftree), tolerance = 1e-5)
  if (!isTRUE(result$settings$multilevel)) {
    from_clu <- ask_infomap(result, ".clu", network, flags)
    expect_equal(from_clu$codelength, result$codelength, tolerance = 1e-8)
  }
}

# Infomap's undirected links are listed once, and a walk that is not reversible is given as flow.
expect_infomap_agrees_on_nodes <- function(result, case) {
  walk <- formula_walk(case$gamma, case$omega, result$settings$sigma, result$settings$walk$lazy)
  flow <- walk$stationary * walk$transitions
  reversible <- all(case$gamma %in% 0:1)
  network <- infomap_network(if (reversible) flow * upper.tri(flow, diag = TRUE) else flow)
  flags <- c("--flow-model", if (reversible) "undirected" else "rawdir")
  expect_infomap_agrees(result, case$hypergraph, network, flags)
}

test_that("Infomap finds our codelength, flows and links in two-level files", {
  for (weighted in c(FALSE, TRUE)) {
    case <- nested_case(weighted)
    for (lazy in c(FALSE, TRUE)) {
      for (time in c(1, 2.5)) {
        found <- cluster_map_equation(case$hypergraph, time, 0, walk = walk_options(lazy), seed = 1)
        expect_gt(length(found), 3)
        expect_infomap_agrees_on_nodes(found, case)
      }
    }
  }
})

test_that("rows give each node's position, community and flow, with the most flow first", {
  x <- as_hypergraph(list(c(30, 10), c(10, 20), c(5, 4)), node_data = c(7, 5, 4, 30, 20, 10))
  found <- cluster_map_equation(x, seed = 1)
  flow <- c(2, 1, 1, 1, 1, 0) / 6
  ids <- c(6, 4, 5, 2, 3, 1)
  expect_equal(
    infomap_rows(written_lines(found, ".clu")),
    data.frame(node_id = ids, module = c(1, 1, 1, 2, 2, 3), flow)
  )
  expect_equal(infomap_rows(written_lines(found, ".tree")), data.frame(
    path = c("1:1", "1:2", "1:3", "2:1", "2:2", "3:1"), flow,
    name = c("10", "30", "20", "5", "4", "7"), node_id = ids
  ))
})

test_that("the heading gives the settings and the score", {
  pairs <- list(c("a", "b"), c("c", "d"))
  found <- cluster_map_equation(pairs, time = 2, sigma = Inf, seed = 7)
  expect_equal(written_lines(found, ".tree")[2:4], c(
    "# map equation, linearised, time 2, sigma Inf, seed 7",
    "# partitioned into 2 levels with 2 top modules", "# codelength 1 bits"
  ))
  found <- cluster_markov_stability(pairs, time = 1, dynamics = "linearised", seed = 7)
  expect_equal(written_lines(found, ".clu")[4], "# stability 0.5")
})

test_that("Infomap finds our codelength, flows and links in multilevel files", {
  for (weighted in c(FALSE, TRUE)) {
    case <- nested_case(weighted)
    found <- cluster_map_equation(case$hypergraph, 1 - weighted / 5, multilevel = TRUE, seed = 1)
    expect_setequal(is.na(tidy(found)$level_2), c(TRUE, FALSE))
    expect_infomap_agrees_on_nodes(found, case)
  }
})

test_that("a path names a node's community at every level, and a .clu file at the top", {
  found <- cluster_map_equation(nested_case()$hypergraph, multilevel = TRUE, seed = 1)
  rows <- infomap_rows(written_lines(found, ".tree"))
  nodes <- tidy(found)[rows$node_id, ]
  expect_equal(rows$name, nodes$node)
  expect_equal(anyDuplicated(rows$path), 0)
  expect_equal(as.integer(sub(":.*", "", rows$path)), nodes$level_1)
  expect_equal(grepl(":.*:", rows$path), !is.na(nodes$level_2))
  modules <- sub(":[0-9]+$", "", rows$path)
  levels <- paste(nodes$level_1, nodes$level_2)
  expect_equal(match(modules, modules), match(levels, levels))
  top <- expect_warned(written_lines(found, ".clu"), "cannot hold levels")
  expect_equal(infomap_rows(top)$module, nodes$level_1)
})

test_that("Infomap finds our codelength, flows and links on directed hyperedges", {
  # The first two members are the tail, and all but the first the head. Some nodes have no way out.
  gamma <- nested_case(weighted = TRUE)$gamma
  weights <- matrix(0, nrow(gamma), nrow(gamma))
  members <- NULL
  for (edge in seq_len(ncol(gamma))) {
    nodes <- which(gamma[, edge] > 0)
    tail <- utils::head(nodes, min(2, length(nodes) - 1))
    for (from in tail) {
      to <- setdiff(nodes[-1], from)
      weights[from, to] <- weights[from, to] + length(to) * gamma[to, edge] / sum(gamma[to, edge])
    }
    node <- unname(c(tail, nodes[-1]))
    direction <- rep(c("tail", "head"), c(length(tail), length(nodes) - 1))
    members <- rbind(members, data.frame(node, edge, direction, weight = unname(gamma[node, edge])))
  }
  x <- as_hypergraph(members, node_data = seq_len(nrow(gamma)))
  for (time in c(1, 2)) {
    found <- cluster_map_equation(x, time, 0, walk = walk_options(teleport = 0.3), seed = 1)
    expect_gt(length(found), 3)
    flags <- c("--directed", "--teleportation-probability", 0.3)
    expect_infomap_agrees(found, x, infomap_network(weights), flags)
  }
})

test_that("Infomap finds our codelength, flows and links between states", {
  for (weighted in c(FALSE, TRUE)) {
    for (lazy in c(FALSE, TRUE)) {
      case <- bow_tie_case(weighted)
      found <- cluster_map_equation(
        case$hypergraph, 1 + lazy / 4, 0.5,
        walk = walk_options(lazy), overlap = TRUE, seed = 1
      )
      expect_gt(nrow(tidy(found)), found$vcount)
      flow <- formula_state_flow(case, found$states, 0.5, lazy)
      network <- infomap_network(flow, c(found$states$node, found$vcount))
      expect_infomap_agrees(found, case$hypergraph, network, c("--flow-model", "rawdir"))
    }
  }
})

test_that("an overlapping result has a row per state, and one for a node without flow", {
  found <- cluster_map_equation(bow_tie_case()$hypergraph, overlap = TRUE, seed = 1)
  rows <- infomap_rows(written_lines(found, ".clu"))
  rows <- rows[order(rows$state_id), ]
  expect_equal(rows$node_id, c(found$states$node, 10))
  expect_equal(rows$module, c(found$states$community, 3))
  expect_equal(rows$flow, c(found$states$flow, 0))
  rows <- infomap_rows(written_lines(found, ".tree"))
  expect_equal(rows$name, found$names[rows$node_id])
  expect_setequal(substr(rows$path[rows$name == "both"], 1, 1), c("1", "2"))
})

test_that("with `node_ids`, a node's id is its position there, and nothing else changes", {
  x <- example_hypergraph("schematic")
  shared <- c("other", "C2", "A1", "B2", "another", "B1", "A2", "C1")
  for (overlap in c(FALSE, TRUE)) {
    found <- cluster_map_equation(x, overlap = overlap, seed = 1)
    for (ending in c(".clu", ".tree", ".ftree")) {
      plain <- written_lines(found, ending, x)
      lines <- written_lines(found, ending, x, node_ids = shared)
      expected <- infomap_rows(plain)
      expected$node_id <- match(hypergraph_nodes(x)$node[expected$node_id], shared)
      expect_identical(infomap_rows(lines), expected)
      links <- cumsum(startsWith(plain, "*Links")) > 0
      expect_identical(lines[links], plain[links])
    }
  }
})

test_that("`node_ids` takes names as a hypergraph does, and must have each node once", {
  found <- cluster_map_equation(list(c(1e5, 7), c(7, 2)), seed = 1)
  for (shared in list(c(2, 7, 1e5), factor(c("2", "7", "100000")))) {
    rows <- infomap_rows(written_lines(found, ".tree", node_ids = shared))
    expect_identical(rows$name[order(rows$node_id)], c("2", "7", "100000"))
  }
  write_with <- function(node_ids) written_lines(found, ".tree", node_ids = node_ids)
  expect_input_error(write_with(c(2, 1e5)), "`node_ids`.*lacks \"7\"")
  expect_input_error(write_with(c(2, 7, 1e5, 7)), "`node_ids\\[4\\]` has \"7\" again")
  expect_input_error(write_with(c(2, NA, 7, 1e5)), "`node_ids\\[2\\]`")
  expect_input_error(write_with(data.frame(node = 2)), "`node_ids`")
})

test_that("Infomap gives our codelength for a tree of overlapping modules", {
  case <- nested_case()
  found <- cluster_map_equation(case$hypergraph, multilevel = TRUE, overlap = TRUE, seed = 1)
  expect_gt(ncol(found$states$levels), 1)
  flow <- formula_state_flow(case, found$states, -1, FALSE)
  network <- infomap_network(flow, c(found$states$node, found$vcount))
  expect_infomap_agrees(found, case$hypergraph, network, c("--flow-model", "rawdir"))
})

test_that("Infomap finds our codelength, flows and links on layers", {
  withr::local_seed(1)
  for (weighted in c(FALSE, TRUE)) {
    case <- nested_case(weighted)
    case$layer <- sample(3, ncol(case$gamma), replace = TRUE)
    x <- hypergraph_layered(case$hypergraph, case$layer)
    options <- walk_options(lazy = weighted, relax = 0.3, reach = if (weighted) 1 else Inf)
    walk <- formula_layered_walk(case, -1, options)
    stateless <- setdiff(seq_along(x$nodes), walk$node)
    network <- infomap_network(walk$stationary * walk$transitions, c(walk$node, stateless))
    for (multilevel in c(FALSE, TRUE)) {
      found <- cluster_map_equation(x, 0.8, walk = options, multilevel = multilevel, seed = 1)
      expect_gt(length(found), 3)
      expect_identical(NCOL(found$states$levels %||% 1) > 1, multilevel)
      expect_infomap_agrees(found, x, network, c("--flow-model", "rawdir"))
    }
  }
})

test_that("the manual's network gives Infomap our codelength, with a node in no hyperedge", {
  x <- as_hypergraph(sample_hypergraph(c(30, 30, 30), 300, seed = 1), node_data = 1:91)
  found <- cluster_map_equation(x, seed = 1)
  flow <- walk_stationary(x) * walk_transitions(x)
  links <- do.call(paste, Matrix::summary(flow))
  network <- c("*Vertices", paste(seq_len(nrow(flow)), "node"), "*Links", links)
  theirs <- ask_infomap(found, ".tree", network, "--flow-model rawdir")
  expect_equal(theirs$codelength, found$codelength, tolerance = 1e-8)
})

# `holds` is a logical matrix of nodes by values, with NA in the rows of nodes that are left out.
formula_enrichment <- function(holds, community, count) {
  known <- !is.na(holds[, 1])
  cells <- expand.grid(
    community = seq_len(count), value = colnames(holds), stringsAsFactors = FALSE
  )
  cells <- cbind(cells, t(mapply(function(own, value) {
    inside <- community[known] == own
    held <- holds[known, value]
    table <- table(factor(inside, c(TRUE, FALSE)), factor(held, c(TRUE, FALSE)))
    c(
      count = table[1, 1], share = mean(held[inside]), lift = mean(held[inside]) / mean(held),
      p_value = fisher.test(table, alternative = "greater", conf.int = FALSE)$p.value
    )
  }, cells$community, cells$value)))
  cells$p_adjusted <- p.adjust(cells$p_value, "BH")
  cells[cells$count > 0, ]
}

expect_enrichment <- function(actual, holds, community, count = max(community)) {
  expect_equal(
    vctrs::vec_sort(as.data.frame(actual)),
    vctrs::vec_sort(formula_enrichment(holds, community, count)),
    ignore_attr = "row.names"
  )
}

withr::with_seed(1, {
  case <- random_connected_case(40, 30)
  tags <- replicate(40, sample(letters[1:4], sample(0:3, 1), replace = TRUE), simplify = FALSE)
  nodes <- tibble::tibble(
    node = rownames(case$gamma), kind = sample(c("x", "y", "z", NA), 40, replace = TRUE),
    tags = replace(tags, 3, NA), height = replace(1e9 + rnorm(40), c(2, 9), NA)
  )
  edges <- data.frame(edge = seq_len(ncol(case$gamma)))
  edges$year <- sample(2001:2004, nrow(edges), replace = TRUE)
})
x <- as_hypergraph(case$gamma, node_data = nodes, edge_data = edges)
found <- cluster_markov_stability(x, time = 1, trials = 1, seed = 1)

test_that("labels and lists get Fisher's test", {
  holds <- sapply(c("x", "y", "z"), `==`, nodes$kind)
  expect_enrichment(describe_communities(found, x, "kind"), holds, found$membership)

  holds <- sapply(letters[1:4], function(tag) vapply(tags, `%in%`, TRUE, x = tag))
  holds[3, ] <- NA
  expect_enrichment(describe_communities(found, x, "tags"), holds, found$membership)
})

# Each column's community of most weight, or NA if there are several.
formula_homes <- function(gamma, community) {
  apply(rowsum(gamma, community), 2, function(weights) {
    if (sum(weights == max(weights)) == 1) which.max(weights) else NA
  })
}

with_edge_values <- function(x, values) {
  as_hypergraph(x, edge_data = tibble::tibble(edge = hypergraph_edges(x)$edge, value = values))
}

describe_edges <- function(result, x, values, ...) {
  suppressMessages(describe_communities(result, with_edge_values(x, values), "value", ...))
}

test_that("an attribute of hyperedges counts each in the community with most of its weight", {
  home <- formula_homes(case$gamma, found$membership)
  placed <- !is.na(home)
  holds <- sapply(as.character(2001:2004), `==`, edges$year[placed])
  described <- describe_edges(found, x, factor(edges$year))
  expect_enrichment(described, holds, home[placed], length(found))
  reversed <- as_hypergraph(x, node_data = rev(nodes$node))
  expect_equal(describe_edges(found, reversed, as.list(edges$year)), described)

  years <- split(edges$year, factor(home, seq_len(length(found))))
  described <- describe_edges(found, x, edges$year)
  expect_equal(described$mean, unname(sapply(years, \(own) if (length(own) > 0) mean(own) else NA)))
  gap <- mean(years[[1]]) - mean(unlist(years[-1]))
  expect_equal(described$difference[1], gap / sd(unlist(years)))
})

test_that("hyperedges that are tied between communities are left out, and counted", {
  gamma <- cbind(
    left = c(1, 1, 1, 0, 0, 0), right = c(0, 0, 0, 1, 1, 1),
    heavy = c(5, 0, 0, 1, 1, 1), even = c(1, 0, 0, 1, 0, 0), rounded = c(0.1, 0.2, 0, 0.3, 0, 0),
    huge = c(1, 1, 0, 1, 1, 1) * 1e308
  )
  weighted <- as_hypergraph(gamma, edge_weight = c(100, 100, 1, 1, 1, 1))
  named <- with_edge_values(weighted, colnames(gamma))
  halves <- cluster_map_equation(named, seed = 1)
  expect_message(
    described <- describe_communities(halves, named, "value"), "Left out 2 hyperedges",
    class = "hyperwalk_message"
  )
  expect_identical(
    described$community[match(c("heavy", "huge"), described$value)],
    as.integer(halves$membership[c(1, 4)])
  )
  expect_setequal(described$value, c("left", "right", "heavy", "huge"))

  pairs <- as_hypergraph(list(1:2, 2:3))
  alone <- cluster_markov_stability(pairs, time = 0.01, seed = 1)
  expect_identical(nrow(describe_edges(alone, pairs, c("a", "b"))), 0L)
  expect_identical(describe_edges(alone, pairs, 1:2)$mean, rep(NA_real_, 3))
})

test_that("random labels of large hyperedges are not significant", {
  withr::local_seed(1)
  noise <- sample_hypergraph(300, 60, edge_size = 8:20, within = 0, seed = 1)
  result <- cluster_markov_stability(noise, time = 1, seed = 1)
  least <- replicate(40, {
    min(describe_edges(result, noise, sample(letters[1:20], 60, TRUE))$p_adjusted)
  })
  expect_lte(sum(least < 0.05), 4)
})

test_that("a topic that most hyperedges of a group have is found, however many a node is in", {
  withr::local_seed(1)
  planted <- sample_hypergraph(c(30, 30, 30), 1500, seed = 1)
  group <- as.integer(hypergraph_nodes(planted)$planted)
  own <- apply(rowsum(dense_incidence(planted), group), 2, which.max)
  topic <- letters[ifelse(runif(1500) < 0.8, own, (own + sample(0:1, 1500, TRUE)) %% 3 + 1)]
  result <- cluster_markov_stability(planted, time = 1, seed = 1)
  findings <- subset(describe_edges(result, planted, topic), p_adjusted < 0.01)
  expect_identical(findings$value, letters[group[match(1:3, result$membership)]])
  expect_equal(findings$lift, rep(0.8 * 3, 3), tolerance = 0.1)
})

test_that("empty text is unknown, on nodes and on hyperedges", {
  blank <- replace(nodes$kind, is.na(nodes$kind), "")
  holds <- sapply(c("x", "y", "z"), `==`, nodes$kind)
  for (by in list(blank, factor(blank), as.list(blank))) {
    expect_enrichment(describe_communities(found, x, by), holds, found$membership)
  }
  venue <- rep_len(c("", "talk", "", "paper"), nrow(edges))
  expect_setequal(describe_edges(found, x, venue)$value, c("talk", "paper"))
})

test_that("a hyperedge is placed by its members' states, and at the level asked for", {
  expect_homes <- function(kind, community_of_member, ...) {
    members <- hypergraph_members(kind$x)
    names <- hypergraph_edges(kind$x)$edge
    gamma <- outer(members$edge, names, "==") * members$weight
    community <- community_of_member(members)
    home <- sort(unique(community))[formula_homes(gamma, community)]
    described <- describe_edges(kind$result, kind$x, names, ...)
    expect_equal(described$community[match(names, described$value)], home)
  }
  kinds <- kinds_of_result()
  states <- tidy(kinds$layered$result)
  expect_homes(kinds$layered, function(members) {
    states$community[match(part_keys(members), part_keys(states))]
  })
  paths <- tidy(kinds$multilevel$result)
  finest <- paths$level_2
  whole <- is.na(finest)
  finest[whole] <- max(finest[!whole]) + as.integer(factor(paths$level_1[whole]))
  expect_homes(kinds$multilevel, \(members) finest[match(members$node, paths$node)], level = 2)

  # By the hub's main community, its pair with the other wing would be a tie.
  wing <- function(nodes) c(combn(c(nodes, "hub"), 3, simplify = FALSE), list(c(nodes[1], "hub")))
  bow_tie <- as_hypergraph(c(wing(c("a", "b", "c")), wing(c("d", "e", "f"))))
  overlapping <- cluster_map_equation(bow_tie, time = 0.6, overlap = TRUE, seed = 1)
  described <- describe_edges(overlapping, bow_tie, rep(c("left", "right"), each = 5))
  expect_identical(described$count, c(5L, 5L))
  expect_identical(described$share, c(1, 1))
})

test_that("numbers get a mean, a standard deviation and a difference", {
  described <- describe_communities(found, x, "height")
  expect_named(described, c("community", "mean", "sd", "difference"))
  height <- nodes$height - 1e9
  for (own in described$community) {
    inside <- na.omit(height[found$membership == own])
    gap <- mean(inside) - mean(height[found$membership != own], na.rm = TRUE)
    expect_equal(
      unlist(described[own, -1]) - c(1e9, 0, 0),
      c(mean = mean(inside), sd = sd(inside), difference = gap / sd(height, na.rm = TRUE)),
      tolerance = 1e-5
    )
  }
  expect_true(all(is.na(describe_communities(found, x, rep(1, 40))$difference)))
  expect_identical(nrow(describe_communities(found, x, rep(NA, 40))), 0L)
})

test_that("values may be given outright, and the hypergraph in any order", {
  reversed <- as_hypergraph(x, node_data = rev(nodes$node))
  for (name in c("kind", "tags", "height")) {
    expected <- describe_communities(found, x, name)
    expect_equal(describe_communities(found, reversed, name), expected)
    expect_equal(describe_communities(found, x, nodes[[name]]), expected)
    by_name <- setNames(nodes[[name]], nodes$node)
    expect_equal(describe_communities(found, reversed, by_name), expected)
  }
})

test_that("every kind of result is described by all the nodes of its communities", {
  for (kind in kinds_of_result()) {
    nodes <- hypergraph_nodes(kind$x)
    members <- merge(unique(tidy(kind$result)[c("node", "community")]), nodes)
    described <- describe_communities(kind$result, kind$x, "side")
    cells <- cbind(as.character(described$community), described$value)
    expect_equal(described$count, table(members$community, members$side)[cells])
    expect_equal(sum(described$count), nrow(members))
    overall <- prop.table(table(nodes$side))[described$value]
    expect_equal(described$lift, described$share / as.vector(overall))
    expect_equal(
      describe_communities(kind$result, kind$x, "depth")$mean,
      as.vector(tapply(members$depth, members$community, mean))
    )
  }
})

test_that("several attributes are described at once", {
  kind <- kinds_of_result()$flat
  each <- function(by) describe_communities(kind$result, kind$x, by)
  expected <- vctrs::vec_rbind(side = each("side"), depth = each("depth"), .names_to = "variable")
  expect_identical(each(c("side", "depth")), expected)
  expect_input_error(each(c("side", "width")), "\"width\"")
})

test_that("a wrong attribute gets an error that lists the right ones", {
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(describe_communities(found, x, "kinds"), "\"kind\", \"tags\", \"height\", \"year\"")
  refuses(describe_communities(found, x, "kind", of = "edges"), "no hyperedge attribute")
  refuses(describe_communities(found, x), "missing")
  refuses(describe_communities(found, x, 1:3), "3 labels")
  refuses(describe_communities(found, x, rep(Inf, 40)), "infinite")
})

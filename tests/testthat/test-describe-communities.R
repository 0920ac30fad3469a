# `holds` is a logical matrix of nodes by values, with NA in the rows of nodes that are left out.
formula_enrichment <- function(holds, community) {
  known <- !is.na(holds[, 1])
  cells <- expand.grid(
    community = seq_len(max(community)), value = colnames(holds), stringsAsFactors = FALSE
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

expect_enrichment <- function(actual, holds, community) {
  expect_equal(
    vctrs::vec_sort(as.data.frame(actual)), vctrs::vec_sort(formula_enrichment(holds, community)),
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
found <- cluster_markov_stability(x, trials = 1, seed = 1)

test_that("labels, lists and attributes of hyperedges get Fisher's test", {
  holds <- sapply(c("x", "y", "z"), `==`, nodes$kind)
  expect_enrichment(describe_communities(found, x, "kind"), holds, found$membership)

  holds <- sapply(letters[1:4], function(tag) vapply(tags, `%in%`, TRUE, x = tag))
  holds[3, ] <- NA
  expect_enrichment(describe_communities(found, x, "tags"), holds, found$membership)

  holds <- t(rowsum(t(case$gamma), edges$year)) > 0
  expect_enrichment(describe_communities(found, x, "year"), holds, found$membership)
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

test_that("every kind of result is described by its main communities", {
  for (kind in kinds_of_result()) {
    side <- hypergraph_nodes(kind$x)$side
    described <- describe_communities(kind$result, kind$x, "side")
    counts <- table(kind$result$membership, side)
    expect_equal(described$count, counts[cbind(as.character(described$community), described$value)])
    expect_equal(sum(described$count), length(side))
  }
})

test_that("a wrong attribute gets an error that lists the right ones", {
  refuses <- function(call, cause) expect_error(call, cause, class = "hyperwalk_error_input")
  refuses(describe_communities(found, x, "kinds"), "\"kind\", \"tags\", \"height\", \"year\"")
  refuses(describe_communities(found, x, "kind", of = "edges"), "no hyperedge attribute")
  refuses(describe_communities(found, x), "missing")
  refuses(describe_communities(found, x, 1:3), "3 labels")
  refuses(describe_communities(found, x, rep(Inf, 40)), "infinite")
})

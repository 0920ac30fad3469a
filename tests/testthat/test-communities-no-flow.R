# Three planted groups, and 30 nodes that are in no hyperedge.
with_isolated <- function() {
  members <- hypergraph_members(planted_case()$x)[c("node", "edge")]
  as_hypergraph(members, node_data = c(unique(members$node), paste0("isolated", 1:30)))
}

test_that("whatever prints or draws a result counts its nodes with no flow", {
  say <- function(x) {
    found <- cluster_markov_stability(x, time = 1, trials = 2, seed = 1)
    scan <- scan_communities(x, c(1, 2), trials = 2, seed = 1)
    bootstrap <- bootstrap_communities(found, x, replicates = 3, seed = 1)
    consensus <- consensus_communities(bootstrap, seed = 1)
    printed <- list(
      found, summary(found), cluster_map_equation(x, overlap = TRUE, trials = 1, seed = 1), scan,
      pick_scale(scan, communities = 3), bootstrap, consensus, consensus_communities(scan, seed = 1)
    )
    drawn <- list(
      autoplot(found, x), autoplot(scan), autoplot(bootstrap), autoplot(consensus, x),
      plot_alluvial(scan), plot_alluvial(list(consensus = consensus))
    )
    c(
      vapply(printed, function(object) toString(capture.output(print(object))), character(1)),
      vapply(drawn, function(plot) toString(plot$labels$caption), character(1))
    )
  }
  expect_match(say(with_isolated()), "30 nodes have no flow")
  expect_false(any(grepl("no flow", say(planted_case()$x))))
})

test_that("a comparison warns of nodes with no flow, and gives the NMI without them", {
  x <- with_isolated()
  a <- cluster_markov_stability(x, time = 1, trials = 2, seed = 1)
  b <- cluster_markov_stability(x, time = 0.1, trials = 2, seed = 1)
  linked <- !startsWith(a$names, "isolated")
  without <- igraph::compare(a$membership[linked], b$membership[linked], "nmi")
  measures <- expect_warned(
    compare_partitions(a, b), sprintf("30 nodes have no flow.*NMI is %s", signif(without, 2))
  )
  expect_equal(measures$nmi, igraph::compare(a$membership, b$membership, "nmi"))
  expect_warned(compare_partitions(b$membership, a), "30 nodes have no flow")
  expect_warned(compare_partitions(consensus_communities(list(a, b), seed = 1), tidy(a)), "30")

  advised <- expect_silent(compare_partitions(subset(tidy(a), flow > 0), b, nodes = "common"))
  expect_equal(advised$nmi, without)
  expect_warned(
    compare_partitions(a, c(isolated1 = 1), nodes = "common"), "1 node has no flow"
  )
})

test_that("a damaged list of nodes with no flow is refused", {
  x <- with_isolated()
  consensus <- consensus_communities(list(cluster_map_equation(x, seed = 1)), seed = 1)
  consensus$no_flow <- 1000L
  expect_input_error(print(consensus), "field no_flow")
  expect_input_error(compare_partitions(consensus, consensus), "field no_flow")
})

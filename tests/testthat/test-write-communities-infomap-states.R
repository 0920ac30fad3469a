test_that("the links between states are the walk's, at any size bias and scale of weights", {
  case <- bow_tie_case(weighted = TRUE)
  scaled <- as_hypergraph(case$gamma * 1e200, edge_weight = case$omega * 1e-200)
  reversed <- as_hypergraph(scaled, node_data = rev(rownames(case$gamma)))
  for (sigma in c(-Inf, -3, -1, 2, Inf)) {
    found <- cluster_map_equation(scaled, sigma = sigma, overlap = TRUE, trials = 1, seed = 1)
    model <- open_walk_of(read_in(found, reversed))
    flow <- flow_between_leaves(model$partition$parts, model)
    close_model(model)
    expected <- formula_state_flow(case, found$states, max(-80, min(sigma, 80)), lazy = FALSE)
    states <- seq_len(nrow(expected))
    expect_equal(as.matrix(flow)[states, states], expected, ignore_attr = TRUE)
  }
})

test_that("the limit on links counts those between states, not those between nodes", {
  x <- as_hypergraph(rep(list(1:4), 40))
  overlapping <- cluster_map_equation(x, overlap = TRUE, trials = 1, seed = 1)
  plain <- cluster_map_equation(x, trials = 1, seed = 1)
  withr::local_options(hyperwalk.max_memory = 2^20)
  expect_error(written_lines(overlapping, ".ftree", x), "19,200", class = "hyperwalk_error_limit")
  expect_equal(nrow(infomap_links(written_lines(plain, ".ftree", x))$links), 6)
})

test_that("states are not linked through hyperedges of other names", {
  members <- list(1:3, 3:5)
  found <- cluster_map_equation(members, overlap = TRUE, trials = 1, seed = 1)
  renamed <- stats::setNames(members, c("left", "right"))
  expect_input_error(written_lines(found, ".ftree", renamed), "other hyperedges")
})

expect_groups <- function(found, groups) {
  expect_equal(compare_partitions(found, groups, nodes = "common")$ari, 1)
}

by_parity <- rlang::set_names(1:40 %% 2, 1:40)

test_that("planted groups are found in every kind of table, and none in its noise", {
  for (kind in names(table_kinds)) {
    found <- cluster_hypergraph(draw_table(kind, TRUE, 1), seed = 1)
    expect_gt(compare_partitions(found, by_parity, nodes = "common")$ari, 0.7, label = kind)
    noise <- cluster_hypergraph(draw_table(kind, FALSE, 1), seed = 1)
    expect_false(any(tidy(noise, "candidates")$chosen), label = kind)
  }
})

test_that("on data with known classes, the evidence reaches that of the reference", {
  reference <- reference_table("accuracy")
  for (row in which(reference$nodes < 2000)) {
    found <- cluster_hypergraph(labelled_hypergraph(reference$data[row]), seed = 1)
    expect_gt(found$evidence, 0.98 * reference$study_evidence[row] - 2, label = reference$data[row])
  }
})

test_that("dense tables, which fall to dust at time 1, give their two groups", {
  withr::local_seed(1)
  votes <- hypergraph_from_features(draw_answers(TRUE, 60, 2))
  counts <- matrix(stats::rpois(1200, 4 + 16 * outer(1:40 %% 2, 1:30 %% 2, "==")), 40)
  for (x in list(votes, counts)) {
    expect_groups(cluster_hypergraph(x, seed = 1), by_parity)
    expect_groups(cluster_markov_stability(x, seed = 1), by_parity)
  }
})

test_that("a separate hyperedge of huge weight hides no groups", {
  withr::local_seed(1)
  tables <- list(draw_table("plain", TRUE, 1), hypergraph_from_features(draw_answers(TRUE, 60, 2)))
  for (x in tables) {
    heavy <- data.frame(node = c("p", "q", "r"), edge = "heavy", weight = 1, edge_weight = 1e6)
    expect_groups(cluster_hypergraph(rbind(hypergraph_members(x), heavy), seed = 1), by_parity)
  }
})

test_that("drifting groups give their merge and their split, and no other event", {
  withr::local_preserve_seed()
  found <- cluster_hypergraph(as_hypergraph(drifting_groups(), layer = "layer"), seed = 1)
  events <- track_communities(found)
  expect_identical(paste(events$event, events$layer), c("merge 5", "split 9"))
  expect_setequal(tidy(found, "candidates")$relax, c(0.15, 0.4, 0.7, 0.95))
  expect_setequal(tidy(found, "candidates")$reach, c(1, 2, Inf))
})

test_that("the result is the candidate with most evidence, and its settings give it again", {
  x <- draw_table("counts with zeros", TRUE, 1)
  found <- cluster_hypergraph(x, seed = 1)
  candidates <- tidy(found, "candidates")
  expect_setequal(candidates$method, c("markov_stability", "map_equation"))
  expect_setequal(candidates$sigma, -2:0)
  expect_setequal(candidates$own_weight, c(FALSE, TRUE))
  expect_identical(candidates$evidence[candidates$chosen], max(candidates$evidence))
  expect_equal(found$evidence, partition_evidence(x, found))
  for (row in c(which(candidates$chosen), 2, nrow(candidates) - 1)) {
    again <- with(candidates[row, ], cluster_by(
      method, x, time, sigma,
      dynamics = dynamics, walk = walk_options(own_weight = own_weight), trials = trials, seed = 1
    ))
    expect_identical(again$evidence, candidates$evidence[row])
  }
})

test_that("a given size bias or walk is kept, and a seed fixes the result on any threads", {
  x <- draw_table("counts with zeros", TRUE, 1)
  walk <- walk_options(lazy = TRUE)
  found <- cluster_hypergraph(x, sigma = 1, walk = walk, seed = 2, threads = 1)
  expect_identical(found$settings[c("sigma", "walk")], list(sigma = 1, walk = walk))
  expect_setequal(tidy(found, "candidates")$sigma, 1)
  expect_false("own_weight" %in% names(tidy(found, "candidates")))
  expect_identical(cluster_hypergraph(x, sigma = 1, walk = walk, seed = 2, threads = 2), found)
})

test_that("with no evidence the components stay whole, and the printout leads to the best", {
  x <- as_hypergraph(draw_table("many components", FALSE, 1), node_data = as.character(1:73))
  found <- cluster_hypergraph(x, seed = 1)
  expect_identical(found$membership, hypergraph_nodes(x)$component)
  expect_identical(found$evidence, 0)
  settings <- found$settings[c("time", "sigma", "dynamics")]
  score <- do.call(score_by, c(list(found$settings$method, x, found), settings))
  expect_equal(score_of(found), score)

  printed <- utils::capture.output(print(found))
  expect_match(paste(printed, collapse = " "), "the 9 components.*no evidence for dividing")
  best <- eval(str2lang(utils::tail(printed, 1)))
  candidates <- tidy(found, "candidates")
  expect_equal(best$evidence, max(candidates$evidence[candidates$communities > length(found)]))
})

test_that("components stay apart under a prior, and have the bootstrap's full support", {
  x <- sample_hypergraph(c(20, 20, 20), 150, within = 1, seed = 1)
  found <- cluster_hypergraph(x, walk = walk_options(prior = 1), seed = 1)
  expect_groups(found, rlang::set_names(hypergraph_nodes(x)$planted, x$nodes))
  bootstrap <- bootstrap_communities(cluster_hypergraph(x, seed = 1), x, replicates = 3, seed = 1)
  expect_equal(tidy(bootstrap, "communities")$support, rep(1, 3))
})

test_that("time 1 is kept where no other does better", {
  clear <- sample_hypergraph(c(20, 20, 20), 150, seed = 1)
  for (x in list(clear, utils::combn(6, 2, simplify = FALSE))) {
    expect_identical(glance(cluster_markov_stability(x, seed = 1))$time, 1)
  }
})

test_that("Markov stability chooses the time with most evidence, even if that has none", {
  for (planted in c(TRUE, FALSE)) {
    x <- draw_table("plain", planted, 1)
    for (dynamics in c("continuous", "linearised")) {
      search <- function(time) {
        cluster_markov_stability(x, time, 0, dynamics = dynamics, trials = 3, seed = 1)
      }
      found <- search(NULL)
      dividing <- subset(tidy(found, "candidates"), communities > 1)
      expect_identical(found$evidence, max(dividing$evidence))
      expect_identical(found$evidence > 3, planted)
      expect_identical(glance(found), glance(search(found$settings$time)))
    }
  }
})

test_that("with `initial`, the time is that of the result given, or else 1", {
  x <- draw_table("plain", TRUE, 1)
  earlier <- cluster_map_equation(x, 0.7, seed = 1)
  time_with <- function(initial) glance(cluster_markov_stability(x, initial = initial))$time
  expect_identical(c(time_with(earlier), time_with(by_parity)), c(0.7, 1))
})

test_that("in a test of a chosen result, each shuffle chooses anew", {
  x <- draw_table("plain", TRUE, 1)
  other <- draw_table("votes", TRUE, 2)
  for (search in list(cluster_hypergraph, cluster_markov_stability)) {
    found <- search(x, seed = 1)
    test <- test_communities(found, x, replicates = 2, null = function(x) other, seed = 1)
    expect_identical(glance(test)$statistic, found$evidence)
    expect_equal(tidy(test)$statistic, rep(partition_evidence(other, by_parity), 2))
    expect_output(print(test), "each chose its own settings")
    expect_draws(autoplot(test))
  }
  noise <- draw_table("plain", FALSE, 1)
  test <- test_communities(cluster_hypergraph(noise, seed = 1), noise, replicates = 9, seed = 1)
  expect_lt(max(glance(test)$statistic, tidy(test)$statistic), 0)
  expect_gt(glance(test)$p_value, 0.1)
})

test_that("the plot has the candidates near the top, and a ring on the choice", {
  found <- cluster_hypergraph(example_hypergraph("zoo"), seed = 1)
  plot <- autoplot(found, type = "evidence")
  expect_draws(plot)
  points <- built_layers(plot, "GeomPoint")
  candidates <- tidy(found, "candidates")
  expect_true(all(candidates$evidence[candidates$evidence >= 0] %in% points[[1]]$y))
  expect_equal(c(10^points[[2]]$x, points[[2]]$y), c(length(found), found$evidence))
  expect_draws(autoplot(cluster_hypergraph(list(1:3), seed = 1), type = "evidence"))
})

test_that("bad arguments, and candidates of a result that has none, are errors", {
  x <- draw_table("plain", TRUE, 1)
  expect_input_error(cluster_hypergraph(x, 1), "must be named")
  expect_input_error(cluster_hypergraph(x, sigma = -1:0), "`sigma`")
  expect_input_error(cluster_hypergraph(x, walk = "lazy"), "`walk`")
  error <- expect_input_error(cluster_hypergraph(list("a", "b")), "flow")
  expect_identical(error$call[[1]], quote(cluster_hypergraph))
  given <- cluster_map_equation(x, seed = 1)
  expect_input_error(tidy(given, "candidates"), "no candidates")
  expect_input_error(autoplot(given, type = "evidence"), "no candidates")
})

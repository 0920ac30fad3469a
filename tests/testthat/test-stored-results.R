case <- planted_case("map_equation")
labels <- list(zero = at_random(0L), negative = negative, "too large" = too_large)
shared_damages <- list(
  format_version = list(later = function(version) 2L),
  names = list(repeated = first_twice),
  membership = labels,
  "settings$method" = list(unknown = toupper),
  "settings$time" = list(negative = negative),
  "settings$trials" = list(negative = negative)
)
harmless <- "sigma: infinite|(trial_nvi|evidence): NA$|(digest|evidence|kept|chooses): dropped"

file <- tempfile(fileext = ".tree")
result_consumers <- consumers(
  print(x), summary(x), tidy(x), tidy(x, "communities"), tidy(x, "trials"), glance(x),
  autoplot(x, case$x), effective_communities(x, by = "flow"), write_communities(x, file),
  node_affinity(x, case$x), hyperedge_affinity(x, case$x), test_communities(x, case$x),
  bootstrap_communities(x, case$x), partition_codelength(case$x, x),
  plot_alluvial(list(a = x, b = x))
)

test_that("whatever takes a result refuses a damaged one", {
  withr::local_seed(1)
  own <- c(shared_damages, list(
    flow = list(negative = negative, doubled = function(flow) 2 * flow),
    exit_flow = list(negative = negative),
    node_data = list(short = function(columns) lapply(columns, `[`, -1))
  ))
  own$membership$merged <- function(membership) pmin(membership, 2L)
  copies <- damaged_copies(case$found, c("settings", "walk"), own, harmless)
  expect_all_refused(copies, result_consumers)
  expect_false(file.exists(file))
})

test_that("damaged levels and states are refused", {
  withr::local_seed(1)
  nested <- cluster_map_equation(case$x, time = 0.3, multilevel = TRUE, trials = 1, seed = 1)
  nested$levels <- cbind(nested$membership, seq_along(nested$membership))
  overlapping <- cluster_map_equation(case$x, overlap = TRUE, trials = 1, seed = 1)
  expect_s3_class(tidy(nested), "tbl_df")
  own <- list(
    levels = list(
      "two parents" = function(levels) cbind(levels[, 1], 1L),
      "below nothing" = function(levels) cbind(replace(levels, cbind(1, 2), NA), levels[, 2]),
      "too large" = function(levels) cbind(levels[, 1], too_large(levels[, 2]))
    ),
    states = list(short = function(states) lapply(states, `[`, -1)),
    "states$node" = labels, "states$community" = labels
  )
  unrelated <- "^(?!levels|states)|levels: NA$"
  copies <- c(
    damaged_copies(nested, own = own, harmless = unrelated, ways = 4),
    damaged_copies(overlapping, "states", own, unrelated)
  )
  expect_all_refused(copies, result_consumers)
})

test_that("where any partition would do, its membership and names are checked", {
  withr::local_seed(1)
  unrelated <- "^(?!membership|names|vcount|format_version)|membership: too large"
  copies <- damaged_copies(case$found, own = shared_damages, harmless = unrelated)
  expect_all_refused(copies, consumers(
    as.list(x), x[[1]], partition_stability(case$x, x), partition_covariance(case$x, x),
    compare_partitions(x, case$found), effective_communities(x), consensus_communities(list(x)),
    cluster_map_equation(case$x, initial = x)
  ))
})

test_that("whatever reads a scan's results refuses a damaged one", {
  withr::local_seed(1)
  whole <- scan_communities(case$x, time = 1:3, method = "map_equation", trials = 2, seed = 1)
  results <- damaged_copies(whole$result[[2]], own = shared_damages, harmless = harmless, ways = 1)
  copies <- lapply(results, function(result) {
    whole$result[2] <- list(result)
    whole
  })
  expect_all_refused(copies, consumers(
    tidy(x), robust_scales(x), consensus_communities(x), plot_alluvial(x),
    autoplot(x, "phase"), autoplot(x, "robustness")
  ))
})

test_that("damaged tests, bootstraps and consensus partitions are refused", {
  withr::local_seed(1)
  methods <- consumers(print(x), tidy(x), glance(x), autoplot(x))
  test <- test_communities(case$found, case$x, replicates = 3, seed = 1)
  expect_all_refused(damaged_copies(test, own = shared_damages, harmless = harmless), methods)

  own <- c(shared_damages, list(
    node_support = list(negative = negative), community_support = list("too large" = too_large),
    partitions = list(short = function(partitions) partitions[-1])
  ))
  bootstrap <- bootstrap_communities(case$found, case$x, replicates = 3, seed = 1)
  expect_all_refused(
    damaged_copies(bootstrap, own = own, ways = 1), c(methods, consumers(consensus_communities(x)))
  )
  consensus <- consensus_communities(bootstrap, seed = 1)
  expect_all_refused(
    damaged_copies(consensus, own = own, harmless = "settings: dropped", ways = 1),
    c(methods, consumers(summary(x)))
  )
})

test_that("the error says which field is wrong, and what belongs there", {
  expect_input_error(
    tidy(with_field(case$found, c("settings", "walk", "lazy"), as.character)),
    "settings\\$walk\\$lazy must hold TRUE or FALSE"
  )
})

# Every shape of result, and partitions from other tools, crossed with all that reads one.

# Each has its hypergraph `x`, the `partition`, and its `rows` of `node`, `community` and any
# `layer`. The rows of other tools' partitions are made without the package.
readable_cases <- function() {
  results <- lapply(kinds_of_result(), function(kind) {
    list(x = kind$x, partition = kind$result, rows = tidy(kind$result))
  })
  x <- kinds_of_result()$flat$x
  cut <- stats::cutree(stats::hclust(stats::dist(dense_incidence(x)), "ward.D2"), 4)
  named <- rlang::set_names(c("north", "{east}", "south", "west")[cut], names(cut))
  graph <- project_hypergraph(hypergraph_unweighted(x))
  louvain <- withr::with_seed(1, igraph::cluster_louvain(graph))
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(
    data.frame(node = rev(names(cut)), community = rev(unname(named))), file,
    row.names = FALSE
  )
  other <- function(partition, labels) {
    rows <- data.frame(node = names(labels), community = c(labels))
    list(x = x, partition = partition, rows = rows)
  }
  c(results, list(
    cutree = other(cut, cut), split = other(split(names(named), named), named),
    igraph = other(louvain, unclass(igraph::membership(louvain))),
    file = other(read_communities(file), named)
  ))
}

cases <- readable_cases()
results <- Filter(function(case) inherits(case$partition, "hyperwalk_communities"), cases)
quietly <- function(code) suppressMessages(suppressWarnings(code, classes = "hyperwalk_warning"))

members_of <- function(rows) {
  sort(unique(paste(rows$community, rows$node)))
}

sizes_of <- function(rows) {
  c(table(unique(rows[c("node", "community")])$community))
}

test_that("every reader finds the same communities, with all their nodes, in any order of nodes", {
  withr::local_seed(1)
  for (name in names(cases)) {
    partition <- cases[[name]]$partition
    x <- as_hypergraph(cases[[name]]$x, node_data = sample(cases[[name]]$x$nodes))
    rows <- cases[[name]]$rows
    sizes <- sizes_of(rows)
    expect_sizes <- function(counts) expect_equal(c(counts)[names(sizes)], sizes, label = name)

    expect_identical(members_of(node_roles(partition, x)), members_of(rows), label = name)
    described <- describe_communities(partition, x, "side")
    expect_sizes(tapply(described$count, described$community, sum))
    graph <- community_graph(partition, x)
    expect_sizes(rlang::set_names(igraph::V(graph)$size, igraph::V(graph)$name))
    expect_equal(sum(igraph::V(graph)$flow), 1)
    part_size <- function(label) length(community_hypergraph(partition, x, label)$nodes)
    labels <- unique(rows$community)
    expect_sizes(rlang::set_names(vapply(labels, part_size, numeric(1)), labels))
    walked <- unique(node_affinity(partition, x)$community)
    expect_true(all(walked %in% labels))
    expect_setequal(hyperedge_affinity(partition, x)$community, walked)
    expect_true(all(walked %in% hyperedge_indicators(partition, x)$community))
    main <- subset(tibble::as_tibble(igraph::vertex_attr(igraph::as.igraph(x, partition))), !type)
    expect_true(all(paste(main$community, main$name) %in% members_of(rows)))

    expect_identical(members_of(quietly(written_and_read(partition, ".gmt", x))), members_of(rows))
    expect_equal(quietly(compare_partitions(partition, rows))$ari, 1, label = name)
    consensus <- quietly(consensus_communities(list(partition, partition), seed = 1))
    main <- rlang::set_names(main$community, main$name)
    expect_equal(quietly(compare_partitions(consensus, main))$ari, 1)
    expect_identical(nrow(track_communities(list(a = partition, b = partition))), 0L)
    expect_draws(plot_alluvial(list(a = partition, b = partition)))
  }
})

test_that("a result counts its communities alike everywhere, at every level", {
  for (case in results) {
    result <- case$partition
    sizes <- unname(sizes_of(case$rows))
    expect_identical(c(length(result), glance(result)$communities), rep(length(sizes), 2))
    expect_identical(lengths(result, FALSE), sizes)
    expect_identical(tidy(result, "communities")$size, sizes)
    expect_output(print(result), paste0("^", length(sizes), " communit"))
    counts <- vapply(seq_len(NCOL(result$levels)), FUN.VALUE = 1L, function(level) {
      rows <- tidy(result, level = level)
      count <- nrow(tidy(result, "communities", level = level))
      expect_identical(members_of(node_roles(result, case$x, level = level)), members_of(rows))
      expect_equal(igraph::vcount(community_graph(result, case$x, level = level)), count)
      expect_true(all(hyperedge_affinity(result, case$x, level = level)$community <= count))
      expect_equal(quietly(compare_partitions(result, rows, level = level))$ari, 1)
      read <- written_and_read(result, ".clu", level = level)
      expect_identical(members_of(read), members_of(rows))
      support <- bootstrap_communities(result, case$x, replicates = 1, seed = 1, level = level)
      expect_true(all(members_of(tidy(support)) %in% members_of(rows)))
      count
    })
    if (result$settings$multilevel) expect_output(print(result), toString(counts))
  }
})

test_that("a result has its own score, and so has what is written of it and read back", {
  for (name in names(results)) {
    result <- results[[name]]$partition
    x <- results[[name]]$x
    method <- result$settings$method
    expect_equal(score_by(method, x, result), score_of(result), label = name)
    of_code <- if (method == "map_equation") c("metadata", "metadata_rate")
    arguments <- c("time", "sigma", "walk", of_code)
    for (ending in c(".csv", ".tree", ".ftree", if (NCOL(result$levels) == 1) ".clu")) {
      read <- written_and_read(result, ending, x)
      score <- do.call(score_by, c(list(method, x, read), result$settings[arguments]))
      expect_equal(score, score_of(result), label = paste(name, ending))
      expect_equal(quietly(partition_evidence(x, read)), result$evidence)
    }
  }
})

test_that("other tools' partitions have the scores of the formulas, also when read back", {
  formula <- nested_case(weighted = TRUE)
  walk <- formula_walk(formula$gamma, formula$omega, sigma = -1, lazy = FALSE)
  for (case in cases[c("cutree", "split", "igraph", "file")]) {
    labels <- case$rows$community[match(case$x$nodes, case$rows$node)]
    flow <- formula_flow(walk, 1, "linearised")
    expected <- formula_scores(walk, flow, match(labels, unique(labels)))
    for (given in list(case$partition, written_and_read(case$partition, ".tree", case$x))) {
      expect_equal(partition_codelength(case$x, given), expected$codelength)
      expect_equal(partition_stability(case$x, given, dynamics = "linearised"), expected$stability)
    }
    expect_equal(effective_communities(case$partition), effective_communities(labels))
  }
})

test_that("every reader refuses a result beside another hypergraph, and takes its table", {
  readers <- list(
    node_roles, node_affinity, hyperedge_affinity, hyperedge_indicators, community_graph,
    \(result, x) describe_communities(result, x, "side"),
    \(result, x) community_hypergraph(result, x, 1), \(result, x) igraph::as.igraph(x, result),
    \(result, x) written_lines(result, ".csv", x)
  )
  for (case in results[c("flat", "multilevel", "directed", "layered")]) {
    other <- hypergraph_shuffle(case$x, seed = 1)
    for (read in c(readers, autoplot, bootstrap_communities, test_communities)) {
      expect_input_error(read(case$partition, other), "not found in")
    }
  }
  other <- hypergraph_shuffle(cases$flat$x, seed = 1)
  for (read in readers) expect_no_error(read(cases$flat$rows, other))
})

test_that("settings carry over unless others are given, and dynamics only within a method", {
  zoo <- example_hypergraph("zoo")
  found <- cluster_map_equation(zoo, 0.8, -4, metadata = "class", metadata_rate = 0.1, seed = 1)
  labels <- igraph::membership(found)
  expect_equal(
    partition_codelength(zoo, found, metadata = NULL), partition_codelength(zoo, labels, 0.8, -4)
  )
  expect_equal(partition_stability(zoo, found), partition_stability(zoo, labels, 0.8, -4))
  expect_equal(
    partition_covariance(zoo, found, sigma = 0), partition_covariance(zoo, labels, 0.8, 0)
  )
  bootstrap <- bootstrap_communities(found, zoo, replicates = 3, seed = 1)
  expect_equal(node_roles(consensus_communities(bootstrap, seed = 1), zoo)$flow, found$flow)
})

test_that("overlap is read by its states, or flattened with a message", {
  x <- lapply(list(c("a", "b", "c", "h"), c("d", "e", "f", "h")), utils::combn, 3, simplify = FALSE)
  x <- do.call(c, x)
  found <- cluster_map_equation(x, overlap = TRUE, seed = 1)
  expect_identical(lengths(found, FALSE), c(4L, 4L))
  expect_equal(hyperedge_affinity(found, x)$share, rep(1, 8))
  expect_message(partition_stability(x, found), "overlapping nodes .* count in their main")
  expect_length(capture_messages(compare_partitions(found, tidy(found))), 2)
  expect_input_error(partition_codelength(x, tidy(found)), "through which hyperedges")
  expect_input_error(compare_partitions(as.list(found), found), "more than once")
  expect_warned(written_lines(found, ".gmt"), "not their layers or hyperedges")
})

test_that("`label` takes the same forms everywhere, and shows a name by default", {
  nodes <- tibble::tibble(
    node = 1:6, name = c("Ana", "Ben", "Cy", "Di", "Ed", "Flo"),
    tags = rep(list(c("x", "y"), "z"), each = 3)
  )
  x <- as_hypergraph(list(1:3, 1:3, 4:6, 4:6, 3:4), node_data = nodes)
  found <- cluster_map_equation(x, seed = 1)
  forms <- list(
    Cy = TRUE, `3` = "node", `x, y` = "tags", near = rep(c("near", "far"), each = 3),
    left = c("left", "right"), first = c(`1` = "first")
  )
  texts <- c("label", "name", "community")
  for (text in names(forms)) {
    label <- forms[[text]]
    expect_match(tidy(found, "communities", label = label)$label[1], paste0("^", text))
    expect_match(igraph::V(community_graph(found, x, label = label))$label[1], paste0("^", text))
    plots <- c(
      lapply(c("nodes", "map", "sizes"), \(type) autoplot(found, x, label, type = type)),
      list(plot_alluvial(list(a = found), label = label))
    )
    for (plot in plots) {
      drawn <- unlist(lapply(c(list(plot), plot$layers), function(part) {
        if (is.data.frame(part$data)) lapply(part$data, as.character)[texts]
      }))
      expect_match(drawn, paste0("(^|: | )", text), all = FALSE)
    }
  }
})

test_that("`colour` and `color` are one argument in every plot", {
  case <- cases$flat
  plots <- list(
    \(...) autoplot(case$x, ...), \(...) autoplot(case$partition, case$x, ...),
    \(...) autoplot(cases$consensus$partition, case$x, ...),
    \(...) plot_alluvial(list(a = case$partition), ...)
  )
  for (plot in plots) {
    expect_true(all(c("left", "right") %in% built_labels(plot(color = "side"), "fill")))
    expect_input_error(plot(colour = "side", color = "depth"), "not both")
  }
})

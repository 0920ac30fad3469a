# What the default calls find, and what they cost.

# The AMI with known classes. The reference is the most evidence that a wider study found.
compare_accuracy <- function() {
  reference <- utils::read.csv("tests/testthat/reference/accuracy.csv")
  table <- tabulate_cases(reference[c("data", "study_evidence")], function(data, study_evidence) {
    x <- labelled_hypergraph(data)
    classes <- stats::setNames(hypergraph_nodes(x)$class, hypergraph_nodes(x)$node)
    count <- length(unique(classes))
    ami <- function(found) compare_partitions(found, classes)$ami
    found <- cluster_hypergraph(x, seed = 1)
    list(
      Data = data, Classes = count, Communities = length(found),
      `One call` = ami(found),
      `Given the count` = ami(cluster_hypergraph(x, communities = count, seed = 1)),
      `Chosen time` = ami(cluster_markov_stability(x, seed = 1)),
      `Stability at time 1` = ami(cluster_markov_stability(x, 1, seed = 1)),
      `Map equation` = ami(cluster_map_equation(x, seed = 1)),
      Leiden = ami(maximise_modularity(x)),
      `Evidence over the reference` = found$evidence / study_evidence
    )
  })
  scores <- names(table)[-(1:3)]
  table[nrow(table) + 1, c("Data", scores)] <- c("Mean", lapply(table[scores], mean))
  table[scores] <- lapply(table[scores], sprintf, fmt = "%.3f")
  table[2:3] <- lapply(table[2:3], function(counts) ifelse(is.na(counts), "", counts))
  table
}

# Leiden, with every hyperedge as a clique. Where that makes too many links, our own search of the
# same modularity stands in.
maximise_modularity <- function(x, most_links = 1e7) {
  if (sum(hypergraph_edges(x)$size^2) > most_links) {
    return(cluster_markov_stability(x, 1, 0, dynamics = "linearised", seed = 1))
  }
  graph <- igraph::as.undirected(project_hypergraph(x, 0), edge.attr.comb = "sum")
  by_node(leiden_membership(graph), x)
}

# The tables of noise in which `cluster_hypergraph()` divides a component.
count_false_findings <- function(seeds = 20) {
  mite <- vegan_data("mite")
  categories <- function(rows, columns) {
    hypergraph_from_features(draw_answers(FALSE, columns, 2, nodes = rows))
  }
  kinds <- list(
    `uneven degrees and sizes` = function(seed) uneven_groups(400, 500, 1, seed = seed),
    `500 by 6 categories` = function(seed) categories(500, 6),
    `100 by 200 categories` = function(seed) categories(100, 200),
    `clumped counts` = function(seed) matrix(stats::rnbinom(60 * 40, 0.3, mu = 8), 60),
    `mite, with its columns permuted` = function(seed) apply(unname(as.matrix(mite)), 2, sample)
  )
  tabulate_cases(data.frame(kind = names(kinds)), function(kind) {
    divided <- vapply(seq_len(seeds), function(seed) {
      found <- cluster_hypergraph(withr::with_seed(seed, kinds[[kind]](seed)), seed = seed)
      any(tidy(found, "candidates")$chosen)
    }, logical(1))
    list(Noise = kind, Tables = seeds, `With communities` = sum(divided))
  })
}

# Each cell has the seconds by the clock on the default threads, and the CPU seconds.
time_default_calls <- function() {
  data <- c("zoo", "house-committees", "fossil", "mathoverflow-answers", "walmart-trips")
  tabulate_cases(data.frame(data), function(data) {
    x <- bench_hypergraph(data)
    seconds <- function(...) {
      run <- time_call(...)
      sprintf("%.2g (%.2g)", run$clock, run$cpu)
    }
    found <- cluster_map_equation(x, trials = 1, seed = 1)
    list(
      Data = data, Nodes = format(nrow(hypergraph_nodes(x)), big.mark = ","),
      `One call` = seconds("cluster_hypergraph", x),
      `Map equation` = seconds("cluster_map_equation", x),
      `Linearised stability` = seconds("cluster_markov_stability", x, 1, dynamics = "linearised"),
      `Exact stability` = seconds("cluster_markov_stability", x, 1),
      `Exact, chosen time` = seconds("cluster_markov_stability", x),
      `Seconds for an evidence` = min(replicate(2, seconds_of(partition_evidence(x, found))))
    )
  })
}

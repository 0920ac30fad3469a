# How often the checks of trust find something in tables with nothing to find, and how often they
# find what was planted.

calibrate_tests <- function(tables = 100) {
  searches <- list(
    Stability = function(x, seed) {
      cluster_markov_stability(x, 1, dynamics = "linearised", walk = walk_for(x), seed = seed)
    },
    `Map equation` = function(x, seed) cluster_map_equation(x, walk = walk_for(x), seed = seed)
  )
  calibrate(searches, tables)
}

# A replicate of these costs dozens of searches, so fewer planted tables are tested.
calibrate_chosen <- function(tables = 100) {
  searches <- list(
    `One call` = function(x, seed) cluster_hypergraph(x, seed = seed),
    `Chosen time` = function(x, seed) {
      cluster_markov_stability(x, dynamics = "linearised", walk = walk_for(x), seed = seed)
    }
  )
  calibrate(searches, tables, planted_tables = tables / 10)
}

calibrate <- function(searches, tables, planted_tables = tables) {
  tabulate_cases(data.frame(kind = names(table_kinds)), function(kind) {
    columns <- Map(function(search, name) {
      outcomes <- function(planted, count) {
        vapply(seq_len(count), function(seed) {
          x <- draw_table(kind, planted, seed)
          found <- search(x, seed)
          c(rejects = is_rejected(found, x, seed), recovers = recovers_groups(found))
        }, logical(2))
      }
      planted <- outcomes(TRUE, planted_tables)
      found <- planted["rejects", planted["recovers", ]]
      stats::setNames(
        list(sum(outcomes(FALSE, tables)["rejects", ]), paste(sum(found), "of", length(found))),
        paste0(name, c(": noise", ": groups"))
      )
    }, searches, names(searches))
    c(list(Kind = kind), do.call(c, unname(columns)))
  })
}

# With 19 shuffles, a p-value of 0.05 is the data beating them all. A test with fewer replicates has
# the first of them, so most noise is settled by those.
is_rejected <- function(found, x, seed) {
  beats_all <- function(count) {
    glance(test_communities(found, x, replicates = count, seed = seed))$p_value == 1 / (1 + count)
  }
  beats_all(1) && beats_all(4) && beats_all(19)
}

# The groups are the odd and the even nodes, up to 40.
recovers_groups <- function(found) {
  node <- as.integer(found$names)
  compare_partitions(found$membership[node <= 40], node[node <= 40] %% 2)$ami >= 0.7
}

# The tables in which any row of a description has an adjusted p-value under 0.05.
calibrate_descriptions <- function(tables = 100) {
  tabulate_cases(data.frame(kind = names(table_kinds)), function(kind) {
    finds <- vapply(seq_len(tables), function(seed) {
      x <- draw_table(kind, TRUE, seed)
      found <- cluster_markov_stability(x, 1, dynamics = "linearised", walk = walk_for(x), seed = 1)
      withr::local_seed(seed)
      nodes <- hypergraph_nodes(x)["node"]
      edges <- hypergraph_edges(x)["edge"]
      nodes$of_node <- sample(letters[1:4], nrow(nodes), TRUE)
      edges$of_edge <- sample(letters[1:4], nrow(edges), TRUE)
      x <- as_hypergraph(x, node_data = nodes, edge_data = edges)
      vapply(c("of_node", "of_edge"), function(by) {
        any(suppressMessages(describe_communities(found, x, by))$p_adjusted < 0.05)
      }, logical(1))
    }, logical(2))
    list(Kind = kind, `By node` = sum(finds[1, ]), `By hyperedge` = sum(finds[2, ]))
  })
}

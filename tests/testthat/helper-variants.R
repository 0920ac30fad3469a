# The map equation in its general form, written out on dense matrices. A `flow` has the `links`
# between the things that are divided, their `visits`, and the `node` of each.

flow_of_walk <- function(walk) {
  list(
    links = walk$stationary * walk$transitions, visits = walk$stationary,
    node = seq_along(walk$stationary)
  )
}

# On the `states` of a result. Only their own flows are taken on trust.
flow_of_memberships <- function(case, states, sigma, lazy) {
  list(
    links = formula_state_flow(case, states, sigma, lazy), visits = states$flow, node = states$node
  )
}

# Each hyperedge of a case leads from one of its members to the others. Gives the `hypergraph`, and
# the `flow` that the map equation encodes at sigma -1.
one_way_case <- function(case) {
  members <- which(case$gamma > 0, arr.ind = TRUE)
  count <- nrow(case$gamma)
  steps <- matrix(0, count, count)
  is_tail <- logical(nrow(members))
  for (edge in seq_along(case$omega)) {
    rows <- which(members[, 2] == edge)
    is_tail[rows[edge %% length(rows) + 1]] <- TRUE
    tail <- members[rows[is_tail[rows]], 1]
    head <- replace(case$gamma[, edge], tail, 0)
    steps[tail, ] <- steps[tail, ] + case$omega[edge] * head / max(sum(head), 1e-300)
  }
  strength <- rowSums(steps)
  transitions <- steps / pmax(strength, 1e-300)
  chain <- 0.85 * transitions + outer(ifelse(strength > 0, 0.15, 1), strength / sum(strength))
  links <- stationary_of(chain) * transitions
  table <- data.frame(
    node = rownames(case$gamma)[members[, 1]], edge = members[, 2], weight = case$gamma[members],
    direction = ifelse(is_tail, "tail", "head"), edge_weight = case$omega[members[, 2]]
  )
  list(
    hypergraph = as_hypergraph(table, node_data = rownames(case$gamma)),
    flow = list(links = links / sum(links), visits = colSums(links) / sum(links), node = 1:count)
  )
}

# Of a connected chain.
stationary_of <- function(chain) {
  count <- nrow(chain)
  solve(rbind(t(chain - diag(count))[-1, , drop = FALSE], 1), c(numeric(count - 1), 1), tol = 0)
}

# `levels` has a column per level, with NA below a row's depth. `metadata` has a label per node.
formula_codelength <- function(flow, levels, time, metadata = NULL, metadata_rate = 1) {
  levels <- cbind(levels, NA)
  codebook <- function(rates) h(sum(rates)) - sum(h(rates))
  module_length <- function(inside, depth) {
    exit <- time * sum(flow$links[inside, !inside])
    children <- levels[, depth + 1]
    if (all(is.na(children[inside]))) {
      labels <- metadata[flow$node[inside]]
      by_label <- if (any(!is.na(labels))) tapply(flow$visits[inside], as.character(labels), sum)
      words <- tapply(flow$visits[inside], flow$node[inside], sum)
      return(codebook(c(exit, words)) + metadata_rate * codebook(c(0, by_label)))
    }
    parts <- lapply(unique(children[inside]), function(child) inside & children %in% child)
    entries <- vapply(parts, function(part) time * sum(flow$links[!part, part]), numeric(1))
    codebook(c(exit, entries)) + sum(vapply(parts, module_length, numeric(1), depth + 1))
  }
  module_length(rep(TRUE, nrow(levels)), 0)
}

# The modules of what a result divides, by level.
levels_of <- function(result) {
  if (is.null(result$states)) {
    return(result$levels %||% cbind(result$membership))
  }
  result$states$levels %||% cbind(result$states$community)
}

# The largest error in the changes of codelength that the search predicts for random moves. With
# `multilevel`, the moves are inside the first of two modules.
largest_gain_error <- function(x, flow, settings = list(), walk = walk_options(), sigma = -1,
                               components = rep(1, length(flow$visits))) {
  count <- length(flow$visits)
  top <- if (isTRUE(settings$multilevel)) sample(rep_len(c(1L, 1L, 2L), count))
  inside <- if (is.null(top)) seq_len(count) else which(top == 1)
  moved <- force_moves(
    x, length(inside), c(settings, list(modules = top)), walk, 60, sigma, components[inside]
  )
  lengths <- apply(moved$path, 1, function(labels) {
    levels <- cbind(top, replace(rep(NA, count), inside, labels))
    formula_codelength(flow, levels, 0.8, settings[["metadata"]], settings$metadata_rate %||% 1)
  })
  max(abs(moved$predicted - diff(lengths)))
}

# Checks the rows of reference/variants.csv for which `keep(rows)` is TRUE.
expect_reference_variants <- function(keep) {
  rows <- reference_table("variants")
  rows <- rows[keep(rows), ]
  expect_gt(nrow(rows), 0)
  for (row in split(rows, seq_len(nrow(rows)))) {
    x <- variant_hypergraph(row$data)
    options <- Filter(Negate(is.na), as.list(row[intersect(names(row), names(walk_options()))]))
    common <- list(x = x, time = row$time, sigma = row$sigma, walk = do.call(walk_options, options))
    labels <- nchar(hypergraph_nodes(x)$node) %% 3
    coded <- c(common, if (row$metadata_rate > 0) {
      list(metadata = labels, metadata_rate = row$metadata_rate)
    })
    partition <- list(partition = variant_partition(x))
    expect_score <- function(column, score, arguments) {
      if (is.na(row[[column]])) {
        return()
      }
      error <- do.call(score, c(partition, arguments)) - row[[column]]
      expect_lt(abs(error), 1e-8, label = paste("The error in", column, "of row", rownames(row)))
    }
    expect_score("codelength", partition_codelength, coded)
    expect_score("stability", partition_stability, common)
    expect_score("linearised_stability", partition_stability, c(common, dynamics = "linearised"))
    found <- do.call(cluster_map_equation, c(coded, row[c("multilevel", "overlap")], seed = 1))
    expect_lte(found$codelength, 1.001 * row$best_codelength, label = paste("Row", rownames(row)))
  }
}

variant_hypergraph <- function(data) {
  if (data == "house-sessions") {
    data_path("congress-committees")
    return(example_hypergraph("congress"))
  }
  if (data != "collaboration-directed") {
    return(reference_hypergraph(data))
  }
  members <- hypergraph_members(reference_hypergraph("collaboration"))
  members$direction <- ifelse(duplicated(members$edge), "head", "tail")
  as_hypergraph(members[c("node", "edge", "direction")])
}

variant_partition <- function(x) {
  if (!has_layers(x)) {
    return(reference_partition(x) %% 5 + 1)
  }
  states <- unique(data.frame(node = x$nodes[x$member_node], layer = x$edge_layer[x$member_edge]))
  cbind(states, community = (reference_partition(x)[states$node] + states$layer %/% 4) %% 5 + 1)
}

# A node with no flow is a community of its own. Many of them swell the count of communities, and
# make any two partitions look alike. So whatever prints, draws or compares a result counts them.

# The positions of those nodes, for a partition in any form. A result knows them by their flow, and
# a bootstrap or a consensus that has any lists them in `no_flow`.
nodes_without_flow <- function(x) {
  if (inherits(x, c("hyperwalk_bootstrap", "hyperwalk_consensus"))) {
    return(as.integer(field_of(x, "no_flow")))
  }
  flow <- if (inherits(x, "hyperwalk_communities")) field_of(x, "flow")
  if (!is.numeric(flow)) {
    return(integer())
  }
  # Under the directed map equation, a node that no step reaches may still share a community.
  those_alone(which(flow == 0), x$membership)
}

those_alone <- function(nodes, membership) {
  if (length(nodes) > 0) nodes[tabulate(membership)[membership[nodes]] == 1] else nodes
}

# The positions among `nodes`, which are names, of those without flow in any of the `partitions`.
without_flow_in_any <- function(partitions, nodes) {
  names <- lapply(partitions, function(partition) {
    positions <- nodes_without_flow(partition)
    states <- if (inherits(partition, "hyperwalk_communities") && is_layered(partition)) {
      walked_parts(partition)
    }
    c(if (length(positions) > 0) node_names(partition)[positions], states$names[states$flow == 0])
  })
  names <- unlist(names, use.names = FALSE)
  if (length(names) > 0) which(nodes %in% names) else integer()
}

# A bootstrap or a consensus, with the field `no_flow` if there are such nodes.
with_no_flow <- function(x, nodes) {
  if (length(nodes) > 0) {
    x$no_flow <- nodes
  }
  x
}

# A sentence on them, or NULL if there are none.
note_on_no_flow <- function(nodes) {
  if (length(nodes) == 1) {
    "1 node has no flow, and is a community of its own."
  } else if (length(nodes) > 1) {
    paste(format_count(length(nodes)), "nodes have no flow, and each is a community of its own.")
  }
}

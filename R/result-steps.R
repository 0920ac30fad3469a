# One step of a result's walk, from each node into each community, without teleportation or prior.
#
# A hyperedge of n nodes that lie in k communities would fill n * k cells of that matrix. So it is
# held in sparse factors, as `leave %*% arrive - back`: the chance of leaving through a hyperedge,
# times the weights of its members in each community, less the step back to the node itself.
# `parts` come from `parts_of()`. Rows are the result's nodes, and `row` has that of each part.
steps_into_parts <- function(model, parts) {
  x <- model$hypergraph
  members <- walked_members(x, model$sigma, model$walk)
  members$node <- match(x$nodes, model$result$names)[members$node]
  members$community <- communities_of_members(members, parts, x)
  counts <- list(nodes = length(x$nodes), edges = length(x$edges), of = max(parts$community))

  # Taking a dominant member's weight from a sum would leave only rounding error. So it gets a
  # second column of its hyperedge, through which it does not leave itself.
  second <- members$edge + counts$edges
  has_second <- members$edge %in% members$edge[members$dominates] &
    (model$walk$lazy | !members$dominates)
  list(
    leave = sparse_sums(
      c(members$node, members$node[has_second]), c(members$edge, second[has_second]),
      c(members$leave, members$leave[has_second]), c(counts$nodes, 2 * counts$edges)
    ),
    arrive = sparse_sums(
      ifelse(members$dominates, second, members$edge), members$community, members$arrive,
      c(2 * counts$edges, counts$of)
    ),
    back = sparse_sums(
      members$node, members$community,
      members$leave * members$arrive * !(model$walk$lazy | members$dominates),
      c(counts$nodes, counts$of)
    ),
    row = parts$node
  )
}

sparse_sums <- function(rows, columns, values, dims) {
  kept <- which(values != 0)
  Matrix::sparseMatrix(rows[kept], columns[kept], x = values[kept], dims = dims)
}

# The community that a walker is in when it has arrived at each of the `members`.
communities_of_members <- function(members, parts, x) {
  part <- match(members$node, parts$node)
  if (!is.null(parts$edge)) {
    state <- vctrs::vec_match(
      members[c("node", "edge")],
      vctrs::data_frame(node = parts$node, edge = match(parts$edge, x$edges))
    )
    part[!is.na(state)] <- state[!is.na(state)]
  }
  parts$community[part]
}

# A row per `node` in an `edge`. A step from i to j through e has the probability
# leave(i, e) * arrive(j, e). A member `dominates` if it has nearly all its hyperedge's weight.
walked_members <- function(x, sigma, walk) {
  members <- members_by_role(x)
  edge_sum <- function(values) sum_by(values, members$edge, length(x$edges))[members$edge]
  members$arrive <- members$arrive / pmax(group_maxima(members$arrive, members$edge), 1e-300)
  total <- edge_sum(members$arrive)
  members$dominates <- members$arrive > 0.99 * total
  destinations <- edge_sum(members$arrive > 0)
  if (!walk$lazy) {
    destinations <- destinations - (members$arrive > 0)
    rest <- edge_sum(members$arrive * !members$dominates)
    total <- ifelse(members$dominates, rest, total - members$arrive)
  }
  leaves <- which(members$own > 0 & destinations > 0)
  log_weight <- log(weights_of_edges(x))[members$edge]
  if (isTRUE(walk$own_weight)) log_weight <- log_weight + log(members$own)
  members$leave <- numeric(nrow(members))
  members$leave[leaves] <- choice_shares(
    members$node[leaves], log_weight[leaves], destinations[leaves], sigma
  ) / total[leaves]
  members
}

# A node's weight in a hyperedge as its `own` when it leaves, and where others `arrive`. These
# differ only in a directed hyperedge.
members_by_role <- function(x) {
  weight <- weights_of_members(x) * (weights_of_edges(x) > 0)[x$member_edge]
  members <- vctrs::data_frame(node = x$member_node, edge = x$member_edge)
  if (!has_direction(x)) {
    return(vctrs::data_frame(members, own = weight, arrive = weight))
  }
  seat <- vctrs::vec_group_id(members)
  in_head <- x$member_direction == "head"
  vctrs::data_frame(
    vctrs::vec_unique(members),
    own = sum_by(weight * !in_head, seat), arrive = sum_by(weight * in_head, seat)
  )
}

# The chance that each node picks each of its hyperedges. Sizes are compared with the one that the
# node likes best, so that any `sigma` works, an infinite one too.
choice_shares <- function(node, log_weight, destinations, sigma) {
  log_size <- sign(sigma + 1) * log(destinations)
  shortfall <- group_maxima(log_size, node) - log_size
  log_appeal <- log_weight - ifelse(shortfall > 0, abs(sigma + 1) * shortfall, 0)
  appeal <- exp(log_appeal - group_maxima(log_appeal, node))
  appeal / sum_by(appeal, node)[node]
}

# For each value, the largest of its group. Groups are positive integers.
group_maxima <- function(values, group) {
  maxima <- numeric(max(0, group))
  rising <- order(values)
  maxima[group[rising]] <- values[rising]
  maxima[group]
}

# One step of a result's walk, from each node into each community, without teleportation or prior.
#
# A hyperedge of n nodes that lie in k communities would fill n * k cells of that matrix. So it is
# held in sparse factors, as `mix %*% (leave %*% arrive - back)`. A *source* is a set of memberships
# among which a walker chooses: those of a node, or of a node in some layers. `mix` has the chance
# that each of the `parts` uses each source, `leave` that of going on through each hyperedge, and
# `arrive` the weights of its members in each community. `back` is the step to the node itself.
steps_into_parts <- function(model, parts) {
  x <- model$hypergraph
  members <- walked_members(x, model$walk)
  members$node <- match(x$nodes, model$result$names)[members$node]
  part <- parts_of_members(members, parts, x, result_on_states(model))
  members$community <- parts$community[part]
  sources <- if (is.null(model$states)) {
    sources_by_node(members, parts)
  } else {
    sources_by_layer(members, part, parts, model)
  }
  counts <- list(sources = ncol(sources$mix), edges = length(x$edges), of = max(parts$community))
  choices <- vctrs::data_frame(source = sources$source, vctrs::vec_slice(members, sources$member))
  choices$leave <- choice_shares(choices, model$sigma) / choices$total

  # Taking a dominant member's weight from a sum would leave only rounding error. So it gets a
  # second column of its hyperedge, through which it does not leave itself.
  has_second <- choices$edge %in% members$edge[members$dominates] &
    (model$walk$lazy | !choices$dominates)
  list(
    mix = sources$mix,
    leave = sparse_sums(
      c(choices$source, choices$source[has_second]),
      c(choices$edge, choices$edge[has_second] + counts$edges),
      c(choices$leave, choices$leave[has_second]), c(counts$sources, 2 * counts$edges)
    ),
    arrive = sparse_sums(
      members$edge + counts$edges * members$dominates, members$community, members$arrive,
      c(2 * counts$edges, counts$of)
    ),
    back = sparse_sums(
      choices$source, choices$community,
      choices$leave * choices$arrive * !(model$walk$lazy | choices$dominates),
      c(counts$sources, counts$of)
    )
  )
}

# Whether a step leads from each part.
has_steps <- function(steps) {
  as.vector(steps$mix %*% Matrix::rowSums(steps$leave)) > 0
}

# The `mix`, and each `member` that a `source` may choose.
sources_by_node <- function(members, parts) {
  member <- which(members$leaves)
  list(
    mix = Matrix::sparseMatrix(seq_len(nrow(parts)), parts$node, x = 1),
    source = members$node[member], member = member
  )
}

# The same for states. Each is a source, and relaxes to another: the window of its node's layers
# that it can reach. States with the same window share it, so unlimited reach costs one per node.
sources_by_layer <- function(members, part, parts, model) {
  member <- which(members$leaves)
  member <- member[order(members$node[member], members$layer[member])]
  state <- part[member]
  firsts <- member[!duplicated(state)]

  # On this line, the layers of two nodes lie further apart than any reach.
  reach <- min(model$walk$reach, length(model$layers))
  place <- 2 * length(model$layers) * as.double(members$node) + members$layer
  before <- findInterval(place[firsts] - reach - 1, place[member])
  windows <- vctrs::data_frame(
    first = before + 1L, size = findInterval(place[firsts] + reach, place[member]) - before
  )
  window <- vctrs::vec_group_id(windows)
  windows <- vctrs::vec_unique(windows)
  check_memory(
    160 * sum(as.double(windows$size)), "Following the steps between layers",
    "A smaller `reach` needs less, and so does an unlimited one.", model$call
  )
  count <- nrow(parts)
  relax <- model$walk$relax
  list(
    mix = sparse_sums(
      rep(part[firsts], 2), c(part[firsts], count + window),
      rep(c(1 - relax, relax), each = length(firsts)), c(count, count + nrow(windows))
    ),
    source = c(state, count + rep(seq_len(nrow(windows)), windows$size)),
    member = c(member, member[sequence(windows$size, windows$first)])
  )
}

sparse_sums <- function(rows, columns, values, dims) {
  kept <- which(values != 0)
  Matrix::sparseMatrix(rows[kept], columns[kept], x = values[kept], dims = dims)
}

# The part that a walker is in when it has arrived at each of the `members`. One that no step
# reaches may have no state, and takes its node's first.
parts_of_members <- function(members, parts, x, result) {
  part <- states_of_members(members$node, members$edge, x, parts, result)
  replace(part, is.na(part), match(members$node[is.na(part)], parts$node))
}

# A row per `node` in an `edge`. A walker that `leaves` through it has a number of `destinations`,
# and arrives at each in proportion to `arrive`, out of a `total`. A member `dominates` if it has
# nearly all its hyperedge's weight.
walked_members <- function(x, walk) {
  members <- members_by_role(x)
  edge_sum <- function(values) sum_by(values, members$edge, length(x$edges))[members$edge]
  members$arrive <- members$arrive / pmax(group_maxima(members$arrive, members$edge), 1e-300)
  members$total <- edge_sum(members$arrive)
  members$dominates <- members$arrive > 0.99 * members$total
  members$destinations <- edge_sum(members$arrive > 0)
  if (!walk$lazy) {
    members$destinations <- members$destinations - (members$arrive > 0)
    rest <- edge_sum(members$arrive * !members$dominates)
    members$total <- ifelse(members$dominates, rest, members$total - members$arrive)
  }
  members$leaves <- members$own > 0 & members$destinations > 0
  members$log_weight <- log(weights_of_edges(x))[members$edge]
  if (walk$own_weight) members$log_weight <- members$log_weight + log(members$own)
  if (has_layers(x)) members$layer <- layer_positions(x)[members$edge]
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

# The chance that each source picks each of its `choices`. Sizes are compared with the one that the
# source likes best, so that any `sigma` works, an infinite one too.
choice_shares <- function(choices, sigma) {
  source <- choices$source
  log_size <- sign(sigma + 1) * log(choices$destinations)
  shortfall <- group_maxima(log_size, source) - log_size
  log_appeal <- choices$log_weight - ifelse(shortfall > 0, abs(sigma + 1) * shortfall, 0)
  appeal <- exp(log_appeal - group_maxima(log_appeal, source))
  appeal / sum_by(appeal, source)[source]
}

# For each value, the largest of its group. Groups are positive integers.
group_maxima <- function(values, group) {
  maxima <- numeric(max(0, group))
  rising <- order(values)
  maxima[group[rising]] <- values[rising]
  maxima[group]
}

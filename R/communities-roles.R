#' The roles of nodes: hubs and bridges
#'
#' Says how much each node matters within its community, and how widely it reaches beyond it.
#'
#' *Centrality* is the map equation's: the bits by which the code of the other nodes in a community
#' would shrink without this one. For a node's flow \eqn{p} and its community's \eqn{P}, it is
#' \eqn{-(P - p) \log_2((P - p) / P)}{-(P - p) log2((P - p) / P)}, and 0 for a node that is alone.
#' Of nested communities it uses the smallest that holds the node.
#'
#' *Participation* is 1 less the sum of the squares of the node's [node_affinity()] shares. It is 0
#' if every step from the node lands in one community, and nears 1 if they spread over many.
#'
#' @param result A result of [cluster_markov_stability()] or [cluster_map_equation()], or a
#'   [consensus][consensus_communities].
#' @param x The hypergraph in which it was found, or anything that [as_hypergraph()] turns into it.
#' @param ... Must be empty. Later arguments must be named.
#' @param sigma,walk For a consensus, which has no walk of its own: a number and a result of
#'   [walk_options()]. `NULL` stands for -1 and `walk_options()`. A result uses its own.
#' @return A tibble with the rows of [`tidy(result)`][tidy.hyperwalk_communities], and the columns
#'   `node`, `community`, `flow`, `centrality` and `participation`. So a node has a row for each of
#'   its overlapping communities, or for each `layer` of `x`, with its flow there. Participation is
#'   `NA` for a node from which no step leads.
#' @family ways to read a result
#' @references Blöcker, Nieves and Rosvall (2022). Map equation centrality: community-aware
#'   centrality based on the map equation. *Applied Network Science* 7, 56.
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' roles <- node_roles(found, zoo)
#' head(roles[order(-roles$participation), ])
node_roles <- function(result, x, ..., sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  result <- result_on_states(model)
  parts <- parts_of(result)
  rows <- tidy_rows(result, parts)
  parts$finest <- parts_of(result, depth_of(result))$community
  # Overlap divides a node among states, but its affinities are those to the main communities.
  steps <- steps_into_parts(model, if (is_overlapping(result)) main_parts(result) else parts)
  step_row <- if (is_overlapping(result)) rows$node else rows$first
  tibble::tibble(
    node = result$names[rows$node], layer = result$layers[rows$layer], community = rows$community,
    flow = rows$flow, centrality = centralities(parts, rows),
    participation = participations(steps)[step_row]
  )
}

main_parts <- function(result) {
  vctrs::data_frame(node = seq_along(result$membership), community = result$membership)
}

# A row may hold the states of one node in several of the `finest` modules, whose savings add up.
centralities <- function(parts, rows) {
  key <- intersect(c("node", "layer", "community"), names(rows))
  words <- merge_parts(parts, c(key, "finest"))
  module <- sum_by(words$flow, words$finest)[words$finest]
  saved <- numeric(nrow(words))
  shared <- which(words$flow < module)
  saved[shared] <- (words$flow - module)[shared] * log1p(-(words$flow / module)[shared]) / log(2)
  sum_by(saved, vctrs::vec_match(words[key], rows[key]))
}

# 1 less the sum of the squares in each row of the steps. The rows are multiplied out for most
# hyperedges. One that would fill more cells than the factors have entries is instead projected on
# them, since |narrow + wide|^2 = |narrow|^2 + wide . (2 * all - wide).
participations <- function(steps) {
  widths <- Matrix::rowSums(steps$arrive != 0)
  cells <- as.double(diff(steps$leave@p)) * widths
  is_wide <- cells > length(steps$leave@x) + length(steps$arrive@x)
  squares <- narrow_squares(steps, !is_wide, widths)
  mixed <- function(by_source) as.vector(steps$mix %*% by_source)
  for (wide in which(is_wide)) {
    weights <- steps$arrive[wide, ]
    products <- steps$leave %*% ((2 - is_wide) * (steps$arrive %*% weights)) -
      2 * steps$back %*% weights
    squares <- squares + mixed(steps$leave[, wide]) * mixed(products)
  }
  participation <- replace(1 - squares, squares > 1 - 1e-13, 0)
  replace(participation, !has_steps(steps), NA)
}

# In batches of rows, to bound the memory.
narrow_squares <- function(steps, is_narrow, widths, batch_cells = 4e6) {
  leave <- Matrix::t(steps$leave[, is_narrow, drop = FALSE])
  arrive <- Matrix::t(steps$arrive[is_narrow, , drop = FALSE])
  back <- Matrix::t(steps$back)
  mix <- Matrix::t(steps$mix)
  cells <- pmin(as.vector(widths[is_narrow] %*% (leave != 0)), nrow(arrive))
  cells <- as.vector(cells %*% (mix != 0))
  batches <- split(seq_along(cells), as.integer(cumsum(cells) / batch_cells))
  squares <- lapply(batches, function(rows) {
    shares <- mix[, rows, drop = FALSE]
    used <- which(Matrix::rowSums(shares) > 0)
    by_source <- arrive %*% leave[, used, drop = FALSE] - back[, used, drop = FALSE]
    Matrix::colSums((by_source %*% shares[used, , drop = FALSE])^2)
  })
  unlist(squares, use.names = FALSE)
}

#' How hyperedges and nodes divide their flow between communities
#'
#' `hyperedge_affinity()` says which hyperedges characterise a community, and which bridge several.
#' `node_affinity()` says how firmly a node belongs to its community. Both use the result's walk,
#' without teleportation, and its `membership`.
#'
#' @inheritParams node_roles
#' @return A tibble with a row for each positive share, in the hypergraph's order and then by
#'   community. The shares of a hyperedge or node sum to 1; one without flow has no rows.
#' * `hyperedge_affinity()`: `edge`, `community`, and the `share` of the flow through the hyperedge
#'   that arrives in the community.
#' * `node_affinity()`: `node`, `community`, and the `share` of the node's next step that lands in
#'   the community. With layers, these are the steps of each state, and `layer` follows `node`.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' subset(hyperedge_affinity(found, zoo), share > 0.75)
#' subset(node_affinity(found, zoo), node == "platypus")
hyperedge_affinity <- function(result, x, ..., sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  check_edge_names(model$hypergraph, "x")
  shares <- ask_model(model, cpp_arrivals_in, model$membership)
  affinity_table(shares, "edge", model$hypergraph$edges)
}

#' @rdname hyperedge_affinity
#' @export
node_affinity <- function(result, x, ..., sigma = NULL, walk = NULL) {
  check_no_dots(...)
  model <- open_walk_of(result, x, sigma, walk)
  on.exit(close_model(model))
  shares <- ask_model(model, cpp_node_affinity, model$membership)
  table <- affinity_table(shares, "node", spread_over_states(model$hypergraph$nodes, model))
  tibble::add_column(table, layer = model$layers[model$states$layer[shares$row]], .after = "node")
}

# The `shares` come sorted by row and then by community.
affinity_table <- function(shares, column, names) {
  columns <- list(names[shares$row], shares$column, shares$value)
  tibble::new_tibble(rlang::set_names(columns, column, "community", "share"))
}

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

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
#' @param result A result, a [consensus][consensus_communities], or any other partition that
#'   [partition_stability()] takes. Its communities keep their labels.
#' @param x The hypergraph, or anything that [as_hypergraph()] turns into it. A result must have
#'   been found in it. To read one in other data with the same nodes, give `tidy(result)`.
#' @param sigma,walk A number and a result of [walk_options()], or `NULL` for the partition's own.
#'   If it has none, they are -1 and `walk_options()`.
#' @inheritParams tidy.hyperwalk_communities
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
node_roles <- function(result, x, ..., sigma = NULL, walk = NULL, level = 1) {
  check_no_dots(...)
  model <- open_walk_of(read_in(result, x), sigma, walk)
  on.exit(close_model(model))
  whole <- model$partition
  parts <- at_level(whole, level)$parts
  parts$finest <- at_level(whole, depth_of(whole))$parts$community
  rows <- node_rows(parts)
  tibble::tibble(
    node = whole$names[rows$node], layer = whole$layers[rows$layer],
    community = at_level(whole, level)$labels[rows$community], flow = rows$flow,
    centrality = centralities(parts, rows),
    participation = participations(step_factors(model, parts))[parts$source[rows$most]]
  )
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
  for (wide in which(is_wide)) {
    weights <- steps$arrive[wide, ]
    products <- steps$leave %*% ((2 - is_wide) * (steps$arrive %*% weights)) -
      2 * steps$back %*% weights
    squares <- squares + steps$leave[, wide] * products[, 1]
  }
  participation <- replace(1 - squares, squares > 1 - 1e-13, 0)
  replace(participation, !has_steps(steps), NA)
}

# In batches of rows, to bound the memory.
narrow_squares <- function(steps, is_narrow, widths, batch_cells = 4e6) {
  leave <- Matrix::t(steps$leave[, is_narrow, drop = FALSE])
  arrive <- Matrix::t(steps$arrive[is_narrow, , drop = FALSE])
  back <- Matrix::t(steps$back)
  cells <- pmin(as.vector(widths[is_narrow] %*% (leave != 0)), nrow(arrive))
  batches <- split(seq_along(cells), as.integer(cumsum(cells) / batch_cells))
  squares <- lapply(batches, function(rows) {
    Matrix::colSums((arrive %*% leave[, rows, drop = FALSE] - back[, rows, drop = FALSE])^2)
  })
  unlist(squares, use.names = FALSE)
}

#' How hyperedges and nodes divide their flow between communities
#'
#' `hyperedge_affinity()` says which hyperedges characterise a community, and which bridge several.
#' `node_affinity()` says how firmly a node belongs to its community. Both use the result's walk,
#' without teleportation. With overlap, a step lands in the community that its node has in that
#' hyperedge.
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
hyperedge_affinity <- function(result, x, ..., sigma = NULL, walk = NULL, level = 1) {
  check_no_dots(...)
  model <- open_walk_of(read_in(result, x, level), sigma, walk)
  on.exit(close_model(model))
  edges <- check_edge_names(model$hypergraph, "x")$edges
  shares <- ask_steps(model, cpp_arrivals_in)
  community <- model$partition$labels[shares$column]
  tibble::tibble(edge = edges[shares$row], community = community, share = shares$value)
}

#' @rdname hyperedge_affinity
#' @export
node_affinity <- function(result, x, ..., sigma = NULL, walk = NULL, level = 1) {
  check_no_dots(...)
  model <- open_walk_of(read_in(result, x, level), sigma, walk)
  on.exit(close_model(model))
  shares <- ask_steps(model, cpp_steps_into, sorted = TRUE)
  tibble::tibble(
    node = model$hypergraph$nodes[model$places$node][shares$row],
    layer = model$layers[model$places$layer[shares$row]],
    community = model$partition$labels[shares$column], share = shares$value
  )
}

# One step of the walk from each source into each community of the `parts`, without teleportation or
# prior. A hyperedge of n nodes in k communities would fill n * k cells of that matrix, so it is
# held in sparse factors, as `leave %*% arrive - back`. src/walk/transitions.h describes them.
step_factors <- function(model, parts) {
  factors <- ask_steps(model, cpp_step_factors, parts)
  counts <- c(nrow(model$places), factors$terms, max(parts$community))
  as_matrix <- function(cells, dims) sparse_sums(cells$row, cells$column, cells$value, counts[dims])
  list(
    leave = as_matrix(factors$leave, 1:2), arrive = as_matrix(factors$arrive, 2:3),
    back = as_matrix(factors$back, c(1, 3))
  )
}

# Whether a step leads from each source.
has_steps <- function(steps) {
  Matrix::rowSums(steps$leave) > 0
}

sparse_sums <- function(rows, columns, values, dims = c(max(rows), max(columns))) {
  Matrix::sparseMatrix(rows, columns, x = rep_len(values, length(rows)), dims = dims)
}

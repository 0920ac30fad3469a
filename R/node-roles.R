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

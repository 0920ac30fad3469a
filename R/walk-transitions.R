#' Transition probabilities and stationary distribution of the walk
#'
#' `walk_transitions()` gives the probability of going from the node of each row to the node of each
#' column. `walk_stationary()` gives the share of its time that a walker spends on each node.
#'
#' @param x A hypergraph, or anything that [as_hypergraph()] takes.
#' @param sigma A number, which may be infinite: the walk's bias towards large hyperedges. See
#'   [walk_options()].
#' @param ... Must be empty. Later arguments must be named.
#' @param time `NULL` for one step, or a positive number of at most a million: the Markov time for
#'   which a walker moves, at one step per unit of time on average.
#' @param walk The result of [walk_options()].
#' @return `walk_transitions()` gives the sparse matrix \eqn{T}, or, if `time` is given, the dense
#'   matrix \eqn{\exp(-t (I - T))}{exp(-t (I - T))}. A node with no step to take has a row of zeros
#'   in \eqn{T}. `walk_stationary()` gives a numeric vector, named by node, that sums to 1.
#'   With [layers][walk_options], all are about states.
#' @family walks
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' walk_transitions(schematic, sigma = 0)
#' round(walk_transitions(schematic, time = 2), 2)
#'
#' # Few animals lie in small hyperedges, and a walk that favours those rarely leaves them.
#' head(sort(walk_stationary(example_hypergraph("zoo"), sigma = -4), decreasing = TRUE))
walk_transitions <- function(x, sigma = -1, ..., time = NULL, walk = walk_options()) {
  check_no_dots(...)
  if (!is.null(time)) {
    time <- check_time(time, "continuous")
  }
  model <- open_model(x, sigma, walk)
  on.exit(close_model(model))
  nodes <- names_in_model(model)
  if (is.null(time)) {
    return(transition_matrix(model, nodes))
  }
  check_memory(
    8 * length(nodes)^2, sprintf("A dense matrix of %d nodes", length(nodes)),
    "Leave out `time` for the sparse matrix of single steps."
  )
  transitions <- ask_model(model, cpp_exponential, time)
  dimnames(transitions) <- list(nodes, nodes)
  transitions
}

#' @rdname walk_transitions
#' @export
walk_stationary <- function(x, sigma = -1, ..., walk = walk_options()) {
  check_no_dots(...)
  model <- open_model(x, sigma, walk)
  on.exit(close_model(model))
  rlang::set_names(model$stationary, names_in_model(model))
}

transition_matrix <- function(model, names) {
  count <- length(names)
  jumps <- cpp_encoded_jumps(model$handle)
  if (!is.null(jumps)) {
    check_memory(
      64 * count^2, sprintf("The transition matrix of %d nodes with a prior", count),
      "Scoring and finding communities need no such matrix.", model$call
    )
  }
  steps <- single_steps(model, "The transition matrix", bytes_per_step = 64)
  if (!is.null(jumps)) {
    steps <- list(
      row = c(steps$row, rep(seq_len(count), count)),
      column = c(steps$column, rep(seq_len(count), each = count)),
      value = c((1 - jumps$chance[steps$row]) * steps$value, jumps$chance %o% jumps$landing)
    )
  }
  Matrix::sparseMatrix(
    steps$row, steps$column,
    x = steps$value, dims = c(count, count), dimnames = list(names, names)
  )
}

# The steps along hyperedges, as `row`, `column` and `value`.
single_steps <- function(model, what, bytes_per_step) {
  most <- min(model$host$max_memory / bytes_per_step, .Machine$integer.max)
  count <- ask_model(model, cpp_count_transitions, most)
  what <- sprintf("%s, with %s steps between nodes or more,", what, format_count(count))
  instead <- "Scoring and finding communities need no projection: give them the hypergraph."
  check_memory(count * bytes_per_step, what, instead, model$call)
  if (count > most) {
    abort_limit(c("{what} is more than R can index.", i = instead), call = model$call)
  }
  ask_model(model, cpp_steps_into, seq_along(model$stationary))
}

#' The random walk on a hypergraph
#'
#' A walker on a node picks one of its hyperedges, and then a destination in it. `walk_options()`
#' holds the choices beside the size bias `sigma`, for the `walk` argument of other functions.
#'
#' @section The walk:
#' The destinations in a hyperedge are its other members; a lazy walker may also pick the node that
#' it is on. A hyperedge with \eqn{d} destinations and weight \eqn{\omega} is picked in proportion
#' to \eqn{\omega d^{\sigma + 1}}{omega * d^(sigma + 1)}, and the sum of that over a node's
#' hyperedges is the node's strength. A destination is picked in proportion to its weight as a
#' member.
#'
#' * At `sigma = -1`, size does not affect the choice of hyperedge.
#' * At `sigma = 0`, the walk is the one on the network in which every hyperedge is a clique.
#' * Larger values favour large hyperedges, and smaller values small ones. At `Inf` and `-Inf`, each
#'   node uses only its largest or smallest hyperedges.
#'
#' By default, a node's own weight as a member does not affect which hyperedge it picks. With
#' abundances for weights, a walker goes *to* abundant species, but a species does not favour the
#' sites where it is abundant. With `own_weight` it does: each hyperedge's chance is also multiplied
#' by the node's weight in it, or in its tail.
#'
#' Weights are used whenever the hypergraph has them; [hypergraph_unweighted()] drops them. A member
#' or hyperedge of weight 0 is absent. A hyperedge of one member carries no flow unless the walk is
#' lazy. Each component gets its share of the total strength, and a node without flow is always a
#' community of its own.
#'
#' @section Directed hyperedges:
#' A walker leaves through the hyperedges that have its node in the tail, and arrives in the head.
#' With probability `teleport`, and always where it has no way out, it jumps instead to a node
#' picked in proportion to strength. Components are weak components.
#'
#' Markov stability, [walk_stationary()] and `walk_transitions(time = )` follow that whole chain.
#' The map equation, the projection and single steps leave the jumps out: a node's visit rate is the
#' flow that hyperedges bring to it, and a community's entry and exit differ.
#'
#' @section A prior, for sparse data:
#' Where nodes have few hyperedges, chance alone leaves gaps that look like borders, and a search
#' finds many small communities in them. A `prior` of strength \eqn{r} adds a faint link between
#' every two of the \eqn{N} nodes, so that only communities with enough evidence remain. The link's
#' weight is \eqn{r (\ln N / N) u_i u_j / w}{r * (log(N) / N) * u[i] * u[j] / w}, where
#' \eqn{u_i}{u[i]} is the node's strength over the number of destinations in its hyperedges, and
#' \eqn{w} is the same ratio for all nodes together. A node without destinations takes the least
#' \eqn{u}.
#'
#' On an ordinary graph at time 1, `prior = 1` gives Infomap's regularised map equation. All nodes
#' are then one component. Searches and scores never form these links. [walk_transitions()] includes
#' them, while the projection, affinities, maps and the links of an .ftree file show the hyperedges
#' alone. A prior does not combine with direction, layers or `overlap`.
#'
#' @section Layers:
#' On a hypergraph with [layers][hypergraph_layered], the walker is on a *state*: a node in a layer
#' where it has a hyperedge. It steps within that layer, except that with probability `relax` it
#' first picks any layer of its node within `reach` places, in proportion to the node's strength
#' there. So a higher `relax` ties the layers more firmly together, and 0 leaves them apart.
#'
#' Searches divide the states, so a node may change community. Scores take a table of `node`,
#' `layer` and `community`, or a partition of the nodes, which applies in every layer. Matrices, the
#' stationary distribution and the projection are about states too, named `"node @ layer"`.
#'
#' In the map equation, the states of one node in one module share a codeword, and the dynamics are
#' linearised. Stability takes chance within each layer: it subtracts, for each community and layer,
#' the square of the community's share there over the layer's share. Layers do not combine with
#' direction or `overlap`.
#'
#' @param lazy `TRUE` or `FALSE`: may the walker pick the node that it is on?
#' @param teleport A number above 0 and at most 1: the probability of a jump to a random node. Walks
#'   on undirected hyperedges never jump, and ignore it.
#' @param prior A finite number of at least 0: the strength of the prior. Try 0.1 to 1.
#' @param own_weight `TRUE` or `FALSE`: does a node favour the hyperedges in which it is heavy?
#' @param relax A number from 0 to 1: the probability that a step may use another layer.
#' @param reach A whole number of at least 0, or `Inf`: how many layers away it may then go. Only
#'   layers that hold a hyperedge count. Walks without layers ignore this and `relax`.
#' @return A list of class `hyperwalk_walk_options`.
#' @family walks
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' walk_transitions(schematic, walk = walk_options(lazy = TRUE))
walk_options <- function(lazy = FALSE, teleport = 0.15, prior = 0, own_weight = FALSE,
                         relax = 0.15, reach = Inf) {
  new_walk_options(list(
    lazy = lazy, teleport = teleport, prior = prior, own_weight = own_weight, relax = relax,
    reach = reach
  ))
}

# R/settings.R describes the records.
walk_settings <- list(
  lazy = flag_setting("lazy"),
  teleport = number_setting(0.15, "a number above 0 and at most 1", function(x) x > 0 && x <= 1),
  prior = number_setting(
    0, "a finite number of at least 0", function(x) x >= 0 && x < Inf, "prior"
  ),
  own_weight = flag_setting("own weight"),
  relax = number_setting(0.15, "a number from 0 to 1", function(x) x >= 0 && x <= 1, "relax"),
  reach = number_setting(
    Inf, "a whole number of at least 0, or Inf", function(x) x >= 0 && x == round(x), "reach"
  )
)

new_walk_options <- function(values, call = caller_env()) {
  structure(read_settings(values, walk_settings, call = call), class = "hyperwalk_walk_options")
}

# The options that every object has, and those of the others that are not at their defaults.
stated_walk_options <- function(walk) {
  changed <- changed_settings(walk, walk_settings)
  unclass(walk)[union(c("lazy", "teleport"), names(changed))]
}

#' @export
print.hyperwalk_walk_options <- function(x, ...) {
  shown <- vapply(stated_walk_options(x), format, character(1))
  cat(sprintf("<walk options> %s\n", paste(names(shown), "=", shown, collapse = ", ")))
  invisible(x)
}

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
  model <- open_model(as_walkable(x), sigma, walk)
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
  model <- open_model(as_walkable(x), sigma, walk)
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
  ask_model(model, cpp_steps_into, seq_along(model$stationary), NULL, sorted = FALSE)
}

#' The network that has the same walk as a hypergraph
#'
#' A link's weight is the flow along it, times the total strength. For an unweighted hypergraph,
#' that is the sum of \eqn{(|e| - 1)^\sigma}{(size - 1)^sigma} over the hyperedges that two nodes
#' share. No other function of the package needs this network, which can be far larger than the
#' hypergraph: it is for drawing, and for other tools.
#'
#' The network is directed if the hypergraph is, or if the members of a hyperedge differ in
#' weight. A lazy walk gives loops. An undirected loop carries half its weight, because igraph
#' counts it twice. If the weights are too large or too small for a double, they are scaled to sum
#' to 1, with a warning.
#'
#' @inheritParams walk_transitions
#' @return An igraph graph with the link attribute `weight`. It has the hypergraph's nodes, in their
#'   order and with their attributes. Factors and 64-bit integers become text, since
#'   [igraph::write_graph()] cannot write them. With layers, it is directed, and its vertices are
#'   the states, with their `node` and `layer` as text.
#' @family walks
#' @export
#' @examples
#' graph <- project_hypergraph(example_hypergraph("schematic"), sigma = 1)
#' igraph::as_data_frame(graph)
project_hypergraph <- function(x, sigma = -1, ..., walk = walk_options()) {
  check_no_dots(...)
  model <- open_model(as_walkable(x), sigma, walk)
  on.exit(close_model(model))
  steps <- single_steps(model, "The projection", bytes_per_step = 96)
  flow <- model$projected[steps$row] * steps$value
  kept <- flow > 0
  if (model$reversible) {
    kept <- kept & steps$row <= steps$column
    loops <- steps$row == steps$column
    flow[loops] <- flow[loops] / 2
  }
  graph <- igraph::make_empty_graph(length(model$stationary), directed = !model$reversible)
  graph <- igraph::add_edges(
    graph, rbind(steps$row[kept], steps$column[kept]),
    attr = list(weight = link_weights(flow[kept], model$log_total_strength))
  )
  igraph::vertex_attr(graph) <- lapply(vertices_of(model), as_igraph_attribute)
  graph
}

vertices_of <- function(model) {
  x <- model$hypergraph
  columns <- list(name = names_in_model(model))
  if (has_layers(x)) {
    columns$node <- x$nodes[model$places$node]
    columns$layer <- layer_labels(model$layers)[model$places$layer]
  }
  with_attributes(columns, slice_attributes(x$node_data, model$places$node))
}

# A column of attributes in a form that igraph can hold and write. It refuses factors and columns
# with several values per row, and writes 64-bit integers and an integer NA as other numbers.
as_igraph_attribute <- function(column) {
  if (length(dim(column)) > 1) {
    vctrs::vec_chop(column)
  } else if (inherits(column, c("factor", "integer64"))) {
    as.character(column)
  } else if (is.integer(column) && !is.object(column) && anyNA(column)) {
    as.double(column)
  } else {
    column
  }
}

link_weights <- function(flow, log_total_strength) {
  weights <- flow * exp(log_total_strength)
  if (all(is.finite(weights) & weights >= pmin(flow, .Machine$double.xmin))) {
    return(weights)
  }
  warn_user("The link weights lie outside the range of a double, and are scaled to sum to 1.")
  flow / sum(flow)
}

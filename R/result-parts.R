# What every reading of a result starts from. A *part* is what the search placed in a community: a
# node, or one of its states if the result has layers or overlap.

# A result or a consensus.
check_readable <- function(result, arg = caller_arg(result), call = caller_env()) {
  if (is_consensus(result)) check_support(result, arg, call) else check_result(result, arg, call)
}

is_consensus <- function(result) {
  inherits(result, "hyperwalk_consensus")
}

is_layered <- function(result) {
  !is.null(field_of(result, c("states", "layer")))
}

is_overlapping <- function(result) {
  !is.null(field_of(result, c("states", "edge")))
}

depth_of <- function(result) {
  NCOL(field_of(result, "levels") %||% 1)
}

check_level <- function(level, result, arg = "level", call = caller_env()) {
  level <- check_count(level, arg = arg, call = call)
  if (level > depth_of(result)) {
    abort_input(
      c(
        "{.arg {arg}} is {level}, and the communities have {depth_of(result)} level{?s}.",
        i = "Levels come from {.code cluster_map_equation(multilevel = TRUE)}."
      ),
      call = call
    )
  }
  level
}

# The hypergraph that goes with a result, and in `position` the place there of each of its nodes.
hypergraph_of <- function(result, x, call = caller_env()) {
  if (missing(x) || is.null(x)) {
    abort_input(
      c(
        "A result does not hold its hypergraph, and none was given.",
        i = "Give the one in which it was found as {.arg x}."
      ),
      call = call
    )
  }
  x <- on_behalf_of(call, as_hypergraph(x))
  own <- list(labels = seq_along(result$membership), nodes = result$names)
  list(x = x, position = order(labels_in_order(own, x$nodes, "result", call, identity)))
}

# A result on layers must have the states of its hypergraph, if those are to be read.
check_same_layers <- function(result, found_in, call = caller_env()) {
  if (!is_layered(result)) {
    return(invisible())
  }
  x <- found_in$x
  states <- vctrs::data_frame(
    node = found_in$position[result$states$node], layer = result$states$layer
  )
  state <- if (has_layers(x)) states_of_members(x$member_node, x$member_edge, x, states, result)
  if (anyNA(state) || vctrs::vec_unique_count(as.integer(state)) != nrow(states)) {
    abort_input(
      c("{.arg result} was not found in {.arg x}.", x = "Their layers differ."),
      call = call
    )
  }
}

# The row among the `parts` of each `node` in an `edge` of `x`, or NA. `node` is numbered as theirs.
states_of_members <- function(node, edge, x, parts, result) {
  members <- vctrs::data_frame(node = node)
  if (!is.null(parts$layer)) {
    members$layer <- match_layers(x$edge_layer, result$layers)[edge]
  } else if (!is.null(parts$edge)) {
    members$edge <- x$edges[edge]
  }
  vctrs::vec_match(members, parts[names(members)])
}

# The community at a level of each node, and of each of the result's `states`. Those of that level
# keep their numbers. A community that was last divided higher up stays whole, and is numbered next.
communities_at <- function(result, level) {
  if (level == 1) {
    return(list(nodes = as.vector(result$membership), states = result$states$community))
  }
  paths <- rbind(result$levels, result$states$levels)[, seq_len(level), drop = FALSE]
  community <- unname(paths[, level])
  ended <- is.na(community)
  community[ended] <- max(community, na.rm = TRUE) +
    vctrs::vec_rank(as.data.frame(paths[ended, , drop = FALSE]), ties = "dense")
  is_node <- seq_along(community) <= result$vcount
  list(nodes = community[is_node], states = if (!all(is_node)) community[!is_node])
}

# A row per part: its `node` as a position in the result, `community`, `flow`, and `layer` or `edge`
# if it is a state. A node without states is a part itself. A consensus may have no flows.
parts_of <- function(result, level = 1) {
  community <- communities_at(result, level)
  nodes <- vctrs::data_frame(
    node = seq_along(community$nodes), community = community$nodes, flow = field_of(result, "flow")
  )
  if (is.null(result$states)) {
    return(nodes)
  }
  states <- vctrs::data_frame(
    node = result$states$node, community = community$states, flow = result$states$flow,
    layer = result$states$layer, edge = result$states$edge
  )
  vctrs::vec_rbind(states, vctrs::vec_slice(nodes, tabulate(states$node, nrow(nodes)) == 0))
}

# A row for each distinct value of the columns `by` of the parts, in order, with the `flow` summed
# and the `first` such part.
merge_parts <- function(parts, by = c("node", "community")) {
  group <- vctrs::vec_rank(parts[by], ties = "dense")
  first <- match(seq_len(max(0, group)), group)
  vctrs::data_frame(
    vctrs::vec_slice(parts[by], first),
    flow = if (!is.null(parts$flow)) sum_by(parts$flow, group), first = first
  )
}

# The sum of the `values` in each group from 1 to `count`.
sum_by <- function(values, group, count = max(0, group)) {
  sums <- Matrix::sparseMatrix(
    group, rep.int(1L, length(group)),
    x = as.double(values), dims = c(count, 1)
  )
  as.vector(sums)
}

# The model of a result's walk, as from `open_model_of()`, with the `result` in it. A consensus has
# no walk of its own, so it takes `sigma` and `walk`, and comes back with their flows.
open_walk_of <- function(result, x, sigma, walk, call = caller_env()) {
  check_readable(result, "result", call)
  if (!is_consensus(result)) {
    check_own_walk(result, sigma, walk, call)
    return(c(open_model_of(result, x, call), list(result = result)))
  }
  found_in <- hypergraph_of(result, x, call)
  model <- open_model(found_in$x, sigma %||% -1, walk %||% walk_options(), call = call)
  membership <- as.integer(result$membership[order(found_in$position)])
  model$membership <- spread_over_states(membership, model)
  flow <- sum_by(model$stationary, spread_over_states(seq_along(membership), model), result$vcount)
  result$names <- found_in$x$nodes[found_in$position]
  result$flow <- flow[found_in$position]
  result$directed <- has_direction(found_in$x)
  c(model, list(result = result))
}

# A model's result, with a part for all that the walk is on. So a consensus on layers gets states,
# each in its node's community.
result_on_states <- function(model) {
  result <- model$result
  if (is_consensus(result) && !is.null(model$states)) {
    result$layers <- model$layers
    result$states <- list(
      node = match(model$hypergraph$nodes, result$names)[model$states$node],
      layer = model$states$layer, community = model$membership, flow = model$stationary
    )
  }
  result
}

check_own_walk <- function(result, sigma, walk, call) {
  other_sigma <- !is.null(sigma) && check_sigma(sigma, call = call) != result$settings$sigma
  other_walk <- !is.null(walk) &&
    !identical(check_walk(walk, call), check_walk(result$settings$walk, call))
  if (other_sigma || other_walk) {
    abort_input(
      c(
        "{.arg {if (other_sigma) 'sigma' else 'walk'}} is not the one that gave {.arg result}.",
        i = "Leave it out: a result is read with its own walk, and only a consensus needs one."
      ),
      call = call
    )
  }
}

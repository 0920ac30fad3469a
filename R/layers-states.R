# A state is a node in a layer where it has a hyperedge. With layers, the core walks on states and
# divides them, as if they were the nodes. A model then has `layers`, and `states`: the positions of
# the `node` and the `layer` of each, in that order.

# What a model holds of the layers of `x`, and the `incidence` of the states, for the core.
states_in_layers <- function(x) {
  seats <- vctrs::data_frame(node = x$member_node, layer = layer_positions(x)[x$member_edge])
  state <- vctrs::vec_rank(seats, ties = "dense")
  states <- vctrs::vec_slice(seats, match(seq_len(max(0, state)), state))
  layers <- layers_of(x)
  incidence <- unclass(x)
  incidence$nodes <- seq_len(nrow(states))
  incidence$member_node <- state
  incidence$states <- c(states, node_count = length(x$nodes), layer_count = length(layers))
  list(layers = layers, states = states, incidence = incidence)
}

# A node without states stands for itself, in a layer of NA.
state_names <- function(nodes, layers) {
  known <- !is.na(layers)
  replace(nodes, known, paste(nodes[known], "@", layer_labels(layers[known])))
}

# A result's states, and then its nodes without any: `node`, `layer`, `community` and `flow`.
named_states <- function(result, level = 1) {
  parts <- parts_of(result, level)
  parts$node <- result$names[parts$node]
  parts$layer <- result$layers[parts$layer]
  parts
}

# The names of what a model's walk is on: its nodes, or its states.
names_in_model <- function(model) {
  nodes <- model$hypergraph$nodes
  if (is.null(model$states)) {
    return(nodes)
  }
  state_names(nodes[model$states$node], model$layers[model$states$layer])
}

# A value per node, as a value for each of those.
spread_over_states <- function(values, model) {
  if (is.null(model$states)) values else vctrs::vec_slice(values, model$states$node)
}

# The `names`, `membership` and `flow` of what a result's walk is on, and its `levels` if any.
walked_parts <- function(result) {
  if (!is_layered(result)) {
    return(unclass(result)[intersect(c("names", "membership", "flow", "levels"), names(result))])
  }
  states <- result$states
  list(
    names = state_names(result$names[states$node], result$layers[states$layer]),
    membership = states$community, flow = states$flow, levels = states$levels
  )
}

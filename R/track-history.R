# Communities in a sequence of layers, from a layered result, a table of states or a list of
# partitions. A "block" is a community in one layer, and a history is a list of:
#
#   layers     their values, or the names of the partitions
#   nodes      the nodes' names, or NULL if no partition has any
#   states     a row per node in each of its layers: `node` and `layer` as positions, and `block`
#   blocks     a row per block, in the order of layers: its `layer`, its `size`, and its `label` in
#              a list, since the partitions of a list may have labels of different types
#   community  for each block, which community it is, if labels mean the same in all layers

read_history <- function(x, call = caller_env()) {
  if (inherits(x, "hyperwalk_communities") && holds_layers(x)) {
    states <- check_result(x, call = call)$states
    return(history_of_states(x$layers, x$names, states$node, states$layer, states$community))
  }
  if (is.data.frame(x) && holds_layers(x)) {
    return(on_behalf_of(call, history_of_table(x)))
  }
  if (!vctrs::vec_is_list(x)) {
    abort_input(
      c(
        "{.arg x} must be a result with layers, a table of {.field node}, {.field layer} and
         {.field community}, or a named list of partitions, not {describe_value(x)}.",
        i = if (inherits(x, "hyperwalk_communities")) "Its hypergraph had no layers."
      ),
      call = call
    )
  }
  history_of_partitions(titled_partitions(x, call)$partitions, call)
}

holds_layers <- function(x) {
  if (is.data.frame(x)) {
    return("layer" %in% names(x))
  }
  inherits(x, "hyperwalk_communities") && is_layered(x)
}

history_of_table <- function(table) {
  place <- numbered_place("Row")
  partition <- partition_from_table(table, "x", current_env())
  node <- code_ids(partition$nodes, "node", place)
  values <- as_layers(table[["layer"]], place)
  layers <- sort(unique(values))
  layer <- vctrs::vec_match(values, layers)
  labels <- plain_labels(partition$labels)
  unlabelled <- which(is.na(as.character(labels)))
  if (length(unlabelled) > 0) {
    abort_at("Each row of {.arg x} needs a community.", unlabelled, place, "NA", "Drop those rows.")
  }
  repeated <- which(duplicated(codes_of(node) + nlevels(node) * as.double(layer)))
  if (length(repeated) > 0) {
    abort_at(
      "{.arg x} must list a node once in each layer.", repeated, place,
      paste("node", quoted(as.character(node[repeated[1]])), "again"), "Drop the repeated rows."
    )
  }
  history_of_states(layers, levels(node), codes_of(node), layer, labels)
}

# `node`, `layer` and `labels` have an entry per state.
history_of_states <- function(layers, nodes, node, layer, labels) {
  community <- c(number_labels(labels))
  block <- vctrs::vec_rank(vctrs::data_frame(layer = layer, community = community), ties = "dense")
  first <- match(seq_len(max(0, block)), block)
  list(
    layers = layers, nodes = nodes,
    states = vctrs::data_frame(node = node, layer = layer, block = block),
    blocks = vctrs::data_frame(
      layer = layer[first], size = tabulate(block, length(first)),
      label = as_label_list(labels[first])
    ),
    community = community[first]
  )
}

as_label_list <- function(labels) {
  as.list(if (is.object(labels)) as.character(labels) else labels)
}

# A partition without names is in the node order of the first that has some.
history_of_partitions <- function(partitions, call) {
  check_results_among(partitions, call)
  partitions <- resolve_attributes_among(partitions, call)
  args <- as.character(names(partitions))
  partitions <- Map(function(partition, arg) as_partition(partition, arg, call), partitions, args)
  named <- Filter(Negate(is.null), lapply(partitions, `[[`, "nodes"))
  nodes <- unique(unlist(named, use.names = FALSE))
  check_node_order_known(partitions, named, nodes, call)
  parts <- Map(function(partition, arg) {
    own <- partition$nodes %||% nodes %||% seq_along(partitions[[1]]$labels)
    labels <- labels_in_order(partition, own, arg, call)
    community <- c(own_membership(list(labels = labels), arg, call))
    list(
      node = if (is.null(nodes)) own else match(own, nodes), community = community,
      label = as_label_list(labels[match(seq_len(max(community)), community)])
    )
  }, unname(partitions), args)
  field <- function(name) lapply(parts, `[[`, name)
  history <- history_of_states(
    args, nodes, as.integer(unlist(field("node"))), rep(seq_along(parts), lengths(field("node"))),
    as.integer(unlist(field("community")))
  )
  history$blocks$label <- as.list(unlist(field("label"), recursive = FALSE))
  history[names(history) != "community"]
}

check_node_order_known <- function(partitions, named, nodes, call) {
  unnamed <- setdiff(names(partitions), names(named))
  if (length(unnamed) > 0 && any(lengths(named) < length(nodes))) {
    abort_input(
      "The nodes change, so they are matched by name, and {.arg {unnamed}} {?has/have} none.",
      call = call
    )
  }
}

# For each state, the state of its node `step` layers on, or NA if the node is not there.
states_after <- function(states, step) {
  sought <- vctrs::data_frame(node = states$node, layer = states$layer + step)
  vctrs::vec_match(sought, states[c("node", "layer")])
}

# The `count` of nodes that go `from` a block `to` one in the next layer, where there are any. They
# are a stream if they are a quarter of either.
block_links <- function(history) {
  block <- history$states$block
  pairs <- vctrs::data_frame(from = block, to = block[states_after(history$states, 1L)])
  counts <- vctrs::vec_count(vctrs::vec_slice(pairs, !is.na(pairs$to)), sort = "key")
  links <- vctrs::data_frame(counts$key, count = counts$count)
  size <- history$blocks$size
  links$is_stream <- 4 * links$count >= pmin(size[links$from], size[links$to])
  links
}

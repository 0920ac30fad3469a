# Partitions of states. They are held as those of nodes are, under the states' names.

# As `as_partition()`, with the node of each state in `of`. NULL unless it is a result on layers, or
# a table with a column `layer`.
as_state_partition <- function(partition, arg, call) {
  if (inherits(partition, "hyperwalk_communities") && is_layered(partition)) {
    partition <- named_states(check_result(partition, arg, call))
  }
  if (!is.data.frame(partition) || !"layer" %in% names(partition)) {
    return(NULL)
  }
  if (!is_id_vector(partition$layer)) {
    abort_input("The column {.field layer} of {.arg {arg}} must be a plain vector.", call = call)
  }
  table <- partition_from_table(partition, arg, call)
  of <- id_text(table$nodes)
  names <- state_names(of, partition$layer)
  abort_if_any(unique(names[duplicated(names)]), "lists {n} state{?s} more than once", arg, call)
  list(labels = plain_labels(table$labels), nodes = names, of = of)
}

# A partition in any form as numbers from 1, for each node or state of a model. One of nodes applies
# in every layer.
membership_in_model <- function(partition, model, arg) {
  call <- model$call
  if (is.null(model$states)) {
    return(as_membership(partition, model$hypergraph, arg, call))
  }
  names <- names_in_model(model)
  given <- as_state_partition(partition, arg, call)
  if (is.null(given) && is_labels_of_states(partition, names, model$hypergraph$nodes)) {
    given <- as_partition(partition, arg, call)
  }
  if (!is.null(given)) {
    stateless <- setdiff(model$hypergraph$nodes, model$hypergraph$nodes[model$states$node])
    kept <- which(!given$nodes %in% stateless)
    if (!is.null(given$nodes)) given <- list(labels = given$labels[kept], nodes = given$nodes[kept])
    return(number_labels(labels_in_order(given, names, arg, call)))
  }
  of_nodes <- as_membership(partition, model$hypergraph, arg, call)
  membership <- number_labels(of_nodes[model$states$node])
  structure(membership, levels = levels(of_nodes)[as.integer(levels(membership))])
}

is_labels_of_states <- function(labels, states, nodes) {
  if (!is.atomic(labels) || is_attribute_name(labels)) {
    return(FALSE)
  }
  if (is.null(names(labels))) {
    return(length(labels) == length(states) && length(labels) != length(nodes))
  }
  names(labels)[1] %in% states
}

# As `read_partitions()`, but on states if any of the partitions is of states.
read_partitions_of_states <- function(partitions, nodes, call = caller_env()) {
  is_of_states <- function(partition) {
    if (!is.data.frame(partition)) {
      return(inherits(partition, "hyperwalk_communities") && is_layered(partition))
    }
    "layer" %in% names(partition) && anyDuplicated(partition[["node"]]) > 0
  }
  first <- Position(is_of_states, partitions)
  if (is.na(first)) {
    return(read_partitions(partitions, nodes, call))
  }
  states <- as_state_partition(partitions[[first]], names(partitions)[first], call)
  read <- function(partition, arg) {
    given <- as_state_partition(partition, arg, call) %||% as_partition(partition, arg, call)
    names_states <- any(given$nodes %in% setdiff(states$nodes, states$of))
    if (!is.null(given$of) || is.null(given$nodes) || names_states) {
      return(given)
    }
    kept <- states$of %in% given$nodes
    list(labels = given$labels[match(states$of[kept], given$nodes)], nodes = states$nodes[kept])
  }
  resolved <- resolve_attributes_among(partitions, call)
  partitions <- lapply(resolved, name_by_node, partitions[[first]])
  align_partitions(Map(read, partitions, names(partitions)), nodes, call)
}

# Bare labels, one for each node of a result, get the names of those nodes.
name_by_node <- function(partition, result) {
  is_bare <- is.atomic(partition) && is.null(names(partition))
  if (is_bare && !is.data.frame(result) && length(partition) == result$vcount) {
    names(partition) <- result$names
  }
  partition
}

# Every form in which a user may give a partition, read into one: `labels`, one per node, and
# `nodes`, their names, or NULL if the labels are in node order.
as_partition <- function(partition, arg = caller_arg(partition), call = caller_env()) {
  force(arg)
  if (inherits(partition, c("hyperwalk_communities", "hyperwalk_consensus"))) {
    check_own_partition(partition, arg, call)
  }
  if (inherits(partition, "communities")) {
    partition <- list(labels = c(unclass(igraph::membership(partition))), nodes = partition$names)
  } else if (is.data.frame(partition)) {
    partition <- partition_from_table(partition, arg, call)
  } else if (is.atomic(partition) && !is.null(partition) && length(dim(partition)) < 2) {
    partition <- list(labels = partition, nodes = names(partition))
  } else {
    forms <- "a communities object, a vector of labels, or a table of `node` and `community`"
    abort_argument(partition, forms, arg, call)
  }
  partition$labels <- plain_labels(partition$labels)
  if (!is.null(partition$nodes)) {
    partition$nodes <- id_text(partition$nodes)
    repeated <- unique(partition$nodes[duplicated(partition$nodes)])
    abort_if_any(repeated, "lists {n} node{?s} more than once", arg, call)
  }
  partition
}

partition_from_table <- function(table, arg, call) {
  absent <- setdiff(c("node", "community"), names(table))
  if (length(absent) > 0) {
    abort_input(
      c(
        "The table {.arg {arg}} has no {cli::qty(absent)}column{?s} {.field {absent}}.",
        i = if ("result" %in% names(table)) "Take a scan's partition with {.code scan$result[[1]]}."
      ),
      call = call
    )
  }
  if (!is.atomic(table$node) || !is.atomic(table$community) || !is.null(dim(table$community))) {
    abort_input(
      "The columns {.field node} and {.field community} of {.arg {arg}} must be plain vectors.",
      call = call
    )
  }
  list(labels = table$community, nodes = table$node)
}

plain_labels <- function(labels) {
  if (inherits(labels, c("membership", "table", "array", "AsIs"))) {
    labels <- as.vector(labels)
  }
  unname(labels)
}

# The partition's labels in the order of `nodes`, which it must cover exactly. `meaning(labels)` is
# what the caller makes of labels: by default, only which of them are equal.
labels_in_order <- function(partition, nodes, arg, call, meaning = vctrs::vec_group_id) {
  labels <- partition$labels
  if (is.null(partition$nodes)) {
    check_label_count(labels, length(nodes), arg, call)
    warn_if_ids_disagree(labels, nodes, arg, meaning)
  } else if (!identical(partition$nodes, nodes)) {
    abort_if_any(setdiff(partition$nodes, nodes), "names {n} unknown node{?s}", arg, call)
    abort_if_any(setdiff(nodes, partition$nodes), "leaves out {n} node{?s}", arg, call)
    labels <- labels[match(nodes, partition$nodes)]
  }
  unlabelled <- if (is.factor(labels)) is.na(as.character(labels)) else is.na(labels)
  abort_if_any(nodes[unlabelled], "is NA for {n} node{?s}", arg, call)
  labels
}

check_label_count <- function(labels, count, arg, call) {
  if (length(labels) != count) {
    abort_input(
      c(
        "{.arg {arg}} has {length(labels)} label{?s}, and there {cli::qty(count)}{?is/are} {count}
         node{?s}.",
        i = "Give one label per node, in node order, or name the labels by node."
      ),
      call = call
    )
  }
}

# Unnamed labels are in node order, which is the order of first appearance in the data. But where
# the nodes are numbered, a file of labels is usually in the order of those numbers.
warn_if_ids_disagree <- function(labels, nodes, arg, meaning = identity) {
  ranks <- ranks_of_numbered(nodes)
  if (is.null(ranks) || identical(meaning(labels), meaning(labels[ranks]))) {
    return(invisible())
  }
  warn_user(c(
    "{.arg {arg}} has no names, so it is matched to the nodes by position, and not by id.",
    x = "The nodes are {nodes[which.min(ranks)]} to {nodes[which.max(ranks)]}, but in another order:
         {toString(utils::head(nodes, 5))}{if (length(nodes) > 5) ', ...' else '.'}",
    i = "If it is in the order of the ids, name it by them, in increasing order.",
    i = "If it is in node order, name it by {.code hypergraph_nodes(x)$node}."
  ))
}

# The rank of each node's number, if the names are consecutive numbers from 0 or 1. Otherwise NULL.
ranks_of_numbered <- function(nodes) {
  if (!is.character(nodes) || is.na(strtoi(nodes[1], 10L))) {
    return(NULL)
  }
  ids <- strtoi(nodes, 10L)
  if (!anyNA(ids) && min(ids) %in% 0:1 && max(ids) - min(ids) < length(ids)) {
    if (!anyDuplicated(ids)) ids - min(ids) + 1L
  }
}

# `problem` is a template in which `n` is the number of `nodes`.
abort_if_any <- function(nodes, problem, arg, call) {
  n <- length(nodes)
  if (n > 0) {
    first <- utils::head(nodes, 5)
    abort_input(
      paste0("{.arg {arg}} ", problem, ": {.val {first}}", if (n > 5) ", among others", "."),
      call = call,
      envir = rlang::env(arg = arg, n = n, first = first)
    )
  }
}

# Numbers labels from 1, in their sorted order, which the attribute `levels` keeps as text.
number_labels <- function(labels) {
  levels <- vctrs::vec_unique(labels)
  levels <- levels[order(vctrs::vec_rank(levels))]
  structure(vctrs::vec_match(labels, levels), levels = as.character(levels))
}

# A partition of the hypergraph's nodes, as numbers from 1 in node order.
as_membership <- function(partition, x, arg = caller_arg(partition), call = caller_env()) {
  labels <- node_labels(partition, x, arg, call)
  abort_if_any(x$nodes[is.na(labels)], "is NA for {n} node{?s}", arg, call)
  number_labels(labels)
}

# The same for a partition on its own.
own_membership <- function(partition, arg, call) {
  if (length(partition$labels) == 0) {
    abort_input("{.arg {arg}} has no nodes.", call = call)
  }
  warn_if_continuous(partition$labels, arg)
  nodes <- partition$nodes %||% seq_along(partition$labels)
  number_labels(labels_in_order(partition, nodes, arg, call))
}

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

# Several partitions, as memberships of the same nodes.

# `partitions` is in the user's forms, and named as messages are to call them.
read_partitions <- function(partitions, nodes, call = caller_env()) {
  partitions <- resolve_attributes_among(partitions, call)
  read <- function(partition, arg) as_partition(partition, arg, call)
  align_partitions(Map(read, partitions, names(partitions)), nodes, call)
}

# Turns a named list of partitions into memberships of the same nodes in the same order. The
# attribute `nodes` has their names, if any partition had names.
align_partitions <- function(partitions, nodes, call = caller_env()) {
  named <- Filter(Negate(is.null), lapply(partitions, `[[`, "nodes"))
  shared <- if (length(named) > 0) named[[1]]
  if (nodes == "common") {
    shared <- common_nodes(partitions, named, call)
    partitions <- lapply(partitions, function(partition) {
      list(labels = partition$labels[match(shared, partition$nodes)], nodes = shared)
    })
  }
  order <- shared %||% seq_along(partitions[[1]]$labels)
  memberships <- Map(function(partition, arg) {
    labels <- labels_in_order(partition, order, arg, call)
    own_membership(list(labels = labels), arg, call)
  }, partitions, names(partitions))
  structure(memberships, nodes = shared)
}

common_nodes <- function(partitions, named, call) {
  unnamed <- setdiff(names(partitions), names(named))
  if (length(unnamed) > 0) {
    abort_input(
      "{.code nodes = \"common\"} matches nodes by name, and {.arg {unnamed}} {?has/have} none.",
      call = call
    )
  }
  shared <- Reduce(intersect, named)
  if (length(shared) == 0) {
    abort_input("The partitions have no node in common.", call = call)
  }
  shared
}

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

# The model of a result's walk on `x`, with the result's `membership` in the order of its nodes or
# states. The result was found in `x` if its flows and its modularity come out the same there.
open_model_of <- function(result, x, call = caller_env()) {
  check_result(result, call = call)
  if (missing(x)) {
    abort_input(
      c(
        "A result does not hold its hypergraph, and none was given.",
        i = "Give the one in which it was found as {.arg x}."
      ),
      call = call
    )
  }
  model <- open_model(x, result$settings$sigma, result$settings$walk, call = call)
  own <- walked_parts(result)
  position <- match(names_in_model(model), own$names)
  model$membership <- as.integer(own$membership[position])
  same_nodes <- !anyNA(position) && length(position) == length(own$names)
  same_walk <- same_nodes && max(abs(c(
    flows_for(model, result$settings$method) - own$flow[position],
    in_core(cpp_modularity(model$handle, model$membership), call) - result$modularity
  ))) < 1e-9
  if (!same_walk) {
    close_model(model)
    differing <- if (is_layered(result) || !is.null(model$states)) "nodes or layers" else "nodes"
    if (same_nodes) differing <- "hyperedges or weights"
    abort_input(
      c(
        "{.arg result} was not found in {.arg x}.",
        x = paste("Their", differing, "differ.")
      ),
      call = call
    )
  }
  model
}

# A partition beside a hypergraph, its walk, or other partitions. There are two checks: any
# partition must have the nodes of the hypergraph, and a result must have been found in it.

# The partition that a reader is given as `result`, fitted to `x`, which it holds as `hypergraph`.
read_in <- function(given, x, level = NULL, call = caller_env()) {
  if (missing(x) || is.null(x)) {
    as_partition(given, "result", call)
    abort_input(
      c(
        "A result does not hold its hypergraph, and none was given.",
        i = "Give the one in which it was found as {.arg x}."
      ),
      call = call
    )
  }
  x <- on_behalf_of(call, as_hypergraph(x))
  if (inherits(given, "hyperwalk_communities")) {
    given <- as_partition(given, "result", call)
    if (!identical(given$result$digest, digest_of(x))) check_found_in(given, x, call)
  }
  partition <- check_edges_known(fit_partition(given, x, "result", call), "result", call)
  at_level(partition, level, call = call)
}

# Equal digests spare a result the check of its walk. Version 2 hides how R holds a vector.
digest_of <- function(x) {
  fields <- grepl("^(nodes|edges|(edge|member)_(node|edge|weight|direction|layer))$", names(x))
  rlang::hash(serialize(unclass(x)[fields], NULL, xdr = FALSE, version = 2))
}

# A result was found in `x` if its flows and its modularity come out the same there.
check_found_in <- function(partition, x, call) {
  refuse <- function(differing) {
    abort_input(
      c("{.arg result} was not found in {.arg x}.", x = "Their {differing} differ."),
      call = call
    )
  }
  places <- if (has_layers(x) || !is.null(partition$layers)) "nodes or layers" else "nodes"
  if (has_layers(x) == is.null(partition$layers)) refuse(places)
  fitted <- tryCatch(
    fit_partition(partition, x, "result", call),
    hyperwalk_error_input = function(error) refuse(places)
  )
  model <- open_model(x, partition$settings$sigma, partition$settings$walk, call = call)
  on.exit(close_model(model))
  own <- if (has_layers(x)) fitted else main_only(fitted)
  part <- vctrs::vec_match(model$places, own$parts[names(model$places)])
  errors <- c(
    flows_for(model, partition$settings$method) - own$parts$flow[part],
    in_core(cpp_modularity(model$handle, own$parts$community[part]), call) -
      partition$result$modularity
  )
  if (max(abs(errors)) > 1e-9) refuse("hyperedges or weights")
}

# A partition in any form, with its nodes, layers and hyperedges as positions in `x`. It must have
# the nodes of `x`, and if both have layers its states. Its parts keep their order.
fit_partition <- function(given, x, arg, call) {
  given <- resolve_attribute(given, list(x), arg, call)
  states <- if (has_layers(x)) places_of(x)$places
  if (has_layers(x) && is_vector_of_values(given)) {
    given <- table_of_states(given, x, states)
  }
  partition <- as_partition(given, arg, call)
  if (!is.null(partition$layers)) partition <- with_states(partition, x, states, arg, call)
  partition <- with_nodes(partition, x$nodes, arg, call)
  if (!is.null(partition$edges)) {
    check_edge_names(x, "x", call)
    partition$parts$edge <- match(partition$edges, x$edges, nomatch = 0)[partition$parts$edge]
    partition$edges <- x$edges
  }
  own <- partition$node_data
  partition$node_data <- c(x$node_data, own[setdiff(names(own), names(x$node_data))])
  partition$hypergraph <- x
  partition
}

# Labels that go with states, by their names or their number, as a table. Others stay as they are.
table_of_states <- function(labels, x, states) {
  nodes <- x$nodes[states$node]
  layers <- layers_of(x)[states$layer]
  rows <- if (!is.null(names(labels))) {
    match(names(labels), state_names(nodes, layers))
  } else if (length(labels) == length(nodes) && length(labels) != length(x$nodes)) {
    seq_along(labels)
  }
  if (all(is.na(rows))) {
    return(labels)
  }
  node <- ifelse(is.na(rows), names(labels), nodes[rows])
  vctrs::data_frame(node = node, layer = layers[rows], community = plain_labels(labels))
}

# Checks that a partition on layers has the `states` of `x`, and gives it the layers of `x`. Nodes
# with no state need not be listed, and are then alone.
with_states <- function(partition, x, states, arg, call) {
  if (!has_layers(x)) {
    return(main_only(partition))
  }
  parts <- partition$parts
  layers <- layers_of(x)
  own <- vctrs::data_frame(
    node = match(partition$names, x$nodes)[parts$node],
    layer = match_layers(partition$layers, layers)[parts$layer]
  )
  unknown <- !vctrs::vec_in(own, states) & !is.na(parts$layer)
  abort_if_any(part_names(partition)[unknown], "names {n} unknown node{?s}", arg, call)
  lacking <- vctrs::vec_slice(states, !vctrs::vec_in(states, own))
  lacking <- state_names(x$nodes[lacking$node], layers[lacking$layer])
  abort_if_any(lacking, "leaves out {n} node{?s}", arg, call)
  partition$layers <- layers
  partition$parts$layer <- own$layer

  alone <- setdiff(x$nodes, partition$names)
  if (length(alone) == 0) {
    return(partition)
  }
  path <- matrix(NA_integer_, length(alone), depth_of(partition))
  path[, 1] <- length(partition$labels) + seq_along(alone)
  added <- vctrs::data_frame(node = partition$count + seq_along(alone), path = path)
  if (!is.null(parts$flow)) added$flow <- 0
  parts <- vctrs::vec_rbind(partition$parts, added)
  labels <- partition$labels[seq_len(max(path[, 1]))]
  new_partition(c(partition$names, alone), parts, labels, layers = layers)
}

# Checks that a partition has just these `nodes`, and numbers them so. `position` has each one's
# place in the partition as it was.
with_nodes <- function(partition, nodes, arg, call) {
  own <- list(labels = partition$membership, nodes = partition$names)
  position <- positions_of_nodes(own, nodes, arg, call)
  unplaced <- partition$parts$node[is.na(partition$parts$community)]
  abort_if_any(nodes[position %in% unplaced], "is NA for {n} node{?s}", arg, call)
  if (is.unsorted(position)) {
    partition$parts$node <- order(position)[partition$parts$node]
    partition$main <- partition$main[position, , drop = FALSE]
    partition$membership <- partition$membership[position]
    partition$node_data <- slice_attributes(partition$node_data, position)
    partition$no_flow <- which(position %in% partition$no_flow)
  }
  partition[c("names", "position")] <- list(nodes, position)
  partition
}

# Overlapping communities are read only where all their memberships exist.
check_edges_known <- function(partition, arg, call) {
  x <- partition$hypergraph
  if (!is.null(partition$edges)) {
    own <- partition$parts[c("node", "edge")]
    known <- vctrs::vec_in(own, vctrs::data_frame(node = x$member_node, edge = x$member_edge))
    unknown <- unique(x$nodes[own$node[!known & !is.na(own$edge)]])
    abort_if_any(unknown, "has {n} node{?s} in other hyperedges than {.arg x} has", arg, call)
  }
  partition
}

# Opens the walk with which a partition is read: its own, unless `sigma` or `walk` is given. The
# model holds the `partition`, from `on_walk()`.
open_walk_of <- function(partition, sigma = NULL, walk = NULL, threads = NULL,
                         call = caller_env()) {
  force(partition)
  model <- open_model(
    partition$hypergraph, sigma %||% partition$settings$sigma %||% -1,
    walk %||% partition$settings$walk %||% walk_options(), threads,
    call = call
  )
  if (is.null(partition$edges)) partition <- without_overlap(partition, "result", call)
  model$partition <- on_walk(partition, model)
  model
}

# The partition with a part for each of the walk's places, and the walk's flows. A part's `place` is
# its row among those, and its `source` is its row in the walk's steps.
on_walk <- function(partition, model) {
  places <- model$places
  places$source <- seq_len(nrow(places))
  places$flow <- flows_for(model, partition$settings$method %||% "markov_stability")
  if (!is.null(partition$edges)) {
    places <- overlap_places(model)
    places$source <- places$node
  }
  places$place <- seq_len(nrow(places))
  alone <- which(tabulate(places$node, partition$count) == 0)
  parts <- vctrs::vec_rbind(places, vctrs::data_frame(node = alone, flow = numeric(length(alone))))
  parts$path <- paths_at(partition, parts)
  parts$community <- parts$path[, 1]
  key <- intersect(c("node", "layer", "edge"), names(partition$parts))
  if (!identical(parts[key], partition$parts[key])) {
    parts <- vctrs::vec_slice(parts, order(vctrs::vec_match(parts[key], partition$parts[key])))
  }
  partition$parts <- parts
  partition$layers <- model$layers
  partition
}

# Calls one of the C++ functions that follow the walk into the communities of a model's `parts`.
ask_steps <- function(model, cpp_function, parts = model$partition$parts, ...) {
  by_place <- parts$community[order(parts$place, na.last = NA)]
  if (is.null(model$partition$edges)) {
    return(ask_model(model, cpp_function, by_place, NULL, ...))
  }
  by_node <- parts$community[match(seq_len(model$partition$count), parts$node)]
  ask_model(model, cpp_function, by_node, by_place, ...)
}

# The names of a partition's parts, such as "Ana" or "Ana @ 2024".
part_names <- function(partition) {
  state_names(node_names(partition)[partition$parts$node], partition$layers[partition$parts$layer])
}

# A list of partitions in any form, named as messages are to call them. The name of an attribute is
# looked up in the results among them, and those that are nested are cut at `level`.
read_partitions <- function(given, level = 1, call = caller_env()) {
  read <- function(own, arg) if (is_attribute_name(own)) own else as_partition(own, arg, call)
  given <- Map(read, given, names(given))
  holders <- lapply(Filter(is_own_partition, given), attribute_holder)
  given <- Map(
    function(own, arg) as_partition(resolve_attribute(own, holders, arg, call), arg, call),
    given, names(given)
  )
  level <- check_level(level, max(1, vapply(given, depth_of, integer(1))), call = call)
  lapply(given, function(partition) at_level(partition, min(level, depth_of(partition))))
}

# Whether it is that of a result or a consensus.
is_own_partition <- function(partition) {
  !is.null(field_of(partition, "no_flow"))
}

# The partitions as memberships of the same nodes in the same order, which the attribute `nodes`
# names if any partition does. With `on_states`, they are of states if any partition has several of
# a node.
align_partitions <- function(partitions, nodes, on_states = FALSE, call = caller_env()) {
  layered <- if (on_states) Find(function(own) most_communities(own) > own$count, partitions)
  rows <- lapply(partitions, labels_beside, layered)
  named <- Filter(Negate(is.null), lapply(rows, `[[`, "nodes"))
  shared <- if (nodes == "common") common_nodes(rows, named, call) else named[1][[1]]
  memberships <- Map(function(own, arg) {
    if (nodes == "common") own[] <- list(own$labels[match(shared, own$nodes)], shared)
    number_labels(labels_in_order(own, shared %||% seq_along(rows[[1]]$labels), arg, call))
  }, rows, names(rows))
  structure(memberships, nodes = shared)
}

# A partition's `labels` and their `nodes`: its own, or the states of one that is `layered`. A
# partition of nodes applies in every layer.
labels_beside <- function(partition, layered = NULL) {
  own <- list(labels = partition$labels[partition$membership], nodes = partition$names)
  if (is.null(layered)) {
    return(own)
  }
  if (!is.null(partition$layers)) {
    labels <- partition$labels[partition$parts$community]
    return(list(labels = labels, nodes = part_names(partition)))
  }
  nodes <- own$nodes %||% if (partition$count == layered$count) layered$names
  states <- part_names(layered)
  if (is.null(nodes) || any(nodes %in% setdiff(states, layered$names))) {
    return(own)
  }
  position <- match(layered$names, nodes)[layered$parts$node]
  list(labels = own$labels[position[!is.na(position)]], nodes = states[!is.na(position)])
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

# For each of the `nodes`, its position among the `given` labels, which must cover them exactly.
# `meaning(labels)` is what the caller makes of labels: by default, only which of them are equal.
positions_of_nodes <- function(given, nodes, arg, call, meaning = vctrs::vec_group_id) {
  if (is.null(given$nodes)) {
    check_label_count(given$labels, length(nodes), arg, call)
    warn_if_ids_disagree(given$labels, nodes, arg, meaning)
  } else if (!identical(given$nodes, nodes)) {
    abort_if_any(setdiff(given$nodes, nodes), "names {n} unknown node{?s}", arg, call)
    abort_if_any(setdiff(nodes, given$nodes), "leaves out {n} node{?s}", arg, call)
    return(match(nodes, given$nodes))
  }
  seq_along(nodes)
}

labels_in_order <- function(given, nodes, arg, call) {
  if (length(given$labels) == 0) {
    abort_input("{.arg {arg}} has no nodes.", call = call)
  }
  labels <- given$labels[positions_of_nodes(given, nodes, arg, call)]
  abort_if_any(nodes[is.na(labels)], "is NA for {n} node{?s}", arg, call)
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

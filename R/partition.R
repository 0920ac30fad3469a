# Every partition, whoever made it, is read as one table of *parts*. A part is what lies in a
# community: a node, or a state of one. This file alone knows the forms in which partitions come.
#
#   names, count   the nodes' names, or NULL if they go by position, and their number
#   parts          a row per part: its `node`, its `layer` or `edge` if it is a state, its `flow` if
#                  that is known, the matrix `path` of its communities from the top, which is NA
#                  below its depth, and `community`, the first of those. A node with no state is a
#                  part itself
#   main           the path of each node's main community, and in `membership` the first of it
#   labels         what the communities are called
#   layers, edges  the values in which `layer` and `edge` are positions
#   node_data      the nodes' attributes
#   no_flow        the positions of the nodes that are alone for want of flow
#   settings       those of its walk and search, as far as it has any
#   result         the result of a search, if it is one
new_partition <- function(names, parts, labels = seq_len(max(parts$path[, 1])),
                          main = main_paths(parts), ...) {
  parts$community <- parts$path[, 1]
  fields <- list(
    names = names, count = nrow(main), parts = parts, main = main, membership = main[, 1],
    labels = labels, ...
  )
  structure(fields, class = "hyperwalk_partition")
}

as_partition <- function(given, arg = caller_arg(given), call = caller_env()) {
  force(arg)
  if (inherits(given, "hyperwalk_partition")) {
    given
  } else if (inherits(given, "hyperwalk_communities")) {
    partition_of_result(check_result(given, arg, call))
  } else if (inherits(given, "hyperwalk_consensus")) {
    partition_of_result(check_support(given, arg, call))
  } else if (inherits(given, "communities")) {
    partition_of_rows(given$names, as.integer(igraph::membership(given)), arg, call)
  } else if (is.data.frame(given)) {
    partition_of_table(given, arg, call)
  } else if (is_vector_of_values(given)) {
    values <- as_named_values(given, arg, call)
    partition_of_rows(values$nodes, values$labels, arg, call)
  } else if (vctrs::vec_is_list(given) && all(vapply(given, is_id_vector, logical(1)))) {
    labels <- if (rlang::is_named(given)) make_unique(names(given)) else seq_along(given)
    nodes <- lapply(given, function(ids) unique(id_text(ids)))
    partition_of_rows(unlist(nodes, use.names = FALSE), rep(labels, lengths(nodes)), arg, call)
  } else {
    forms <- "a communities object, a vector of labels, a list of sets, or a table"
    abort_argument(given, paste(forms, "of `node` and `community`"), arg, call)
  }
}

# Or of a consensus.
partition_of_result <- function(result) {
  own <- unclass(result)
  main <- unname(own[["levels"]] %||% cbind(own$membership))
  parts <- vctrs::data_frame(node = seq_len(nrow(main)), flow = own[["flow"]], path = main)
  states <- own[["states"]]
  edges <- unique(states$edge)
  if (!is.null(states)) {
    parts <- vctrs::vec_rbind(
      vctrs::data_frame(
        node = states$node, layer = states$layer, flow = states$flow,
        edge = if (length(edges) > 0) match(states$edge, edges),
        path = unname(states$levels %||% cbind(states$community))
      ),
      vctrs::vec_slice(parts, tabulate(states$node, nrow(main)) == 0)
    )
  }
  new_partition(
    own[["names"]], parts,
    main = main, layers = own[["layers"]], edges = edges, breaks = own[["breaks"]],
    node_data = if (are_attributes(own[["node_data"]], nrow(main))) own[["node_data"]],
    no_flow = nodes_without_flow(result), settings = own[["settings"]],
    result = if (inherits(result, "hyperwalk_communities")) result
  )
}

# A table may have all that `tidy()` and `read_communities()` give: `layer`, `flow`, `level_1` and
# so on, and `edges`, the hyperedges through which a node is in that row's community.
partition_of_table <- function(table, arg, call) {
  check_partition_table(table, arg, call)
  more <- vctrs::data_frame(.size = nrow(table))
  if (are_numbers(table[["flow"]], least = 0)) more$flow <- table[["flow"]]
  layers <- unique(table[["layer"]][!is.na(table[["layer"]])])
  if (length(layers) > 0) more$layer <- vctrs::vec_match(table[["layer"]], layers)
  more$path <- paths_of_table(table)
  rows <- seq_len(nrow(table))
  edges <- NULL
  if (vctrs::vec_is_list(table[["edges"]]) && anyDuplicated(table$node) > 0) {
    through <- lapply(table[["edges"]], function(own) id_text(own)[seq_len(max(1, length(own)))])
    rows <- rep(rows, lengths(through))
    edges <- setdiff(unlist(through), NA)
    more <- vctrs::vec_slice(more, rows)
    more$edge <- match(unlist(through), edges)
    more$flow <- more$flow / lengths(through)[rows]
  }
  partition_of_rows(
    table$node[rows], table$community[rows], arg, call, more,
    layers = if (length(layers) > 0) layers, edges = edges
  )
}

check_partition_table <- function(table, arg, call) {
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
  for (column in intersect(c("node", "community", "layer"), names(table))) {
    if (!is_vector_of_values(table[[column]])) {
      abort_argument(table[[column]], "a plain vector", paste0(arg, "$", column), call)
    }
  }
}

# The columns of levels as a matrix, or NULL unless they lie within `community`.
paths_of_table <- function(table) {
  columns <- paste0("level_", seq_along(table))
  columns <- columns[cumsum(!columns %in% names(table)) == 0]
  top <- c(number_labels(table$community))
  if (length(columns) < 2 || !identical(number_rows(a = table$level_1), number_rows(a = top))) {
    return(NULL)
  }
  nest <- function(above, labels) {
    ranks <- vctrs::vec_rank(vctrs::data_frame(labels = labels, above = above), ties = "dense")
    replace(ranks, is.na(above) | is.na(labels), NA)
  }
  do.call(cbind, Reduce(nest, table[columns[-1]], top, accumulate = TRUE))
}

# `nodes` and `labels` have an entry for each part, and `more` has any further columns of the parts.
partition_of_rows <- function(nodes, labels, arg, call, more = NULL, ...) {
  labels <- plain_labels(labels)
  warn_if_continuous(labels, arg)
  community <- c(number_labels(labels))
  nodes <- if (!is.null(nodes)) id_text(nodes)
  names <- unique(nodes)
  node <- if (is.null(nodes)) seq_along(labels) else match(nodes, names)
  parts <- vctrs::data_frame(node = node, more)
  parts$path <- parts[["path"]] %||% unname(cbind(community))
  if (length(names) < length(nodes)) {
    # A state lies in one community, while a node may lie in several.
    place <- intersect(c("layer", "edge"), names(parts))
    twice <- duplicated(number_rows(parts[c("node", if (length(place) > 0) place else "path")]))
    abort_if_any(unique(nodes[twice]), "lists {n} node{?s} more than once", arg, call)
  }
  first <- match(seq_len(max(0, community, na.rm = TRUE)), community)
  new_partition(names, parts, labels[first], ...)
}

# A node's main community has most of its flow, or else is the one that it is in first. Its main
# path is that of its part with most flow there.
main_paths <- function(parts, count = max(0, parts$node)) {
  if (identical(parts$node, seq_len(count))) {
    return(parts$path)
  }
  flow <- parts[["flow"]] %||% rep(1, nrow(parts))
  share <- number_rows(node = parts$node, community = parts$path[, 1])
  ranked <- order(most_flow_first(sum_by(flow, share))[share], share, most_flow_first(flow))
  parts$path[ranked[match(seq_len(count), parts$node[ranked])], , drop = FALSE]
}

is_vector_of_values <- function(values) {
  is.atomic(values) && !is.null(values) && length(dim(values)) < 2
}

# A vector as its `labels`, and the `nodes` that name them, or NULL.
as_named_values <- function(values, arg, call) {
  nodes <- if (!is.null(names(values))) id_text(names(values))
  abort_if_any(unique(nodes[duplicated(nodes)]), "lists {n} node{?s} more than once", arg, call)
  list(labels = plain_labels(values), nodes = nodes)
}

plain_labels <- function(labels) {
  if (inherits(labels, c("membership", "table", "array", "AsIs"))) {
    labels <- as.vector(labels)
  }
  unname(if (is.factor(labels) && anyNA(levels(labels))) factor(labels, exclude = NA) else labels)
}

# Numbers labels from 1, in their sorted order, which the attribute `levels` keeps as text.
number_labels <- function(labels) {
  levels <- vctrs::vec_unique(labels[!is.na(labels)])
  levels <- levels[order(vctrs::vec_rank(levels))]
  structure(vctrs::vec_match(labels, levels), levels = as.character(levels))
}

depth_of <- function(partition) {
  ncol(partition$main)
}

node_names <- function(x) {
  x$names %||% as.character(seq_along(x$membership))
}

# The flat partition at one level, or with NULL the whole. That level's communities keep their
# numbers. One that was last divided higher up stays whole, and is numbered next.
at_level <- function(partition, level, arg = "level", call = caller_env()) {
  if (!is.null(level)) check_level(level, depth_of(partition), arg, call)
  if (is.null(level) || depth_of(partition) == 1) {
    return(partition)
  }
  paths <- rbind(partition$main, partition$parts$path)[, seq_len(level), drop = FALSE]
  community <- paths[, level]
  ended <- is.na(community) & level > 1
  community[ended] <- max(community, na.rm = TRUE) +
    vctrs::vec_rank(as.data.frame(paths[ended, , drop = FALSE]), ties = "dense")
  if (level > 1) partition$labels <- seq_len(max(community))
  partition$membership <- community[seq_len(partition$count)]
  partition$parts$community <- community[-seq_len(partition$count)]
  partition$main <- matrix(partition$membership)
  partition$parts$path <- matrix(partition$parts$community)
  partition
}

check_level <- function(level, depth, arg = "level", call = caller_env()) {
  if (check_count(level, arg = arg, call = call) > depth) {
    abort_input(
      c(
        "{.arg {arg}} is {level}, and the communities have {depth} level{?s}.",
        i = "Levels come from {.code cluster_map_equation(multilevel = TRUE)}."
      ),
      call = call
    )
  }
  as.integer(level)
}

# How many nodes lie in several communities at once.
count_overlapping <- function(partition) {
  if (nrow(partition$parts) == partition$count || !is.null(partition$layers)) {
    return(0)
  }
  sum(tabulate(community_members(partition)$node) > 1)
}

# A row for each `community` and `node` that has a part in it.
community_members <- function(partition) {
  members <- partition$parts[c("node", "community")]
  if (nrow(members) == partition$count) members else vctrs::vec_unique(members)
}

# The partition in which each node lies wholly in its main community.
main_only <- function(partition) {
  parts <- partition$parts
  if (max(0, tabulate(parts$node)) > 1 || has_states(partition)) {
    nodes <- intersect(order(partition$position %||% seq_len(partition$count)), parts$node)
    partition$parts <- vctrs::data_frame(
      node = nodes, flow = if (!is.null(parts$flow)) sum_by(parts$flow, parts$node)[nodes],
      path = partition$main[nodes, , drop = FALSE], community = partition$membership[nodes]
    )
  }
  partition[c("layers", "edges")] <- NULL
  partition
}

# For what cannot take a node in several communities. It is never flattened in silence.
without_overlap <- function(partition, arg, call) {
  count <- count_overlapping(partition)
  if (count > 0 && is.null(partition$parts$flow)) {
    abort_input(
      c(
        "{.arg {arg}} lists {count} node{?s} more than once, and here each needs one community.",
        i = "Keep one for each, or give a table whose {.field flow} says which is the main one."
      ),
      call = call
    )
  }
  if (count > 0) {
    inform_user("The overlapping nodes of {.arg {arg}} count in their main community.")
  }
  if (is.null(partition$layers)) main_only(partition) else partition
}

# The path of each of the `places`: a table of `node`, and perhaps `layer` or `edge`. Where the
# partition has no such state, it is the node's main one.
paths_at <- function(partition, places) {
  parts <- partition$parts
  key <- intersect(c("layer", "edge"), intersect(names(parts), names(places)))
  paths <- partition$main[places$node, , drop = FALSE]
  if (length(key) > 0) {
    part <- vctrs::vec_match(places[c("node", key)], parts[c("node", key)])
    paths[!is.na(part), ] <- parts$path[part[!is.na(part)], ]
  }
  paths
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
  cpp_sum_by(as.double(values), as.integer(group), count)
}

# For each value, the largest of its group. Groups are positive integers.
group_maxima <- function(values, group) {
  maxima <- numeric(max(0, group))
  rising <- order(values)
  maxima[group[rising]] <- values[rising]
  maxima[group]
}

# A key for order(). Rounding makes ties of flows that differ only by floating-point error.
most_flow_first <- function(flow) {
  -signif(flow, 12)
}

# What a search divides: the nodes, or with layers the states. These are their communities.
placed_communities <- function(partition) {
  if (is.null(partition$layers)) partition$membership else partition$parts$community
}

# How many communities there would be if all of those were alone.
most_communities <- function(partition) {
  length(placed_communities(partition))
}

has_states <- function(partition) {
  !is.null(partition$layers %||% partition$edges)
}

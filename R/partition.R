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

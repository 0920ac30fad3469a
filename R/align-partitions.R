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

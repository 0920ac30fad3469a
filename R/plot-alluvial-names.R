# What the blocks of alluvial diagrams and the bands of timelines are called.

# `label` as TRUE or FALSE, as the name of a node attribute of a result among the `partitions`, or,
# if communities last through `layers`, as the user's names for them.
check_block_label <- function(label, partitions, layers, call = caller_env()) {
  results <- Filter(function(partition) inherits(partition, "hyperwalk_communities"), partitions)
  if (is_attribute_name(label) && length(results) > 0) {
    known <- unique(unlist(lapply(results, function(result) names(result$node_data))))
    if (!label %in% known) abort_no_attribute(label, known, "node", "label", call)
    for (result in results) {
      check_plain_attribute(result$node_data[[label]] %||% NA, label, "label", call)
    }
  } else if (!rlang::is_bool(label) && !(layers && is.character(label))) {
    names <- if (layers) "the names of the communities" else "a node attribute of a result"
    abort_argument(label, paste("TRUE, FALSE or", names), "label", call)
  }
  label
}

# A result's blocks are named after their node with most flow, among the nodes that are `drawn`, or
# after the value with most flow of the attribute that `label` names.
block_names <- function(membership, partition, drawn, label) {
  if (!inherits(partition, "hyperwalk_communities")) {
    return(levels(membership))
  }
  position <- match(drawn, partition$names)
  parts <- vctrs::data_frame(
    node = position, community = as.integer(membership), flow = partition$flow[position]
  )
  values <- if (is.character(label)) partition$node_data[[label]]
  names <- community_labels(parts, values %||% partition$names, most = 1)
  replace(names, is.na(names), "NA")
}

# The name of each block of the `history` of `x`.
names_in_time <- function(x, history, lanes, label, call = caller_env()) {
  names <- vapply(history$blocks$label, id_text, "")
  if (!holds_layers(x)) {
    for (layer in which(vapply(x, inherits, NA, "hyperwalk_communities"))) {
      states <- history$states[history$states$layer == layer, ]
      block <- states$block - min(states$block) + 1L
      names[history$blocks$layer == layer] <- block_names(
        block, x[[layer]], history$nodes[states$node], label
      )
    }
  } else if (is.character(label)) {
    given <- given_names(x, label, names, call)
    names <- ifelse(is.na(given), names, given)
  }
  pooled <- lanes$pooled > 0 & lanes$lane == nrow(lanes$sizes)
  replace(names, pooled, paste(format_count(lanes$pooled), "pooled"))
}

# What `label` calls each block, or NA. `own` has the blocks' own labels, as text.
given_names <- function(x, label, own, call) {
  if (!is.data.frame(x)) {
    if (is_attribute_name(label)) label <- community_labels(parts_of(x), x$node_data[[label]], 1)
    known <- as.character(seq_along(x$exit_flow))
  } else {
    known <- id_text(x$community)[order(number_labels(plain_labels(x$community)))]
  }
  known <- unique(known)
  if (is.null(names(label))) {
    if (length(label) != length(known)) {
      must_be <- paste("named by community, or a name for each of", length(known))
      abort_argument(label, must_be, "label", call)
    }
    names(label) <- known
  }
  abort_if_any(setdiff(names(label), known), "names {n} unknown communit{?y/ies}", "label", call)
  as_utf8(unname(label[own]))
}

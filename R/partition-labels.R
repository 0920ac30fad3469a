# Labels for the nodes may be given outright, or as the name of a node attribute. In this file `x`
# is a hypergraph, or any list with its `nodes` and `node_data`.

# A label per node of `x`, in node order and possibly NA. `labels` is the name of an attribute, or a
# partition in any form.
node_labels <- function(labels, x, arg = caller_arg(labels), call = caller_env()) {
  labels <- node_values(labels, x, arg, call)
  warn_if_continuous(labels, arg)
  labels
}

# The same for values that may well be measurements.
node_values <- function(values, x, arg, call, meaning = vctrs::vec_group_id) {
  given <- as_partition(resolve_attribute(values, list(x), arg, call), arg, call)
  positions <- list(labels = seq_along(given$labels), nodes = given$nodes)
  meaning_at <- function(at) meaning(given$labels[at])
  values <- given$labels[labels_in_order(positions, x$nodes, arg, call, meaning_at)]
  if (is.factor(values) && anyNA(levels(values))) factor(values, exclude = NA) else values
}

is_attribute_name <- function(labels) {
  rlang::is_string(labels) && is.null(names(labels))
}

# If `labels` names an attribute, its values in the first of the `holders` that has it, named by
# node. Otherwise `labels` as it is. Where there is only one node, a string may also be its label.
resolve_attribute <- function(labels, holders, arg, call) {
  if (!is_attribute_name(labels) || length(holders) == 0) {
    return(labels)
  }
  for (x in holders) {
    if (labels %in% names(x$node_data)) {
      values <- check_plain_attribute(x$node_data[[labels]], labels, arg, call)
      return(rlang::set_names(values, x$nodes))
    }
  }
  if (length(holders[[1]]$nodes) == 1) {
    return(labels)
  }
  known <- unique(unlist(lapply(holders, function(x) names(x$node_data))))
  abort_no_attribute(labels, known, "node", arg, call)
}

check_plain_attribute <- function(values, name, arg, call) {
  if (!is.atomic(values) || length(dim(values)) > 1) {
    abort_input(
      "{.arg {arg}} needs one value for each, and the attribute {quoted(name)} is a list or table.",
      call = call
    )
  }
  values
}

# `owner` says whose attributes were searched, such as "node".
abort_no_attribute <- function(name, known, owner, arg, call) {
  abort_input(
    c(
      "{.arg {arg}} is {quoted(name)}, and there is no {owner} attribute of that name.",
      i = if (length(known) > 0) {
        "The attributes are {quoted_list(known, 20)}."
      } else {
        "There are none. {.fn as_hypergraph} adds them from {.arg node_data} and {.arg edge_data}."
      }
    ),
    call = call
  )
}

# In a named list of partitions, a name of an attribute is looked up in the results among them.
resolve_attributes_among <- function(partitions, call) {
  is_own <- function(partition) {
    inherits(partition, c("hyperwalk_communities", "hyperwalk_consensus"))
  }
  results <- Filter(is_own, partitions)
  holders <- if (any(vapply(partitions, is_attribute_name, logical(1)))) {
    lapply(results, attributes_of_result)
  }
  Map(
    function(partition, arg) resolve_attribute(partition, holders, arg, call),
    partitions, names(partitions)
  )
}

attributes_of_result <- function(result) {
  data <- field_of(result, "node_data")
  list(nodes = node_names(result), node_data = if (are_attributes(data, result$vcount)) data)
}

# Whole numbers may be ids of groups, however many. Fractions of many distinct values are not.
is_continuous <- function(labels) {
  if (!is.double(labels) || !is.numeric(labels) || inherits(labels, "integer64")) {
    return(FALSE)
  }
  values <- labels[is.finite(labels)]
  distinct <- vctrs::vec_unique(values)
  length(distinct) > min(20, max(4, length(values) / 2)) && any(distinct != trunc(distinct))
}

warn_if_continuous <- function(labels, arg, advice = advice_on_measurements) {
  if (is_continuous(labels)) {
    warn_user(c(
      "{.arg {arg}} looks like a measurement, and each of its
       {vctrs::vec_unique_count(labels[is.finite(labels)])} values is taken as a group of its own.",
      i = advice
    ))
  }
}

advice_on_measurements <- paste(
  "Make classes of it with {.fn cut}, or see its mean in each community with",
  "{.fn describe_communities}."
)

# Naming communities after their nodes. No name depends on the order of the nodes.

# For each community of the `parts`, the `most` values with most flow there, as one text. `values`
# has one for each node of the result.
community_labels <- function(parts, values, most = 3) {
  leaders <- leading_values(parts, values, most)
  by_community <- split(leaders$text, factor(leaders$community, seq_len(max(parts$community))))
  labels <- vapply(by_community, paste, character(1), collapse = ", ", USE.NAMES = FALSE)
  replace(labels, lengths(by_community) == 0, NA)
}

# The same as a table of `community`, `text` and `flow`. Without flows, nodes count equally.
leading_values <- function(parts, values, most) {
  parts$flow <- parts$flow %||% 1
  parts$value <- vctrs::vec_match(values, values)[parts$node]
  parts <- vctrs::vec_slice(parts, !is.na(values)[parts$node])
  totals <- merge_parts(parts, c("community", "value"))
  totals <- vctrs::vec_slice(totals, order(totals$community, -totals$flow))
  tie <- runs_of_ties(totals$flow, totals$community)
  place <- sequence(tabulate(totals$community))
  candidates <- which(place[match(tie, tie)] <= most)
  text <- id_text(values[totals$value[candidates]])
  ranked <- order(tie[candidates], name_ranks(text))
  community <- totals$community[candidates[ranked]]
  kept <- sequence(tabulate(community)) <= most
  vctrs::data_frame(
    community = community[kept], text = text[ranked[kept]],
    flow = totals$flow[candidates[ranked[kept]]]
  )
}

# Numbers the runs of flows, sorted within groups, that differ only by the error in computing them.
runs_of_ties <- function(flow, group) {
  before <- pmax(1, seq_along(flow) - 1)
  cumsum(group != group[before] | flow < flow[before] * (1 - 1e-9))
}

# The order of names in every locale: numbers by size, and then other texts by their characters.
name_ranks <- function(names) {
  vctrs::vec_rank(vctrs::data_frame(number = strtoi(names, 10L), text = names))
}

# What the argument `label` makes of each node of a result. `x` may have more attributes than it.
label_values <- function(label, result, x = NULL, arg = "label", call = caller_env()) {
  own <- attributes_of_result(result)
  if (is.null(label)) {
    return(own$nodes)
  }
  if (!is.null(x) && is.null(result$names)) own$nodes <- x$nodes
  label <- resolve_attribute(label, c(if (!is.null(x)) list(x), list(own)), arg, call)
  node_values(label, own, arg, call, identity)
}

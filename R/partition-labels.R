# Labels for the nodes may be given outright, or as the name of a node attribute. In this file `x`
# is a hypergraph, or any list with its `nodes` and `node_data`.

# A value per node of `x`, in node order and possibly NA. `values` is the name of an attribute, a
# vector, or a partition in any form.
node_values <- function(values, x, arg, call, meaning = vctrs::vec_group_id) {
  values <- resolve_attribute(values, list(x), arg, call)
  given <- if (is_vector_of_values(values)) {
    as_named_values(values, arg, call)
  } else {
    labels_beside(without_overlap(as_partition(values, arg, call), arg, call))
  }
  given$labels[positions_of_nodes(given, x$nodes, arg, call, meaning)]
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

attribute_holder <- function(partition) {
  list(nodes = node_names(partition), node_data = as.list(partition$node_data))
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
# is from `read_labels()`.
community_labels <- function(parts, values, most = 3) {
  if (names_communities(values)) {
    return(unclass(values))
  }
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

# What the argument `label` means, wherever there is one: a value for each node of a partition, or a
# name for each of its communities, for which `names_communities()` holds.
read_labels <- function(label, partition, call = caller_env()) {
  x <- attribute_holder(partition)
  if (is.null(label) || isTRUE(label)) {
    names <- Find(is_vector_of_values, x$node_data[c("name", "label")])
    return(if (is.null(names)) x$nodes else ifelse(is.na(names), x$nodes, id_text(names)))
  }
  if (!is_attribute_name(label)) {
    names <- community_names(label, partition, call)
    return(names %||% node_values(label, x, "label", call, identity))
  }
  values <- x$node_data[[label]] %||% if (label == "node") x$nodes
  # An element of a list column is shown as one text.
  if (vctrs::vec_is_list(values)) values <- vapply(values, text_of_values, character(1))
  x$node_data[[label]] <- values
  node_values(label, x, "label", call, identity)
}

text_of_values <- function(values) {
  values <- setdiff(id_text(unlist(values)), NA)
  if (length(values) > 0) toString(values) else NA_character_
}

# NULL unless `label` is text that goes with the communities, by its names or its length.
community_names <- function(label, partition, call) {
  known <- id_text(partition$labels)
  if (!is.character(label) || length(known) == 0 || length(label) == partition$count) {
    return(NULL)
  }
  if (is.null(names(label)) && length(label) != length(known)) {
    must_be <- paste("a label for each node, or a name for each of", length(known), "communities")
    abort_argument(label, must_be, "label", call)
  }
  names(label) <- names(label) %||% known
  if (any(names(label) %in% known)) {
    abort_if_any(setdiff(names(label), known), "names {n} unknown communit{?y/ies}", "label", call)
    structure(as_utf8(unname(label[known])), class = "community_names")
  }
}

names_communities <- function(values) {
  inherits(values, "community_names")
}

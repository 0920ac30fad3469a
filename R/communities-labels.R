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

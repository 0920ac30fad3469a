# The last step of every coercion and reader: from listed memberships to a hypergraph.

# `node` and `edge` are factors with an entry per listing, whose levels are all the nodes and all
# the hyperedges. `place` locates a listing. The dots are other fields of the hypergraph.
assemble_hypergraph <- function(node, edge, place, weight = NULL, direction = NULL,
                                duplicates = "last", member_data = list(), ...) {
  listed <- list(node = codes_of(node), edge = codes_of(edge))
  listed$direction <- direction
  again <- in_core(cpp_repeated_listings(listed$node, nlevels(node), listed$edge, nlevels(edge)))
  if (length(again) > 0) {
    # A membership stands where it is first listed, with the attributes of its last listing.
    membership <- vctrs::vec_group_id(vctrs::new_data_frame(lapply(listed, `[`, again)))
    first <- again[!duplicated(membership)]
    kept <- replace(seq_along(listed$node), again, 0L)
    kept[first] <- again[last_of_groups(membership)]
    weight <- weight %||% if (duplicates == "sum") rep(1, length(kept))
    described <- function(at) describe_members(place, node, edge)(again[at])
    weight[kept[first]] <- merge_weights(weight[again], membership, duplicates, described)
    kept <- kept[kept > 0L]
    weight <- weight[kept]
    listed <- lapply(listed, `[`, kept)
    member_data <- slice_attributes(member_data, kept)
  }
  new_hypergraph(
    levels(node), levels(edge), listed$node, listed$edge,
    member_weight = weight, member_direction = listed$direction, member_data = member_data, ...
  )
}

last_of_groups <- function(group) {
  last <- integer(attr(group, "n"))
  last[group] <- seq_along(group)
  last
}

# From a weight per listing to a weight per membership.
merge_weights <- function(weight, membership, duplicates, place) {
  if (duplicates == "sum") {
    return(sum_weights(weight, membership))
  }
  last <- last_of_groups(membership)
  overruled <- which(weight != weight[last][membership])
  if (length(overruled) > 0) {
    warn_user(c(
      "A member is listed again in its hyperedge with another weight, and the last one stands.",
      i = "{place(overruled[1])} is overruled, of {length(overruled)} in all.",
      i = "To add the weights instead, use {.code duplicates = \"sum\"}."
    ))
  }
  weight[last]
}

# Sums by `group`, which counts from 1 in order of first appearance.
sum_weights <- function(weight, group) {
  sums <- as.vector(rowsum(weight, as.vector(group), reorder = FALSE))
  if (!all(is.finite(sums))) {
    abort_input(c(
      "The weights add up to more than a number can hold.",
      i = "Divide them all by one large number, which leaves the walk the same."
    ))
  }
  sums
}

describe_members <- function(place, node, edge) {
  force(place)
  function(at) {
    names <- quoted(c(as.character(node[at]), as.character(edge[at])))
    sprintf("%s (node %s, hyperedge %s)", place(at), names[1], names[2])
  }
}

# `what` starts a sentence.
check_weights <- function(weights, what, place) {
  if (is.null(weights)) {
    return(NULL)
  }
  if (!is.numeric(weights) && !is.logical(weights)) {
    abort_input(c(
      "{what} must hold numbers, not {describe_value(weights)}.",
      i = "Convert text with {.fn as.numeric}."
    ))
  }
  weights <- as.double(weights)
  if (anyNA(weights) || min(weights, 0) < 0 || max(weights, 0) == Inf) {
    bad <- which(!is.finite(weights) | weights < 0)
    abort_at(
      "{what} must not be negative, missing or infinite.", bad, place, format(weights[bad[1]]),
      "Drop those entries, or set their weight to 0."
    )
  }
  weights
}

# The argument `edge_weight`: a number per hyperedge, matched by name if it has names.
check_edge_weight <- function(edge_weight, edges) {
  if (is.null(edge_weight)) {
    return(NULL)
  }
  edge_weight <- in_order_of(edge_weight, edges, "edge_weight", "hyperedge")
  if (length(edge_weight) != length(edges)) {
    abort_input(
      "{.arg edge_weight} must have a number for each of the {length(edges)} hyperedge{?s},
       not {length(edge_weight)}."
    )
  }
  check_weights(edge_weight, "`edge_weight`", function(at) paste("Hyperedge", quoted(edges[at])))
}

#' Shuffle a hypergraph
#'
#' Deals the nodes into the hyperedges anew. That breaks up groups, and keeps whatever else a table
#' has by construction, so it shows what the data could look like with no communities.
#'
#' Members are swapped between random pairs of hyperedges, until every arrangement is about equally
#' likely. Hyperedges keep their sizes, weights and attributes, and nodes their attributes. A swap
#' never puts a node in a hyperedge twice, and it keeps these things too:
#'
#' * **Repeats.** Hyperedges with the same members and members' weights move as one, whatever their
#'   directions and layers, and no new repeat is made. A node keeps its degree, with repeats counted
#'   once.
#' * **Components and layers.** Members are swapped only between hyperedges that lie in the same
#'   component and the same layers. A sparse component may fall apart.
#' * **Roles.** Tails are swapped with tails, heads with heads, nodes that are both with each other,
#'   and members of weight 0 with each other. The ends of a mutual link are both.
#' * **Families,** which are described below.
#'
#' Weights can hold groups too, as in a table of counts with no zeros. So each hyperedge's member
#' weights are dealt anew among its members, and the hyperedges' own weights and numbers of repeats
#' among those of one size. A node's total weight is not kept, so where the totals are very uneven,
#' a test against shuffles is cautious.
#'
#' If no swap is possible and there are no weights to deal, as when each hyperedge lies inside the
#' next, `x` comes back unchanged, with a warning.
#'
#' @section Families:
#' A family is two or more hyperedges that exclude each other, such as the answers to one question
#' or the sides of one vote. Members are swapped within it, which permutes that column of the table,
#' and a node with no answer keeps none.
#'
#' The hyperedge attribute `.family` names the families, with `NA` for a hyperedge in none.
#' [hypergraph_from_features()] sets it. So do several `edge` columns in [as_hypergraph()], for
#' hyperedges that agree in all but the last column and have no node in common. Without the
#' attribute, as with indicator columns, a family is a longest run of neighbouring hyperedges that
#' have no node in common and together hold four fifths of the nodes. Such hyperedges need not be
#' neighbours if they are too large to miss each other by chance. Questions that over a fifth of the
#' nodes did not answer, or dummies that leave out one answer, need the attribute.
#'
#' @param x A hypergraph, or anything that [as_hypergraph()] takes.
#' @param ... Must be empty. Later arguments must be named.
#' @param seed A whole number, which leaves R's generator alone, or `NULL` to draw one from it.
#' @return A hypergraph with the same nodes and hyperedges, in the same order.
#' @family checks of trust
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' shuffled <- hypergraph_shuffle(zoo, seed = 1)
#' identical(hypergraph_edges(shuffled), hypergraph_edges(zoo))
#' subset(hypergraph_members(zoo), node == "platypus")$edge
#' subset(hypergraph_members(shuffled), node == "platypus")$edge
hypergraph_shuffle <- function(x, ..., seed = NULL) {
  check_no_dots(...)
  x <- as_hypergraph(x)
  seed <- resolve_seed(seed)
  seating <- seating_of(x)
  swapped <- swap_seats(seating, seed)
  if (warn_if_stuck(seating, swapped)) x else reseat(x, seating, swapped)
}

swap_seats <- function(seating, seed, tick = NULL, call = caller_env()) {
  with_host(cpp_shuffle, seating, seed, threads = 1, tick = tick, call = call)
}

reseat <- function(x, seating, swapped) {
  update_hypergraph(x, member_node = swapped$node[seating$of_member])
}

# Returns whether it warned.
warn_if_stuck <- function(seating, swapped) {
  stuck <- !swapped$has_swapped && !seating$has_weights_to_deal
  if (stuck) {
    warn_user(c(
      "No two hyperedges of {.arg x} can swap members, so a shuffle leaves it unchanged.",
      i = "A swap needs two hyperedges of one component that each have a member, in one role, that
           the other lacks."
    ))
  }
  stuck
}

# What the core shuffles. It takes each set of repeats as one hyperedge, with a seat for each node.
# The seats' fields are those of src/trust/shuffle.h, and `of_member` is each membership's seat.
seating_of <- function(x, call = caller_env()) {
  family <- families_of(x, call)
  members <- shuffled_members(x, family)
  seat <- number_rows(edge = members$edge, node = members$node)
  seats <- vctrs::vec_slice(members, vctrs::vec_unique_loc(seat))

  present <- which(members$weight != 0)
  component <- components_of_nodes(x, call)[members$node[present]]
  layer <- if (has_layers(x)) layer_positions(x)[x$member_edge] else integer(nrow(members))
  seats$pool <- number_rows(
    component = component[match(seats$edge, members$edge[present])],
    layers = number_distinct_sets(members$edge, layer)[seats$edge],
    family = seats$family,
    role = number_distinct_sets(seat, members$role)
  )
  in_order <- order(seats$edge, seats$pool)
  seats <- vctrs::vec_slice(seats, in_order)
  shape <- number_sets(seats$edge, seats$pool)
  total_weight <- sum_by(weights_of_edges(x)[x$member_edge], members$edge)
  list(
    node_count = length(x$nodes), node = seats$node, edge = seats$edge, pool = seats$pool,
    weight = number_rows(weight = seats$weight, family = seats$family), shape = shape,
    of_member = order(in_order)[seat],
    has_weights_to_deal = varies_within(total_weight, shape) ||
      varies_within(seats$weight, seats[c("edge", "pool")]),
    kept = describe_kept(x, family, component, has_repeats = any(members$is_repeat))
  )
}

# A row for each membership, in which repeats have the same number as their `edge`. A node that is
# in both a tail and a head has the greater of its weights in both.
shuffled_members <- function(x, family) {
  weight <- weights_of_members(x) * (weights_of_edges(x) != 0)[x$member_edge]
  role <- number_rows(direction = x$member_direction, is_absent = weight == 0)
  pair <- number_rows(edge = x$member_edge, node = x$member_node)
  heaviest_first <- order(weight, decreasing = TRUE)
  weight <- weight[heaviest_first][match(pair, pair[heaviest_first])]
  family <- family[x$member_edge]
  content <- number_rows(node = x$member_node, weight = weight, family = family)
  edge <- number_rows(content = number_distinct_sets(x$member_edge, content)[x$member_edge])
  is_repeat <- x$member_edge != x$member_edge[match(edge, edge)]
  tibble::tibble(node = x$member_node, edge, weight, role, family, is_repeat)
}

# As `number_sets()`, where an item that is in a set several times counts once.
number_distinct_sets <- function(set, item) {
  once <- vctrs::vec_unique_loc(vctrs::data_frame(set = set, item = item))
  number_sets(set[once], item[once])
}

varies_within <- function(values, groups) {
  any(values != values[vctrs::vec_duplicate_id(groups)])
}

describe_kept <- function(x, family, component, has_repeats) {
  families <- length(setdiff(family, NA))
  components <- length(unique(component))
  kept <- c(
    "degrees", "sizes", if (has_direction(x)) "directions", if (has_layers(x)) "layers",
    if (has_repeats) "repeated hyperedges",
    if (components > 1) count_of(components, "component"),
    if (families > 0) {
      paste(count_of(families, "family", "families"), "of hyperedges that exclude each other")
    }
  )
  has_weights <- !is.null(x$member_weight) || !is.null(x$edge_weight)
  dealt <- if (has_weights) ", and dealt the weights anew"
  paste0("The shuffles kept ", cli::ansi_collapse(kept, last = " and "), dealt, ".")
}

# A family is two or more hyperedges that exclude each other, as the answers to one question do. The
# hyperedge attribute `.family` names them.

# `x` with that attribute, for those of the `candidates` that are families. There is a candidate, a
# name, for each hyperedge.
with_families <- function(x, candidates) {
  passes <- vctrs::vec_duplicate_detect(candidates) &
    !candidates %in% candidates[x$member_edge[members_seen_before(x, candidates)]]
  if (any(passes)) x$edge_data[[".family"]] <- replace(candidates, !passes, NA)
  x
}

# The positions of the memberships whose node is already in another hyperedge of the same family
# and layer.
members_seen_before <- function(x, family) {
  counted <- counted_members(x)
  counted <- counted[!is.na(family)[x$member_edge[counted]]]
  place <- number_rows(family = family, layer = x$edge_layer)
  seats <- number_rows(node = x$member_node[counted], place = place[x$member_edge[counted]])
  counted[duplicated(seats)]
}

# Each hyperedge's family as a number, or NA.
families_of <- function(x, call = caller_env()) {
  family <- x$edge_data[[".family"]]
  if (is.null(family)) {
    return(families_by_exclusion(x, families_in_runs(x)))
  }
  if (!is_id_vector(family)) {
    abort_input("The attribute {.field .family} must have one name per hyperedge.", call = call)
  }
  family <- id_text(family)
  family[family %in% "" | !vctrs::vec_duplicate_detect(family)] <- NA
  twice <- members_seen_before(x, family)
  if (length(twice) > 0) {
    abort_input(
      c(
        "The hyperedges of one {.field .family} must have no node in common.",
        x = "In {.val {family[x$member_edge[twice[1]]]}}, {describe_member(x, twice[1])} is in
             another too.",
        i = "Set {.field .family} to NA for hyperedges that do not exclude each other."
      ),
      call = call
    )
  }
  match(family, unique(family), incomparables = NA)
}

# A family that is not named must hold this share of the nodes that are in any hyperedge.
least_family_share <- 4 / 5

# Indicator columns name no families, but a question's answers stand side by side. So a family is a
# longest run of hyperedges that have no node in common, and together hold enough of them.
families_in_runs <- function(x) {
  counted <- counted_members(x)
  counted <- counted[order(x$member_node[counted], x$member_edge[counted])]
  edge <- x$member_edge[counted]
  # A run that holds a hyperedge ends before any of its nodes comes again.
  again <- which(diff(x$member_node[counted]) == 0)
  again <- again[order(edge[again + 1], decreasing = TRUE)]
  last <- replace(rep(length(x$edges), length(x$edges)), edge[again], edge[again + 1] - 1L)
  last <- rev(cummin(rev(last)))
  held <- c(0, cumsum(as.double(tabulate(edge, length(last)))))
  first <- seq_along(last)
  family <- rep(NA_integer_, length(last))
  share <- (held[last + 1] - held[first]) / (length(counted) - length(again))
  for (start in which(last > first & share >= least_family_share)) {
    if (is.na(family[start])) family[start:last[start]] <- start
  }
  family
}

# Where a question's answers do not stand side by side, as in a table with a row per answer, they
# still exclude each other more than chance could explain. So each large hyperedge that has no
# `family` gathers the largest others that it excludes, and they are a family if they pass that
# test.
families_by_exclusion <- function(x, family, most_answers = 30) {
  incidence <- incidence_pattern(x)
  size <- sizes_of_edges(x)
  node_count <- sum(degrees_of_nodes(x) > 0)
  enough <- least_family_share * node_count
  by_size <- order(size, decreasing = TRUE)
  for (first in by_size[size[by_size] >= enough / most_answers]) {
    if (!is.na(family[first])) next
    own <- first
    free <- by_size[is.na(family[by_size]) & size[by_size] > 0]
    while (length(own) < most_answers && sum(size[c(own, free)]) >= enough) {
      shared <- Matrix::crossprod(incidence, incidence[, own[length(own)]])[, 1]
      free <- free[shared[free] == 0]
      if (length(free) == 0) break
      own <- c(own, free[1])
    }
    if (is_family(size[own], node_count, length(size))) family[own] <- first
  }
  family
}

# Whether hyperedges of these `sizes` hold enough nodes, and have none in common too surely for any
# as many of `edge_count` random ones to do so.
is_family <- function(sizes, node_count, edge_count, chance = 1e-3) {
  left <- node_count - cumsum(sizes) + sizes
  log_chance <- sum(lchoose(left, sizes) - lchoose(node_count, sizes))
  sum(sizes) >= least_family_share * node_count &&
    log_chance + lchoose(edge_count, length(sizes)) < log(chance)
}

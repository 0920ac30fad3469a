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

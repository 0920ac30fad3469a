# A family is two or more hyperedges that exclude each other, as the answers to one question do. The
# hyperedge attribute `.family` names them.

# `x` with that attribute, for those of the `candidates` that are families. There is a candidate, a
# name, for each hyperedge.
with_families <- function(x, candidates) {
  is_family <- vctrs::vec_duplicate_detect(candidates) &
    !candidates %in% candidates[x$member_edge[members_seen_before(x, candidates)]]
  if (any(is_family)) x$edge_data[[".family"]] <- replace(candidates, !is_family, NA)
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
    return(families_in_runs(x))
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

# Indicator columns name no families, but a question's answers stand side by side. So a family is a
# longest run of hyperedges that have no node in common, and together hold most of the nodes that
# are in any.
families_in_runs <- function(x, least_share = 4 / 5) {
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
  for (start in which(last > first & share >= least_share)) {
    if (is.na(family[start])) family[start:last[start]] <- start
  }
  family
}

# What a format cannot hold: finding it, and leaving it out.

# Of the `features` that a format lacks, those that `x` has.
lost_features <- function(x, features) {
  hif <- x$hif
  has <- c(
    "attributes" = length(c(x$node_data, x$edge_data, x$member_data)) > 0,
    "metadata" = length(hif$metadata) > 0,
    "layers" = has_layers(x),
    "direction" = has_direction(x),
    "weights of members" = !is.null(x$member_weight),
    "weights of hyperedges" = !is.null(x$edge_weight),
    "names of hyperedges" = "names of hyperedges" %in% features && !are_positions(x$edges),
    "isolated nodes" = any(tabulate(x$member_node, length(x$nodes)) == 0),
    "empty hyperedges" = any(tabulate(x$member_edge, length(x$edges)) == 0)
  )
  names(which(has[c("attributes", "metadata", features)]))
}

are_positions <- function(names) {
  identical(as_positions(names), seq_along(names))
}

# The integers that `names` spell, with NA for any other name.
as_positions <- function(names) {
  as.integer(replace(names, !grepl("^[1-9][0-9]{0,8}\\z", names, perl = TRUE), NA))
}

# For formats with no direction: a node that is in both the tail and the head is listed once.
without_direction <- function(x) {
  if (has_direction(x)) {
    x <- keep_members(x, seq_along(x$member_node) %in% counted_members(x))
  }
  update_hypergraph(x, member_direction = NULL)
}

# For formats that cannot mark a member or a hyperedge as absent, or have an empty one.
bare_structure <- function(x) {
  x <- without_direction(x)
  if (any(x$member_weight == 0)) {
    x <- keep_members(x, x$member_weight != 0)
  }
  kept <- tabulate(x$member_edge, length(x$edges)) > 0 & weights_of_edges(x) != 0
  if (all(kept)) x else keep_edges(x, kept)
}

# Names that were left alone keep their claim to themselves.
distinct_after_change <- function(names, changed) {
  if (all(changed == names)) {
    return(names)
  }
  by_claim <- order(changed != names)
  replace(changed, by_claim, make_unique(changed[by_claim]))
}

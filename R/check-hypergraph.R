# The layout that R/hypergraph.R describes.

check_hypergraph <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_incidence(x, arg, call)
  check_edge_names(x, arg, call)
}

# Apart from the rest, since most work on a walk reads no names of hyperedges. Where those are
# numbers, R spells them out only once they are read, which would slow a search.
check_edge_names <- function(x, arg = caller_arg(x), call = caller_env()) {
  field_checker(x, arg, call)("edges", "distinct names", are_names)
  x
}

check_incidence <- function(x, arg = caller_arg(x), call = caller_env()) {
  need <- field_checker(x, arg, call)
  need("nodes", "distinct names", are_names)
  need("edges", "distinct names", are_text)
  need("member_node", "integer positions in `nodes`", are_indices, most = length(x$nodes))
  count <- length(x$member_node)
  need(
    "member_edge", "an integer position in `edges` for each entry of `member_node`",
    are_indices, count, length(x$edges)
  )
  need("member_weight", "NULL or a finite double per membership", or_null(are_numbers), count)
  need(
    "edge_weight", "NULL or a finite double per hyperedge", or_null(are_numbers), length(x$edges)
  )
  need(
    "member_direction", "NULL, or \"tail\", \"head\" or NA per membership",
    or_null(are_directions), count
  )
  need("member_node", "no node twice in one hyperedge and role", Negate(repeats_members), x, call)
  need("node_data", "named columns with a value per node", are_attributes, length(x$nodes))
  need("edge_data", "named columns with a value per hyperedge", are_attributes, length(x$edges))
  need("member_data", "named columns with a value per membership", are_attributes, count)
  need("hif", "NULL or what `read_hypergraph()` kept of a HIF file", or_null(is_hif_record))
  if (has_layers(x)) {
    need("edge_layer", "a number, date or factor level per hyperedge", are_layers, length(x$edges))
    need_breaks(need, x)
  }
  x
}

member_roles <- c("tail", "head", NA)

are_directions <- function(values, count) {
  is.vector(values, "character") && length(values) == count && all(values %in% member_roles)
}

# The members of each role count as a hyperedge of their own.
repeats_members <- function(nodes, x, call) {
  edges <- x$member_edge
  edge_count <- length(x$edges)
  if (has_direction(x)) {
    edges <- edges + edge_count * (match(x$member_direction, member_roles) - 1L)
    edge_count <- edge_count * length(member_roles)
  }
  length(in_core(cpp_repeated_listings(nodes, length(x$nodes), edges, edge_count), call)) > 0
}

is_hif_record <- function(hif) {
  are_ids <- function(ids) length(ids) == 0 || (are_text(ids) && !is.null(names(ids)))
  is.list(hif) && all(
    rlang::is_scalar_character(hif$network_type) &&
      hif$network_type %in% c("undirected", "directed", "asc", NA),
    or_null(is.list)(hif$metadata),
    are_ids(hif$node_ids), are_ids(hif$edge_ids),
    or_null(are_text)(hif$node_weight, 1),
    is.logical(hif$weighted) && !anyNA(hif$weighted[c("edges", "incidences")]),
    is.list(hif$nullable)
  )
}

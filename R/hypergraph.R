# A hypergraph is a list of plain vectors.
#
#   format_version            the layout of this list
#   nodes, edges              unique names, in UTF-8
#   member_node, member_edge  integer positions in those, one pair per membership
#   member_weight             a double per membership, or NULL if all are 1
#   member_direction          "tail", "head" or NA per membership, or NULL if undirected
#   edge_weight               a double per hyperedge, or NULL if all are 1
#   node_data, edge_data      named lists of attributes, each as long as `nodes` or `edges`
#   member_data               the same for memberships, which only HIF files give attributes
#   hif                       what else a HIF file said, for writing it again, or NULL
#   edge_layer                a layer per hyperedge, as `as_layers()` gives them, or absent
#   breaks                    how the layers were cut, as in R/layers-times.R, or absent
new_hypergraph <- function(nodes, edges, member_node, member_edge, member_weight = NULL,
                           member_direction = NULL, edge_weight = NULL,
                           node_data = list(), edge_data = list(), member_data = list(),
                           hif = NULL, edge_layer = NULL, breaks = NULL) {
  x <- structure(
    list(
      format_version = 1L,
      nodes = nodes,
      edges = edges,
      member_node = member_node,
      member_edge = member_edge,
      member_weight = unless_all_one(member_weight),
      member_direction = member_direction,
      edge_weight = unless_all_one(edge_weight),
      node_data = node_data,
      edge_data = edge_data,
      member_data = member_data,
      hif = hif
    ),
    class = "hyperwalk_hypergraph"
  )
  x$edge_layer <- edge_layer
  x$breaks <- if (!is.null(edge_layer)) breaks
  x
}

# A copy of `x` with other values in the named fields.
update_hypergraph <- function(x, ...) {
  fields <- unclass(x)[names(x) %in% names(formals(new_hypergraph))]
  fields[...names()] <- list(...)
  do.call(new_hypergraph, fields)
}

unless_all_one <- function(weights) {
  if (!all(weights == 1)) weights
}

weights_of_members <- function(x) {
  x$member_weight %||% rep(1, length(x$member_node))
}

weights_of_edges <- function(x) {
  x$edge_weight %||% rep(1, length(x$edges))
}

has_layers <- function(x) {
  !is.null(x[["edge_layer"]])
}

has_direction <- function(x) {
  !is.null(x$member_direction)
}

# The positions of the memberships that sizes, degrees and matrices count: those whose weight is not
# 0, and only the head's where a node is in both the tail and the head.
counted_members <- function(x) {
  counted <- which(weights_of_members(x) != 0)
  if (!has_direction(x)) {
    return(counted)
  }
  counted <- counted[order(x$member_direction[counted] != "head")]
  pairs <- vctrs::data_frame(node = x$member_node[counted], edge = x$member_edge[counted])
  sort(counted[vctrs::vec_unique_loc(pairs)])
}

degrees_of_nodes <- function(x) {
  tabulate(x$member_node[counted_members(x)], length(x$nodes))
}

sizes_of_edges <- function(x) {
  tabulate(x$member_edge[counted_members(x)], length(x$edges))
}

slice_attributes <- function(attributes, positions) {
  lapply(attributes, vctrs::vec_slice, positions)
}

# The layout that `new_hypergraph()` describes.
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

#' Print or summarise a hypergraph
#'
#' `print()` gives the counts of nodes, hyperedges, memberships and components, the sizes of the
#' hyperedges, and whether there are weights. `summary()` adds the quartiles of sizes and degrees.
#'
#' @param x,object A hypergraph.
#' @param ... Not used.
#' @return `print()` returns `x`, invisibly. `summary()` returns a list that prints, with the counts
#'   `nodes`, `edges`, `members`, `components`, `largest_component` (its nodes) and `isolated`
#'   (nodes in no hyperedge); the flags `directed`, `edge_weights` and `member_weights`; the
#'   quartiles `sizes` and `degrees`; and the names `node_attributes` and `edge_attributes`.
#'   With layers, `layers` has them in order.
#' @family ways to inspect a hypergraph
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' zoo
#' summary(zoo)
#' summary(zoo)$components
summary.hyperwalk_hypergraph <- function(object, ...) {
  x <- as_hypergraph(object)
  components <- components_of_nodes(x)
  degrees <- degrees_of_nodes(x)
  facts <- structure(
    list(
      nodes = length(x$nodes),
      edges = length(x$edges),
      members = length(x$member_node),
      components = max(0L, components),
      largest_component = sum(components == 1),
      isolated = sum(degrees == 0),
      directed = has_direction(x),
      edge_weights = !is.null(x$edge_weight),
      member_weights = !is.null(x$member_weight),
      sizes = stats::quantile(sizes_of_edges(x)),
      degrees = stats::quantile(degrees),
      node_attributes = as.character(names(x$node_data)),
      edge_attributes = as.character(names(x$edge_data))
    ),
    class = "hyperwalk_hypergraph_summary"
  )
  facts$layers <- if (has_layers(x)) layers_of(x)
  facts
}

#' @rdname summary.hyperwalk_hypergraph
#' @export
print.hyperwalk_hypergraph <- function(x, ...) {
  writeLines(describe_hypergraph(summary(x)))
  invisible(x)
}

#' @export
print.hyperwalk_hypergraph_summary <- function(x, ...) {
  writeLines(c(describe_hypergraph(x), ""))
  quartiles <- rbind("Hyperedge size" = x$sizes, "Node degree" = x$degrees)
  colnames(quartiles) <- c("Min.", "1st Qu.", "Median", "3rd Qu.", "Max.")
  print(quartiles)
  invisible(x)
}

#' @export
obj_sum.hyperwalk_hypergraph <- function(x) {
  sprintf("hypergraph of %s", count_of(length(x$nodes), "node"))
}

describe_hypergraph <- function(facts) {
  weighted <- c("hyperedges", "members")[c(facts$edge_weights, facts$member_weights)]
  details <- c(
    "Weights" = if (length(weighted) == 0) "none (unweighted)",
    "Weights" = if (length(weighted) > 0) paste("on", paste(weighted, collapse = " and ")),
    "Hyperedge sizes" = if (facts$edges > 0) describe_sizes(facts$sizes),
    "Layers" = describe_layers(facts$layers),
    "Components" = if (facts$nodes > 0) describe_components(facts),
    "Node attributes" = describe_attributes(facts$node_attributes),
    "Hyperedge attributes" = describe_attributes(facts$edge_attributes)
  )
  c(
    sprintf(
      "A %shypergraph of %s, %s and %s", if (facts$directed) "directed " else "",
      count_of(facts$nodes, "node"), count_of(facts$edges, "hyperedge"),
      count_of(facts$members, "membership")
    ),
    paste(" ", format(paste0(names(details), ":")), details)
  )
}

describe_sizes <- function(quartiles) {
  shown <- vapply(quartiles, format_count, "")
  if (shown[1] == shown[5]) {
    return(paste("all", shown[[1]]))
  }
  sprintf("%s to %s, median %s", shown[1], shown[5], shown[3])
}

describe_layers <- function(layers) {
  if (length(layers) > 0) {
    ends <- encodeString(layer_labels(layers)[unique(c(1, length(layers)))])
    sprintf("%s (%s)", format_count(length(layers)), paste(ends, collapse = " to "))
  }
}

describe_components <- function(facts) {
  largest <- count_of(facts$largest_component, "node")
  parts <- c(
    format_count(facts$components),
    if (facts$components > 1) paste("the largest of", largest),
    if (facts$isolated > 0) paste("with", count_of(facts$isolated, "isolated node"))
  )
  paste(parts, collapse = ", ")
}

describe_attributes <- function(names) {
  if (length(names) > 0) toString(encodeString(names), width = 70)
}

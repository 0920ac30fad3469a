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
#   breaks                    how the layers were cut, as in R/layers-breaks.R, or absent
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

#' Drop weights, swap nodes and hyperedges, or merge equal hyperedges
#'
#' * `hypergraph_unweighted()` sets every weight to 1. Members and hyperedges of weight 0 count as
#'   absent, so it removes them.
#' * `hypergraph_dual()` makes a node of each hyperedge and a hyperedge of each node. Members keep
#'   their weights, and tails and heads change places, so that flow runs the same way. The weights
#'   of hyperedges become the node attribute `edge_weight`, and their layers `edge_layer`. The dual
#'   of the dual takes both back.
#' * `hypergraph_collapse()` merges hyperedges that have the same members, with the same weights and
#'   directions, and adds up their own weights. The walk stays the same. Each merged hyperedge has
#'   the name and attributes of the first of its kind. Hyperedges of different layers stay apart.
#'
#' @inheritParams hypergraph_nodes
#' @return A hypergraph.
#' @family ways to change a hypergraph
#' @export
#' @examples
#' meals <- list(c("rice", "beans"), c("beans", "rice"), c("rice", "fish", "lime"))
#' collapsed <- hypergraph_collapse(meals)
#' hypergraph_edges(collapsed)
#' hypergraph_edges(hypergraph_unweighted(collapsed))
#' hypergraph_edges(hypergraph_dual(meals))
hypergraph_unweighted <- function(x) {
  x <- as_hypergraph(x)
  x <- keep_members(x, weights_of_members(x) != 0)
  x <- keep_edges(x, weights_of_edges(x) != 0)
  update_hypergraph(x, member_weight = NULL, edge_weight = NULL)
}

#' @rdname hypergraph_unweighted
#' @export
hypergraph_dual <- function(x) {
  x <- as_hypergraph(x)
  edge_weight <- x$node_data[["edge_weight"]]
  if (is.numeric(edge_weight) && all(is.finite(edge_weight))) {
    x$node_data <- without_attribute(x$node_data, "edge_weight")
  } else {
    edge_weight <- NULL
  }
  edge_layer <- x$node_data[["edge_layer"]]
  if (are_layers(edge_layer)) {
    x$node_data <- without_attribute(x$node_data, "edge_layer")
  } else {
    edge_layer <- NULL
  }
  demoted <- Filter(Negate(is.null), list(edge_weight = x$edge_weight, edge_layer = x$edge_layer))
  if (length(demoted) > 0) {
    x$edge_data <- as.list(with_attributes(demoted, x$edge_data))
  }
  new_hypergraph(
    nodes = x$edges, edges = x$nodes, member_node = x$member_edge, member_edge = x$member_node,
    member_weight = x$member_weight,
    member_direction = if (has_direction(x)) unname(opposite_direction[x$member_direction]),
    edge_weight = as.double(edge_weight), edge_layer = edge_layer,
    node_data = x$edge_data, edge_data = x$node_data, member_data = x$member_data
  )
}

opposite_direction <- c(tail = "head", head = "tail")

without_attribute <- function(attributes, name) {
  kept <- !names(attributes) %in% name
  if (any(kept)) attributes[kept] else list()
}

#' @rdname hypergraph_unweighted
#' @export
hypergraph_collapse <- function(x) {
  x <- as_hypergraph(x)
  kind <- kinds_of_edges(x)
  weights <- on_behalf_of(current_env(), sum_weights(weights_of_edges(x), kind))
  update_hypergraph(keep_edges(x, !duplicated(kind)), edge_weight = weights)
}

# Numbers the hyperedges so that equal ones have the same number.
kinds_of_edges <- function(x) {
  x <- keep_members(x, weights_of_members(x) != 0)
  member_kind <- number_rows(
    node = x$member_node, weight = x$member_weight, direction = x$member_direction
  )
  members <- number_sets(x$member_edge, member_kind, length(x$edges))
  number_rows(members = members, layer = if (has_layers(x)) layer_positions(x))
}

# Numbers the rows of these columns so that equal ones have the same number.
number_rows <- function(...) {
  as.vector(vctrs::vec_group_id(vctrs::data_frame(...)))
}

# The same for `count` sets. Each `item`, a number, lies in the `set` at its position.
number_sets <- function(set, item, count = max(0, set)) {
  size <- tabulate(set, count)
  item <- item[order(set, item)]
  before <- cumsum(size) - size
  # Sets of one size are compared as the rows of a matrix, which is far lighter than a list.
  within_size <- integer(count)
  for (sets in split(which(size > 0), size[size > 0])) {
    positions <- outer(before[sets], seq_len(size[sets[1]]), `+`)
    within_size[sets] <- vctrs::vec_group_id(array(item[positions], dim(positions)))
  }
  number_rows(size = size, within_size = within_size)
}

#' Take a part of a hypergraph
#'
#' `hypergraph_filter()` keeps the given nodes and hyperedges, and then the hyperedges whose
#' remaining size is within bounds. Nodes that this leaves isolated stay, unless `min_degree` is 1
#' or more.
#' `hypergraph_largest_component()` keeps the nodes of the largest connected component, and the
#' hyperedges that they are in. Of equal components it takes the one with the first node.
#'
#' @inheritParams hypergraph_nodes
#' @param ... Must be empty. The arguments after it must be named.
#' @param nodes,edges What to keep: `NULL` for all, a vector of names, or a logical vector with a
#'   value for each, which is matched by name if it has names. Numbers are names, not positions.
#' @param min_size,max_size Numbers: the sizes of the smallest and the largest hyperedges to keep.
#' @param min_degree A number: nodes in fewer of the remaining hyperedges are dropped. That shrinks
#'   hyperedges, so both bounds are applied in turn until `min_degree` and `min_size` hold together.
#' @return A hypergraph, with its order, weights and attributes kept. Attributes that are factors
#'   lose the levels that are no longer in use.
#' @family ways to change a hypergraph
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' birds <- hypergraph_filter(zoo, nodes = hypergraph_nodes(zoo)$class == "bird", min_size = 2)
#' birds
#'
#' hypergraph_largest_component(hypergraph_filter(zoo, max_size = 15))
hypergraph_filter <- function(x, ..., nodes = NULL, edges = NULL, min_size = 0, max_size = Inf,
                              min_degree = 0) {
  check_no_dots(...)
  x <- as_hypergraph(x)
  min_size <- check_numbers(min_size, "a number of at least 0", function(size) size >= 0)
  max_size <- check_numbers(max_size, "at least `min_size`", function(size) size >= min_size)
  min_degree <- check_numbers(min_degree, "a number of at least 0", function(degree) degree >= 0)
  on_behalf_of(current_env(), {
    x <- keep_nodes(x, is_selected(nodes, x$nodes, "nodes", "node"))
    sizes <- sizes_of_edges(x)
    selected <- is_selected(edges, x$edges, "edges", "hyperedge")
    x <- keep_edges(x, selected & sizes >= min_size & sizes <= max_size)
    if (min_degree > 0) keep_core(x, min_degree, min_size) else x
  })
}

# The largest part in which both bounds hold. A chain is peeled one link at a time, so each round
# visits only the memberships of what has just been dropped.
keep_core <- function(x, min_degree, min_size) {
  counted <- counted_members(x)
  is_node <- rep(c(TRUE, FALSE), c(length(x$nodes), length(x$edges)))
  ends <- c(x$member_node[counted], length(x$nodes) + x$member_edge[counted])
  neighbours <- c(length(x$nodes) + x$member_edge[counted], x$member_node[counted])[order(ends)]
  counts <- tabulate(ends, length(is_node))
  starts <- cumsum(counts) - counts + 1L
  spare <- counts - ifelse(is_node, min_degree, min_size)
  dropped <- which(spare < 0)
  while (length(dropped) > 0) {
    hit <- neighbours[sequence(counts[dropped], starts[dropped])]
    hit <- hit[spare[hit] >= 0]
    touched <- unique(hit)
    spare[touched] <- spare[touched] - tabulate(match(hit, touched), length(touched))
    dropped <- touched[spare[touched] < 0]
  }
  keep_edges(keep_nodes(x, spare[is_node] >= 0), spare[!is_node] >= 0)
}

#' @rdname hypergraph_filter
#' @export
hypergraph_largest_component <- function(x) {
  x <- as_hypergraph(x)
  x <- keep_nodes(x, components_of_nodes(x) == 1)
  keep_edges(x, sizes_of_edges(x) > 0)
}

is_selected <- function(selection, names, arg, what) {
  if (is.null(selection)) {
    return(rep(TRUE, length(names)))
  }
  if (is.logical(selection)) {
    selection <- in_order_of(selection, names, arg, what)
    if (length(selection) != length(names) || anyNA(selection)) {
      abort_input("A logical {.arg {arg}} must be TRUE or FALSE for each of {length(names)} {arg}.")
    }
    return(as.vector(selection))
  }
  chosen <- id_names(selection, what, function(at) paste0("Element ", at, " of `", arg, "`"))
  unknown <- setdiff(chosen, names)
  if (length(unknown) > 0) {
    abort_input("{.arg {arg}} names what the hypergraph does not have: {quoted_list(unknown)}.")
  }
  names %in% chosen
}

# In these three, `kept` is a logical vector.
keep_members <- function(x, kept) {
  update_hypergraph(
    x,
    member_node = x$member_node[kept], member_edge = x$member_edge[kept],
    member_weight = x$member_weight[kept], member_direction = x$member_direction[kept],
    member_data = keep_attributes(x$member_data, kept)
  )
}

keep_nodes <- function(x, kept) {
  x <- keep_members(x, kept[x$member_node])
  update_hypergraph(
    x,
    nodes = x$nodes[kept], member_node = cumsum(kept)[x$member_node],
    node_data = keep_attributes(x$node_data, kept),
    hif = forget_ids(x$hif, "node_ids", x$nodes[!kept])
  )
}

keep_edges <- function(x, kept) {
  x <- keep_members(x, kept[x$member_edge])
  layers <- x$edge_layer[kept]
  update_hypergraph(
    x,
    edges = x$edges[kept], member_edge = cumsum(kept)[x$member_edge],
    edge_weight = x$edge_weight[kept], edge_data = keep_attributes(x$edge_data, kept),
    edge_layer = if (is.factor(layers)) plain_layers(layers) else layers,
    hif = forget_ids(x$hif, "edge_ids", x$edges[!kept])
  )
}

# People filter a hypergraph before they share it. So what is removed must not live on in the levels
# of a factor, or in the ids that are kept for HIF.
keep_attributes <- function(attributes, kept) {
  if (all(kept)) {
    return(attributes)
  }
  rapply(slice_attributes(attributes, kept), droplevels, "factor", how = "replace")
}

forget_ids <- function(hif, field, removed) {
  if (!is.null(hif[[field]])) {
    hif[[field]] <- hif[[field]][!names(hif[[field]]) %in% removed]
  }
  hif
}

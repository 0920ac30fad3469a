#' Describe communities by an attribute
#'
#' Says what sets each community apart: the labels that are more common in it than elsewhere, or how
#' far its mean of a number lies from that of the rest.
#'
#' An attribute of nodes is counted by node, and one of hyperedges by hyperedge. A hyperedge lies in
#' the community that has most of its members' weight. Those in which communities tie are left out,
#' and a message counts them. With layers or overlap, a member is in the community that it has in
#' that layer or hyperedge, and a community's nodes are all that have a state in it.
#'
#' A node holds its label, or every value in its element of a list column. For a value held by
#' \eqn{K} of the \eqn{N} nodes, and by \eqn{k} of a community's \eqn{n}, the p-value is the chance
#' that \eqn{n} nodes drawn at random include \eqn{k} such nodes or more. It is adjusted by
#' Benjamini and Hochberg's method over all pairs of a community and a value, listed or not. Nodes
#' for which only `NA` or empty text is known are left out. The same goes for hyperedges.
#'
#' The p-values treat the nodes or hyperedges as independent, and mean little for an attribute that
#' went into the search.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @param by The names of one or more attributes of the nodes or the hyperedges of `x`. Or a vector
#'   or a list with a value per node, named by node or in node order. Numbers are taken as
#'   measurements, so make codes a factor.
#' @param of `NULL`, or `"nodes"` or `"edges"`: whose attribute is meant. By default the nodes'
#'   comes first.
#' @return A tibble. For labels, it has a row for each community and value that occurs in it, the
#'   most striking first:
#' * `community`, and the `value` as text
#' * `count` (\eqn{k}), `share` (\eqn{k / n}), and `lift`: that share over the one among all
#' * `p_value` and `p_adjusted`
#'
#' For numbers, it has a row per `community`, with its `mean` and `sd`, and the `difference`: its
#' mean less that of the rest, in standard deviations of all. Several attributes are told
#' apart by a first column, `variable`.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' subset(describe_communities(found, zoo, "class"), p_adjusted < 0.01)
#' describe_communities(found, zoo, hypergraph_nodes(zoo)$degree)
#'
#' # An attribute of hyperedges: the topics of six papers.
#' papers <- as_hypergraph(
#'   list(1:3, 1:2, 2:3, 4:6, 5:6, 3:5),
#'   edge_data = data.frame(edge = 1:6, topic = rep(c("owls", "moss"), each = 3))
#' )
#' describe_communities(cluster_map_equation(papers, seed = 1), papers, "topic")
describe_communities <- function(result, x, by, ..., level = 1, of = NULL) {
  check_no_dots(...)
  partition <- read_in(result, x, level)
  if (missing(by)) {
    abort_input("{.arg by} is missing. Name an attribute of the nodes or the hyperedges.")
  }
  if (!is.null(of)) of <- check_choice(of, c("nodes", "edges"))
  x <- partition$hypergraph
  names_several <- is.character(by) && length(by) > 1 && is.null(names(by)) &&
    (length(by) != partition$count || all(by %in% c(names(x$node_data), names(x$edge_data))))
  if (!names_several) {
    return(describe_by(by, partition, of, current_env()))
  }
  tables <- lapply(rlang::set_names(unique(by)), describe_by, partition, of, current_env())
  vctrs::vec_rbind(!!!tables, .names_to = "variable")
}

describe_by <- function(by, partition, of, call) {
  attribute <- find_attribute(by, partition$hypergraph, of, call)
  placed <- rlang::set_names(community_members(partition), c("holder", "community"))
  if (attribute$of == "edges") {
    edges <- communities_of_edges(partition)
    tied <- sum(!edges$is_clear)
    if (tied > 0) {
      inform_user("Left out {tied} hyperedge{?s} in which communities tie for most weight.")
    }
    placed <- vctrs::data_frame(holder = seq_along(edges$community), community = edges$community)
    placed <- vctrs::vec_slice(placed, edges$is_clear)
  }
  table <- if (is.numeric(attribute$values)) {
    describe_numbers(as.double(attribute$values), placed, length(partition$labels), call)
  } else {
    held <- values_held(attribute$values, call)
    warn_if_continuous(held$value, "by", "Make classes of it with {.fn cut}.")
    describe_labels(held, placed, length(partition$labels))
  }
  table$community <- partition$labels[table$community]
  table
}

# For each membership, the community that its node has in that hyperedge or layer.
communities_of_members <- function(partition) {
  x <- partition$hypergraph
  layer <- if (has_layers(x)) layer_positions(x)[x$member_edge]
  members <- vctrs::data_frame(node = x$member_node, edge = x$member_edge, layer = layer)
  paths_at(partition, members)[, 1]
}

# For each hyperedge, the first `community` that has most of its members' weight, and whether that
# `is_clear` of any other.
communities_of_edges <- function(partition, of_members = communities_of_members(partition)) {
  x <- partition$hypergraph
  counted <- counted_members(x)
  edge <- x$member_edge[counted]
  # Divided by the hyperedge's size, weights cannot overflow in their sum.
  weight <- weights_of_members(x)[counted] / tabulate(edge)[edge]
  members <- vctrs::data_frame(edge = edge, community = of_members[counted], flow = weight)
  cells <- merge_parts(members, c("edge", "community"))
  # Weights of 0.1 and 0.2 tie with one of 0.3, though their sum differs in its last bit.
  most <- group_maxima(cells$flow, cells$edge)
  leading <- vctrs::vec_slice(cells, cells$flow >= most - 1e-12 * abs(most))
  list(
    community = leading$community[match(seq_along(x$edges), leading$edge)],
    is_clear = tabulate(leading$edge, length(x$edges)) == 1
  )
}

# The `values` that `by` stands for, and whether they are `of` nodes or of edges.
find_attribute <- function(by, x, of, call = caller_env()) {
  if (!is_attribute_name(by)) {
    return(list(values = values_in_node_order(by, x, of, call), of = "nodes"))
  }
  data <- list(nodes = x$node_data, edges = x$edge_data)
  data$edges$layer <- data$edges[["layer"]] %||% x$edge_layer
  data <- data[of %||% names(data)]
  of <- Find(function(side) by %in% names(data[[side]]), names(data))
  if (is.null(of)) {
    owner <- paste(c(nodes = "node", edges = "hyperedge")[names(data)], collapse = " or ")
    abort_no_attribute(by, unlist(lapply(data, names)), owner, "by", call)
  }
  values <- data[[of]][[by]]
  if (NCOL(values) > 1 || is.data.frame(values)) {
    abort_input("The attribute {quoted(by)} has several columns. Give one of them.", call = call)
  }
  list(values = values, of = of)
}

values_in_node_order <- function(by, x, of, call) {
  if (identical(of, "edges")) {
    abort_argument(by, "the name of an attribute if `of` is \"edges\"", "by", call)
  }
  if (!vctrs::vec_is_list(unclass(by)) || is.data.frame(by) || inherits(by, "communities")) {
    return(node_values(by, x, "by", call, identity))
  }
  by[node_values(rlang::set_names(seq_along(by), names(by)), x, "by", call, identity)]
}

# Each `value`, and the position of its `holder`. In a list, NULL is taken as NA.
values_held <- function(values, call = caller_env()) {
  if (!is.list(values) || inherits(values, "POSIXlt")) {
    return(list(holder = seq_along(values), value = values))
  }
  values <- unname(unclass(values))
  values[vapply(values, is.null, logical(1))] <- NA
  nested <- vapply(values, is.list, logical(1))
  values[nested] <- lapply(values[nested], unlist)
  if (!all(vapply(values, function(held) is.null(held) || is.atomic(held), logical(1)))) {
    abort_input("The elements of the list {.arg by} must be vectors of labels.", call = call)
  }
  classed <- vapply(values, is.object, logical(1))
  values[classed] <- lapply(values[classed], id_text)
  list(
    holder = rep(seq_along(values), lengths(values)),
    value = unlist(values, use.names = FALSE) %||% character()
  )
}

# `placed` has a row for each `holder` and `community` that it lies in, from 1 to `count`.
describe_labels <- function(held, placed, count) {
  held <- lapply(held, `[`, held$holder %in% placed$holder)
  distinct <- vctrs::vec_unique(held$value)
  distinct <- distinct[!id_text(distinct) %in% c(NA, "") & !is.na(distinct)]
  distinct <- distinct[order(vctrs::vec_rank(distinct))]
  value <- vctrs::vec_match(held$value, distinct)
  unknown <- setdiff(held$holder[is.na(value)], held$holder[!is.na(value)])
  placed <- vctrs::vec_slice(placed, !placed$holder %in% unknown)
  total <- vctrs::vec_unique_count(placed$holder)

  last <- max(0, placed$holder)
  known <- !is.na(value)
  holds <- Matrix::sparseMatrix(held$holder[known], value[known], dims = c(last, length(distinct)))
  lies_in <- sparse_sums(placed$community, placed$holder, 1, c(count, last))
  cells <- Matrix::mat2triplet(lies_in %*% holds)
  size <- tabulate(placed$community, count)[cells$i]
  holders <- diff(holds@p)[cells$j]
  p_value <- stats::phyper(cells$x - 1, holders, total - holders, size, lower.tail = FALSE)
  tests <- as.double(count) * length(distinct)
  table <- tibble::tibble(
    community = cells$i, value = id_text(distinct)[cells$j], count = as.integer(cells$x),
    share = cells$x / size, lift = cells$x / size / (holders / total), p_value = p_value,
    p_adjusted = stats::p.adjust(p_value, "BH", tests)
  )
  table[order(table$community, p_value, -table$lift, cells$j), ]
}

describe_numbers <- function(values, placed, count, call = caller_env()) {
  placed <- vctrs::vec_slice(placed, !is.na(values[placed$holder]))
  all <- values[unique(placed$holder)]
  if (any(is.infinite(all))) {
    abort_input("{.arg by} has infinite values, which have no mean. Make them NA.", call = call)
  }
  community <- placed$community
  centred <- values[placed$holder] - mean(all)
  sizes <- tabulate(community, count)
  offset <- sum_by(centred, community, count) / sizes
  squares <- sum_by((centred - offset[community])^2, community, count)
  means <- sum_by(values[placed$holder], community, count) / sizes
  # The offsets of all values sum to 0, which gives the mean of the others.
  difference <- offset * length(all) / (length(all) - sizes) / stats::sd(all)
  tibble::tibble(
    community = seq_len(count),
    mean = ifelse(sizes > 0, means, NA_real_),
    sd = ifelse(sizes > 1, sqrt(squares / pmax(1, sizes - 1)), NA_real_),
    difference = ifelse(is.finite(difference), difference, NA_real_)
  )
}

#' The hyperedges that indicate each community
#'
#' Dufrêne and Legendre's indicator value, as ecologists use it for species in groups of sites. A
#' hyperedge indicates a community if it is found there alone, and throughout.
#'
#' Take the mean weight of the hyperedge's members over all nodes of each community, with 0 for the
#' nodes that are no members. *Specificity* is a community's share of the sum of those means.
#' *Fidelity* is the share of its nodes that are members. The *value* is their product, which is the
#' `indval` of labdsv, and the square of the `stat` of indicspecies' `"IndVal.g"`.
#'
#' Every community counts alike, so the hyperedges of a very small one easily get high values.
#' With overlap, a node counts in each of its communities. With layers, a community's nodes are
#' those that it has in the hyperedge's own layer. A node in both the tail and the head
#' of a hyperedge counts once, with its weight in the head.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @return A tibble of `edge`, `community`, `specificity`, `fidelity` and `value`, with a row for
#'   each positive value. The rows are in the order of the communities, and the best come first.
#' @family ways to read a result
#' @references Dufrêne and Legendre (1997). Species assemblages and indicator species: the need for
#'   a flexible asymmetrical approach. *Ecological Monographs* 67, 345-366.
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' subset(hyperedge_indicators(found, zoo), value > 0.6)
hyperedge_indicators <- function(result, x, ..., level = 1) {
  check_no_dots(...)
  partition <- read_in(result, x, level)
  x <- check_walkable(partition$hypergraph)
  table <- indicator_table(x, partition$parts)
  table$edge <- x$edges[table$edge]
  table$community <- partition$labels[table$community]
  table
}

# With `edge` as a position. A *site* is a node, or a state if the `parts` have layers.
indicator_table <- function(x, parts) {
  counted <- counted_members(x)
  edge <- x$member_edge[counted]
  layer <- if (is.null(parts$layer)) rep(1L, length(x$edges)) else layer_positions(x)
  parts$layer <- parts$layer %||% 1L
  sites <- vctrs::vec_unique(parts[c("node", "layer", "community")])
  members <- vctrs::data_frame(node = x$member_node[counted], layer = layer[edge])
  site <- vctrs::vec_match(members, sites[1:2])
  lies_in <- sparse_sums(vctrs::vec_duplicate_id(sites[1:2]), sites$community, 1)
  by_cell <- function(values) {
    sparse_sums(edge, site, values, c(length(x$edges), nrow(lies_in))) %*% lies_in
  }
  cells <- Matrix::mat2triplet(by_cell(1))
  sizes <- vctrs::vec_count(sites[2:3])
  own <- vctrs::data_frame(layer = layer[cells$i], community = cells$j)
  size <- sizes$count[vctrs::vec_match(own, sizes$key)]
  mean <- fidelity <- cells$x / size
  if (!is.null(x$member_weight)) {
    # Only the ratios within a hyperedge matter, and sums of the weights themselves could overflow.
    weight <- x$member_weight[counted]
    mean <- by_cell(weight / group_maxima(weight, edge))[cbind(cells$i, cells$j)] / size
  }
  specificity <- mean / sum_by(mean, cells$i)[cells$i]
  value <- specificity * fidelity
  table <- tibble::tibble(edge = cells$i, community = cells$j, specificity, fidelity, value)
  table[order(table$community, -value), ]
}

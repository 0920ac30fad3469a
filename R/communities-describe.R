#' Describe communities by an attribute
#'
#' Says what sets each community apart: the labels that are more common in it than elsewhere, or how
#' far its mean of a number lies from that of the rest.
#'
#' An attribute of nodes is counted by node, and one of hyperedges by hyperedge. A hyperedge lies in
#' the community that has most of its members' weight. Those in which communities tie are left out,
#' and a message counts them. With layers or overlap, a member is in the community that it has in
#' that layer or hyperedge, while an attribute of nodes is counted in each node's main community.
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
#' @param by A string: the name of an attribute of the nodes or the hyperedges of `x`. Or a vector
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
#' mean less that of the rest, in standard deviations of all.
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
  check_readable(result)
  found_in <- hypergraph_of(result, x)
  level <- check_level(level, result)
  if (missing(by)) {
    abort_input("{.arg by} is missing. Name an attribute of the nodes or the hyperedges.")
  }
  if (!is.null(of)) of <- check_choice(of, c("nodes", "edges"))
  attribute <- find_attribute(by, found_in$x, of)
  values <- attribute$values
  community <- communities_in_order(result, found_in, level)
  count <- max(community)
  if (attribute$of == "edges") {
    check_same_layers(result, found_in)
    count <- max(parts_of(result, level)$community)
    community <- communities_of_edges(result, found_in, level)
    tied <- is.na(community)
    if (any(tied)) {
      inform_user("Left out {sum(tied)} hyperedge{?s} in which communities tie for most weight.")
    }
    values <- vctrs::vec_slice(values, !tied)
    community <- community[!tied]
  }
  if (is.numeric(values)) {
    return(describe_numbers(as.double(values), community, count))
  }
  held <- values_held(values)
  warn_if_continuous(held$value, "by", "Make classes of it with {.fn cut}.")
  describe_labels(held, community, count)
}

# Each node's main community, in the order of the hypergraph.
communities_in_order <- function(result, found_in, level) {
  communities_at(result, level)$nodes[order(found_in$position)]
}

# For each hyperedge, the community that has most of its members' weight, or NA if several do.
communities_of_edges <- function(result, found_in, level) {
  x <- found_in$x
  counted <- counted_members(x)
  node <- x$member_node[counted]
  edge <- x$member_edge[counted]
  parts <- parts_of(result, level)
  part <- states_of_members(order(found_in$position)[node], edge, x, parts, result)
  # A member that no walker reaches through its hyperedge has no state there.
  main <- communities_in_order(result, found_in, level)[node]
  community <- ifelse(is.na(part), main, parts$community[part])

  # Divided by the hyperedge's size, weights cannot overflow in their sum.
  weight <- weights_of_members(x)[counted] / tabulate(edge)[edge]
  members <- vctrs::data_frame(edge = edge, community = community, flow = weight)
  cells <- merge_parts(members, c("edge", "community"))
  cells <- cells[order(-cells$flow), ]
  most <- cells$flow[match(cells$edge, cells$edge)]
  # Weights of 0.1 and 0.2 tie with one of 0.3, though their sum differs in its last bit.
  leading <- cells[cells$flow >= most * (1 - 1e-12), ]
  leading <- leading[!vctrs::vec_duplicate_detect(leading$edge), ]
  leading$community[match(seq_along(x$edges), leading$edge)]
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

# `community` has that of each holder, from 1 to `count`.
describe_labels <- function(held, community, count) {
  distinct <- vctrs::vec_unique(held$value)
  distinct <- distinct[!id_text(distinct) %in% c(NA, "") & !is.na(distinct)]
  distinct <- distinct[order(vctrs::vec_rank(distinct))]
  value <- vctrs::vec_match(held$value, distinct)
  unknown <- setdiff(held$holder[is.na(value)], held$holder[!is.na(value)])
  sizes <- tabulate(replace(community, unknown, NA), count)

  pairs <- vctrs::data_frame(holder = held$holder, value = value)
  pairs <- vctrs::vec_unique(vctrs::vec_slice(pairs, !is.na(value)))
  cells <- vctrs::vec_count(
    vctrs::data_frame(community = community[pairs$holder], value = pairs$value),
    sort = "none"
  )
  size <- sizes[cells$key$community]
  holders <- tabulate(pairs$value, length(distinct))[cells$key$value]
  p_value <- stats::phyper(cells$count - 1, holders, sum(sizes) - holders, size, lower.tail = FALSE)
  tests <- as.double(count) * length(distinct)
  table <- tibble::tibble(
    community = cells$key$community, value = id_text(distinct)[cells$key$value],
    count = cells$count, share = cells$count / size,
    lift = cells$count / size / (holders / sum(sizes)), p_value = p_value,
    p_adjusted = stats::p.adjust(p_value, "BH", tests)
  )
  table[order(table$community, p_value, -table$lift, cells$key$value), ]
}

describe_numbers <- function(values, community, count, call = caller_env()) {
  if (any(is.infinite(values))) {
    abort_input("{.arg by} has infinite values, which have no mean. Make them NA.", call = call)
  }
  community <- community[!is.na(values)]
  values <- values[!is.na(values)]
  centred <- values - mean(values)
  sizes <- tabulate(community, count)
  offset <- sum_by(centred, community, count) / sizes
  squares <- sum_by((centred - offset[community])^2, community, count)
  means <- sum_by(values, community, count) / sizes
  others <- length(values) - sizes
  # The offsets of all values sum to 0, which gives the mean of the others.
  difference <- offset * length(values) / others / stats::sd(values)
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
#' With overlap or layers, a node counts in its main community. A node in both the tail and the head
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
  check_readable(result)
  found_in <- hypergraph_of(result, x)
  x <- as_walkable(found_in$x)
  check_edge_names(x, "x")
  community <- communities_in_order(result, found_in, check_level(level, result))
  table <- indicator_table(x, community)
  table$edge <- x$edges[table$edge]
  table
}

# With `edge` as a position. `community` has the number of each node's.
indicator_table <- function(x, community) {
  counted <- counted_members(x)
  members <- vctrs::data_frame(
    edge = x$member_edge[counted], community = community[x$member_node[counted]]
  )
  cell <- vctrs::vec_rank(members, ties = "dense")
  cells <- vctrs::vec_slice(members, match(seq_len(max(0, cell)), cell))
  size <- tabulate(community)[cells$community]
  # Only the ratios within a hyperedge matter, and sums of the weights themselves could overflow.
  weight <- weights_of_members(x)[counted]
  mean <- sum_by(weight / group_maxima(weight, members$edge), cell) / size
  specificity <- mean / sum_by(mean, cells$edge)[cells$edge]
  fidelity <- tabulate(cell, nrow(cells)) / size
  table <- tibble::tibble(cells, specificity, fidelity, value = specificity * fidelity)
  table[order(table$community, -table$value), ]
}

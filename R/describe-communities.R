#' Describe communities by an attribute
#'
#' Says what sets each community apart: the labels that are more common in it than elsewhere, or how
#' far its mean of a number lies from that of the other nodes.
#'
#' A node holds its label, every value in its element of a list column, or every value that one of
#' its hyperedges has. For a value held by \eqn{K} of the \eqn{N} nodes, and by \eqn{k} of a
#' community's \eqn{n}, the p-value is the chance that \eqn{n} nodes drawn at random include \eqn{k}
#' such nodes or more. It is adjusted by Benjamini and Hochberg's method over all pairs of a
#' community and a value, listed or not. Nodes for which only `NA` is known are left out.
#'
#' The p-values treat nodes as independent, and mean little for an attribute that went into the
#' search. With overlap or layers, a node counts in its main community.
#'
#' @inheritParams node_roles
#' @inheritParams tidy.hyperwalk_communities
#' @param by A string: the name of an attribute of the nodes or the hyperedges of `x`. Or a vector
#'   or a list with a value per node, named by node or in node order. Numbers on nodes are taken as
#'   measurements, so make codes a factor.
#' @param of `NULL`, or `"nodes"` or `"edges"`: whose attribute is meant. By default the nodes'
#'   comes first.
#' @return A tibble. For labels, it has a row for each community and value that occurs in it, the
#'   most striking first:
#' * `community`, and the `value` as text
#' * `count` (\eqn{k}), `share` (\eqn{k / n}), and `lift`: that share over the one among all nodes
#' * `p_value` and `p_adjusted`
#'
#' For numbers, it has a row per `community`, with its `mean` and `sd`, and the `difference`: its
#' mean less that of the other nodes, in standard deviations of all.
#' @family ways to read a result
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, sigma = -2, seed = 1)
#' subset(describe_communities(found, zoo, "class"), p_adjusted < 0.01)
#' describe_communities(found, zoo, hypergraph_nodes(zoo)$degree)
describe_communities <- function(result, x, by, ..., level = 1, of = NULL) {
  check_no_dots(...)
  check_readable(result)
  found_in <- hypergraph_of(result, x)
  x <- found_in$x
  community <- communities_in_order(result, found_in, check_level(level, result))
  if (missing(by)) {
    abort_input("{.arg by} is missing. Name an attribute of the nodes or the hyperedges.")
  }
  if (!is.null(of)) of <- check_choice(of, c("nodes", "edges"))
  attribute <- find_attribute(by, x, of)
  if (attribute$of == "nodes" && is.numeric(attribute$values)) {
    return(describe_numbers(as.double(attribute$values), community))
  }
  held <- values_held(attribute$values)
  warn_if_continuous(held$value, "by", "Make classes of it with {.fn cut}.")
  if (attribute$of == "edges") {
    counted <- counted_members(x)
    pairs <- equal_pairs(x$member_edge[counted], held$holder)
    held <- list(holder = x$member_node[counted[pairs$first]], value = held$value[pairs$second])
  }
  describe_labels(held, community)
}

# Each node's main community, in the order of the hypergraph.
communities_in_order <- function(result, found_in, level) {
  communities_at(result, level)$nodes[order(found_in$position)]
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

describe_labels <- function(held, community) {
  distinct <- vctrs::vec_unique(held$value)
  distinct <- distinct[!is.na(id_text(distinct)) & !is.na(distinct)]
  distinct <- distinct[order(vctrs::vec_rank(distinct))]
  value <- vctrs::vec_match(held$value, distinct)
  unknown <- setdiff(held$holder[is.na(value)], held$holder[!is.na(value)])
  sizes <- tabulate(replace(community, unknown, NA), max(community))

  pairs <- vctrs::data_frame(node = held$holder, value = value)
  pairs <- vctrs::vec_unique(vctrs::vec_slice(pairs, !is.na(value)))
  cells <- vctrs::vec_count(
    vctrs::data_frame(community = community[pairs$node], value = pairs$value),
    sort = "none"
  )
  size <- sizes[cells$key$community]
  holders <- tabulate(pairs$value, length(distinct))[cells$key$value]
  p_value <- stats::phyper(cells$count - 1, holders, sum(sizes) - holders, size, lower.tail = FALSE)
  table <- tibble::tibble(
    community = cells$key$community, value = id_text(distinct)[cells$key$value],
    count = cells$count, share = cells$count / size,
    lift = cells$count / size / (holders / sum(sizes)), p_value = p_value,
    p_adjusted = stats::p.adjust(p_value, "BH", as.double(length(sizes)) * length(distinct))
  )
  table[order(table$community, p_value, -table$lift, cells$key$value), ]
}

describe_numbers <- function(values, community, call = caller_env()) {
  if (any(is.infinite(values))) {
    abort_input("{.arg by} has infinite values, which have no mean. Make them NA.", call = call)
  }
  count <- max(community)
  community <- community[!is.na(values)]
  values <- values[!is.na(values)]
  centred <- values - mean(values)
  sizes <- tabulate(community, count)
  offset <- sum_by(centred, community, count) / sizes
  squares <- sum_by((centred - offset[community])^2, community, count)
  means <- sum_by(values, community, count) / sizes
  others <- length(values) - sizes
  # The offsets of all nodes sum to 0, which gives the mean of the others.
  difference <- offset * length(values) / others / stats::sd(values)
  tibble::tibble(
    community = seq_len(count),
    mean = ifelse(sizes > 0, means, NA_real_),
    sd = ifelse(sizes > 1, sqrt(squares / pmax(1, sizes - 1)), NA_real_),
    difference = ifelse(is.finite(difference), difference, NA_real_)
  )
}

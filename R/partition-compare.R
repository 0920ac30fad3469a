#' Compare two partitions
#'
#' Four measures of agreement. Nodes are matched by name, or by position if a partition has no
#' names. Matching by position warns if the nodes are numbered 1 to n but come in another order.
#'
#' If either is a result on layers, or a table with several `layer`s of a node, the measures are
#' about states. A partition of nodes then applies in every layer. Overlapping nodes count in their
#' main community, and a message says so.
#'
#' A result's nodes with no flow are each a community of their own, and make partitions look more
#' alike than they are. They are included, with a warning that gives the NMI without them.
#'
#' @param a,b Partitions, in any form that [partition_stability()] takes.
#'   Beside a result, the other may be the name of one of its node attributes.
#' @param ... Must be empty. Later arguments must be named.
#' @param nodes `"same"` if the partitions must have the same nodes, or `"common"` to compare them
#'   on the nodes that they share.
#' @param level A whole number: the [level][tidy.hyperwalk_communities] at which nested communities
#'   are compared.
#' @return A tibble of one row.
#' * `nvi`: variation of information over joint entropy, from 0 for equal partitions to 1.
#' * `nmi`: mutual information over the mean of the two entropies, from 0 to 1 for equal partitions.
#' * `ami`: the same, adjusted so that chance gives 0.
#' * `ari`: the adjusted Rand index, which is 0 by chance and 1 for equal partitions.
#' @family partitions
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1)
#' compare_partitions(found, "class")
compare_partitions <- function(a, b, ..., nodes = c("same", "common"), level = 1) {
  check_no_dots(...)
  nodes <- check_choice(nodes, c("same", "common"))
  partitions <- read_partitions(list(a = a, b = b), level)
  partitions <- Map(without_overlap, partitions, names(partitions), list(current_env()))
  pair <- align_partitions(partitions, nodes, on_states = TRUE)
  no_flow <- without_flow_in_any(partitions, attr(pair, "nodes"))
  if (length(no_flow) > 0) warn_of_no_flow(pair, no_flow)
  tibble::new_tibble(agreement(pair$a, pair$b), nrow = 1L)
}

warn_of_no_flow <- function(pair, no_flow) {
  rest <- lapply(pair, function(membership) vctrs::vec_group_id(membership[-no_flow]))
  warn_user(c(
    "{note_on_no_flow(no_flow)}",
    i = if (length(rest$a) > 0) {
      "The measures include every node. For those with flow, the NMI is
       {format(agreement(rest$a, rest$b)$nmi, digits = 2)}."
    },
    i = "To compare only those, give {.code subset(tidy(result), flow > 0)} and
         {.code nodes = \"common\"}."
  ))
}

agreement <- function(a, b) {
  sizes_a <- tabulate(a)
  sizes_b <- tabulate(b)
  cells <- tabulate(vctrs::vec_group_id(vctrs::data_frame(a = c(a), b = c(b))))
  if (length(cells) == length(sizes_a) && length(cells) == length(sizes_b)) {
    return(list(nvi = 0, nmi = 1, ami = 1, ari = 1))
  }
  mean_entropy <- (entropy(sizes_a) + entropy(sizes_b)) / 2
  mutual <- max(0, 2 * mean_entropy - entropy(cells))
  by_chance <- expected_mutual_information(sizes_a, sizes_b)
  list(
    nvi = 1 - mutual / entropy(cells),
    nmi = mutual / mean_entropy,
    ami = (mutual - by_chance) / (mean_entropy - by_chance),
    ari = adjusted_rand_index(cells, sizes_a, sizes_b)
  )
}

adjusted_rand_index <- function(cells, sizes_a, sizes_b) {
  pairs <- function(sizes) sum(choose(sizes, 2))
  by_chance <- pairs(sizes_a) * pairs(sizes_b) / pairs(sum(cells))
  (pairs(cells) - by_chance) / ((pairs(sizes_a) + pairs(sizes_b)) / 2 - by_chance)
}

# Over all ways to deal the nodes into communities of these sizes. The overlap of two communities is
# then hypergeometric, and depends only on their sizes, of which few are distinct. Its tails are
# thinner than those of a Poisson distribution with the same mean, which says where to cut them off.
expected_mutual_information <- function(sizes_a, sizes_b) {
  n <- sum(sizes_a)
  negligible <- 1e-15 / n
  runs_a <- rle(sort(as.double(sizes_a)))
  runs_b <- rle(sort(as.double(sizes_b)))
  by_size <- vapply(runs_a$values, function(a) {
    expected <- a * runs_b$values / n
    least <- pmax(1, stats::qpois(negligible, expected))
    most <- pmin(a, runs_b$values, stats::qpois(negligible, expected, lower.tail = FALSE))
    overlaps <- pmax(0, most - least + 1)
    overlap <- sequence(overlaps, least)
    b <- rep(runs_b$values, overlaps)
    chance <- rep(runs_b$lengths, overlaps) * stats::dhyper(overlap, a, n - a, b)
    sum(chance * overlap / n * log(overlap / a * n / b))
  }, numeric(1))
  sum(runs_a$lengths * by_size)
}

#' The effective number of communities
#'
#' The number of communities of equal size that have the same entropy as the partition:
#' \eqn{2^H}{2^H} of the communities' shares. Unlike a count, it hardly notices tiny communities.
#' With [layers][hypergraph_layered], the shares are of states in place of nodes.
#'
#' @param partition A partition in any form that [partition_stability()] takes.
#' @param by `"nodes"` for shares of the nodes, or `"flow"` for shares of the stationary
#'   distribution, which needs a result, or a table with the column `flow`.
#' @inheritParams tidy.hyperwalk_communities
#' @return A number.
#' @family partitions
#' @export
#' @examples
#' effective_communities(c("a", "a", "a", "a", "b", "c"))
#'
#' found <- cluster_map_equation(example_hypergraph("zoo"), sigma = -4, seed = 1)
#' effective_communities(found)
#' effective_communities(found, by = "flow")
effective_communities <- function(partition, ..., by = c("nodes", "flow"), level = 1) {
  check_no_dots(...)
  own <- at_level(as_partition(partition), level)
  labels_in_order(labels_beside(own), own$names %||% seq_len(own$count), "partition", current_env())
  if (check_choice(by, c("nodes", "flow")) == "nodes") {
    return(effective_count(own))
  }
  if (is.null(own$parts$flow)) {
    abort_argument(partition, "a result, or a table with `flow`", "partition", current_env())
  }
  exp(entropy(sum_by(own$parts$flow, own$parts$community)))
}

effective_count <- function(partition) {
  exp(entropy(tabulate(placed_communities(partition))))
}

# In nats, of shares that are in proportion to `amounts`.
entropy <- function(amounts) {
  shares <- amounts[amounts > 0] / sum(amounts)
  -sum(shares * log(shares))
}

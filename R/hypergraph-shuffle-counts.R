# The shuffle of counts: individuals are paired with nodes at random.

shuffle_counts <- function(x, seed, call = caller_env()) {
  counts <- check_counts(x, call)
  members <- vctrs::data_frame(node = x$member_node, edge = x$member_edge, count = counts)
  pool <- vctrs::data_frame(
    direction = x$member_direction, layer = x$edge_layer[x$member_edge], .size = nrow(members)
  )
  pools <- vctrs::vec_split(members[counts > 0, ], vctrs::vec_slice(pool, counts > 0))
  dealt <- with_r_seed(seed, lapply(pools$val, deal_counts, call))
  members <- vctrs::vec_rbind(members[0, ], !!!dealt)
  ranked <- order(members$edge, members$node)
  update_hypergraph(
    x,
    member_node = members$node[ranked], member_edge = members$edge[ranked],
    member_weight = as.double(members$count[ranked]),
    member_direction = rep(pools$key$direction, vapply(dealt, nrow, integer(1)))[ranked],
    member_data = list()
  )
}

check_counts <- function(x, call) {
  counts <- weights_of_members(x)
  bad <- which(counts < 0 | counts != trunc(counts))
  if (length(bad) > 0) {
    abort_input(
      c(
        "The shuffle of counts needs whole numbers of individuals as the members' weights.",
        x = "The weight of {describe_member(x, bad[1])} is {counts[bad[1]]}.",
        i = "For cover, biomass or transformed counts, use {.code method = \"swap\"}."
      ),
      call = call
    )
  }
  if (sum(counts) > .Machine$integer.max) {
    abort_limit("The counts sum to more than the limit, 2^31 - 1.", call = call)
  }
  counts
}

# Deals the individuals one by one, or cell by cell if the table has fewer cells than that.
deal_counts <- function(members, call) {
  nodes <- unique(members$node)
  edges <- unique(members$edge)
  cells <- as.double(length(nodes)) * length(edges)
  individuals <- sum(members$count)
  if (min(length(nodes), length(edges)) == 1) {
    return(members)
  }
  # r2dtable() holds a log factorial for each individual.
  bytes <- 8 * individuals + 32 * min(cells, individuals)
  check_memory(bytes, sprintf("Shuffling %s individuals", format_count(individuals)), call = call)
  if (individuals < cells) {
    pairs <- vctrs::data_frame(
      node = rep(members$node, members$count)[sample.int(individuals)],
      edge = rep(members$edge, members$count)
    )
    tally <- vctrs::vec_count(pairs, sort = "none")
    return(vctrs::data_frame(tally$key, count = tally$count))
  }
  table <- stats::r2dtable(
    1, sum_by(members$count, match(members$node, nodes)),
    sum_by(members$count, match(members$edge, edges))
  )[[1]]
  filled <- which(table > 0, arr.ind = TRUE)
  vctrs::data_frame(node = nodes[filled[, 1]], edge = edges[filled[, 2]], count = table[filled])
}

# The formats that refer to nodes by number: mapequation and hMETIS.

mapequation_output <- function(x) {
  kept <- without_direction(x)
  names <- distinct_after_change(x$nodes, gsub("[\r\n]", " ", x$nodes))
  keeps_ids <- all(grepl("^(0|[1-9][0-9]{0,17})$", x$edges))
  ids <- if (keeps_ids) x$edges else seq_along(x$edges)
  weights <- list(ids[kept$member_edge], kept$member_node, kept$member_weight)
  list(
    text = c(
      list(
        "*Vertices", text_rows(seq_along(names), " \"", names, "\"\n"),
        "*Hyperedges", rows_by_edge(kept, kept$member_node, " ", ids, weights_of_edges(x))
      ),
      if (!is.null(kept$member_weight)) list("*Weights", separated_rows(weights, " "))
    ),
    lost = c(
      lost_features(x, c("direction", "layers", if (!keeps_ids) "names of hyperedges")),
      if (any(names != x$nodes)) "line breaks in names"
    )
  )
}

hmetis_output <- function(x) {
  kept <- bare_structure(x)
  ids <- as_positions(x$nodes)
  keeps_ids <- !anyNA(ids) && max(ids, 0) == length(ids)
  if (!keeps_ids) {
    ids <- seq_along(x$nodes)
  }
  edge_weights <- whole_weights(kept$edge_weight)
  node_weights <- whole_weights(x$node_data[["weight"]])[order(ids)]
  flag <- (length(edge_weights) > 0) + 10 * (length(node_weights) > 0)
  if (!is.null(node_weights)) {
    x$node_data <- without_attribute(x$node_data, "weight")
  }
  lacking <- c(
    "direction", "layers", "weights of members", "names of hyperedges", "empty hyperedges"
  )
  list(
    text = list(
      paste(c(length(kept$edges), length(ids), if (flag > 0) as.integer(flag)), collapse = " "),
      rows_by_edge(kept, ids[kept$member_node], " ", first = edge_weights),
      if (!is.null(node_weights)) text_rows(node_weights, "\n")
    ),
    lost = c(
      if (!keeps_ids) "names of nodes",
      lost_features(x, lacking),
      if (any(x$edge_weight == 0)) "hyperedges of weight 0",
      if (!is.null(kept$edge_weight) && is.null(edge_weights)) {
        "weights of hyperedges that are not all whole numbers"
      }
    )
  )
}

# As integers, or NULL unless all are whole and not negative, which is what hMETIS reads.
whole_weights <- function(weights) {
  is_vector <- is.numeric(weights) && is.null(dim(weights))
  if (is_vector && isTRUE(all(weights >= 0 & weights < 2^31 & weights == trunc(weights)))) {
    as.integer(weights)
  }
}

# The Hypergraph Interchange Format, with a record per line. R/read-hif.R describes `x$hif`.

hif_output <- function(x) {
  x <- with_layers_in_hif(x)
  hif <- x$hif
  nodes <- hif_literals(x$nodes, hif$node_ids)
  edges <- hif_literals(x$edges, hif$edge_ids)
  node_weight <- if (!is.null(hif$node_weight)) x$node_data[[hif$node_weight]]
  node_data <- x$node_data
  if (is.numeric(node_weight) && !any(is.infinite(node_weight))) {
    node_data <- without_attribute(node_data, hif$node_weight)
  } else {
    node_weight <- NULL
  }
  stated <- function(weights, list) if (any(weights != 1, hif$weighted[[list]])) weights
  type <- network_type(x)
  opening <- c(
    "{",
    if (!is.na(type)) paste0("  \"network-type\": ", json_strings(type), ","),
    if (!is.null(hif$metadata)) paste0("  \"metadata\": ", json_values(list(hif$metadata), 1), ",")
  )
  text <- c(
    list(opening),
    hif_list("nodes", list(node = nodes), node_weight, node_data, hif),
    hif_list(
      "edges", list(edge = edges), stated(weights_of_edges(x), "edges"), x$edge_data, hif,
      copy_weights = !is.null(x$edge_weight) && !"weight" %in% names(x$edge_data)
    ),
    hif_list(
      "incidences",
      list(
        edge = edges[x$member_edge], node = nodes[x$member_node],
        direction = unname(c(tail = "\"tail\"", head = "\"head\"")[x$member_direction])
      ),
      stated(weights_of_members(x), "incidences"), x$member_data, hif,
      last = TRUE
    ),
    "}"
  )
  attributes <- list(hif$metadata, node_data, x$edge_data, x$member_data)
  list(text = text, lost = if (has_non_finite(attributes)) "NaN or infinite attributes")
}

# NA if the hypergraph is undirected, and came from a file that did not say so.
network_type <- function(x) {
  if (has_direction(x)) "directed" else c(setdiff(x$hif$network_type, "directed"), "undirected")[1]
}

hif_literals <- function(names, special) {
  literals <- as.character(special)[match(names, names(special))]
  replace(literals, is.na(literals), json_strings(names[is.na(literals)]))
}

# Parts of the text of the file. `fields` are JSON already. XGI finds weights only in `attrs`, so
# `copy_weights` repeats them there. `attrs` then comes first, by which `has_copied_weights()` tells
# the copy from an attribute of the user's.
hif_list <- function(name, fields, weights, attributes, hif, last = FALSE, copy_weights = FALSE) {
  count <- length(fields[[1]])
  attrs <- Map(json_column, attributes, names(attributes) %in% hif$nullable[[name]])
  fields <- if (copy_weights) {
    c(fields, list(attrs = c(attrs, list(weight = weights)), weight = weights))
  } else {
    c(fields, list(weight = weights, attrs = attrs))
  }
  list(
    paste0("  \"", name, "\": ["),
    if (count > 0) {
      c("    ", json_objects(Filter(length, fields)), list(rep(c(",\n", "\n"), c(count - 1, 1))))
    },
    if (last) "  ]" else "  ],"
  )
}

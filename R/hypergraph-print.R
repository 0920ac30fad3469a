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

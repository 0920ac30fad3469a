# An igraph graph, bipartite or not.

hypergraph_from_graph <- function(x, duplicates) {
  links <- igraph::edge_attr(x)
  ends <- igraph::as_edgelist(x, names = FALSE)
  graph <- list(
    count = igraph::vcount(x),
    vertices = igraph::vertex_attr(x),
    from = as.integer(ends[, 1]),
    to = as.integer(ends[, 2]),
    directed = igraph::is_directed(x),
    weight = check_weights(links[["weight"]], "The attribute `weight`", numbered_place("Link")),
    links = without_attribute(links, "weight")
  )
  is_edge <- hyperedge_vertices(graph)
  if (is.null(is_edge)) {
    hypergraph_from_links(graph)
  } else {
    hypergraph_from_bipartite(graph, is_edge, duplicates)
  }
}

# Which vertices stand for hyperedges, or NULL if the graph is not bipartite.
hyperedge_vertices <- function(graph) {
  type <- graph$vertices[["type"]]
  if (is.null(type) || is.list(type)) {
    return(NULL)
  }
  inside <- which(type[graph$from] == type[graph$to])
  if (is.logical(type) || (is.numeric(type) && all(type %in% 0:1))) {
    return(check_sides(as.logical(type), inside))
  }
  if (length(unique(type)) == 2 && length(inside) == 0) {
    abort_input(c(
      "The graph looks bipartite, but its {.field type} does not say which side is hyperedges.",
      i = "Make {.field type} TRUE for hyperedges, or rename it to take each link as a hyperedge."
    ))
  }
  NULL
}

# `inside` has the links whose ends are of one type.
check_sides <- function(type, inside) {
  advice <- "Correct {.field type}, or rename it to take each link as a hyperedge."
  if (anyNA(type)) {
    problem <- "Every vertex of a bipartite graph needs a {.field type}."
    abort_at(problem, which(is.na(type)), numbered_place("Vertex"), "NA", advice)
  }
  if (length(inside) > 0) {
    problem <- "A link of a bipartite graph must join a node to a hyperedge."
    abort_at(problem, inside, numbered_place("Link"), "ends of one type", advice)
  }
  type
}

hypergraph_from_links <- function(graph) {
  count <- length(graph$from)
  nodes <- distinct_names(graph$vertices[["name"]], graph$count, "node", numbered_place("Vertex"))
  edges <- distinct_names(graph$links[["name"]], count, "hyperedge", numbered_place("Link"))
  link <- rep(seq_len(count), each = 2)
  assemble_hypergraph(
    coded_text(c(rbind(graph$from, graph$to)), nodes), coded_text(link, edges),
    numbered_place("Link", link),
    direction = if (graph$directed) rep(c("tail", "head"), count),
    edge_weight = graph$weight,
    node_data = without_attribute(graph$vertices, "name"),
    edge_data = without_attribute(graph$links, "name")
  )
}

hypergraph_from_bipartite <- function(graph, is_edge, duplicates) {
  nodes <- graph_side(graph, which(!is_edge), "node")
  edges <- graph_side(graph, which(is_edge), "hyperedge")
  outward <- is_edge[graph$from]
  if (graph$directed && length(unique(outward)) == 1) {
    warn_user(c(
      "All links run the same way, so the hyperedges have only tails or only heads, and no flow.",
      i = "If their direction means nothing, make the graph undirected first."
    ))
  }
  layers <- layers_of_vertices(edges$attributes, numbered_place("Vertex", which(is_edge)))
  assemble_hypergraph(
    coded_text(cumsum(!is_edge)[replace(graph$from, outward, graph$to[outward])], nodes$names),
    coded_text(cumsum(is_edge)[replace(graph$to, outward, graph$from[outward])], edges$names),
    numbered_place("Link"),
    weight = graph$weight,
    direction = if (graph$directed) c("tail", "head")[outward + 1],
    duplicates = duplicates,
    edge_weight = check_weights(
      edges$attributes[["edge_weight"]], "The attribute `edge_weight`",
      numbered_place("Vertex", which(is_edge))
    ),
    node_data = nodes$attributes,
    edge_data = without_attribute(
      edges$attributes, c("edge_weight", if (!is.null(layers)) c("layer", "layer_order"))
    ),
    member_data = graph$links, edge_layer = layers
  )
}

# NULL unless the hyperedges have both attributes, as they get from `as.igraph()`.
layers_of_vertices <- function(attributes, place) {
  layers <- attributes[["layer"]]
  ranks <- attributes[["layer_order"]]
  if (!is.null(layers) && is.numeric(ranks)) {
    as_layers(layers, place, if (is.character(layers)) ranks)
  }
}

# Vertices with no name go by their number in the graph. An attribute that is missing throughout one
# side belongs to the other.
graph_side <- function(graph, vertices, what) {
  attributes <- slice_attributes(graph$vertices, vertices)
  ids <- attributes[["name"]] %||% vertices
  missing <- names(Filter(function(values) all(is.na(values)), attributes))
  list(
    names = distinct_names(ids, NULL, what, numbered_place("Vertex", vertices)),
    attributes = without_attribute(attributes, c("name", "type", missing))
  )
}

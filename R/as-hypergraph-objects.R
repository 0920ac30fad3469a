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

# The hypergraphs of other packages, which need not be installed.

matrix_field <- function(x, name, package) {
  field <- if (is.list(x)) x[[name]]
  if (!is.matrix(field) && !isS4(field)) {
    abort_foreign(x, package)
  }
  field
}

abort_foreign <- function(x, package) {
  abort_input(c(
    "{.arg x} has class {.cls {class(x)}}, but is not a hypergraph of {.pkg {package}}.",
    i = "Pass its hyperedges as a list, or its incidence matrix."
  ))
}

hypergraph_from_rhype <- function(x) {
  if (!is.environment(x) || !is.function(x$get_elist)) {
    abort_foreign(x, "rhype")
  }
  if (x$get_oriented() && !x$get_directed()) {
    abort_input(c(
      "{.arg x} is oriented but not directed: its hyperedges have two sides, and neither is first.",
      i = "Make it with {.code directed = TRUE}, or merge the sides of each hyperedge."
    ))
  }
  nodes <- distinct_names(x$get_vnames(), x$get_numv(), "node", numbered_place("Vertex"))
  sets <- x$get_elist()
  sets <- if (is.matrix(sets)) asplit(sets, 2) else as.list(sets) # As `apply()` may have left it.
  edges <- distinct_names(x$get_enames(), length(sets), "hyperedge", numbered_place("Hyperedge"))
  members <- rhype_members(x, sets, nodes)
  place <- numbered_place("Hyperedge", members$edge)
  node_weights <- unname(x$get_vweights())
  weighted <- length(nodes) > 0 && length(node_weights) == length(nodes)
  assemble_hypergraph(
    coded_text(members$node, nodes), coded_text(members$edge, edges), place,
    weight = check_weights(members$weight, "A coefficient", place),
    direction = members$direction,
    edge_weight = check_edge_weight(unname(x$get_eweights()), edges),
    node_data = if (weighted) list(weight = node_weights) else list()
  )
}

rhype_members <- function(x, sets, nodes) {
  coefficients <- if (x$get_real_coef()) x$get_inc_mat()
  if (!x$get_directed()) {
    return(rhype_side(sets, nodes, coefficients))
  }
  sides <- lapply(1:2, function(side) {
    members <- rhype_side(lapply(sets, `[[`, side), nodes, coefficients[[side]])
    vctrs::vec_cbind(members, direction = c("tail", "head")[side])
  })
  vctrs::vec_rbind(sides[[1]], sides[[2]])
}

# In rhype a member is a name if it is text, and a position if it is a number.
rhype_side <- function(sets, nodes, coefficients) {
  ids <- unlist(sets, use.names = FALSE)
  node <- if (is.character(ids)) match(as_utf8(ids), nodes) else match(ids, seq_along(nodes))
  members <- vctrs::data_frame(node = node, edge = rep.int(seq_along(sets), lengths(sets)))
  if (anyNA(node)) {
    abort_at(
      "A member is not among the vertices.", which(is.na(node)),
      numbered_place("Hyperedge", members$edge), quoted(as.character(ids[is.na(node)][1])),
      "Check the object with {.fn rhype::validate_hypergraph}."
    )
  }
  if (!is.null(coefficients)) {
    members$weight <- as.vector(coefficients[cbind(members$node, members$edge)])
  }
  members
}

# Several files as one hypergraph, as if their rows stood in one file.

# `parts` come from `read_file()`. Nodes of one name are one. So are hyperedges, where a row is a
# membership. Where it is a whole hyperedge they stay apart, and those without ids are numbered on.
bind_files <- function(parts, files, options) {
  by_edge <- !is.null(options$members) | vapply(parts, `[[`, "", "format") %in%
    c("lines", "hmetis", "mtx", "simplices", "mapequation", "gmt", "bibliography")
  parts <- lapply(parts, `[[`, "x")
  gather <- function(get) unlist(lapply(parts, get), use.names = FALSE)
  counts <- function(field) gather(function(x) length(x[[field]]))
  place <- function(field) numbered_place("File", rep(quoted(basename(files)), counts(field)))
  ids <- gather(ids_without_layers)
  unnamed <- by_edge & is.null(options$edge) & gather(function(x) are_positions(x$edges))
  unnamed <- which(rep(unnamed, counts("edges")))
  ids[unnamed] <- unnamed
  layers <- if (any(gather(has_layers))) bind_layers(parts, place("edges"))
  edge <- edges_in_layers(code_ids(ids, "hyperedge", place("edges")), layers)$edge
  if (any(by_edge)) {
    edge <- coded_text(seq_along(ids), distinct_names(edge, NULL, "hyperedge", place("edges")))
  }
  node <- code_ids(gather(function(x) x$nodes), "node", place("nodes"))
  members <- function(coded, field, positions) {
    before <- rep(cumsum(counts(field)) - counts(field), counts(positions))
    coded[gather(function(x) x[[positions]]) + before]
  }
  joined_data <- function(field, of, coded = NULL) {
    bind_attributes(lapply(parts, `[[`, field), counts(of), coded)
  }
  directions <- function(x) x$member_direction %||% rep(NA_character_, length(x$member_node))
  assemble_hypergraph(
    members(node, "nodes", "member_node"), members(edge, "edges", "member_edge"),
    place("member_node"), gather(weights_of_members),
    direction = if (any(gather(has_direction))) gather(directions), duplicates = options$duplicates,
    edge_weight = one_weight_per_edge(gather(weights_of_edges), edge, place("edges")),
    node_data = joined_data("node_data", "nodes", node),
    edge_data = joined_data("edge_data", "edges", edge),
    member_data = joined_data("member_data", "member_node"), edge_layer = layers[!duplicated(edge)]
  )
}

# Takes off the layer that `edges_in_layers()` adds to an id that is in several.
ids_without_layers <- function(x) {
  if (!has_layers(x)) {
    return(x$edges)
  }
  added <- paste0(" (", layer_labels(x$edge_layer), ")")
  ids <- substr(x$edges, 1, nchar(x$edges) - nchar(added) * endsWith(x$edges, added))
  ifelse(vctrs::vec_duplicate_detect(ids), ids, x$edges)
}

# Layers of text are put in order again, since each file may have only some of them.
bind_layers <- function(parts, place) {
  layers <- lapply(parts, function(x) x$edge_layer %||% rep(NA, length(x$edges)))
  if (length(unique(lapply(layers, levels))) > 1) {
    layers <- lapply(layers, as.character)
  }
  as_layers(bind_values(layers), place)
}

# `tables` has the attributes of `counts` things each. Where `coded` makes several of those one, it
# keeps the first value that is given.
bind_attributes <- function(tables, counts, coded) {
  sapply(unique(unlist(lapply(tables, names))), simplify = FALSE, function(name) {
    values <- bind_values(Map(\(table, count) table[[name]] %||% rep(NA, count), tables, counts))
    given <- order(vctrs::vec_detect_missing(values))
    first <- if (!is.null(coded)) given[match(seq_len(nlevels(coded)), codes_of(coded)[given])]
    values[first %||% seq_along(values)]
  })
}

# A column may be numbers in one file and text in another.
bind_values <- function(columns) {
  as_common <- if (any(vapply(columns, is.list, NA))) as.list else id_text
  tryCatch(vctrs::vec_c(!!!columns), error = function(error) do.call(c, lapply(columns, as_common)))
}

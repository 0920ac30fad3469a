# Layers in tables, both ways.

# `columns` has the position of the column in each role. The column of layers may have a companion
# with their order, which is how a file keeps the levels of a factor.
with_layer_columns <- function(columns, header) {
  unused <- setdiff(seq_along(header), unlist(columns))
  called <- function(name) unused[fold_name(header[unused]) %in% name]
  if (!is.null(columns[["layer"]])) {
    name <- paste0(fold_name(header[columns[["layer"]]]), "_order")
    columns[["layer_order"]] <- if (length(called(name)) > 0) called(name)[1]
  } else if (length(called("layer")) > 0) {
    name <- quoted(header[called("layer")[1]])
    inform_user(c(
      "The column {name} does not make layers unless you ask.",
      i = "To follow communities through its values, give {.code layer = {name}}."
    ))
  }
  columns
}

# The layer of each row, or NULL.
layer_column <- function(table, columns, place) {
  if (is.null(columns[["layer"]])) {
    return(NULL)
  }
  ranks <- if (!is.null(columns[["layer_order"]])) table[[columns[["layer_order"]]]]
  as_layers(table[[columns[["layer"]]]], place, if (is.numeric(ranks)) ranks)
}

# `edge` is a factor and `layers` NULL or a layer, each per row. Gives `edge` with a level for each
# id in each of its layers, and the `layer` of each level.
edges_in_layers <- function(edge, layers) {
  if (is.null(layers)) {
    return(list(edge = edge))
  }
  id <- codes_of(edge)
  pair <- as.vector(vctrs::vec_group_id(vctrs::data_frame(id = id, layer = layers)))
  first <- vctrs::vec_unique_loc(pair)
  names <- levels(edge)[id[first]]
  shared <- which(vctrs::vec_duplicate_detect(id[first]))
  if (length(shared) > 0) {
    labelled <- paste0(names[shared], " (", layer_labels(layers[first])[shared], ")")
    names <- distinct_after_change(names, replace(names, shared, labelled))
  }
  list(edge = coded_text(pair, names), layer = layers[first])
}

# The layers of the hyperedges that `edge_data` lists, given what `align_data()` made of it. Those
# that it adds need a column `layer` there.
layers_of_listed_edges <- function(x, data) {
  if (!has_layers(x)) {
    return(NULL)
  }
  layers <- x$edge_layer[match(seq_along(data$names), data$moved_to)]
  added <- which(is.na(layers))
  if (length(added) == 0) {
    return(layers)
  }
  listed <- data$attributes[["layer"]]
  if (!are_layers(listed) || any(layer_fields(listed)[-added] != layer_fields(layers[-added]))) {
    abort_input(c(
      "{.arg edge_data} adds hyperedges that are in no layer: {quoted_list(data$names[added])}.",
      i = "Leave them out, or give it a column {.field layer} as {.fn hypergraph_edges} has."
    ))
  }
  listed
}

# The columns of a table of members that hold the layers, if there are any.
layer_columns <- function(x) {
  if (!has_layers(x)) {
    return(NULL)
  }
  layers <- layers_of(x)
  position <- layer_positions(x)[x$member_edge]
  if (is.numeric(layers)) {
    return(list(layer = as.double(layers)[position]))
  }
  columns <- list(layer = coded_text(position, layer_fields(layers)))
  columns$layer_order <- if (is.factor(layers)) as.double(position)
  columns
}

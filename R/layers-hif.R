# HIF has no layers. Each hyperedge has its own as an attribute, where other programs find it, and
# the metadata says which attribute that is and how to read it:
#
#   "hyperwalk_layers": {"attribute": "layer", "type": "factor", "levels": ["spring", "autumn"]}
#
# The other types are "number", "date" and "time", which has a "zone".

with_layers_in_hif <- function(x) {
  if (!has_layers(x)) {
    return(x)
  }
  layers <- x$edge_layer
  record <- list(attribute = utils::tail(make_unique(c(names(x$edge_data), "layer")), 1))
  record <- c(record, switch(class(layers)[1],
    factor = , ordered = list(type = "factor", levels = as.list(levels(layers))),
    Date = list(type = "date"),
    POSIXct = list(type = "time", zone = attr(layers, "tzone")),
    list(type = "number")
  ))
  x$edge_data[[record$attribute]] <- if (is.numeric(layers)) layers else layer_fields(layers)
  x$hif$metadata$hyperwalk_layers <- record
  x
}

# `x` was read from HIF. `attribute` is NULL, or the name of the one that the user wants as layers.
layers_from_hif <- function(x, attribute) {
  record <- field_of(x$hif$metadata, "hyperwalk_layers")
  stored <- field_of(record, "attribute")
  if (!is.null(record)) {
    rest <- without_attribute(x$hif$metadata, "hyperwalk_layers")
    x$hif["metadata"] <- list(if (length(rest) > 0) rest)
  }
  if (!is.null(attribute) && !identical(attribute, stored)) {
    layers <- as_layers(edge_attribute(x, attribute, "layer"), edge_place(x))
    return(update_hypergraph(x, edge_layer = layers))
  }
  if (is.null(record) || length(x$edges) == 0) {
    return(x)
  }
  if (!is_one_of(stored, names(x$edge_data))) {
    abort_input(c(
      "The metadata {.field hyperwalk_layers} must name the attribute that holds the layers.",
      i = "To read the file without layers, remove that entry from it."
    ))
  }
  update_hypergraph(
    x,
    edge_layer = stored_layers(x$edge_data[[stored]], record, edge_place(x)),
    edge_data = without_attribute(x$edge_data, stored)
  )
}

stored_layers <- function(values, record, place) {
  if (identical(record[["type"]], "factor") && is.character(values)) {
    check_layers_given(is.na(values), place)
    levels <- unique(as.character(unlist(record[["levels"]])))
    unknown <- which(!values %in% levels)
    if (length(unknown) > 0) {
      abort_at(
        "Each layer must be among the levels in the metadata {.field hyperwalk_layers}.", unknown,
        place, quoted(values[unknown[1]]), "Add it there, at its place in the order."
      )
    }
    return(labelled_layers(match(values, levels), levels))
  }
  layers <- as_layers(values, place)
  if (inherits(layers, "POSIXct") && is_one_of(record[["zone"]], c("", OlsonNames()))) {
    attr(layers, "tzone") <- record[["zone"]]
  }
  layers
}

#' Put hyperedges in layers, or take some layers out
#'
#' Layers are ordered slices of a hypergraph, most often in time: years, sessions or hours. Each
#' hyperedge lies in one. A search then gives a node a community in each layer where it has a
#' hyperedge, so that communities can persist, split and merge.
#'
#' * `hypergraph_layered()` makes layers from an attribute of the hyperedges. For a table, the
#'   argument `layer` of [as_hypergraph()] and [read_hypergraph()] does so at once.
#' * `hypergraph_slice()` keeps the hyperedges of some layers and only their nodes, as a hypergraph
#'   without layers.
#'
#' @section The order of layers:
#' Numbers, dates and times are ordered by value, and so is text that spells them, such as
#' `2024-12-31` or `2024-12-31 18:30`. Other text becomes a factor in alphabetical order, with
#' `"wave 9"` before `"wave 10"`.
#'
#' A factor is ordered by its levels. But levels in alphabetical order, as [factor()] makes them by
#' default, are treated as their text is, unless the factor is [ordered()].
#'
#' Text that could sort wrongly is an error: `"31/12/2024"`, names of months, `"Q1 2025"` beside
#' `"Q4 2024"`, `"12h"` beside `"1d"`, `"500 BC"`, `"day -2"`, or `"before"` and `"after"`. Only
#' English words are known: others, if they have no numbers, are sorted with a message. A missing
#' layer is an error too. Where a table cannot hold a factor, a column of numbers can give the
#' order: for the layers in `season`, call it `season_order`.
#'
#' Only the order matters to a walk, and not the gaps. A layer that holds no hyperedge is no layer.
#'
#' @section Time zones:
#' `breaks` cuts times into days, weeks, months, quarters and years by the calendar of their own
#' zone, however many hours a day has there. Hours and shorter units are lengths of time.
#'
#' Text with offsets, such as `2024-12-31T18:30-08:00`, gets a zone that has those offsets, and text
#' without any gets UTC. Either way its clock and its day stay as written. If no one zone has all
#' the offsets, the layers are in UTC. To keep each time's own day then, give the text as `by`.
#'
#' @inheritParams hypergraph_nodes
#' @param by A string that names an attribute of the hyperedges, or a vector with a value for each
#'   hyperedge, matched by name if it has names. `"layer"` stands for the present layers, and `NULL`
#'   removes them.
#' @param ... With `breaks`, the arguments `labels`, `right`, `include.lowest` and
#'   `start.on.monday` of [cut()].
#' @param breaks `NULL` for a layer per value, or what [cut()] takes: the number of intervals, their
#'   limits, or for dates and times a unit such as `"month"` or `"2 hours"`.
#' @param layer A vector of layers, as values or as text. Numbers are values, not positions.
#' @return A hypergraph.
#' @family ways to change a hypergraph
#' @export
#' @examples
#' meetings <- data.frame(
#'   present = c("Ana; Ben", "Ana; Ben; Cy", "Cy; Di", "Ben; Cy; Di"),
#'   day = as.Date(c("2024-01-08", "2024-01-22", "2024-02-05", "2024-03-04"))
#' )
#' monthly <- as_hypergraph(meetings, members = "present") |>
#'   hypergraph_layered("day", breaks = "month")
#' monthly
#' hypergraph_edges(monthly)
#' hypergraph_slice(monthly, "2024-01-01")
hypergraph_layered <- function(x, by, ..., breaks = NULL) {
  x <- as_hypergraph(x)
  if (missing(by)) {
    abort_input("{.arg by} must name an attribute of the hyperedges, or be NULL to remove layers.")
  }
  if (is.null(breaks) || !all(rlang::names2(list(...)) %in% options_of_cut)) {
    check_no_dots(...)
  }
  if (is.null(by)) {
    if (!is.null(breaks)) {
      abort_input("{.arg breaks} needs {.arg by}. To cut the present layers, give {.val layer}.")
    }
    return(update_hypergraph(x, edge_layer = NULL))
  }
  on_behalf_of(current_env(), {
    given <- values_for_layers(x, by)
    if (is.null(breaks)) with_layers(x, given) else cut_layers(x, given, breaks, list(...))
  })
}

options_of_cut <- c("labels", "right", "include.lowest", "start.on.monday")

edge_place <- function(x) {
  function(at) paste("Hyperedge", quoted(x$edges[at]))
}

values_for_layers <- function(x, by) {
  if (identical(by, "layer") && has_layers(x)) {
    return(x$edge_layer)
  }
  if (is_attribute_name(by)) {
    return(edge_attribute(x, by, "by"))
  }
  by <- in_order_of(by, x$edges, "by", "hyperedge")
  if (length(by) != length(x$edges)) {
    must_be <- paste("an attribute's name, or a value for each of", length(x$edges), "hyperedges")
    abort_argument(by, must_be, "by", current_env())
  }
  by
}

edge_attribute <- function(x, name, arg) {
  known <- names(x$edge_data)
  if (!as_utf8(name) %in% known) {
    abort_input(c(
      "{.arg {arg}} must name an attribute of the hyperedges, and none is called {quoted(name)}.",
      i = if (length(known) > 0) "They have {quoted_list(known)}.",
      i = "For a table with a row per membership, give {.arg layer} to {.fn as_hypergraph}."
    ))
  }
  x$edge_data[[as_utf8(name)]]
}

with_layers <- function(x, given) {
  if (has_layers(x) && identical(given, x$edge_layer)) {
    return(x)
  }
  update_hypergraph(x, edge_layer = as_layers(given, edge_place(x)), breaks = NULL)
}

cut_layers <- function(x, given, breaks, options) {
  values <- as_layers(given, edge_place(x))
  # Only the text still has the day of each time, where those are from several zones.
  given <- if (is.character(given) || is.factor(given)) given else values
  breaks <- new_breaks(values, given, breaks, options)
  layers <- layers_by_breaks(if (inherits(breaks$limits, "Date")) given else values, breaks)
  outside <- which(is.na(layers))
  if (length(outside) > 0) {
    abort_at(
      "{.arg breaks} must cover every hyperedge.", outside, edge_place(x),
      layer_labels(values[outside[1]]),
      "Widen them, give {.code include.lowest = TRUE}, or drop some with {.fn hypergraph_filter}."
    )
  }
  update_hypergraph(x, edge_layer = plain_layers(layers), breaks = breaks)
}

#' @rdname hypergraph_layered
#' @export
hypergraph_slice <- function(x, layer) {
  x <- as_hypergraph(x)
  if (!has_layers(x)) {
    abort_input(c("{.arg x} has no layers.", i = "Make them with {.fn hypergraph_layered}."))
  }
  if (missing(layer)) {
    abort_input("{.arg layer} must be one or more of the layers of {.arg x}.")
  }
  chosen <- find_layers(layer, layers_of(x))
  x <- keep_edges(x, layer_positions(x) %in% chosen)
  x <- keep_nodes(x, tabulate(x$member_node, length(x$nodes)) > 0)
  update_hypergraph(x, edge_layer = NULL)
}

# The positions in `layers` of those `wanted`, which may be values or their text.
find_layers <- function(wanted, layers, arg = caller_arg(wanted), call = caller_env()) {
  if (length(wanted) == 0 || !is_id_vector(wanted)) {
    abort_argument(wanted, "one or more layers", arg, call)
  }
  found <- match_layers(wanted, layers)
  if (anyNA(found)) {
    abort_input(
      c(
        "{.arg {arg}} has what is not a layer: {quoted_list(layer_labels(wanted)[is.na(found)])}.",
        i = "The layers are {quoted_list(layer_labels(layers))}."
      ),
      call = call
    )
  }
  found
}

# From a column to layers: values with no NA, of a type whose order is the layers' own. That is
# numbers, dates, times or a factor.

# `place` locates a value. `ranks` is NULL, or a number per value that gives the order.
as_layers <- function(values, place, ranks = NULL) {
  if (inherits(values, "POSIXlt")) {
    values <- as.POSIXct(values)
  }
  if (!is_id_vector(values) || is.null(values)) {
    abort_input("Layers must be numbers, dates, text or a factor, not {describe_value(values)}.")
  }
  values <- unname(values)
  oldClass(values) <- setdiff(oldClass(values), "AsIs")
  if (is.character(values) || has_default_levels(values)) {
    return(layers_from_text(factor_of_text(as.character(values)), place, ranks))
  }
  check_layers_given(if (is.factor(values)) is_blank_level(values) else !is.finite(values), place)
  if (!is.null(ranks)) {
    return(layers_from_text(factor_of_text(layer_labels(values)), place, ranks))
  }
  plain_layers(values)
}

factor_of_text <- function(texts) {
  distinct <- unique(texts[!is.na(texts)])
  coded_text(match(texts, distinct), as_utf8(distinct))
}

# `factor()` and `read.csv()` sort the levels as text, in whatever locale they ran. No one chose
# that order, so it says no more than the text does.
has_default_levels <- function(values) {
  if (!is.factor(values) || is.ordered(values) || nlevels(values) == 0) {
    return(FALSE)
  }
  levels <- as_utf8(levels(values))
  by_bytes <- function(texts) !is.unsorted(order(texts, method = "radix"))
  isFALSE(is.unsorted(levels(values))) || by_bytes(levels) || by_bytes(fold_name(levels))
}

# Layers with these `labels`, whose order is settled. Where it happens to be alphabetical, and the
# text alone would not give it, the factor is ordered, so that it can be given as layers again.
labelled_layers <- function(positions, labels) {
  layers <- coded_text(positions, labels)
  if (has_default_levels(layers) && !text_gives_order(labels)) {
    class(layers) <- c("ordered", "factor")
  }
  layers
}

text_gives_order <- function(labels) {
  read <- function() layers_from_text(factor_of_text(labels), numbered_place("Level"))
  tryCatch(
    !is.unsorted(suppressMessages(read()), strictly = TRUE),
    hyperwalk_error_input = function(error) FALSE
  )
}

is_blank_level <- function(values) {
  is.na(values) | (levels(values) %in% c(NA, ""))[values]
}

check_layers_given <- function(missing, place) {
  if (any(missing)) {
    abort_at(
      "A layer must not be missing or infinite.", which(missing), place, "no layer",
      "Fill in the layers, or leave those entries out."
    )
  }
}

plain_layers <- function(values) {
  if (is.factor(values)) {
    values <- droplevels(values)
    labelled_layers(codes_of(values), as_utf8(levels(values)))
  } else if (inherits(values, "Date")) {
    .Date(floor(as.double(values)))
  } else if (inherits(values, "POSIXct")) {
    .POSIXct(as.double(values), zone_of(values))
  } else if (is.object(values) || is.logical(values)) {
    # Such as durations, or the months of the package zoo, which know their own order.
    sorted <- values[order(values)][!duplicated(values[order(values)])]
    labelled_layers(match(values, sorted), make_unique(id_text(sorted)))
  } else {
    as.vector(values)
  }
}

# The distinct layers of a hypergraph, in order.
layers_of <- function(x) {
  sort(unique(x$edge_layer))
}

# For each hyperedge, the position of its layer in `layers_of(x)`.
layer_positions <- function(x) {
  vctrs::vec_match(x$edge_layer, layers_of(x))
}

# The position among the `layers` of each of the `wanted`, which may also be their texts, or NA.
match_layers <- function(wanted, layers) {
  texts <- as_utf8(layer_labels(wanted))
  found <- match(texts, layer_labels(layers))
  if (is.factor(layers)) {
    return(ifelse(is.na(found), match(trim_blanks(texts), as.character(layers)), found))
  }
  by_value <- match(as.double(values_like(wanted, layers)), as.double(layers))
  # A label may leave out what tells a time from others, such as its fraction of a second.
  ifelse(is.na(found) | inherits(wanted, "POSIXct"), by_value, found)
}

are_layers <- function(values, count = length(values)) {
  if (is.factor(values)) {
    return(are_names(levels(values)) && are_indices(codes_of(values), count, nlevels(values)))
  }
  typed <- inherits(values, c("Date", "POSIXct")) || is.vector(values, "numeric")
  typed && are_numbers(as.vector(values), count, type = "numeric")
}

# Layers as text for people. Times are in their own zone, and distinct ones stay distinct. How
# much of a time is shown depends on the others, so some layers are labelled `among` all of them.
layer_labels <- function(layers, among = layers) {
  distinct <- unique(among)
  labels <- if (is.numeric(distinct)) format_numbers(distinct) else as.character(distinct)
  if (inherits(distinct, "POSIXct")) {
    labels <- format(distinct)
    labels <- if (anyDuplicated(labels)) layer_fields(distinct) else labels
  }
  labels[vctrs::vec_match(layers, distinct)]
}

# Layers as text for files. Times are in UTC, to the microsecond.
layer_fields <- function(layers) {
  if (!inherits(layers, "POSIXct")) {
    return(layer_labels(layers))
  }
  # `format()` cuts off the digits that it does not show, so half a microsecond rounds them.
  sub("[.]?0*Z$", "Z", format(layers + 5e-7, "%Y-%m-%dT%H:%M:%OS6Z", tz = "UTC"))
}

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

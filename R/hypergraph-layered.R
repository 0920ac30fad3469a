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

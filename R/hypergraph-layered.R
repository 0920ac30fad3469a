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
#' A factor is ordered by its levels, and numbers, dates and times by value. Text that spells
#' numbers or dates such as `2024-12-31` and `2024-12-31 18:30` becomes those, with times in UTC.
#' Other text becomes a factor in alphabetical order, with `"wave 9"` before `"wave 10"`.
#'
#' Text that would sort wrongly is an error: `"31/12/2024"`, `"March"`, or `"Q1 2025"` beside
#' `"Q4 2024"`. So is a missing layer. Where a table cannot hold a factor, a column of numbers can
#' give the order: for the layers in `season`, call it `season_order`.
#'
#' Only the order matters to a walk, and not the gaps. A layer that holds no hyperedge is no layer.
#'
#' @inheritParams hypergraph_nodes
#' @param by A string that names an attribute of the hyperedges, or a vector with a value for each
#'   hyperedge. `"layer"` stands for the present layers, and `NULL` removes them.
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
    layers <- as_layers(values_for_layers(x, by), edge_place(x))
    if (!is.null(breaks)) {
      layers <- cut_layers(layers, breaks, list(...), edge_place(x))
    }
    update_hypergraph(x, edge_layer = layers)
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
  if (rlang::is_string(by)) {
    return(edge_attribute(x, by, "by"))
  }
  if (length(by) != length(x$edges)) {
    must_be <- paste("an attribute's name, or a value for each of", length(x$edges), "hyperedges")
    abort_argument(by, must_be, "by", current_env())
  }
  if (is.null(names(by)) || !setequal(as_utf8(names(by)), x$edges)) {
    return(by)
  }
  by[match(x$edges, as_utf8(names(by)))]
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

cut_layers <- function(values, breaks, options, place) {
  if (is.factor(values)) {
    abort_input("{.arg breaks} cuts numbers, dates and times, but the layers are labels.")
  }
  if (is.numeric(values)) {
    # With the 3 digits that `cut()` shows, the year 1990 would be 1.99e+03.
    options$dig.lab <- min(15, max(3, nchar(format_numbers(trunc(max(abs(values), 0))))))
  }
  intervals <- or_abort(
    do.call(cut, c(list(values, breaks), options)), "The layers cannot be cut by `breaks`."
  )
  outside <- which(is.na(intervals))
  if (length(outside) > 0) {
    abort_at(
      "{.arg breaks} must cover every hyperedge.", outside, place, layer_labels(values[outside[1]]),
      "Widen them, give {.code include.lowest = TRUE}, or drop some with {.fn hypergraph_filter}."
    )
  }
  if (is.factor(intervals)) droplevels(intervals) else intervals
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

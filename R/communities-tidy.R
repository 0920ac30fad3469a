#' Communities as tidy tables
#'
#' `tidy()` gives a row per node, community or trial. `glance()` gives one row for the whole result.
#'
#' @param x A result of [cluster_markov_stability()] or [cluster_map_equation()].
#' @param what `"nodes"`, `"communities"`, `"trials"`, `"layers"` or `"candidates"`.
#' @param ... Must be empty. Later arguments must be named.
#' @param level A whole number: which level of nested communities is meant, from 1 at the top. They
#'   are numbered as in the column `level_2` and so on of `tidy()`. After them come the communities
#'   that were last divided higher up, so that every level covers all the nodes.
#' @param label What to label communities by: the name of a node attribute, a value per node, or a
#'   name for each community. `NULL` takes the attribute `name` or `label` if there is one, and else
#'   the nodes' ids, which `"node"` asks for. A label has up to three values, those with most flow.
#' @return A tibble.
#' * `tidy(x)`: `node`, `community`, `flow` (the node's share of the stationary distribution), and
#'   the attributes of nodes. An attribute with the name of one of these gets the suffix
#'   `_attribute`. A multilevel result adds `level_1`, `level_2` and so on, each numbered as
#'   communities are, and `NA` below a node's depth. An overlapping one has a row for each node and
#'   community, with the node's flow there. One with layers has a row for each node and `layer`.
#' * `tidy(x, "communities")`: `community`, `size`, `flow`, `exit_flow` (at the result's Markov
#'   time) and `label` (up to three of its nodes: those with most flow, and by name if they tie).
#'   Below the top level, `exit_flow` is `NA`, and `parent` is the community one level up.
#' * `tidy(x, "layers")`: `community`, `layer`, and the `size` and `flow` of the one in the other.
#' * `tidy(x, "trials")`: `trial`, `stability`, `codelength`, the number of `communities`, and
#'   whether it was `dropped` from the [race][cluster_markov_stability].
#' * `tidy(x, "candidates")`, if settings were [chosen][cluster_hypergraph]: the `method`,
#'   `dynamics`, `time`, `sigma`, any options of the walk that varied and the `trials` of each
#'   search, its number of `communities`, its `evidence`, and whether it was `chosen`.
#' * `glance(x)`: `method`, `dynamics`, `sigma`, `time`, `stability`, `codelength`, the number of
#'   `communities`, their [`effective`][effective_communities] number, `trial_nvi` (the mean
#'   [NVI][compare_partitions] between the trials that started from single nodes, which is 0 if
#'   they agree and `NA` for one trial), and
#'   the [`evidence`][partition_evidence].
#'
#' Of `stability` and `codelength`, the one that was not optimised is `NA`.
#' @family communities
#' @export
#' @examples
#' found <- cluster_markov_stability(example_hypergraph("zoo"), time = 1, sigma = -2, seed = 1)
#' glance(found)
#' tidy(found)
#' tidy(found, "communities")
#' tidy(found, "communities", label = "class")
tidy.hyperwalk_communities <- function(
    x, what = c("nodes", "communities", "trials", "layers", "candidates"), ..., level = 1,
    label = NULL) {
  check_no_dots(...)
  whole <- as_partition(x)
  what <- check_choice(what, c("nodes", "communities", "trials", "layers", "candidates"))
  partition <- at_level(whole, level)
  check_label_is_used(label, what)
  switch(what,
    nodes = tidy_nodes(partition, whole),
    communities = tidy_communities(whole, level, read_labels(label, partition)),
    layers = tidy_layers(partition),
    candidates = candidates_of(x),
    trials = tibble::tibble(
      trial = seq_along(x$trial_scores),
      !!!score_columns(x, x$trial_scores),
      communities = x$trial_counts,
      dropped = whole$result$trial_dropped
    )
  )
}

#' @rdname tidy.hyperwalk_communities
#' @export
glance.hyperwalk_communities <- function(x, ...) {
  check_no_dots(...)
  glance_at(as_partition(x))
}

glance_at <- function(partition) {
  x <- partition$result
  columns <- c(
    x$settings[c("method", "dynamics", "sigma", "time")],
    score_columns(x, score_of(x)),
    communities = length(x),
    effective = effective_count(partition),
    trial_nvi = x$trial_nvi,
    evidence = x$evidence
  )
  tibble::new_tibble(columns, nrow = 1L)
}

check_label_is_used <- function(label, what, call = caller_env()) {
  if (!is.null(label) && what != "communities") {
    abort_input("{.arg label} is only for {.code tidy(x, \"communities\")}.", call = call)
  }
}

# A row for each node, layer and community, with its `flow` and its part with `most` of it.
node_rows <- function(parts, by = "community") {
  if (is.null(parts$edge)) {
    return(vctrs::data_frame(parts, most = seq_len(nrow(parts))))
  }
  ranked <- order(most_flow_first(parts$flow))
  rows <- merge_parts(vctrs::vec_slice(parts, ranked), c("node", by))
  vctrs::data_frame(rows, most = ranked[rows$first])
}

# `whole` is the partition with all its levels. `more` columns come before the attributes.
tidy_nodes <- function(partition, whole, rows = node_rows(partition$parts), more = list()) {
  columns <- list(node = node_names(partition)[rows$node])
  columns$layer <- partition$layers[rows$layer]
  columns$community <- partition$labels[rows$community]
  columns$flow <- rows$flow
  if (depth_of(whole) > 1 || isTRUE(whole$settings$multilevel)) {
    paths <- whole$parts$path[rows$most, , drop = FALSE]
    columns[paste0("level_", seq_len(ncol(paths)))] <- as.data.frame(paths)
  }
  with_attributes(c(columns, more), slice_attributes(partition$node_data, rows$node))
}

tidy_communities <- function(whole, level, values) {
  partition <- at_level(whole, level)
  table <- community_table(partition, values)
  table$exit_flow <- if (level == 1) partition$result$exit_flow else NA_real_
  table <- table[c("community", "size", "flow", "exit_flow", "label")]
  if (level > 1) {
    above <- at_level(whole, level - 1)$parts$community
    table$parent <- above[match(table$community, partition$parts$community)]
  }
  table
}

community_table <- function(partition, values) {
  parts <- partition$parts
  tibble::tibble(
    community = partition$labels, size = tabulate(community_members(partition)$community),
    flow = sum_by(parts$flow, parts$community), label = community_labels(parts, values)
  )
}

tidy_layers <- function(partition, call = caller_env()) {
  if (is.null(partition$layers)) {
    abort_input(
      c(
        "{.arg x} has no layers.",
        i = "Give its hypergraph some with {.fn hypergraph_layered}, and search again."
      ),
      call = call
    )
  }
  parts <- vctrs::vec_slice(partition$parts, !is.na(partition$parts$layer))
  key <- c("community", "layer")
  cells <- merge_parts(parts, key)
  tibble::tibble(
    community = cells$community, layer = partition$layers[cells$layer],
    size = tabulate(vctrs::vec_match(parts[key], cells[key])), flow = cells$flow
  )
}

candidates_of <- function(result, call = caller_env()) {
  result$candidates %||% abort_input(
    c(
      "The result has no candidates, since its settings were given and not chosen.",
      i = "{.fn cluster_hypergraph} chooses them, and {.fn scan_communities} compares your own."
    ),
    call = call
  )
}

score_columns <- function(result, scores) {
  columns <- list(stability = NA_real_, codelength = NA_real_)
  columns[[score_names[[result$settings$method]]]] <- scores
  columns
}

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' Add communities to your own table
#'
#' Gives each row of `data` the community of its node. The rows may be in any order, and a node may
#' have several, as in a table of memberships.
#'
#' With overlap or layers, that is the node's main community. But if the result has layers and
#' `data` has a column of them, it is the node's community in that layer. Where the layers were
#' cut by [`breaks`][hypergraph_layered], that column may also have values such as were cut: a day
#' finds its month.
#'
#' @param x A result of [cluster_markov_stability()] or [cluster_map_equation()], or a
#'   [consensus][consensus_communities].
#' @param data A data frame. Its column `node` says which node each row is about, or else its row
#'   names do. The numbers that R gives to rows without names do not.
#' @param node `NULL`, or a string: another column of `data` that has the nodes.
#' @param layer `NULL`, or a string: the column of `data` that has the layers, if not `layer`.
#' @inheritParams tidy.hyperwalk_communities
#' @return `data` as a tibble that keeps its row names, with the column `.community`. That is `NA`
#'   for nodes that the result does not have, or not in that layer.
#' @family ways to read a result
#' @export
#' @examples
#' found <- cluster_markov_stability(example_hypergraph("zoo"), time = 1, sigma = -2, seed = 1)
#' augment(found, data.frame(node = c("swan", "seal", "wasp"), seen = c(4, 1, 20)))
augment.hyperwalk_communities <- function(x, data, ..., node = NULL, layer = NULL, level = 1) {
  check_no_dots(...)
  partition <- at_level(as_partition(x), level)
  if (missing(data)) {
    abort_input("{.arg data} is missing. Give a table of the nodes, or use {.fn tidy}.")
  }
  if (!is.data.frame(data)) {
    abort_argument(data, "a data frame", "data", current_env())
  }
  position <- on_behalf_of(current_env(), nodes_of_rows(data, node, node_names(x)))
  layers <- on_behalf_of(current_env(), layers_of_rows(data, layer, partition))
  data[[".community"]] <- if (is.null(layers)) {
    partition$membership[position]
  } else {
    rows <- vctrs::data_frame(node = position, layer = layers)
    partition$parts$community[vctrs::vec_match(rows, partition$parts[names(rows)])]
  }
  if (tibble::is_tibble(data)) data else tibble::as_tibble(data, rownames = NA)
}

#' @rdname augment.hyperwalk_communities
#' @export
augment.hyperwalk_consensus <- augment.hyperwalk_communities

#' @importFrom generics augment
#' @export
generics::augment

# The position among `nodes` of each row's node.
nodes_of_rows <- function(data, column, nodes) {
  ids <- if (is.null(column)) {
    data[["node"]] %||% nodes_in_row_names(data, nodes)
  } else {
    data[[named_column(check_string(column, "node"), "node", as_utf8(names(data)))]]
  }
  if (!is_id_vector(ids)) {
    abort_argument(ids, "a plain vector of ids", "data$node", NULL)
  }
  position <- match(id_text(ids), nodes)
  if (nrow(data) > 0 && all(is.na(position))) {
    abort_input(c(
      "No row of {.arg data} is about a node of the result.",
      x = "It has {quoted_list(unique(id_text(ids)), 3)}, and the result {quoted_list(nodes, 3)}.",
      i = "Name the column that has the nodes with {.arg node}."
    ))
  }
  position
}

# The numbers that R gives to rows, and that sorting or filtering leaves behind, are no nodes, even
# where the nodes are numbered too.
nodes_in_row_names <- function(data, nodes) {
  rows <- attr(data, "row.names")
  if (is.integer(rows)) {
    reordered <- is.unsorted(rows) && max(rows) == nrow(data)
    if (.row_names_info(data) < 0 || reordered || !setequal(rows, nodes)) {
      abort_row_numbers(data, nodes, "data", "node")
    }
  }
  ids_in_row_names(data, nodes, "data", "node")
}

# The position among a result's layers of each row's, or 0 if it is not one of them. NULL if the
# rows are not about layers.
layers_of_rows <- function(data, column, result) {
  if (is.null(result$layers)) {
    if (!is.null(column)) abort_input("{.arg layer} is given, but the result has no layers.")
    return(NULL)
  }
  if (!is.null(column)) {
    at <- named_column(check_string(column, "layer"), "layer", as_utf8(names(data)))
    column <- names(data)[at]
  }
  values <- data[[column %||% "layer"]]
  if (is.null(values)) {
    return(NULL)
  }
  if (!is_id_vector(values)) {
    abort_argument(values, "a plain vector of layers", "data$layer", NULL)
  }
  position <- match_layers(cut_as_layers(values, column %||% "layer", result), result$layers)
  if (!all(is.na(values)) && all(is.na(position))) {
    abort_input(c(
      "No row of {.arg data} is about a layer of the result.",
      x = "It has {quoted_list(layer_labels(unique(values[!is.na(values)])), 3)}, and the result
           {quoted_list(layer_labels(result$layers), 3)}.",
      i = "Name the column that has the layers with {.arg layer}, or drop it for main communities."
    ))
  }
  replace(position, is.na(position) & !is.na(values), 0L)
}

# If the result's layers were cut by `breaks`, a `column` may hold those layers, or values such as
# were cut. Numbers could be either, and are layers only in a column of that name.
cut_as_layers <- function(values, column, result) {
  breaks <- field_of(result, "breaks")
  if (is.null(breaks)) {
    return(check_needs_no_cut(values, result$layers))
  }
  may_be_layers <- is.character(values) || is.factor(values) || column == "layer"
  are_cut <- may_be_layers && !anyNA(match_layers(values[!is.na(values)], breaks$layers))
  if (are_cut) values else layers_by_breaks(values, breaks)
}

# Files keep the labels of intervals, but not their limits. Of the days in a month, only the first
# would then find its layer.
check_needs_no_cut <- function(values, layers) {
  if (is.factor(layers) && !anyNA(days_of(layers))) {
    inside <- is.na(match_layers(values, layers)) & !is.na(days_of(values))
    if (any(inside)) {
      abort_input(c(
        "The result's layers are labels of periods, and it does not have their limits.",
        x = "{.arg data} has {quoted_list(unique(layer_labels(values[inside])), 3)}.",
        i = "Give each row the label of its period, as with {.fn cut}."
      ))
    }
  }
  values
}

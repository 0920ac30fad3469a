#' An alluvial diagram of several partitions, of nested communities, or of layers
#'
#' Each partition is a column of blocks, one per community and as tall as it has nodes. Streams show
#' where the nodes of a block go in the next column. A node has one colour throughout, and blocks
#' are ordered so that few streams cross, starting from the order of the colours.
#'
#' A result of `cluster_map_equation(multilevel = TRUE)` gives a column per level, from the top. A
#' community that is not divided further keeps its block in the later columns. In a list, such a
#' result stands for its top level, and one with overlap or layers for each node's main community.
#'
#' In a partition of more than 150 communities, those with under 0.5% of the nodes are too thin to
#' see, and are pooled whatever `pool_below` is. The pooled block is at the bottom, and its label
#' counts its communities. The caption counts the nodes that `nodes = "common"` leaves out, and
#' those with no flow.
#'
#' @section Communities in time:
#' A result with [layers][hypergraph_layered] gives a column per layer, and so does a table of
#' `node`, `layer` and `community`. Each community keeps one colour and one place in all of them,
#' and is named at the figure's edges. Wedges on the left and right of a block stand for nodes that
#' enter and leave there, and the thinnest streams between communities are faint.
#'
#' A list with `nodes = "all"` is drawn alike. There a community carries on the one before it that
#' it shares most nodes with.
#'
#' Communities that never reach `pool_below` nodes are pooled. Of more than 40, so are those that
#' never reach 1% of the largest layer, and the smallest beyond 40 in a layer or 300 in all. For
#' more than about 30 layers, use [plot_timeline()].
#'
#' @param x A [scan][scan_communities], of which each row becomes a column in the order given, a
#'   named list of partitions in any form that [compare_partitions()] takes, one multilevel
#'   result, or communities in layers. Of a scan, a handful of rows reads best: see
#'   [robust_scales()] and [pick_scale()].
#' @param ... Must be empty. Later arguments must be named.
#' @param colour,color What colours the nodes: a string that names a node attribute of a result in
#'   `x`, or a vector of values, named by node or in node order. `NULL` colours by community, in
#'   the first partition that has from 2 to 11, or else in the first. Of more than 11 values the
#'   rarest are grey, like `NA`; numbers are then binned. Numbers and ordered factors get colours in
#'   order.
#' @param pool_below A whole number. Communities with fewer nodes share one block per column.
#' @param label `TRUE` to name the blocks that are tall enough: by their label, or for a result by
#'   the node with most flow that is drawn in them. A string names a node attribute of a result, to
#'   show its value with most flow instead. Communities in layers show their number, such a value,
#'   or the names in a character vector: one for each community, or named by community.
#' @param nodes `"same"` if every partition must have the same nodes, `"common"` to draw those that
#'   all have, or `"all"` to show nodes that enter and leave. With layers, the default is `"all"`.
#' @return A ggplot object.
#' @family plots
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' partitions <- list(
#'   "Markov stability" = cluster_markov_stability(zoo, time = 1, sigma = -2, seed = 1),
#'   "Class" = hypergraph_nodes(zoo)$class,
#'   "Map equation" = cluster_map_equation(zoo, sigma = -4, seed = 1)
#' )
#' plot_alluvial(partitions, colour = "class")
#'
#' clubs <- list(
#'   "2023" = c(Ana = "chess", Ben = "chess", Cy = "go", Di = "go", Flo = "go"),
#'   "2024" = c(Ana = "games", Ben = "games", Cy = "games", Di = "games", Ed = "choir")
#' )
#' plot_alluvial(clubs, nodes = "all")
plot_alluvial <- function(x, ..., colour = NULL, pool_below = 1, label = TRUE, nodes = "same",
                          color = NULL) {
  check_no_dots(...)
  if (!is.null(colour) && !is.null(color)) {
    abort_input("Give {.arg colour} or {.arg color}, not both.")
  }
  pool_below <- check_count(pool_below, min = 0)
  nodes <- if (missing(nodes) && holds_layers(x)) "all" else nodes
  nodes <- check_choice(nodes, c("same", "common", "all"))
  if (nodes == "all" || holds_layers(x)) {
    return(alluvial_in_time(x, colour %||% color, pool_below, label, nodes))
  }
  input <- alluvial_input(x)
  label <- check_block_label(label, input$partitions, layers = FALSE)
  if (length(input$partitions) == 0) {
    return(empty_plot("There are no partitions."))
  }
  memberships <- read_partitions(input$partitions, nodes)
  colours <- node_colours(colour %||% color, input, memberships, label)
  drawn <- attr(memberships, "nodes")
  columns <- Map(function(membership, partition) {
    pool_communities(membership, block_names(membership, partition, drawn, label), pool_below)
  }, memberships, input$partitions)
  columns <- order_blocks(unname(columns), colours$key)
  named <- !isFALSE(label)
  plot <- draw_alluvial(alluvial_shapes(columns, colours$key, named), colours, input, named)
  with_notes(plot, c(
    if (nodes == "common") note_on_left_out(input$partitions, drawn),
    note_on_no_flow(without_flow_in_any(input$partitions, drawn)),
    if (any(vapply(input$partitions, is_layered, logical(1)))) {
      "With layers, each node is drawn in its main community."
    }
  ))
}

# NULL if every node of the `partitions` is among those `drawn`.
note_on_left_out <- function(partitions, drawn) {
  nodes <- lapply(partitions, function(partition) as_partition(partition)$nodes)
  count <- vctrs::vec_unique_count(unlist(nodes, use.names = FALSE))
  if (count > length(drawn)) {
    note_on_drawn(length(drawn), count, "partition")
  }
}

note_on_drawn <- function(drawn, count, column) {
  sprintf(
    "Drawn: the %s in every %s. Left out: %s of %s.", count_of(drawn, "node"), column,
    format_count(count - drawn), format_count(count)
  )
}

# The `partitions`, with names for messages, the `titles` of their columns, and about how many
# characters the widest line of those has.
alluvial_input <- function(x, call = caller_env()) {
  if (inherits(x, "hyperwalk_scan") || (is.data.frame(x) && "result" %in% names(x))) {
    check_scan(x, "result", call = call)
    titles <- levels(column_titles(x))
    width <- max(12, if (length(titles) > 1) nchar(titles))
    return(list(partitions = results_by_row(x), titles = setting_titles(x), title_width = width))
  }
  if (inherits(x, "hyperwalk_communities") && isTRUE(x$settings$multilevel)) {
    return(titled_partitions(results_by_level(check_result(x, call = call)), call))
  }
  input <- titled_partitions(x, call)
  check_results_among(input$partitions, call)
  input
}

titled_partitions <- function(x, call) {
  if (!vctrs::vec_is_list(x)) {
    abort_argument(x, "a scan, a named list of partitions or a multilevel result", "x", call)
  }
  if (length(x) > 0 && (!rlang::is_named(x) || anyDuplicated(names(x)))) {
    abort_input(
      c(
        "Each partition in {.arg x} needs a name of its own, to head its column.",
        i = "Name them, as in {.code list(before = a, after = b)}."
      ),
      call = call
    )
  }
  lines <- unlist(strsplit(as.character(names(x)), "\n", fixed = TRUE))
  list(partitions = x, titles = names(x), title_width = max(1, nchar(lines)))
}

# A multilevel result cut at each level. Nodes that end above a level stay in their last community.
results_by_level <- function(result) {
  levels <- seq_len(ncol(result$levels))
  results <- lapply(levels, function(level) {
    modules <- as.data.frame(result$levels[, seq_len(level), drop = FALSE])
    result$membership <- vctrs::vec_rank(modules, ties = "dense")
    result
  })
  rlang::set_names(results, paste("Level", levels))
}

# A column: each node's `block`, the blocks' `names`, and whether the last of them is `pooled`.
pool_communities <- function(membership, names, pool_below) {
  sizes <- tabulate(membership)
  if (length(sizes) > 150) {
    pool_below <- max(pool_below, hairline_share * sum(sizes))
  }
  kept <- utils::head(order(-sizes), sum(sizes >= pool_below))
  pooled <- length(sizes) - length(kept)
  list(
    block = match(c(membership), kept, nomatch = length(kept) + 1L),
    names = c(names[kept], if (pooled > 0) paste(format_count(pooled), "pooled")),
    pooled = pooled > 0
  )
}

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

# What the blocks of alluvial diagrams and the bands of timelines are called.

# `label` as TRUE or FALSE, as the name of a node attribute of a result among the `partitions`, or,
# if communities last through `layers`, as the user's names for them.
check_block_label <- function(label, partitions, layers, call = caller_env()) {
  results <- Filter(function(partition) inherits(partition, "hyperwalk_communities"), partitions)
  if (is_attribute_name(label) && length(results) > 0) {
    known <- unique(unlist(lapply(results, function(result) names(result$node_data))))
    if (!label %in% known) abort_no_attribute(label, known, "node", "label", call)
    for (result in results) {
      check_plain_attribute(result$node_data[[label]] %||% NA, label, "label", call)
    }
  } else if (!rlang::is_bool(label) && !(layers && is.character(label))) {
    names <- if (layers) "the names of the communities" else "a node attribute of a result"
    abort_argument(label, paste("TRUE, FALSE or", names), "label", call)
  }
  label
}

# A result's blocks are named after their node with most flow, among the nodes that are `drawn`, or
# after the value with most flow of the attribute that `label` names.
block_names <- function(membership, partition, drawn, label) {
  if (!inherits(partition, "hyperwalk_communities")) {
    return(levels(membership))
  }
  position <- match(drawn, partition$names)
  parts <- vctrs::data_frame(
    node = position, community = as.integer(membership), flow = partition$flow[position]
  )
  values <- if (is.character(label)) partition$node_data[[label]]
  names <- community_labels(parts, values %||% partition$names, most = 1)
  replace(names, is.na(names), "NA")
}

# The name of each block of the `history` of `x`.
names_in_time <- function(x, history, lanes, label, call = caller_env()) {
  names <- vapply(history$blocks$label, id_text, "")
  if (!holds_layers(x)) {
    for (layer in which(vapply(x, inherits, NA, "hyperwalk_communities"))) {
      states <- history$states[history$states$layer == layer, ]
      block <- states$block - min(states$block) + 1L
      names[history$blocks$layer == layer] <- block_names(
        block, x[[layer]], history$nodes[states$node], label
      )
    }
  } else if (is.character(label)) {
    given <- given_names(x, label, names, call)
    names <- ifelse(is.na(given), names, given)
  }
  pooled <- lanes$pooled > 0 & lanes$lane == nrow(lanes$sizes)
  replace(names, pooled, paste(format_count(lanes$pooled), "pooled"))
}

# What `label` calls each block, or NA. `own` has the blocks' own labels, as text.
given_names <- function(x, label, own, call) {
  if (!is.data.frame(x)) {
    if (is_attribute_name(label)) label <- community_labels(parts_of(x), x$node_data[[label]], 1)
    known <- as.character(seq_along(x$exit_flow))
  } else {
    known <- id_text(x$community)[order(number_labels(plain_labels(x$community)))]
  }
  known <- unique(known)
  if (is.null(names(label))) {
    if (length(label) != length(known)) {
      must_be <- paste("named by community, or a name for each of", length(known))
      abort_argument(label, must_be, "label", call)
    }
    names(label) <- known
  }
  abort_if_any(setdiff(names(label), known), "names {n} unknown communit{?y/ies}", "label", call)
  as_utf8(unname(label[own]))
}

# The colours of an alluvial diagram: each node's `key`, which is a position in `values` and
# `labels`, and the legend's `title`.
node_colours <- function(colour, input, memberships, label = TRUE, call = caller_env()) {
  if (is.null(colour)) {
    return(colours_by_community(input, memberships, label))
  }
  title <- NULL
  if (rlang::is_string(colour) && is.null(names(colour))) {
    title <- colour
    colour <- find_node_attribute(colour, input$partitions, call)
  }
  if (!is.atomic(colour) || length(dim(colour)) > 1) {
    abort_argument(colour, "the name of a node attribute, or a vector of values", "colour", call)
  }
  c(colour_key(values_of_nodes(colour, memberships, call)), list(title = title))
}

colours_by_community <- function(input, memberships, label) {
  counts <- vapply(memberships, max, integer(1))
  column <- c(which(counts > 1 & counts <= length(many_colours)), 1)[1]
  membership <- memberships[[column]]
  key <- colour_key(coded_text(c(membership), as.character(seq_len(counts[column]))))
  names <- block_names(membership, input$partitions[[column]], attr(memberships, "nodes"), label)
  named <- key$values != pooled_colour
  key$labels[named] <- short_text(names[as.integer(key$labels[named])])
  c(key, list(title = input$titles[[column]]))
}

find_node_attribute <- function(name, partitions, call) {
  results <- Filter(function(partition) inherits(partition, "hyperwalk_communities"), partitions)
  for (result in results) {
    if (name %in% names(result$node_data)) {
      values <- result$node_data[[name]]
      return(if (is.null(dim(values))) rlang::set_names(values, result$names) else values)
    }
  }
  known <- unique(unlist(lapply(results, function(result) names(result$node_data))))
  abort_input(
    c(
      "{.arg colour} is {.val {name}}, and no result in {.arg x} has that node attribute.",
      i = if (length(known) > 0) "The attributes are: {.val {known}}.",
      i = "You can also give a vector of values, named by node."
    ),
    call = call
  )
}

values_of_nodes <- function(values, memberships, call) {
  nodes <- attr(memberships, "nodes")
  if (is.null(nodes) || is.null(names(values))) {
    check_label_count(values, length(memberships[[1]]), "colour", call)
    warn_if_ids_disagree(plain_labels(values), nodes, "colour")
    return(plain_labels(values))
  }
  given <- as_partition(values, "colour", call)
  abort_if_any(setdiff(nodes, given$nodes), "leaves out {n} node{?s}", "colour", call)
  given$labels[match(nodes, given$nodes)]
}

colour_key <- function(values, width = 24) {
  most <- length(many_colours)
  in_order <- is.numeric(values) || is.ordered(values)
  if (is.numeric(values) && vctrs::vec_unique_count(values[is.finite(values)]) > most) {
    values <- cut(values, pretty(values[is.finite(values)]), include.lowest = TRUE, dig.lab = 6)
  }
  known <- !is.na(as.character(values))
  numbers <- number_labels(values[known])
  shown <- sort(utils::head(order(-tabulate(numbers, nlevels(numbers))), most))
  key <- rep(length(shown) + 1L, length(values))
  key[known] <- match(c(numbers), shown, nomatch = length(shown) + 1L)
  rest <- c(if (nlevels(numbers) > most) "Other", if (!all(known)) "NA")
  palette <- if (in_order) ordered_colours else distinct_colours
  list(
    key = key,
    values = c(palette(length(shown)), if (length(rest) > 0) pooled_colour),
    labels = c(short_text(levels(numbers)[shown], width), if (length(rest) > 0) toString(rest))
  )
}

# The alluvial diagram of communities in time, whose nodes may enter and leave.

note_on_wedges <- "Wedges beside a block: nodes that enter (left) or leave (right)."

alluvial_in_time <- function(x, colour, pool_below, label, nodes, call = caller_env()) {
  input <- if (holds_layers(x)) list(partitions = list(x = x)) else alluvial_input(x, call)
  history <- read_history(if (holds_layers(x)) x else input$partitions, call)
  label <- check_block_label(label, input$partitions, holds_layers(x), call)
  if (length(history$layers) == 0) {
    return(empty_plot("There are no partitions."))
  }
  everyone <- vctrs::vec_unique_count(history$states$node)
  history <- with_chosen_nodes(history, nodes, call)
  lanes <- find_lanes(history, pool_below)
  colours <- state_colours(colour, history, lanes, input, call)
  names <- names_in_time(if (holds_layers(x)) x else input$partitions, history, lanes, label, call)
  if (holds_layers(x)) {
    input$titles <- short_text(layer_labels(history$layers))
    input$title_width <- max(nchar(input$titles))
  }
  shown <- if (isFALSE(label)) NA_character_ else names
  shapes <- shapes_in_time(history, lanes, rep_len(shown, length(names)), colours$key)
  drawn <- vctrs::vec_unique_count(history$states$node)
  with_notes(draw_alluvial(shapes, colours, input, !isFALSE(label)), c(
    if (any(shapes$streams$kind == "wedge")) note_on_wedges,
    if (drawn < everyone) note_on_drawn(drawn, everyone, "layer"),
    note_on_no_flow(without_flow_in_any(input$partitions, history$nodes))
  ))
}

with_chosen_nodes <- function(history, nodes, call) {
  states <- history$states
  throughout <- tabulate(states$node)[states$node] == length(history$layers)
  if (nodes == "all" || all(throughout)) {
    return(history)
  }
  if (nodes == "same" || !any(throughout)) {
    abort_input(
      c(
        "{if (any(throughout)) 'Some nodes are not' else 'No node is'} in every layer.",
        i = "Use {.code nodes = \"all\"} to show nodes that enter and leave."
      ),
      call = call
    )
  }
  states <- states[throughout, ]
  labels <- unlist(history$blocks$label)[states$block]
  history_of_states(history$layers, history$nodes, states$node, states$layer, labels)
}

# As `node_colours()`, with a key per state. Without `labels` there is no legend.
state_colours <- function(colour, history, lanes, input, call) {
  if (is.null(colour)) {
    return(list(key = lanes$lane[history$states$block], values = lanes$colours))
  }
  drawn <- sort(unique(history$states$node))
  nodes <- structure(list(drawn), nodes = history$nodes[drawn])
  colours <- node_colours(colour, input, nodes, call = call)
  colours$key <- colours$key[match(history$states$node, drawn)]
  colours
}

# As `alluvial_shapes()`. `names` has one per block, or NA, and `colour` a key per state.
shapes_in_time <- function(history, lanes, names, colour) {
  columns <- length(history$layers)
  at_once <- max(colSums(lanes$sizes > 0))
  centres <- lane_centres(lanes, gap = max(colSums(lanes$sizes)) * min(0.03, 0.25 / at_once))
  height <- max(centres + apply(lanes$sizes, 1, max) / 2)
  states <- history$states
  lane <- lanes$lane[states$block]
  if (!is.null(history[["community"]])) {
    names[!is_block_to_name(history$blocks, lanes$lane)] <- NA
  }
  half_widths <- block_half_widths(history$blocks$layer, names, history$blocks$size / height)

  # Stacks the groups of states that agree in `...` inside their blocks.
  stack <- function(...) {
    keys <- vctrs::data_frame(column = states$layer, block = lane, ...)
    groups <- vctrs::vec_count(keys, sort = "key")
    key <- groups$key
    start <- centres[key$block] - lanes$sizes[cbind(key$block, key$column)] / 2
    bottom <- start + stats::ave(groups$count, key$column, key$block, FUN = cumsum)
    vctrs::data_frame(
      key,
      left = key$column - half_widths[key$column], right = key$column + half_widths[key$column],
      top = (bottom - groups$count) / height, bottom = bottom / height
    )
  }
  # The ends of the streams to the next layer, or from the one before. Those of nodes that are not
  # there come last in their band. A stream has the colour of its source.
  ends <- function(step) {
    other <- states_after(states, step)
    stack(
      band = colour, place = centres[lane[other]], other = lane[other],
      colour = ifelse(step > 0 | is.na(other), colour, colour[other])
    )
  }
  from <- ends(1L)
  to <- ends(-1L)
  blocks <- stack()
  blocks$name <- names[vctrs::vec_match(
    blocks[c("column", "block")],
    vctrs::data_frame(column = history$blocks$layer, block = lanes$lane)
  )]
  list(
    blocks = blocks, bands = stack(colour = colour),
    streams = vctrs::vec_rbind(
      stream_outlines(pair_ends(from[!is.na(from$other), ], to[!is.na(to$other), ])),
      wedge_outlines(from[is.na(from$other) & from$column < columns, ], 1, half_widths),
      wedge_outlines(to[is.na(to$other) & to$column > 1, ], -1, half_widths)
    )
  )
}

pair_ends <- function(from, to) {
  from <- from[order(from$column, from$block, from$other, from$colour), ]
  to <- to[order(to$column, to$other, to$block, to$colour), ]
  # Stray nodes are many, and would hide the streams that matter.
  from$kind <- ifelse(from$block != from$other & from$bottom - from$top < 0.008, "stray", "stream")
  vctrs::data_frame(from = from, to = to)
}

# A lane is named at both edges of the figure, or in its tallest block if it reaches neither.
is_block_to_name <- function(blocks, lane) {
  outer <- blocks$layer %in% range(blocks$layer)
  by_size <- order(-blocks$size)
  tallest <- seq_along(lane) %in% by_size[!duplicated(lane[by_size])]
  outer | (tallest & !lane %in% lane[outer])
}

# A wedge on the right of a block (`side` 1) for nodes that leave, or on its left for newcomers.
wedge_outlines <- function(ends, side, half_widths) {
  base <- if (side > 0) ends$right else ends$left
  tip <- base + side * 0.35 * (1 - 2 * max(half_widths))
  vctrs::data_frame(
    stream = rep(-2L * seq_len(nrow(ends)) + (side > 0), each = 3), kind = "wedge",
    colour = rep(ends$colour, each = 3), x = c(rbind(base, tip, base)),
    y = c(rbind(ends$top, (ends$top + ends$bottom) / 2, ends$bottom))
  )
}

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
#'   the node with most flow that is drawn in them. [Other labels][tidy.hyperwalk_communities] show
#'   their value with most flow instead. Communities in layers show their number, such a value, or a
#'   name for each.
#' @param nodes `"same"` if every partition must have the same nodes, `"common"` to draw those that
#'   all have, or `"all"` to show nodes that enter and leave. With layers, the default is `"all"`.
#' @param level `NULL`, or a whole number: the [level][tidy.hyperwalk_communities] at which nested
#'   communities are drawn, or for one nested result the last.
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
                          color = NULL, level = NULL) {
  check_no_dots(...)
  colour <- either_colour(colour, color)
  pool_below <- check_count(pool_below, min = 0)
  nodes <- if (missing(nodes) && holds_layers(x)) "all" else nodes
  nodes <- check_choice(nodes, c("same", "common", "all"))
  if (nodes == "all" || holds_layers(x)) {
    return(alluvial_in_time(x, colour, pool_below, label, nodes, level %||% 1))
  }
  input <- alluvial_input(x, level)
  input$partitions <- with_block_labels(input$partitions, label)
  if (length(input$partitions) == 0) {
    return(empty_plot("There are no partitions."))
  }
  memberships <- align_partitions(input$partitions, nodes)
  colours <- node_colours(colour, input, memberships)
  drawn <- attr(memberships, "nodes")
  columns <- Map(function(membership, partition) {
    pool_communities(membership, block_names(membership, partition, drawn), pool_below)
  }, memberships, input$partitions)
  columns <- order_blocks(unname(columns), colours$key)
  named <- !isFALSE(label)
  plot <- draw_alluvial(alluvial_shapes(columns, colours$key, named), colours, input, named)
  with_notes(plot, c(
    if (nodes == "common") note_on_left_out(input$partitions, drawn),
    note_on_no_flow(without_flow_in_any(input$partitions, drawn)),
    if (any(vapply(input$partitions, has_states, logical(1)))) {
      "With overlap or layers, each node is drawn in its main community."
    }
  ))
}

# NULL if every node of the `partitions` is among those `drawn`.
note_on_left_out <- function(partitions, drawn) {
  nodes <- lapply(partitions, `[[`, "names")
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
alluvial_input <- function(x, level, call = caller_env()) {
  if (inherits(x, "hyperwalk_scan") || (is.data.frame(x) && "result" %in% names(x))) {
    check_scan(x, "result", call = call)
    titles <- levels(column_titles(x))
    width <- max(12, if (length(titles) > 1) nchar(titles))
    input <- list(partitions = results_by_row(x), titles = setting_titles(x), title_width = width)
  } else if (inherits(x, "hyperwalk_communities") && isTRUE(x$settings$multilevel)) {
    whole <- as_partition(x, "x", call)
    levels <- seq_len(check_level(level %||% depth_of(whole), depth_of(whole), call = call))
    partitions <- lapply(levels, at_level, partition = whole)
    return(titled_partitions(rlang::set_names(partitions, paste("Level", levels)), call))
  } else {
    input <- titled_partitions(x, call)
  }
  input$partitions <- read_partitions(input$partitions, level %||% 1, call)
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

# The `partitions`, each with the `values` that `label` gives it, if it gives any. Labels by node
# name only a result's blocks, and an attribute those of the results that have it.
with_block_labels <- function(partitions, label, call = caller_env()) {
  is_result <- vapply(partitions, function(own) !is.null(own$result), logical(1))
  has_label <- function(own) !is_attribute_name(label) || label %in% c("node", names(own$node_data))
  takes_label <- !is.logical(label) & is_result & vapply(partitions, has_label, logical(1))
  # If none takes it, the first says why.
  if (!rlang::is_bool(label) && !any(takes_label)) takes_label <- seq_along(partitions) == 1
  for (k in which(takes_label | is_result)) {
    partitions[[k]]$values <- read_labels(if (takes_label[k]) label, partitions[[k]], call)
  }
  partitions
}

# A block is named by its own label, or by the value with most flow among the nodes that are
# `drawn`.
block_names <- function(membership, partition, drawn) {
  if (is.null(partition$values)) {
    return(levels(membership))
  }
  node <- if (is.null(partition$names)) seq_along(membership) else match(drawn, partition$names)
  names <- if (names_communities(partition$values)) {
    partition$values[partition$membership[node[match(seq_len(max(membership)), membership)]]]
  } else {
    nodes <- main_only(partition)$parts
    nodes$community <- c(membership)[match(nodes$node, node)]
    community_labels(nodes[!is.na(nodes$community), ], partition$values, most = 1)
  }
  replace(names, is.na(names), "NA")
}

# The name of each block of a `history`, which is of one partition on layers or of several.
names_in_time <- function(partitions, history, lanes, label) {
  names <- vapply(history$blocks$label, id_text, "")
  if (is.null(history[["community"]])) {
    for (layer in which(lengths(lapply(partitions, `[[`, "values")) > 0)) {
      states <- history$parts[history$parts$layer == layer, ]
      block <- states$block - min(states$block) + 1L
      drawn <- history$nodes[states$node]
      names[history$blocks$layer == layer] <- block_names(block, partitions[[layer]], drawn)
    }
  } else if (!is.logical(label)) {
    own <- partitions[[1]]
    given <- community_labels(own$parts, own$values, most = 1)[match(names, id_text(own$labels))]
    names <- ifelse(is.na(given), names, given)
  }
  pooled <- lanes$pooled > 0 & lanes$lane == nrow(lanes$sizes)
  replace(names, pooled, paste(format_count(lanes$pooled), "pooled"))
}

# The colours of an alluvial diagram: each node's `key`, which is a position in `values` and
# `labels`, and the legend's `title`.
node_colours <- function(colour, input, memberships, call = caller_env()) {
  if (is.null(colour)) {
    return(colours_by_community(input, memberships))
  }
  title <- NULL
  if (rlang::is_string(colour) && is.null(names(colour))) {
    title <- colour
    colour <- resolve_attribute(colour, lapply(input$partitions, attribute_holder), "colour", call)
  }
  if (!is.atomic(colour) || length(dim(colour)) > 1) {
    abort_argument(colour, "the name of a node attribute, or a vector of values", "colour", call)
  }
  c(colour_key(values_of_nodes(colour, memberships, call)), list(title = title))
}

colours_by_community <- function(input, memberships) {
  counts <- vapply(memberships, max, integer(1))
  column <- c(which(counts > 1 & counts <= length(many_colours)), 1)[1]
  membership <- memberships[[column]]
  key <- colour_key(coded_text(c(membership), as.character(seq_len(counts[column]))))
  names <- block_names(membership, input$partitions[[column]], attr(memberships, "nodes"))
  named <- key$values != pooled_colour
  key$labels[named] <- short_text(names[as.integer(key$labels[named])])
  c(key, list(title = input$titles[[column]]))
}

values_of_nodes <- function(values, memberships, call) {
  nodes <- attr(memberships, "nodes")
  if (is.null(nodes) || is.null(names(values))) {
    check_label_count(values, length(memberships[[1]]), "colour", call)
    warn_if_ids_disagree(plain_labels(values), nodes, "colour")
    return(plain_labels(values))
  }
  given <- as_named_values(values, "colour", call)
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

alluvial_in_time <- function(x, colour, pool_below, label, nodes, level, call = caller_env()) {
  input <- alluvial_input(if (holds_layers(x)) list(x = x) else x, level, call)
  history <- if (holds_layers(x)) read_history(x, level, call)
  history <- history %||% history_of_partitions(input$partitions, call)
  input$partitions <- with_block_labels(input$partitions, label, call)
  if (length(history$layers) == 0) {
    return(empty_plot("There are no partitions."))
  }
  everyone <- vctrs::vec_unique_count(history$parts$node)
  history <- with_chosen_nodes(history, nodes, call)
  lanes <- find_lanes(history, pool_below)
  colours <- state_colours(colour, history, lanes, input, call)
  names <- names_in_time(input$partitions, history, lanes, label)
  if (holds_layers(x)) {
    input$titles <- short_text(layer_labels(history$layers))
    input$title_width <- max(nchar(input$titles))
  }
  shown <- if (isFALSE(label)) NA_character_ else names
  shapes <- shapes_in_time(history, lanes, rep_len(shown, length(names)), colours$key)
  drawn <- vctrs::vec_unique_count(history$parts$node)
  with_notes(draw_alluvial(shapes, colours, input, !isFALSE(label)), c(
    if (any(shapes$streams$kind == "wedge")) note_on_wedges,
    if (drawn < everyone) note_on_drawn(drawn, everyone, "layer"),
    note_on_no_flow(without_flow_in_any(input$partitions, history$nodes))
  ))
}

with_chosen_nodes <- function(history, nodes, call) {
  states <- history$parts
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
    return(list(key = lanes$lane[history$parts$block], values = lanes$colours))
  }
  drawn <- sort(unique(history$parts$node))
  nodes <- structure(list(drawn), nodes = history$nodes[drawn])
  colours <- node_colours(colour, input, nodes, call = call)
  colours$key <- colours$key[match(history$parts$node, drawn)]
  colours
}

# As `alluvial_shapes()`. `names` has one per block, or NA, and `colour` a key per state.
shapes_in_time <- function(history, lanes, names, colour) {
  columns <- length(history$layers)
  at_once <- max(colSums(lanes$sizes > 0))
  centres <- lane_centres(lanes, gap = max(colSums(lanes$sizes)) * min(0.03, 0.25 / at_once))
  height <- max(centres + apply(lanes$sizes, 1, max) / 2)
  states <- history$parts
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

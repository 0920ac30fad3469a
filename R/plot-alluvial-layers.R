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

# The order of the colours inside every block: by how high their nodes lie, over all columns.
order_colours <- function(blocks, colour) {
  depth <- Reduce(`+`, lapply(blocks, rank))
  order(tapply(depth, factor(colour, seq_len(max(colour))), mean))
}

# Tables of the `blocks`, of the `bands` of one colour within them, and of the outlines of the
# `streams`. Column i is centred on x = i, and y runs from 0 at the top to at most 1.
alluvial_shapes <- function(columns, colour, label) {
  blocks <- lapply(columns, `[[`, "block")
  gaps <- vapply(blocks, function(block) min(0.02, 0.2 / max(block)), numeric(1))
  spaces <- gaps * (vapply(blocks, max, integer(1)) - 1)
  node_height <- (1 - max(spaces)) / length(colour)
  names <- lapply(columns, `[[`, "names")
  half_widths <- block_half_widths(
    rep(seq_along(names), lengths(names)), if (label) unlist(names) else NA,
    unlist(lapply(blocks, tabulate)) * node_height
  )
  band <- vctrs::data_frame(band = match(colour, order_colours(blocks, colour)), colour = colour)

  # Stacks the groups of nodes that agree in `...` inside the blocks of column i.
  stack <- function(i, ...) {
    groups <- vctrs::vec_count(vctrs::data_frame(block = blocks[[i]], ...), sort = "key")
    bottom <- (max(spaces) - spaces[i]) / 2 + (groups$key$block - 1) * gaps[i] +
      cumsum(groups$count) * node_height
    vctrs::data_frame(
      groups$key,
      column = i, left = i - half_widths[i], right = i + half_widths[i],
      top = bottom - groups$count * node_height, bottom = bottom
    )
  }
  streams <- lapply(seq_len(length(columns) - 1), function(i) {
    from <- vctrs::data_frame(stack(i, band, other = blocks[[i + 1]]), kind = "stream")
    to <- stack(i + 1L, band, other = blocks[[i]])
    vctrs::data_frame(from = from, to = to[order(to$other, to$band, to$block), ])
  })
  for_columns <- function(f) vctrs::vec_rbind(!!!lapply(seq_along(columns), f))
  list(
    blocks = for_columns(function(i) vctrs::data_frame(stack(i), name = columns[[i]]$names)),
    bands = for_columns(function(i) stack(i, band)),
    streams = stream_outlines(vctrs::vec_rbind(!!!streams))
  )
}

# Thick streams come first, so that thin ones stay visible. Many streams get fewer points each.
stream_outlines <- function(streams) {
  if (nrow(streams) == 0) {
    return(vctrs::data_frame(
      stream = integer(), kind = character(), colour = integer(), x = numeric(), y = numeric()
    ))
  }
  streams <- vctrs::vec_slice(streams, order(streams$from$top - streams$from$bottom))
  along <- seq(0, 1, length.out = max(8, min(40, 1e5 %/% nrow(streams))))
  eased <- along^2 * (3 - 2 * along)
  between <- function(from, to, share) outer(1 - share, from) + outer(share, to)
  from <- streams$from
  to <- streams$to
  vctrs::data_frame(
    stream = rep(seq_len(nrow(streams)), each = 2 * length(along)),
    kind = rep(from$kind, each = 2 * length(along)),
    colour = rep(from$colour, each = 2 * length(along)),
    x = c(between(from$right, to$left, c(along, rev(along)))),
    y = c(rbind(between(from$top, to$top, eased), between(from$bottom, to$bottom, rev(eased))))
  )
}

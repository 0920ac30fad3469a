# No name lies on a stream. Those of the outer columns stand in the margins, and the others on white
# plates inside their blocks. Widths are reckoned for a figure 7 inches wide.

label_size <- 2.7

# The share of the figure's height that a name needs, beside its block and inside it.
least_height_beside <- 0.008
least_height_inside <- 0.026

# As a share of the way from one column to the next.
most_half_width <- 0.3

# Roughly, in points, at `label_size`.
text_width <- function(text) {
  narrow <- nchar(gsub("[^ijlftr .,:;'()-]", "", text))
  broad <- nchar(gsub("[^[:upper:]mw]", "", text))
  4.7 * nchar(text, "width") - 2 * narrow + 2.2 * broad
}

plain_half_width <- function(column_count) {
  min(0.14, 0.02 * column_count)
}

# The points from one column to the next, in what the margins leave of the figure's width. `column`,
# `name` and `height` have an entry per block. A margin holds half a heading, or the longest name.
column_pitch <- function(column, name, height) {
  count <- max(column)
  shown <- !is.na(name) & height >= least_height_beside
  margin <- function(outer) max(40, text_width(short_text(name[shown & column == outer], 22)) + 9)
  (7 * 72 - margin(1) - margin(count)) / (count - 1 + 2 * plain_half_width(count))
}

# Each column's half width. An inner column widens to hold its names, as long as the streams keep
# two fifths of the room. It does not widen for a name that would not fit even when cut.
block_half_widths <- function(column, name, height) {
  count <- max(column)
  name <- rep_len(name, length(column))
  pitch <- column_pitch(column, name, height)
  inside <- column > 1 & column < count & !is.na(name) & height >= least_height_inside
  fits <- text_width(short_text(name[inside], 7)) <= 2 * most_half_width * pitch - 3
  inside[inside] <- fits
  needed <- (text_width(short_text(name[inside], 22)) + 8) / 2
  plain <- plain_half_width(count)
  widths <- rep(plain, count)
  if (any(inside) && count <= 20) {
    widest <- tapply(needed, column[inside], max) / pitch
    widths[as.integer(names(widest))] <- pmax(plain, pmin(most_half_width, widest))
  }
  widths
}

# The blocks that have room for a name, with the name cut to fit, and its `side`: -1 for the left
# margin, 1 for the right one, and 0 for inside.
named_blocks <- function(blocks, label) {
  count <- max(blocks$column)
  pitch <- column_pitch(blocks$column, blocks$name, blocks$bottom - blocks$top)
  blocks$side <- ifelse(blocks$column == count, 1, -(blocks$column == 1))
  least <- ifelse(blocks$side == 0, least_height_inside, least_height_beside)
  blocks <- blocks[label & !is.na(blocks$name) & blocks$bottom - blocks$top >= least, ]
  room <- ifelse(blocks$side == 0, (blocks$right - blocks$left) * pitch - 3, Inf)
  whole <- blocks$name
  blocks$name <- as.character(short_text(whole, 22))
  for (width in 21:7) {
    long <- text_width(blocks$name) > room
    blocks$name[long] <- short_text(whole[long], width)
  }
  blocks$width <- text_width(blocks$name)
  blocks$plate <- (blocks$width + 3) / pitch
  blocks[blocks$width <= room, ]
}

block_labels <- function(blocks) {
  blocks <- blocks[order(blocks$top - blocks$bottom), ]
  blocks$x <- blocks$column + blocks$side * (blocks$right - blocks$column)
  blocks$y <- (blocks$top + blocks$bottom) / 2
  blocks$name <- sprintf(c("%s ", "%s", " %s")[blocks$side + 2], blocks$name)
  list(
    ggplot2::geom_tile(
      aes(.data$x, .data$y, width = .data$plate, height = pmin(0.042, .data$bottom - .data$top)),
      blocks[blocks$side == 0, ],
      fill = "white", alpha = 0.9
    ),
    ggplot2::geom_text(
      aes(.data$x, .data$y, label = .data$name, hjust = (1 - .data$side) / 2), blocks,
      size = label_size, colour = "black", check_overlap = TRUE
    )
  )
}

# In points, so that the outer names and headings fit at any size of figure.
margins_for_labels <- function(named, input) {
  size <- heading_size(input$titles, input$title_width)
  heading <- if (size < 7) 0 else 0.28 * size * input$title_width
  beside <- function(side) max(heading, named$width[named$side == side] + 3) + 5.5
  ggplot2::margin(5.5, beside(1), 5.5, beside(-1))
}

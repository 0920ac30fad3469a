# Filling marks by the values of an attribute.

# The `key` of each of the values, which are labels, and the `scale` that fills by it.
class_colours <- function(values, title) {
  colours <- colour_key(values, width = 60)
  keys <- as.character(seq_along(colours$values))
  list(
    key = factor(colours$key, keys),
    scale = ggplot2::scale_fill_manual(
      title,
      values = colours$values, limits = keys, labels = wrapped(colours$labels, 30),
      guide = ggplot2::guide_legend(order = 1, override.aes = list(shape = 21, size = 2.5))
    )
  )
}

measurement_scale <- function(title) {
  ggplot2::scale_fill_gradientn(title, colours = ordered_colours(9), na.value = pooled_colour)
}

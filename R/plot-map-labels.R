# What the circles of a map are called.

# From a value per node, or NULL. A few classes give each circle one with its share, and names two.
circle_labels <- function(circles, parts, values) {
  if (is.null(values)) {
    return(rep(NA_character_, nrow(circles)))
  }
  most_classes <- min(length(values) / 2, 10 * sqrt(length(values)))
  if (is.numeric(values) || vctrs::vec_unique_count(values) > most_classes) {
    return(joined_by_circle(leading_values(parts, values, 2), nrow(circles)))
  }
  classes <- leading_values(parts, values, Inf)
  share <- classes$flow / pmax(circles$flow[classes$community], 1e-300)
  class <- vctrs::vec_group_id(classes$text)
  overall <- sum_by(classes$flow, class)[class] / sum(circles$flow)
  # Short of a majority, the class that is commonest everywhere would say nothing about a circle.
  telling <- signif(ifelse(share > 0.5, Inf, share * log(share / overall)), 9)
  best <- order(-telling)[match(seq_len(nrow(circles)), classes$community[order(-telling)])]
  percent <- ifelse(share > 0 & share < 1 - 1e-9, sprintf(" %.0f%%", 100 * share), "")
  replace(paste0(short_text(classes$text, 36), percent)[best], is.na(best), NA)
}

# The `texts` of the best indicators of the `communities`. Hyperedges with one text add up, and a
# second text is given if it is at least half as good.
indicator_labels <- function(model, level, communities, texts) {
  x <- model$hypergraph
  community <- communities_at(model$result, level)$nodes[match(x$nodes, model$result$names)]
  # All the others count as one, or their many small communities would take all specificity.
  circle <- match(community, communities, nomatch = length(communities) + 1L)
  values <- indicator_table(x, circle)
  values <- vctrs::data_frame(node = values$edge, community = values$community, flow = values$value)
  best <- leading_values(values, texts, 2)
  is_good <- best$flow >= best$flow[match(best$community, best$community)] / 2
  joined_by_circle(vctrs::vec_slice(best, is_good), length(communities))
}

joined_by_circle <- function(leaders, count) {
  texts <- split(short_text(leaders$text, 20), factor(leaders$community, seq_len(count)))
  join <- function(texts) paste(texts, collapse = if (sum(nchar(texts)) > 16) ",\n" else ", ")
  replace(vapply(texts, join, character(1), USE.NAMES = FALSE), lengths(texts) == 0, NA)
}

# A community's number and label go beside its circle. The blank points make room for them.
map_labels <- function(circles) {
  is_pool <- is.na(circles$community)
  text <- paste0(circles$community, ifelse(is.na(circles$label), "", paste(":", circles$label)))
  circles$brief <- ifelse(is_pool, circles$label, as.character(circles$community))
  circles$label <- ifelse(is_pool, circles$label, text)
  one_line <- !grepl("\n", circles$label, fixed = TRUE)
  circles$label[one_line] <- wrapped(circles$label[one_line], 22)
  width <- range(circles$x - circles$radius, circles$x + circles$radius)
  height <- range(circles$y - circles$radius, circles$y + circles$radius)
  extent <- max(diff(width), diff(height))
  room <- vctrs::data_frame(x = width + c(-0.1, 0.1) * extent, y = height + c(-0.07, 0.07) * extent)
  list(ggplot2::geom_blank(data = room), circle_label_layer(circles))
}

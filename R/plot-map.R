# The map of a result: communities as circles, and the flow between them as lines.

# The `circles`, by decreasing flow and with any pool last; the `links` between them, as positions;
# and the `parts` that are shown, whose `community` is such a position too.
map_tables <- function(model, view, most, looks) {
  parts <- view$parts
  flows <- sum_by(parts$flow[view$shown], parts$community[view$shown])
  present <- sort(unique(parts$community[view$shown]))
  present <- present[order(most_flow_first(flows[present]))]
  visible <- max(1, sum(flows[present] >= 1e-3 * max(flows)))
  all_fit <- length(present) <= min(most, visible + 1)
  drawn <- if (all_fit) present else utils::head(present, max(1, min(most - 1, visible)))
  pooled <- length(present) - length(drawn)

  # All that is not drawn becomes one community, so that links cost little however many there are.
  parts$community <- match(parts$community, drawn, nomatch = length(drawn) + 1L)
  parts$community[!view$shown] <- length(drawn) + 1L
  links <- community_links(model, parts)
  parts <- vctrs::vec_slice(parts, view$shown)
  circles <- vctrs::data_frame(
    community = c(drawn, if (pooled > 0) NA), flow = sum_by(parts$flow, parts$community)
  )
  circles$label <- if (is.null(looks$edge_label)) {
    circle_labels(circles, parts, looks$label)
  } else {
    indicator_labels(model$hypergraph, view$parts, circles$community, looks$edge_label)
  }
  circles$label[is.na(circles$community)] <- count_of(pooled, "other")
  list(
    circles = circles, parts = parts, directed = has_direction(model$hypergraph),
    links = vctrs::vec_slice(links, pmax(links$from, links$to) <= length(drawn))
  )
}

plot_map <- function(map, looks) {
  circles <- place_circles(map$circles, map$links)
  links <- strongest_links(map$links, nrow(circles))
  places <- tibble::as_tibble(circles[c("community", "flow", "x", "y", "radius")])
  plot <- drawing_canvas(margin = 0.02, data = places) +
    map_links(links, circles, map$directed) +
    map_circles(circles, map$parts, looks) +
    map_labels(circles)
  with_notes(plot, paste0(
    "Area is flow",
    if (!is.null(looks$colour) && is.numeric(looks$colour)) ", and colour the mean over nodes",
    ". ", percent_text(max(circles$flow)), " of all flow is in the largest circle.",
    if (nrow(links) < nrow(map$links)) " Weak links are left out."
  ))
}

percent_text <- function(share) {
  paste0(number_text(signif(100 * share, 2)), "%")
}

# The strongest of all, and of each circle, with the weakest first to lie beneath.
strongest_links <- function(links, circle_count) {
  links <- vctrs::vec_slice(links, order(-links$weight))
  first_of_circle <- ceiling(which(!duplicated(c(rbind(links$from, links$to)))) / 2)
  kept <- seq_len(nrow(links)) <= 2 * circle_count | seq_len(nrow(links)) %in% first_of_circle
  vctrs::vec_slice(links, rev(which(kept)))
}

# Adds `x`, `y` and `radius`, in units of the largest radius. Circles are near if more flow joins
# them than their sizes explain. The pool has no links, and lies to the right.
place_circles <- function(circles, links) {
  circles$radius <- pmax(sqrt(circles$flow / max(circles$flow, 1e-300)), 0.03)
  linked <- which(!is.na(circles$community))
  radius <- circles$radius[linked]
  # A label takes the same share of the figure beside a small circle as beside a large one.
  room <- radius + 0.5 * mean(radius) + 0.2 * sqrt(sum(radius^2)) * min(1, 0.5 / mean(radius))^0.7
  affinity <- sparse_sums(
    links$from, links$to, links$weight / (radius[links$from] * radius[links$to])^2,
    rep(length(linked), 2)
  )
  centres <- pack_circles(layout_by_affinity(as.matrix(affinity), room), room, flattened = 0.004)
  centres[, 1] <- 1.2 * centres[, 1] # Labels are wider than they are tall.
  circles[linked, c("x", "y")] <- as.data.frame(centres)
  pool <- which(is.na(circles$community))
  circles$x[pool] <- max(centres[, 1] + room) + circles$radius[pool]
  circles$y[pool] <- min(centres[, 2] - radius) + circles$radius[pool]
  circles
}

map_links <- function(links, circles, directed) {
  if (nrow(links) == 0) {
    return(NULL)
  }
  from <- complex(real = circles$x, imaginary = circles$y)[links$from]
  to <- complex(real = circles$x, imaginary = circles$y)[links$to]
  if (directed) {
    # The two ways run side by side, from rim to rim.
    along <- (to - from) / Mod(to - from)
    aside <- 0.3i * along * pmin(circles$radius[links$from], circles$radius[links$to])
    from <- from + along * 0.9 * circles$radius[links$from] + aside
    to <- to - along * (circles$radius[links$to] + 0.08) + aside
  }
  links <- vctrs::data_frame(links, x = Re(from), y = Im(from), xend = Re(to), yend = Im(to))
  list(
    ggplot2::geom_segment(
      aes(xend = .data$xend, yend = .data$yend, linewidth = .data$weight), links,
      colour = "grey78", linejoin = "mitre",
      arrow = if (directed) grid::arrow(22, grid::unit(1.6, "mm"), type = "closed")
    ),
    ggplot2::scale_linewidth(
      "Flow between",
      range = c(0.1, if (directed) 1.5 else 3), limits = c(0, max(links$weight)),
      breaks = signif(max(links$weight) * c(0.1, 0.4, 0.9), 1) |> pmin(max(links$weight)),
      labels = percent_text
    )
  )
}

map_circles <- function(circles, parts, looks) {
  whole <- vctrs::data_frame(circle = seq_len(nrow(circles)), start = 0, end = 1)
  outlines <- ggplot2::geom_path(
    aes(group = .data$sector), sector_outlines(whole, circles),
    colour = ink, linewidth = 0.25
  )
  values <- looks$colour[parts$node]
  if (is.null(values)) {
    whole$fill <- ifelse(is.na(circles$community), "grey88", "#9ECAE8")
    fills <- list(sectors = whole, scale = ggplot2::scale_fill_identity())
  } else if (is.numeric(values)) {
    placed <- vctrs::vec_unique(vctrs::data_frame(holder = parts$node, community = parts$community))
    measured <- replace(as.double(looks$colour), !is.finite(looks$colour), NA)
    whole$fill <- describe_numbers(measured, placed, max(placed$community))$mean
    fills <- list(sectors = whole, scale = measurement_scale(looks$colour_title))
  } else {
    fills <- class_sectors(parts, values, circles, looks$colour_title)
  }
  list(
    ggplot2::geom_polygon(
      aes(group = .data$sector, fill = .data$fill), sector_outlines(fills$sectors, circles)
    ),
    fills$scale, outlines
  )
}

# Each circle's `sectors`, from `start` to `end` as shares of a turn, and the `scale` of their fill.
class_sectors <- function(parts, values, circles, title) {
  classes <- class_colours(values, title)
  parts$key <- classes$key
  parts$flow <- parts$flow + (circles$flow == 0)[parts$community]
  sectors <- merge_parts(parts, c("community", "key"))
  share <- sectors$flow / sum_by(sectors$flow, sectors$community)[sectors$community]
  end <- stats::ave(share, sectors$community, FUN = cumsum)
  list(
    sectors = vctrs::data_frame(
      circle = sectors$community, start = end - share, end = end, fill = sectors$key
    ),
    scale = classes$scale
  )
}

sector_outlines <- function(sectors, circles) {
  turn <- sectors$end - sectors$start
  steps <- ceiling(90 * turn) + 1
  sector <- rep(seq_along(steps), steps + 2)
  step <- sequence(steps + 2, from = -1)
  angle <- 2 * pi * (sectors$start[sector] + turn[sector] * pmax(step, 0) / steps[sector])
  circle <- circles[sectors$circle[sector], ]
  radius <- circle$radius * (step >= 0 | turn[sector] > 1 - 1e-9)
  vctrs::data_frame(
    sector = sector, x = circle$x + radius * sin(angle), y = circle$y + radius * cos(angle),
    fill = sectors$fill[sector]
  )
}

# What the circles of a map are called.
# From a value per node, or NULL. A few classes give each circle one with its share, and names two.
circle_labels <- function(circles, parts, values) {
  if (is.null(values)) {
    return(rep(NA_character_, nrow(circles)))
  }
  if (names_communities(values)) {
    return(values[circles$community])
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
indicator_labels <- function(x, parts, communities, texts) {
  # All the others count as one, or their many small communities would take all specificity.
  parts$community <- match(parts$community, communities, nomatch = length(communities) + 1L)
  values <- indicator_table(x, parts)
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

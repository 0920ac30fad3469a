# A bar for the support of each of the first `communities`, and a dot for that of each node.
plot_support <- function(object, communities, label) {
  all <- tidy(object, "communities")
  shown <- utils::head(all, communities)
  unit <- if (is_layered(object)) "state" else "node"
  nodes <- tidy(object)
  if (is_layered(object)) nodes$node <- object$names
  nodes <- support_points(nodes, nrow(shown))
  plot <- ggplot2::ggplot(mapping = aes(.data$support, .data$row)) +
    ggplot2::geom_rect(
      aes(
        xmin = 0, xmax = .data$support, ymin = .data$community - 0.4, ymax = .data$community + 0.4,
        fill = "Community"
      ),
      shown,
      inherit.aes = FALSE
    ) +
    ggplot2::geom_point(
      aes(colour = if (is_layered(object)) "State" else "Node"), nodes,
      size = 1.1, alpha = 0.7
    ) +
    (if (label) weakest_labels(nodes)) +
    ggplot2::scale_fill_manual(NULL, values = "#C6DFEE", guide = ggplot2::guide_legend(order = 1)) +
    ggplot2::scale_colour_manual(NULL, values = few_colours[1]) +
    ggplot2::scale_x_continuous("Support", limits = 0:1, expand = ggplot2::expansion(c(0, 0.015))) +
    ggplot2::scale_y_reverse(
      sprintf("Community (%ss)", unit),
      breaks = shown$community,
      labels = sprintf("%d (%s)", shown$community, number_text(shown$size)),
      expand = ggplot2::expansion(add = 0.2), guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    paper_theme() +
    theme_without("panel.grid.major.y") +
    ggplot2::theme(legend.position = "bottom")
  left_out <- if (nrow(shown) < nrow(all)) {
    sprintf(
      "The largest %d of %s communities. That leaves out %s of %s.", nrow(shown),
      format_count(nrow(all)), format_count(sum(all$size) - nrow(nodes)),
      count_of(sum(all$size), unit)
    )
  }
  with_notes(plot, c(left_out, note_on_no_flow(nodes_without_flow(object))))
}

# The nodes of the first communities, each spread down its community's row from firmest to weakest.
support_points <- function(nodes, count) {
  nodes <- nodes[nodes$community <= count, ]
  nodes <- nodes[order(nodes$community, -nodes$support), ]
  sizes <- tabulate(nodes$community)
  nodes$row <- nodes$community + 0.64 * ((sequence(sizes) - 0.5) / sizes[nodes$community] - 0.5)
  nodes
}

# A name goes left of its dot, where the row is empty, unless the axis is in the way.
weakest_labels <- function(nodes) {
  weakest <- nodes[!duplicated(nodes$community, fromLast = TRUE) & nodes$support < 0.9, ]
  weakest$text <- sprintf("  %s  ", short_text(weakest$node))
  weakest$hjust <- as.double(weakest$support > 0.009 * nchar(weakest$text))
  ggplot2::geom_text(
    aes(label = .data$text, hjust = .data$hjust), weakest,
    vjust = 0.2, size = 2.6, colour = ink, check_overlap = TRUE
  )
}

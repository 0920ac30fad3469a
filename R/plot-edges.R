# Which hyperedges a drawing of nodes shows, and which it names.

# NULL, or TRUE or FALSE for each hyperedge. Chosen ones are marked `by_name`.
check_hulls <- function(hulls, x, call = caller_env()) {
  if (is.null(hulls)) {
    return(NULL)
  }
  if (is.logical(hulls) && length(hulls) == 1 && is.null(names(hulls))) {
    return(rep(check_flag(hulls, call = call), length(x$edges)))
  }
  structure(on_behalf_of(call, is_selected(hulls, x$edges, "hulls", "hyperedge")), by_name = TRUE)
}

# NULL, or a text for each hyperedge.
edge_label_texts <- function(edge_label, x, call = caller_env()) {
  if (!is_attribute_name(edge_label)) {
    return(if (check_flag(edge_label, call = call)) x$edges)
  }
  if (!edge_label %in% names(x$edge_data)) {
    abort_no_attribute(edge_label, names(x$edge_data), "hyperedge", "edge_label", call)
  }
  id_text(check_plain_attribute(x$edge_data[[edge_label]], edge_label, "edge_label", call))
}

# Whether each hyperedge is `drawn`, and a `note` if all give way because they would be one mass.
edges_to_draw <- function(x, layout, hulls) {
  if (!is.null(hulls)) {
    return(list(drawn = rep_len(hulls, length(x$edges))))
  }
  count <- sum(sizes_of_edges(x) > 0)
  is_clear <- count <= 10 || (is_drawable(x, count) && hull_depth(x, layout) <= 3)
  list(
    drawn = rep(is_clear, length(x$edges)),
    note = if (!is_clear) paste("The", format_count(count), "hyperedges overlap too much to draw.")
  )
}

# How many hulls lie on a typical spot of the drawing.
hull_depth <- function(x, layout) {
  hulls <- hull_outlines(update_hypergraph(x, member_direction = NULL), layout)
  areas <- vapply(split(hulls, hulls$edge), polygon_area, numeric(1))
  sum(areas) / polygon_area(hulls[grDevices::chull(hulls$x, hulls$y), ])
}

polygon_area <- function(corners) {
  following <- c(seq_len(nrow(corners))[-1], 1)
  abs(sum(corners$x * corners$y[following] - corners$x[following] * corners$y)) / 2
}

# Labels at the hyperedges' centres of weight, the most telling first. Where communities are
# `gathered`, that centre could lie in a stranger, so a label goes to the one that it indicates.
edge_titles <- function(x, layout, texts, hulls, community = NULL, gathered = FALSE, most = 20) {
  if (is.null(texts)) {
    return(NULL)
  }
  x <- keep_members(x, weights_of_members(x) > 0)
  sizes <- sizes_of_edges(x)
  ranked <- order(-sizes)
  if (!is.null(community)) {
    community <- match(community, unique(community))
    indicators <- indicator_table(x, community)
    ranked <- unique(indicators$edge[order(sequence(tabulate(indicators$community)))])
    most <- min(most, 3 * max(2, community))
  }
  if (gathered) {
    indicators <- indicators[order(-indicators$value), ]
    home <- indicators$community[match(x$member_edge, indicators$edge)]
    x <- keep_members(x, community[x$member_node] == home)
  }
  ranked <- ranked[sizes[ranked] > 0 & !is.na(texts[ranked])]
  ranked <- if (isTRUE(attr(hulls, "by_name"))) ranked[hulls[ranked]] else utils::head(ranked, most)
  weight <- weights_of_members(x) / group_maxima(weights_of_members(x), x$member_edge)
  total <- function(values) sum_by(weight * values, x$member_edge)[ranked]
  vctrs::data_frame(
    x = total(layout[x$member_node, 1]) / total(1), y = total(layout[x$member_node, 2]) / total(1),
    label = short_text(texts[ranked]), face = "bold.italic"
  )
}

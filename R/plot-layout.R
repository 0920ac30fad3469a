# Where to draw each node: a matrix of two columns. A node is drawn towards the centres of its
# hyperedges, by laying out the network that links the two.
layout_nodes <- function(x) {
  x <- thinned_for_layout(x)
  counted <- counted_members(x)
  node_count <- length(x$nodes)
  stars <- igraph::make_graph(
    c(rbind(x$member_node[counted], node_count + x$member_edge[counted])),
    n = node_count + length(x$edges), directed = FALSE
  )
  component <- igraph::components(stars)$membership
  nodes <- split(seq_len(node_count), component[seq_len(node_count)])
  # igraph's layouts draw from R's generator.
  parts <- with_r_seed(1, lapply(nodes, function(nodes) {
    layout_component(igraph::induced_subgraph(stars, component == component[nodes[1]]), nodes)
  }))
  layout <- matrix(0, node_count, 2)
  layout[unlist(nodes), ] <- do.call(rbind, pack_layouts(parts))
  layout
}

# A layout costs the square of its nodes and hyperedges. Of very many hyperedges, it follows those
# that are some node's smallest, and an even sample of the others.
thinned_for_layout <- function(x, most = 500) {
  if (length(x$edges) <= most) {
    return(x)
  }
  sizes <- sizes_of_edges(x)
  members <- which(sizes[x$member_edge] > 1)
  members <- members[order(sizes[x$member_edge[members]])]
  smallest <- x$member_edge[members[!duplicated(x$member_node[members])]]
  joining <- which(sizes > 1)
  sample <- joining[round(seq(1, length(joining), length.out = min(most, length(joining))))]
  keep_edges(x, seq_along(sizes) %in% c(smallest, sample))
}

# In units of the distance between close nodes. The nodes are the first vertices of `stars`.
layout_component <- function(stars, nodes) {
  if (length(nodes) <= 2) {
    return(cbind(2 * seq_along(nodes), 0))
  }
  if (length(nodes) > most_nodes[["auto"]]) {
    # Too many for the care below. They are drawn only in discs, which part them anyway.
    return(igraph::layout_with_fr(stars, niter = 150, grid = "nogrid")[seq_along(nodes), ])
  }
  start <- igraph::layout_with_mds(stars) + tiny_noise(stars)
  layout <- igraph::layout_with_kk(stars, coords = start)
  layout <- igraph::layout_with_fr(stars, coords = layout, start.temp = 1, grid = "nogrid")
  layout <- unname(stats::prcomp(layout[seq_along(nodes), ])$x)
  spread_out(layout * 0.75 * sqrt(length(nodes) / mean(rowSums(layout^2))))
}

# Multidimensional scaling puts nodes with equal memberships on one spot, and no force parts them.
tiny_noise <- function(graph) {
  stats::runif(2 * igraph::vcount(graph), -0.05, 0.05)
}

# Pushes apart the nodes that are closer than 1.
spread_out <- function(layout, rounds = 25) {
  for (round in seq_len(rounds)) {
    push <- as.matrix(pmax(1 / pmax(stats::dist(layout), 1e-6) - 1, 0))
    layout <- layout + (rowSums(push) * layout - push %*% layout) / 3
  }
  unname(layout)
}

# Moves layouts side by side, the tallest first, in rows that fill a landscape page.
pack_layouts <- function(parts, margin = 2.5) {
  parts <- lapply(parts, function(part) sweep(part, 2, apply(part, 2, min)))
  widths <- vapply(parts, function(part) max(part[, 1]), numeric(1)) + margin
  heights <- vapply(parts, function(part) max(part[, 2]), numeric(1)) + margin
  page_width <- max(widths, sqrt(1.5 * sum(widths * heights)))
  left <- Inf
  bottom <- 0
  for (i in order(-heights, -widths)) {
    if (left + widths[i] > page_width) {
      left <- 0
      bottom <- bottom - heights[i]
    }
    parts[[i]] <- sweep(parts[[i]], 2, c(left, bottom), "+")
    left <- left + widths[i]
  }
  parts
}

# NULL, or a matrix in node order, whose columns may have names.
check_layout <- function(layout, x, call = caller_env()) {
  if (is.null(layout)) {
    return(NULL)
  }
  if (is.character(layout) && length(layout) == 2) {
    columns <- lapply(rlang::set_names(unname(layout)), node_values, x, "layout", call)
    layout <- data.frame(columns, row.names = x$nodes, check.names = FALSE)
  }
  if (is.data.frame(layout)) {
    nodes <- if ("node" %in% names(layout)) id_text(layout$node)
    layout <- as.matrix(layout[names(layout) != "node"])
    rownames(layout) <- nodes %||% rownames(layout)
  }
  count <- length(x$nodes)
  if (!is.numeric(layout) || !identical(dim(layout), c(count, 2L)) || !all(is.finite(layout))) {
    abort_input(
      "{.arg layout} must be NULL, the names of two node attributes, or a matrix or table of finite
       numbers with 2 columns and {count} row{?s}: one per node.",
      call = call
    )
  }
  rows <- list(labels = seq_len(count), nodes = rownames(layout))
  rownames(layout) <- NULL
  layout[labels_in_order(rows, x$nodes, "layout", call, identity), , drop = FALSE]
}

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
  layout[positions_of_nodes(rows, x$nodes, "layout", call, identity), , drop = FALSE]
}

# Centres for circles of these `radii`, at distances that are short where the `affinity` is high.
layout_by_affinity <- function(affinity, radii) {
  affinity <- affinity + t(affinity)
  if (length(radii) <= 2) {
    return(cbind(cumsum(2 * radii) - radii, 0))
  }
  # Each circle's affinities are relative to its best, so that a remote one still has neighbours.
  best <- pmax(apply(affinity, 1, max), 1e-300)
  closeness <- pmax(affinity / sqrt(best) / rep(sqrt(best), each = length(best)), 0.02)
  lengths <- outer(radii, radii, "+") - 2 * mean(radii) * log(closeness)
  diag(lengths) <- 0
  graph <- igraph::graph_from_adjacency_matrix(lengths, "upper", weighted = TRUE)
  start <- igraph::layout_in_circle(graph) * mean(lengths) / 2
  layout <- igraph::layout_with_kk(graph, coords = start)
  layout <- unname(stats::prcomp(layout)$x)
  layout * mean(stats::as.dist(igraph::distances(graph))) / mean(stats::dist(layout))
}

# Draws the circles together, and then parts them until none overlap. The more they are `flattened`
# in each round, the wider is the whole.
pack_circles <- function(centres, radii, flattened = 0.012, rounds = 150) {
  count <- length(radii)
  needed <- outer(radii, radii, "+")
  # No force parts circles with one centre.
  centres <- centres + 1e-3 * radii * cbind(cos(seq_len(count)), sin(seq_len(count)))
  for (round in seq_len(rounds)) {
    if (round <= rounds / 2) {
      centres <- sweep(centres, 2, colMeans(centres)) * rep(0.985 - c(0, flattened), each = count)
    }
    push <- pmax(needed / pmax(as.matrix(stats::dist(centres)), 1e-9) - 1, 0)
    diag(push) <- 0
    push <- push * rep(radii, each = count) / needed
    centres <- centres + 0.6 * (rowSums(push) * centres - push %*% centres)
  }
  crowding <- stats::as.dist(needed) / stats::dist(centres)
  unname(centres) * max(1, crowding)
}

# Gives each community a disc of its own, in which its nodes keep their places relative to each
# other. So those that bridge two communities still face each other. `arrange()` fills a disc, from
# the nodes' offsets to their centre.
gather_communities <- function(layout, community, arrange) {
  members <- split(seq_along(community), community)
  centres <- t(vapply(members, function(nodes) colMeans(layout[nodes, , drop = FALSE]), numeric(2)))
  discs <- Map(function(nodes, k) {
    arrange(sweep(layout[nodes, , drop = FALSE], 2, centres[k, ]))
  }, members, seq_along(members))
  if (length(members) == 1) {
    return(discs[[1]])
  }
  radii <- vapply(discs, function(disc) sqrt(max(rowSums(disc^2))), numeric(1))
  radii <- radii + pmax(1, 0.05 * sqrt(length(community)))
  centres <- unname(stats::prcomp(centres)$x)
  centres <- centres * sqrt(2 * sum(radii^2) / max(mean(rowSums(centres^2)), 1e-9))
  centres <- pack_circles(centres, radii)
  disc <- rep(seq_along(discs), lengths(members))
  layout[unlist(members), ] <- do.call(rbind, discs) + centres[disc, ]
  layout
}

# Keeps the shape of the group, which keeps its hulls small.
loose_disc <- function(offsets) {
  usual <- 0.62 * sqrt(nrow(offsets))
  offsets <- offsets * min(1, usual / stats::median(sqrt(rowSums(offsets^2))))
  offsets <- offsets * pmin(1, 1.4 * usual / sqrt(rowSums(offsets^2)))
  if (nrow(offsets) > 1) spread_out(offsets) else offsets
}

# Fills the disc evenly, as seeds do a sunflower, so that its area shows the number of nodes.
even_disc <- function(offsets) {
  seed <- seq_len(nrow(offsets))
  angle <- seed * pi * (3 - sqrt(5))
  seats <- 0.62 * sqrt(seed - 0.5) * cbind(cos(angle), sin(angle))
  seats[order_in_strips(seats)[order(order_in_strips(offsets))], , drop = FALSE]
}

# Points from left to right in strips of equal count, and upwards within each.
order_in_strips <- function(points) {
  strip <- ceiling(rank(points[, 1], ties.method = "first") / sqrt(nrow(points)))
  order(strip, points[, 2])
}

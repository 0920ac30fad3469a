# Labels beside points and circles. Whether two labels collide depends on the size of the figure, so
# they are placed when it is drawn: in the order of the rows, each on the first of its `sides` where
# it covers no point and no earlier label. A label with no such side is left out.

# `nodes` have a `margin`: the mm by which each reaches further than its size says. `titles` are
# labels that belong to no point, and have a `face`. They come first.
drawing_labels <- function(nodes, point_size, titles = NULL) {
  if (all(is.na(nodes$label)) && NROW(titles) == 0) {
    return(NULL)
  }
  nodes$clearance <- 0.45 * point_size + nodes$margin
  nodes$face <- "plain"
  if (NROW(titles) > 0) {
    sides <- usual_sides(nrow(titles), first = 3:4)
    titles <- vctrs::data_frame(titles, clearance = 0, sides = sides)
  }
  data <- vctrs::vec_rbind(if (NROW(titles) > 0) titles, nodes)
  fontsize <- if (nrow(nodes) <= 30) 9 else 7
  label_layer(data, radius = 0, leading = NROW(titles) + 8, fontsize)
}

# `circles` have a `radius`, in the units of the data, and a `brief` label for where the full one
# would cover another circle, and so seem to be that one's.
circle_label_layer <- function(circles) {
  circles <- vctrs::data_frame(
    circles,
    clearance = 0.4, face = "plain", sides = usual_sides(nrow(circles), first = 4:3)
  )
  label_layer(circles, circles$radius, 0, if (nrow(circles) <= 8) 9 else 7)
}

label_layer <- function(data, radius, leading, fontsize) {
  placing <- list(
    clearance = data$clearance, preferred = data$sides, face = data$face, radius = radius,
    leading = leading, fontsize = fontsize, brief = data$brief
  )
  ggplot2::layer(
    geom = point_label_geom, stat = "identity", position = "identity",
    data = data[c("x", "y", "label")], mapping = aes(.data$x, .data$y, label = .data$label),
    inherit.aes = FALSE, params = list(placing = placing)
  )
}

point_label_geom <- ggplot2::ggproto(
  "GeomPointLabel", ggplot2::Geom,
  required_aes = c("x", "y", "label"),
  # A point without a label is still in the way of others.
  handle_na = function(data, params) data,
  draw_panel = function(data, panel_params, coord, placing) {
    points <- coord$transform(data, panel_params)
    points$radius <- placing$radius / diff(panel_params$x.range)
    grid::gTree(points = points, placing = placing, cl = "hyperwalk_point_labels")
  }
)

#' @importFrom grid makeContent
#' @export
makeContent.hyperwalk_point_labels <- function(x) {
  points <- x$points
  placing <- x$placing
  style <- grid::gpar(col = ink, fontsize = placing$fontsize, lineheight = 0.9)
  # Each point is listed twice if it has a brief label too.
  labels <- c(points$label, placing$brief)
  point <- rep_len(seq_len(nrow(points)), length(labels))
  grid::pushViewport(grid::viewport(gp = style))
  in_mm <- function(width) grid::convertWidth(width, "mm", valueOnly = TRUE)
  widths <- in_mm(grid::stringWidth(labels)) * ifelse(placing$face[point] == "plain", 1, 1.15)
  panel <- c(in_mm(grid::unit(1, "npc")), grid::convertHeight(grid::unit(1, "npc"), "mm", TRUE))
  grid::popViewport()
  lines <- lengths(strsplit(labels, "\n", fixed = TRUE))
  boxes <- place_labels(
    points$x * panel[1], points$y * panel[2], ifelse(is.na(labels), NA, widths + 0.6),
    0.36 * style$fontsize * lines, placing$clearance + points$radius * panel[1], panel,
    placing$leading, placing$preferred
  )
  if (NROW(boxes) == 0) {
    return(x)
  }
  backed <- boxes[boxes$covers_points | points$radius[boxes$point] > 0, ]
  style$font <- match(placing$face[boxes$point], c("plain", "bold", "italic", "bold.italic"))
  grid::setChildren(x, grid::gList(
    if (nrow(backed) > 0) {
      grid::rectGrob(
        backed$x, backed$y, backed$width, backed$height,
        default.units = "mm", gp = grid::gpar(col = NA, fill = "#FFFFFFD0")
      )
    },
    grid::textGrob(labels[boxes$label], boxes$x, boxes$y, default.units = "mm", gp = style)
  ))
}

# Right, left, above, below, and the corners.
label_sides <- list(
  x = c(1, -1, 0, 0, 1, -1, 1, -1),
  y = c(0, 0, 1, -1, 1, 1, -1, -1)
)

usual_sides <- function(count, first = integer()) {
  matrix(union(first, seq_along(label_sides$x)), count, length(label_sides$x), byrow = TRUE)
}

# A box for each label that fits. All lengths are in one unit, and `panel` is a width and a height.
# The `leading` labels matter most and tend to lie in crowds, so they may cover points. Of very many
# labels only the first are tried, since few of the others would find room. If there are more
# `widths` than points, the rest are second choices, which may cover points too.
place_labels <- function(x, y, widths, heights, clearance, panel, leading = 8,
                         preferred = usual_sides(length(x))) {
  clearance <- rep_len(clearance, length(x))
  heights <- rep_len(heights, length(widths))
  points <- list(x = x, y = y, radius = clearance)
  boxes <- NULL
  for (k in utils::head(which(!is.na(widths)), 600)) {
    i <- (k - 1) %% length(x) + 1
    if (i %in% boxes$point) next
    sides <- boxes_around(x[i], y[i], widths[k], heights[k], clearance[i], preferred[i, ])
    covered <- count_covered(points, sides)
    sides <- vctrs::data_frame(point = i, sides, label = k, covers_points = covered > 0)
    free <- count_overlaps(boxes, sides) == 0 & (covered == 0 | k <= leading | k > length(x)) &
      pmin(sides$x, panel[1] - sides$x) >= widths[k] / 2 &
      pmin(sides$y, panel[2] - sides$y) >= heights[k] / 2
    boxes <- vctrs::vec_rbind(boxes, vctrs::vec_slice(sides, which(free)[which.min(covered[free])]))
  }
  boxes
}

# The places for one label, in the order of its `sides`. A title, which has no point to keep clear
# of or to stay beside, may also move a line or two further.
boxes_around <- function(x, y, width, height, clearance, sides) {
  gap <- rep(if (clearance > 0) clearance else height * 0:2, each = length(sides))
  right <- label_sides$x[sides]
  up <- label_sides$y[sides]
  gap <- gap * ifelse(right * up == 0, 1.01, 0.72)
  vctrs::data_frame(
    x = x + right * (width / 2 + gap), y = y + up * (height / 2 + gap),
    width = width, height = height
  )
}

# For each of the `sides`, which are of one size, how many of the round `points` it touches.
count_covered <- function(points, sides) {
  gap <- function(axis, extent) {
    pmax(abs(outer(points[[axis]], sides[[axis]], "-")) - sides[[extent]][1] / 2, 0)
  }
  colSums(gap("x", "width")^2 + gap("y", "height")^2 < points$radius^2)
}

# The same for the `boxes` that it overlaps.
count_overlaps <- function(boxes, sides) {
  near <- function(axis, extent) {
    distances <- abs(outer(as.double(boxes[[axis]]), sides[[axis]], "-"))
    distances < (boxes[[extent]] + sides[[extent]][1]) / 2
  }
  colSums(near("x", "width") & near("y", "height"))
}

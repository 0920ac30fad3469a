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

# `circles` have a `radius`, in the units of the data. All their labels matter.
circle_label_layer <- function(circles) {
  circles <- vctrs::data_frame(
    circles,
    clearance = 0.2, face = "plain", sides = usual_sides(nrow(circles), first = 4:3)
  )
  label_layer(circles, circles$radius, nrow(circles), if (nrow(circles) <= 8) 9 else 7)
}

label_layer <- function(data, radius, leading, fontsize) {
  placing <- list(
    clearance = data$clearance, preferred = data$sides, face = data$face, radius = radius,
    leading = leading, fontsize = fontsize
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
  grid::pushViewport(grid::viewport(gp = style))
  in_mm <- function(width) grid::convertWidth(width, "mm", valueOnly = TRUE)
  widths <- in_mm(grid::stringWidth(points$label)) * ifelse(placing$face == "plain", 1, 1.15)
  panel <- c(in_mm(grid::unit(1, "npc")), grid::convertHeight(grid::unit(1, "npc"), "mm", TRUE))
  grid::popViewport()
  lines <- lengths(strsplit(points$label, "\n", fixed = TRUE))
  boxes <- place_labels(
    points$x * panel[1], points$y * panel[2], ifelse(is.na(points$label), NA, widths + 0.6),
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
    grid::textGrob(points$label[boxes$point], boxes$x, boxes$y, default.units = "mm", gp = style)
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
# labels only the first are tried, since few of the others would find room.
place_labels <- function(x, y, widths, heights, clearance, panel, leading = 8,
                         preferred = usual_sides(length(x))) {
  clearance <- rep_len(clearance, length(x))
  heights <- rep_len(heights, length(x))
  points <- list(x = x, y = y, radius = clearance)
  boxes <- NULL
  for (i in utils::head(which(!is.na(widths)), 600)) {
    slant <- ifelse(label_sides$x * label_sides$y == 0, 1.01, 0.72)
    sides <- vctrs::data_frame(
      point = i,
      x = x[i] + label_sides$x * (widths[i] / 2 + slant * clearance[i]),
      y = y[i] + label_sides$y * (heights[i] / 2 + slant * clearance[i]),
      width = widths[i], height = heights[i]
    )
    sides <- vctrs::vec_slice(sides, preferred[i, ])
    covered <- count_covered(points, sides)
    sides$covers_points <- covered > 0
    free <- count_overlaps(boxes, sides) == 0 & (covered == 0 | i <= leading) &
      pmin(sides$x, panel[1] - sides$x) >= widths[i] / 2 &
      pmin(sides$y, panel[2] - sides$y) >= heights[i] / 2
    boxes <- vctrs::vec_rbind(boxes, vctrs::vec_slice(sides, which(free)[which.min(covered[free])]))
  }
  boxes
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

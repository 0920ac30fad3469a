# What all plots share: the theme and the colours.

#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot

#' @importFrom ggplot2 aes
#' @importFrom rlang .data
NULL

ink <- "grey15"
pooled_colour <- "grey75"

paper_theme <- function() {
  ggplot2::theme_bw(base_size = 10) + ggplot2::theme(
    axis.text = ggplot2::element_text(colour = ink),
    legend.key.height = grid::unit(1, "lines"),
    panel.grid.major = ggplot2::element_line(colour = "grey93", linewidth = 0.3),
    panel.grid.minor = ggplot2::element_blank(),
    plot.caption = ggplot2::element_text(colour = "grey35", hjust = 0),
    plot.caption.position = "plot",
    strip.background = ggplot2::element_blank(),
    strip.placement = "outside",
    strip.text = ggplot2::element_text(colour = ink, size = ggplot2::rel(0.9))
  )
}

theme_without <- function(...) {
  elements <- rlang::set_names(c(...))
  do.call(ggplot2::theme, lapply(elements, function(name) ggplot2::element_blank()))
}

empty_plot <- function(reason) {
  ggplot2::ggplot() +
    ggplot2::annotate("text", x = 0, y = 0, label = reason, colour = ink) +
    ggplot2::theme_void()
}

show_plot <- function(plot) {
  print(plot)
  invisible(plot)
}

# Two palettes made for colour-blind readers: Okabe and Ito's, and Paul Tol's muted one with two
# more of his colours. Neither has grey here, which stands for whatever is pooled.
few_colours <- c("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442")
many_colours <- c(
  "#332288", "#88CCEE", "#117733", "#DDCC77", "#CC6677", "#44AA99", "#882255", "#999933",
  "#AA4499", "#6699CC", "#661100"
)

distinct_colours <- function(count) {
  (if (count <= length(few_colours)) few_colours else many_colours)[seq_len(count)]
}

ordered_colours <- function(count) {
  grDevices::hcl.colors(max(2, count), "viridis")[seq_len(count)]
}

# Users' text as a label of one line and bounded width.
short_text <- function(text, width = 24) {
  text <- gsub("[[:cntrl:]]+", " ", text)
  ifelse(nchar(text) > width, paste0(substr(text, 1, width - 3), "..."), text)
}

wrapped <- function(text, width) {
  vapply(strwrap(text, width, simplify = FALSE), paste, character(1), collapse = "\n")
}

# Adds a line to the plot's caption for each of the `notes`, which may be NULL.
with_notes <- function(plot, notes) {
  if (length(notes) == 0) {
    return(plot)
  }
  plot + ggplot2::labs(caption = paste(c(plot$labels$caption, notes), collapse = "\n"))
}

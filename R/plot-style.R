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

# Ticks and labels of numbers, Markov times and size biases.

# Powers of ten, and on a short axis round numbers between them.
log_breaks <- function(limits, count = 5) {
  if (!all(is.finite(log(limits))) || limits[2] <= limits[1] * (1 + 1e-9)) {
    return(limits[1])
  }
  powers <- log10(limits)
  if (diff(powers) < count / 2) {
    return(grDevices::axisTicks(powers, log = TRUE, nint = count))
  }
  step <- ceiling(diff(powers) / (count + 1))
  10^(step * seq(ceiling(powers[1] / step - 1e-9), floor(powers[2] / step + 1e-9)))
}

# Counts have no use for a tick at 1.5.
log_count_breaks <- function(limits, count = 5) {
  unique(pmax(1, round(log_breaks(limits, count))))
}

# Each number in its own shortest form: 0.01, 1 and 1,000 rather than 1e-02, 1e+00 and 1e+03.
number_text <- function(numbers, digits = 3) {
  vapply(
    numbers, format, character(1),
    digits = digits, big.mark = ",", decimal.mark = ".", scientific = 3
  )
}

# As `number_text()`, with enough digits to tell the distinct numbers apart.
distinct_number_text <- function(numbers) {
  digits <- 3
  while (digits < 17 && anyDuplicated(number_text(unique(numbers), digits))) {
    digits <- digits + 1
  }
  number_text(numbers, digits)
}

time_axis <- function(time, ..., title = "Markov time", ticks = 5) {
  ggplot2::scale_x_log10(
    title,
    breaks = log_breaks(range(time), ticks), labels = distinct_number_text,
    guide = ggplot2::guide_axis(check.overlap = TRUE), ...
  )
}

# Plotmath has a Greek sigma, a true minus and infinity on every device, which Unicode does not.
sigma_title <- quote("Size bias" ~ sigma)

sigma_math <- function(sigma) {
  size <- dQuote(sub("^-", "", distinct_number_text(sigma)), FALSE)
  paste0(ifelse(sigma < 0, "-", ""), ifelse(is.finite(sigma), size, "infinity"))
}

either_colour <- function(colour, color, call = caller_env()) {
  if (!is.null(colour) && !is.null(color)) {
    abort_input("Give {.arg colour} or {.arg color}, not both.", call = call)
  }
  colour %||% color
}

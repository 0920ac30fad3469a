# The candidates of a choice: their evidence against their number of communities.

plot_evidence <- function(candidates) {
  chosen <- candidates[candidates$chosen, ]
  # Candidates far below 0 would flatten the peaks, which are what is to be seen.
  most <- max(candidates$evidence)
  lowest <- if (most > least_evidence) -max(most / 4, 10 * least_evidence) else -Inf
  hidden <- sum(candidates$evidence < lowest)
  shown <- candidates[candidates$evidence >= lowest, ]
  # A line joins the candidates that differ in time alone.
  lines <- vctrs::data_frame(shown, series = series_of(shown))[order(shown$time), ]
  plot <- ggplot2::ggplot(shown, aes(.data$communities, .data$evidence)) +
    ggplot2::geom_hline(yintercept = least_evidence, colour = "grey55", linetype = "dashed") +
    ggplot2::geom_path(aes(group = .data$series), lines, colour = pooled_colour) +
    ggplot2::geom_point(aes(colour = .data$method, shape = .data$method), size = 1.8) +
    ggplot2::geom_point(data = chosen, shape = 1, size = 5, stroke = 0.8, colour = ink) +
    ggplot2::scale_x_log10("Communities", breaks = log_count_breaks, labels = number_text) +
    ggplot2::scale_y_continuous("Evidence (bits)", labels = number_text) +
    method_scale("colour", few_colours[1:2]) +
    method_scale("shape", c(16, 17)) +
    paper_theme() +
    ggplot2::theme(legend.position = "bottom")
  with_notes(plot, c(
    if (nrow(chosen) == 0) {
      "No candidate has evidence, so none was chosen."
    } else {
      sprintf(
        "The ring marks the choice: %s, with %s.",
        count_of(chosen$communities, "community", "communities"), format_bits(chosen$evidence)
      )
    },
    "Evidence begins above the dashed line. Grey lines follow Markov time.",
    if (hidden > 0) sprintf("Not shown: %s far below 0.", count_of(hidden, "candidate"))
  ))
}

method_scale <- function(aesthetic, values) {
  ggplot2::scale_discrete_manual(
    aesthetic,
    name = NULL, values = values, limits = names(method_names), labels = unname(method_names)
  )
}

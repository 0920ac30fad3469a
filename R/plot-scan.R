#' Plot a scan
#'
#' Three views of how communities change with Markov time and size bias. `autoplot()` returns the
#' plot, and `plot()` draws it.
#'
#' * `"effective"`: the [effective number of communities][effective_communities] against time. Each
#'   `sigma` is a line, and each method has a band from its lowest line to its highest. A wide band
#'   means that the size bias matters.
#' * `"phase"`: the plane of time and `sigma`, coloured by solution, with a panel for each method
#'   and dynamics. Up to 11 distinct partitions get a colour each. More are coloured by their number
#'   of communities, or by the effective number if that is still too many colours, with a white line
#'   where one gives way to the next in time. An infinite `sigma` lies just beyond the finite ones.
#' * `"robustness"`: a column for each method, dynamics and `sigma`, of which there may be 12. From
#'   the top: the number of communities, the [NVI][compare_partitions] between the trials at each
#'   time with the block NVI, and the NVI between the partitions at two times. A dark square there
#'   is a partition that persists. Vertical lines mark the [robust scales][robust_scales], dotted
#'   for the final plateau, which noise has too.
#'
#' A scan over several walks has panels for each of them.
#'
#' @param object,x A result of [scan_communities()]. It may have been filtered, grouped, reordered
#'   or bound to another scan. Of rows with the same settings, the first is used.
#' @param type A string: `"effective"`, `"phase"` or `"robustness"`.
#' @param ... In `autoplot()`, must be empty. In `plot()`, the `type`.
#' @return A ggplot object, which `plot()` returns invisibly.
#' @family plots
#' @family scans
#' @export
#' @examples
#' schematic <- example_hypergraph("schematic")
#' scan <- scan_communities(schematic, 2^seq(-4, 3, 0.5), sigma = c(-3, 3), trials = 2, seed = 1)
#' plot(scan)
#' autoplot(scan, type = "phase")
#' autoplot(scan[scan$sigma == 3, ], type = "robustness")
autoplot.hyperwalk_scan <- function(object, type = c("effective", "phase", "robustness"), ...) {
  check_no_dots(...)
  type <- check_choice(type, c("effective", "phase", "robustness"))
  needed <- list(
    effective = "effective",
    phase = c("communities", "effective", "result"),
    robustness = c("communities", "trial_nvi", "result")
  )
  scan <- sort_scan(check_scan(object, needed[[type]]))
  if (nrow(scan) == 0) {
    return(empty_plot("The scan has no rows."))
  }
  plot <- switch(type,
    effective = plot_effective(scan),
    phase = plot_phase(scan),
    robustness = plot_robustness(scan)
  )
  with_notes(plot, note_on_no_flow_in(scan))
}

#' @rdname autoplot.hyperwalk_scan
#' @export
plot.hyperwalk_scan <- function(x, ...) {
  show_plot(autoplot(x, ...))
}

# A factor of each row's method in words. It names the dynamics unless all are the usual ones.
method_titles <- function(scan) {
  titles <- sub("^m", "M", method_names[as.character(scan$method)])
  if (any((scan$method == "markov_stability") != (scan$dynamics == "continuous"))) {
    titles <- paste(titles, scan$dynamics, sep = ", ")
  }
  factor(unname(titles), unique(titles[order(method_rank(scan))]))
}

# A factor of the options in which each row's walk differs from the others, or NULL if none does.
walk_titles <- function(scan) {
  options <- Filter(function(values) length(unique(values)) > 1, as.list(scan)[walk_columns(scan)])
  if (length(options) > 0) {
    phrases <- Map(function(name, values) {
      paste(name, "=", if (is.numeric(values)) distinct_number_text(values) else values)
    }, names(options), options)
    titles <- do.call(paste, c(unname(phrases), sep = ", "))
    factor(titles, unique(titles))
  }
}

# A factor of each row's method and walk.
panel_titles <- function(scan) {
  walks <- walk_titles(scan)
  if (is.null(walks)) {
    return(method_titles(scan))
  }
  interaction(method_titles(scan), walks, sep = ", ", drop = TRUE)
}

# The same for a narrow column: without the method, if only the walks differ.
column_titles <- function(scan) {
  (if (nlevels(method_titles(scan)) == 1) walk_titles(scan)) %||% panel_titles(scan)
}

# Plotmath for each row, with a line for each setting that varies.
setting_titles <- function(scan) {
  lines <- list(
    dQuote(column_titles(scan), FALSE),
    sprintf("sigma == %s", sigma_math(scan$sigma)),
    sprintf("italic(t) == \"%s\"", distinct_number_text(scan$time))
  )
  varies <- lengths(lapply(lines, unique)) > 1
  lines <- lines[varies | c(FALSE, FALSE, !any(varies))]
  if (length(lines) == 3) {
    lines <- list(lines[[1]], sprintf("list(%s, %s)", lines[[2]], lines[[3]]))
  }
  str2expression(Reduce(function(top, bottom) sprintf("atop(%s, %s)", top, bottom), lines))
}

# The edges of the cells around sorted, distinct positions: half way to each neighbour.
cell_edges <- function(positions, lone_width) {
  if (length(positions) == 1) {
    return(positions + c(-0.5, 0.5) * lone_width)
  }
  steps <- diff(positions)
  c(positions[1] - steps[1] / 2, positions + c(steps, steps[length(steps)]) / 2)
}

# The `left` and `right` edge of the cell around each time of a series, on a logarithmic axis.
time_cells <- function(time) {
  edges <- 10^cell_edges(log10(time), 0.2)
  vctrs::data_frame(left = utils::head(edges, -1), right = edges[-1])
}

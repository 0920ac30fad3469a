#' @export
print.hyperwalk_communities <- function(x, ..., n = 10) {
  print(summary(x), n = n)
  invisible(x)
}

#' @export
summary.hyperwalk_communities <- function(object, ...) {
  check_result(object)
  structure(
    list(
      heading = describe_result(object),
      advice = c(describe_evidence(object), note_on_underflow(object)),
      glance = glance(object),
      communities = tidy(object, "communities")
    ),
    class = "hyperwalk_communities_summary"
  )
}

#' @export
print.hyperwalk_communities_summary <- function(x, ..., n = 50) {
  shown <- utils::head(x$communities, check_count(n, min = 0))
  table <- community_lines(
    shown, nrow(x$communities),
    measure = c("flow", sprintf("%.3f", shown$flow)), nodes = c("nodes with most flow", shown$label)
  )
  writeLines(c(x$heading, "", table, if (!is.null(x$advice)) c("", x$advice)))
  invisible(x)
}

# A printed table of the communities `shown`, of `count` in all. `measure` and `nodes` are its last
# two columns, each with its heading first.
community_lines <- function(shown, count, measure, nodes) {
  rows <- paste(
    format(c("community", shown$community), justify = "right"),
    format(c("size", shown$size), justify = "right"),
    format(measure, justify = "right"),
    encodeString(nodes),
    sep = "  "
  )
  hidden <- count - nrow(shown)
  c(
    cli::ansi_strtrim(trimws(rows, "right"), cli::console_width()),
    if (hidden > 0) sprintf("... and %s more: see tidy(x, \"communities\").", format_count(hidden))
  )
}

count_of <- function(count, one, several = paste0(one, "s")) {
  paste(format_count(count), if (count == 1) one else several)
}

describe_result <- function(result) {
  c(
    sprintf(
      "%s of %s (%.1f effective)",
      count_of(length(result$exit_flow), "community", "communities"),
      count_of(result$vcount, "node"),
      effective_communities(result)
    ),
    note_on_no_flow(nodes_without_flow(result)),
    describe_structure(result),
    if (!has_no_winner(result)) describe_search(result)
  )
}

describe_search <- function(result) {
  settings <- result$settings
  c(
    sprintf(
      "Method: %s, %s%s, at time %s and sigma %s%s",
      result$algorithm, settings$dynamics,
      if (settings$dynamics == "continuous") sprintf(" (%s)", result$path) else "",
      format(settings$time, digits = 4),
      format(settings$sigma, digits = 4), after_commas(settings_in_words(settings))
    ),
    sprintf(
      "%s, the best of %s with seed %d",
      method_of(settings)$describe_score(result),
      count_of(length(result$trial_scores), "trial"), result$seed
    )
  )
}

after_commas <- function(phrases) {
  paste(c("", phrases), collapse = ", ")
}

describe_structure <- function(result) {
  levels <- result$states$levels %||% result$levels
  c(
    if (!is.null(levels)) {
      counts <- apply(levels, 2, max, na.rm = TRUE)
      sprintf("Multilevel: %s, with %s modules", count_of(ncol(levels), "level"), toString(counts))
    },
    if (result$settings$overlap) {
      several <- sum(tabulate(node_rows(result)$node) > 1)
      sprintf("Overlapping: %s in several communities", count_of(several, "node"))
    },
    if (is_layered(result)) describe_states(result),
    if (isTRUE(result$directed)) {
      sprintf("Directed, with teleportation %s", format(result$settings$walk$teleport))
    }
  )
}

note_on_underflow <- function(result) {
  if (has_underflowed(result)) {
    strwrap(paste(
      "The stability is too small for a double, so tables give it as 0. At so long a `time` any",
      "hypergraph, noise too, is cut where its walk mixes most slowly."
    ))
  }
}

#' @export
print.hyperwalk_communities <- function(x, ..., n = 10) {
  print(summary(x), n = n)
  invisible(x)
}

#' @export
summary.hyperwalk_communities <- function(object, ...) {
  partition <- as_partition(object)
  structure(
    list(
      heading = describe_result(partition$result, partition),
      advice = c(describe_evidence(partition$result, partition), note_on_underflow(object)),
      glance = glance_at(partition),
      communities = tidy_communities(partition, 1, read_labels(NULL, partition))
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

describe_result <- function(result, partition) {
  c(
    sprintf(
      "%s of %s (%.1f effective)",
      count_of(length(result), "community", "communities"),
      count_of(result$vcount, "node"),
      effective_count(partition)
    ),
    note_on_no_flow(partition$no_flow),
    describe_structure(result, partition),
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

describe_structure <- function(result, partition) {
  count_at <- function(level) length(at_level(partition, level)$labels)
  states <- partition$parts$flow[!is.na(partition$parts$layer)]
  c(
    if (result$settings$multilevel) {
      counts <- vapply(seq_len(depth_of(partition)), count_at, integer(1))
      levels <- count_of(length(counts), "level")
      sprintf("Multilevel: %s, with %s modules", levels, toString(counts))
    },
    if (result$settings$overlap) {
      several <- count_of(count_overlapping(partition), "node")
      sprintf("Overlapping: %s in several communities", several)
    },
    if (length(states) > 0) {
      idle <- sprintf(" (%s without flow, each alone)", format_count(sum(states == 0)))
      sprintf(
        "Layers: %s, with %s%s", format_count(length(partition$layers)),
        count_of(length(states), "state"), if (any(states == 0)) idle else ""
      )
    },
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

# What a printed result says of its evidence: what was chosen and why, or what to try instead.
describe_evidence <- function(result, partition) {
  if (result$fewest_communities == most_communities(partition)) {
    return("No flow joins two nodes, so every node is alone with any settings.")
  }
  if (has_no_winner(result)) {
    return(describe_no_winner(result, partition))
  }
  choice <- if (!is.null(result$choice)) describe_choice(result)
  # The top level, or the nodes' main modules, may be undivided while the whole result is not.
  is_undivided <- length(result) == result$fewest_communities && depth_of(partition) == 1
  verdict <- if (is_undivided) {
    sprintf("These settings divide nothing: the result is %s.", name_components(partition))
  } else if (!is.na(result$evidence)) {
    describe_bits(result$evidence)
  }
  is_weak <- is_undivided || isTRUE(result$evidence <= least_evidence)
  advice <- if (is_weak && !is.null(result$settings$communities)) {
    "Run cluster_hypergraph() without `communities`, to see whether another number has evidence."
  } else if (is_weak) {
    "Run cluster_hypergraph(), which looks for the method and the settings with most evidence."
  }
  if (!is.null(verdict)) strwrap(paste(c(choice, verdict, advice), collapse = " "))
}

# Whether `cluster_hypergraph()` found no evidence, and so left the components whole.
has_no_winner <- function(result) {
  !is.null(result$choice) && !any(result$candidates$chosen)
}

describe_choice <- function(result) {
  sprintf(
    "This %s was chosen among %s, of which none has more evidence.",
    if ("method" %in% result$choice$open) "partition" else "time",
    count_of(nrow(result$candidates), "candidate")
  )
}

describe_bits <- function(evidence) {
  if (evidence > least_evidence) {
    sprintf(
      "The communities save %s in describing the hyperedges, after paying for their own
       description. More than %d bits is evidence.", format_bits(evidence), least_evidence
    )
  } else {
    sprintf(
      "There is no evidence for these communities: they have %s, and need more than %d.",
      format_bits(evidence), least_evidence
    )
  }
}

format_bits <- function(bits) {
  paste(formatC(bits, digits = as.integer(abs(bits) < 10), format = "f", big.mark = ","), "bits")
}

# Of a result that divides none. Nodes with no flow are not counted.
count_components <- function(partition) {
  vctrs::vec_unique_count(partition$parts$community[partition$parts$flow > 0])
}

name_components <- function(partition) {
  count <- count_components(partition)
  if (count == 1) "one community" else paste("the", count_of(count, "component"))
}

describe_no_winner <- function(result, partition) {
  finding <- if (count_components(partition) == 1) {
    "There is no evidence of communities."
  } else {
    sprintf(
      "These are %s, which no hyperedge joins. There is no evidence for dividing them.",
      name_components(partition)
    )
  }
  best <- result$choice$best
  c(
    strwrap(sprintf(
      "%s Of %s, the best that divides anything has %s and %s, where evidence needs more than %d.
       To search with its settings, run",
      finding, count_of(nrow(result$candidates), "candidate"),
      count_of(best$communities, "community", "communities"), format_bits(best$evidence),
      least_evidence
    )),
    paste0("  ", call_of_search(result$settings))
  )
}

# The code that repeats a search of `x`.
call_of_search <- function(settings) {
  options <- changed_settings(settings$walk, walk_settings)
  arguments <- c(
    list(time = time_for_core(settings$time), sigma = settings$sigma),
    if (settings$dynamics != method_of(settings)$dynamics) settings["dynamics"],
    if (length(options) > 0) list(walk = rlang::call2("walk_options", !!!options)),
    lapply(settings[intersect(c("min_size", "trials", "seed"), names(settings))], as.double)
  )
  deparse1(rlang::call2(paste0("cluster_", settings$method), quote(x), !!!arguments))
}

# What a printed result says of its evidence: what was chosen and why, or what to try instead.

describe_evidence <- function(result) {
  if (result$fewest_communities == most_communities(result)) {
    return("No flow joins two nodes, so every node is alone with any settings.")
  }
  if (has_no_winner(result)) {
    return(describe_no_winner(result))
  }
  choice <- if (!is.null(result$choice)) describe_choice(result)
  # The top level, or the nodes' main modules, may be undivided while the whole result is not.
  is_undivided <- length(result$exit_flow) == result$fewest_communities && depth_of(result) == 1
  verdict <- if (is_undivided) {
    sprintf("These settings divide nothing: the result is %s.", name_components(result))
  } else if (!is.na(result$evidence)) {
    describe_bits(result$evidence)
  }
  advice <- if (is_undivided || isTRUE(result$evidence <= least_evidence)) {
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
count_components <- function(result) {
  parts <- parts_of(result)
  vctrs::vec_unique_count(parts$community[parts$flow > 0])
}

name_components <- function(result) {
  count <- count_components(result)
  if (count == 1) "one community" else paste("the", count_of(count, "component"))
}

describe_no_winner <- function(result) {
  finding <- if (count_components(result) == 1) {
    "There is no evidence of communities."
  } else {
    sprintf(
      "These are %s, which no hyperedge joins. There is no evidence for dividing them.",
      name_components(result)
    )
  }
  best <- result$choice$best
  c(
    strwrap(sprintf(
      "%s Of %s, the best that divides anything has %s and %s, where evidence needs more than %d.
       To see it all the same, run",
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
    lapply(settings[c("trials", "seed")], as.double)
  )
  deparse1(rlang::call2(paste0("cluster_", settings$method), quote(x), !!!arguments))
}

# What the package returns is plain data, which users edit, save and send. So whatever reads such an
# object checks it first.

check_format_version <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!identical(field_of(x, "format_version"), 1L)) {
    abort_input(
      c(
        "{.arg {arg}} is damaged, or was saved by a later version of hyperwalk.",
        x = "Its field {.field format_version} is not one that this version can read.",
        i = "Update the package, or make it again."
      ),
      call = call
    )
  }
  x
}

# Checks the version, and gives `need(path, must_hold, test, ...)`. That fails unless `x` has the
# field and `test(field, ...)` is TRUE, so each test may rely on the fields that were needed before.
field_checker <- function(x, arg, call) {
  check_format_version(x, arg, call)
  function(path, must_hold, test, ...) {
    value <- field_of(x, path, absent = absent_field)
    absent <- identical(value, absent_field)
    if (absent || !isTRUE(test(value, ...))) {
      fault <- if (absent) "is missing, and must hold" else "must hold"
      abort_damaged(paste(path, collapse = "$"), fault, must_hold, arg, call)
    }
  }
}

absent_field <- quote(absent_field)

# Unlike `$`, this matches no prefixes, and takes whatever has become of a list.
field_of <- function(x, path, absent = NULL) {
  for (name in path) {
    if (!is.list(x) || !any(names(x) == name, na.rm = TRUE)) {
      return(absent)
    }
    x <- .subset2(x, name)
  }
  x
}

abort_damaged <- function(field, fault, must_hold, arg, call) {
  abort_input(
    c(
      "{.arg {arg}} is damaged.",
      x = "Its field {.field {field}} {fault} {must_hold}.",
      i = "Undo the change to it, or make it again."
    ),
    call = call
  )
}

# Tests of fields. Where they can, they make no copy, since a field may have millions of entries.

or_null <- function(test) {
  function(values, ...) is.null(values) || test(values, ...)
}

or_na <- function(test) {
  function(value, ...) identical(value, NA_real_) || test(value, ...)
}

are_text <- function(values, count = length(values)) {
  is.vector(values, "character") && length(values) == count && !anyNA(values)
}

are_names <- function(values, count = length(values)) {
  are_text(values, count) && !anyDuplicated(values)
}

are_numbers <- function(values, count = length(values), least = -Inf, most = Inf, type = "double") {
  if (!is.vector(values, type) || length(values) != count) {
    return(FALSE)
  }
  ends <- if (count > 0) c(min(values), max(values))
  all(is.finite(ends) & ends >= least & ends <= most)
}

are_indices <- function(values, count = length(values), most = Inf) {
  are_numbers(values, count, 1, most, "integer")
}

is_whole <- function(value, least = -.Machine$integer.max, most = .Machine$integer.max) {
  are_numbers(value, 1, least, most, "numeric") && value == trunc(value)
}

is_flag <- function(value) {
  is.vector(value, "logical") && rlang::is_bool(value)
}

is_one_of <- function(value, choices) {
  are_text(value, 1) && value %in% choices
}

are_attributes <- function(columns, count) {
  is_column <- function(column) (is.atomic(column) || is.list(column)) && NROW(column) == count
  is.list(columns) && length(names(columns)) == length(columns) && !anyNA(names(columns)) &&
    all(vapply(columns, is_column, logical(1)))
}

# The door for what earlier releases stored: it gets the fields that were added since. All have
# format 1, so the fields tell them apart. A setting was at its default, and what only the
# hypergraph could give is NA.
upgraded <- function(x) {
  own <- unclass(x)
  with_later <- function(values, table, first) {
    later <- setdiff(names(table), first)
    if (any(later %in% names(values))) later <- character()
    values[later] <- lapply(table[later], `[[`, "default")
    values
  }
  if (is.list(field_of(own, c("settings", "walk"))) && !inherits(x, "hyperwalk_consensus")) {
    own$settings <- with_later(own$settings, code_settings, c("multilevel", "overlap"))
    own$settings$walk <- with_later(own$settings$walk, walk_settings, c("lazy", "teleport"))
  }
  if (inherits(x, "hyperwalk_communities") && is.list(own)) {
    own$evidence <- x$evidence
    own$trial_dropped <- own$trial_dropped %||% logical(length(own$trial_scores))
  }
  `oldClass<-`(own, oldClass(x))
}

# Users read the field `evidence` themselves, without passing that door.
#' @export
`$.hyperwalk_communities` <- function(x, name) {
  .subset2(x, name, exact = FALSE) %||% if (name == "evidence") NA_real_
}

check_result <- function(result, arg = caller_arg(result), call = caller_env()) {
  force(arg)
  if (!inherits(result, "hyperwalk_communities")) {
    must_be <- "a result of `cluster_hypergraph()` or another `cluster_*()` function"
    abort_argument(result, must_be, arg, call)
  }
  result <- upgraded(result)
  need <- field_checker(result, arg, call)
  need_partition(need, result)
  need_settings(need, result)
  need_search(need, result)
  count <- result$vcount
  need("flow", "a share per node, summing to 1", are_shares, count)
  need("exit_flow", "a flow per community", are_numbers, least = 0)
  need("node_data", "named columns with a value per node", are_attributes, count)
  if (result$settings$multilevel || !is.null(result$levels)) {
    need(c("settings", "multilevel"), "TRUE, as there are `levels`", isTRUE)
    of_states <- !is.null(result$states)
    need("levels", "modules nested within `membership`", are_levels, result$membership, of_states)
  }
  most <- count
  if (!is.null(field_of(result, "layers") %||% field_of(result, c("states", "layer")))) {
    need(c("settings", "overlap"), "FALSE, as there are layers", isFALSE)
    need("layers", "distinct layers", function(all) are_layers(all) && !anyDuplicated(all))
    need_states(need, result, "layer", "a position in `layers`", are_indices, length(result$layers))
    most <- length(result$states$node) + sum(tabulate(result$states$node, count) == 0)
    need_breaks(need, result)
  } else if (result$settings$overlap || !is.null(result$states)) {
    need(c("settings", "overlap"), "TRUE, as there are `states`", isTRUE)
    need_states(need, result, "edge", "a hyperedge's name", are_text)
  }
  need("fewest_communities", "a count of at most the nodes or states", is_whole, 1, most)
  need(
    "membership", "every community of `exit_flow`, and no other",
    function(own) fills(c(own, result$states$community), length(result$exit_flow))
  )
  result
}

check_test <- function(x, arg = caller_arg(x), call = caller_env()) {
  force(arg)
  x <- upgraded(x)
  need <- field_checker(x, arg, call)
  need("statistic", "a finite number", are_numbers, 1)
  need("null_statistics", "a finite number per replicate", are_some_numbers)
  need("null_counts", "a count per replicate", are_indices, length(x$null_statistics))
  if (!is.null(field_of(x, "log_statistic") %||% field_of(x, "null_log_statistics"))) {
    need("log_statistic", "a logarithm", are_logarithms, 1)
    need("null_log_statistics", "a logarithm per replicate", are_logarithms, length(x$null_counts))
  }
  if (!is.null(field_of(x, "chooses"))) need("chooses", "TRUE or FALSE", is_flag)
  need("shuffles", "TRUE or FALSE", is_flag)
  if (!is.null(field_of(x, "kept"))) need("kept", "a sentence", are_text, 1)
  need("seed", "a whole number", is_whole)
  need_settings(need, x)
  x
}

# A bootstrap or a consensus.
check_support <- function(x, arg = caller_arg(x), call = caller_env()) {
  force(arg)
  x <- upgraded(x)
  need <- field_checker(x, arg, call)
  if (inherits(x, "hyperwalk_consensus")) {
    need_partition(need, x)
    need("algorithm", "\"consensus\"", is_one_of, "consensus")
    if (!is.null(field_of(x, "settings"))) need(c("settings", "sigma"), "a number", is_number)
  } else {
    need("names", "distinct names", are_names)
    need_membership(need, length(x$names))
    need_settings(need, x)
    need("partitions", "a partition per replicate", function(all) is.list(all) && length(all) > 0)
    need("partition_count", "the number of `partitions`", is_count_of, x$partitions)
    if (!is.null(field_of(x, "states"))) {
      need(c("states", "node"), "a node's name per state", are_text, length(x$names))
      need(c("states", "layer"), "a layer per state", function(all) {
        length(all) == length(x$names) && are_layers(all[!is.na(all)])
      })
      need(c("states", "flow"), "a share per state", are_shares, length(x$names))
    }
  }
  need("node_support", "a share per node", are_numbers, length(x$membership), 0, 1)
  need("community_support", "a share per community", are_numbers, least = 0, most = 1)
  need(
    "membership", "every community of `community_support`, and no other",
    fills, length(x$community_support)
  )
  need_no_flow(need, x)
  need("partition_count", "a count", is_whole, 1)
  need("seed", "a whole number", is_whole)
  x
}

need_partition <- function(need, x) {
  need("vcount", "the number of nodes", is_whole, 1)
  named <- if (inherits(x, "hyperwalk_consensus")) or_null(are_names) else are_names
  need("names", "a distinct name for each of `vcount` nodes", named, x$vcount)
  need_membership(need, x$vcount)
}

need_no_flow <- function(need, x) {
  if (!is.null(field_of(x, "no_flow"))) {
    need("no_flow", "positions of nodes", are_indices, most = length(x$membership))
  }
}

need_membership <- function(need, count) {
  need("membership", "a community's number, as an integer, per node", are_indices, count)
}

need_settings <- function(need, x) {
  setting <- function(name, ...) need(c("settings", name), ...)
  setting("method", "the name of a method", is_one_of, names(method_names))
  setting("dynamics", "the name of dynamics", is_one_of, c("continuous", "linearised"))
  setting("sigma", "a number", is_number)
  longest <- if (x$settings$dynamics == "continuous") longest_continuous_time else Inf
  setting("time", "a Markov time", is_positive, longest)
  setting("walk", "the result of `walk_options()`", inherits, "hyperwalk_walk_options")
  need_table(need, c("settings", "walk"), walk_settings)
  need_table(need, "settings", code_settings)
  need_table(need, "settings", size_settings[names(size_settings) %in% names(x$settings)])
  if (!method_of(x$settings)$has_codebooks || x$settings$dynamics != "linearised") {
    for (name in names(changed_settings(x$settings, code_settings))) {
      setting(name, "its default, as the other settings allow no more", function(value) FALSE)
    }
  }
  setting("trials", "a count", is_whole, 1)
  setting("seed", "a whole number", is_whole)
}

need_table <- function(need, path, table) {
  for (name in names(table)) need(c(path, name), table[[name]]$must_be, table[[name]]$is_valid)
}

need_search <- function(need, result) {
  method <- result$settings$method
  need("algorithm", "the name of the method in `settings`", is_one_of, method_names[[method]])
  need(score_names[[method]], "a finite number", are_numbers, 1)
  if (!is.null(field_of(result, "log_stability"))) {
    need("log_stability", "a finite number", are_numbers, 1)
  }
  need("modularity", "a finite number", are_numbers, 1)
  if (!is.null(field_of(result, "digest"))) need("digest", "a string", are_text, 1)
  need("evidence", "NA or a number", or_na(are_numbers), 1)
  if (!is.null(field_of(result, "choice") %||% field_of(result, "candidates"))) need_choice(need)
  need("seed", "a whole number", is_whole)
  need("path", "the name of a path", is_one_of, path_names)
  need("directed", "TRUE or FALSE", is_flag)
  made <- if (length(result$trial_scores) == 1) 1 else result$settings$trials
  need("trial_scores", "a finite score per trial", are_numbers, made)
  need("trial_counts", "a count per trial", are_indices, made)
  need("trial_dropped", "TRUE or FALSE per trial", are_numbers, made, type = "logical")
  need("trial_nvi", "NA or a number from 0 to 1", or_na(are_numbers), 1, 0, 1)
}

need_choice <- function(need) {
  need(c("choice", "open"), "names of settings", are_text)
  need(c("choice", "trials"), "a count", is_whole, 1)
  need(c("choice", "best", "evidence"), "a finite number", are_numbers, 1)
  need(c("choice", "best", "communities"), "a count", is_whole, 1)
  need("candidates", "a table", is.data.frame)
  need(c("candidates", "method"), "names of methods", function(all) {
    is.character(all) && all(all %in% names(method_names))
  })
  need(c("candidates", "communities"), "counts", are_indices)
  need(c("candidates", "evidence"), "finite numbers", are_some_numbers)
  need(c("candidates", "chosen"), "TRUE at most once", function(all) {
    is.logical(all) && sum(all) < 2
  })
}

# The field `place` tells a node's states apart, and `is_place(values, count, ...)` is its test.
need_states <- function(need, result, place, must_be, is_place, ...) {
  state <- function(name, ...) need(c("states", name), ...)
  state("flow", "shares that sum to 1", are_shares)
  count <- length(result$states$flow)
  state("node", "a position in `names` per state", are_indices, count, result$vcount)
  state(place, paste(must_be, "per state"), is_place, count, ...)
  state("community", "a community's number per state", are_indices, count)
  if (result$settings$multilevel) {
    state("levels", "modules nested within `community`", are_levels, result$states$community)
  }
  need("states", "no state twice", function(states) {
    !vctrs::vec_duplicate_any(vctrs::new_data_frame(states[c("node", place)]))
  })
}

is_number <- function(value) {
  is.vector(value, "numeric") && length(value) == 1 && !is.na(value)
}

is_positive <- function(value, most) {
  are_numbers(value, 1, 0, most, "numeric") && value > 0
}

is_count_of <- function(value, items) {
  is_whole(value, length(items), length(items))
}

are_some_numbers <- function(values) {
  length(values) > 0 && are_numbers(values)
}

are_logarithms <- function(values, count) {
  is.vector(values, "double") && length(values) == count && isTRUE(all(values < Inf))
}

are_shares <- function(values, count = length(values)) {
  are_numbers(values, count, least = 0) && abs(sum(values) - 1) < 1e-6
}

# Whether the labels are those from 1 to `count`.
fills <- function(labels, count) {
  max(labels) == count && all(tabulate(labels, count) > 0)
}

# Where nodes take the `levels` of their states, some modules may be no node's.
are_levels <- function(levels, membership, of_states = FALSE) {
  nests <- function(depth) {
    present <- !is.na(levels[, depth])
    modules <- levels[present, depth]
    parents <- levels[present, depth - 1]
    most <- if (of_states) Inf else length(membership)
    (of_states || any(present)) && are_indices(modules, most = most) &&
      all(parents == parents[match(modules, modules)])
  }
  is.matrix(levels) && ncol(levels) > 0 && identical(unname(levels[, 1]), unname(membership)) &&
    all(vapply(seq_len(ncol(levels))[-1], nests, logical(1)))
}

# A scan is a table that users filter, reorder and bind. So whatever reads one checks the columns
# that it needs, and assumes nothing of the rows.

setting_columns <- c("method", "dynamics", "sigma", "time")

# A scan has a column for each option in which its walks differ.
walk_columns <- function(scan) {
  intersect(names(walk_settings), names(Filter(is.atomic, as.list(scan))))
}

scan_column_tests <- list(
  method = function(values) all(values %in% names(method_names)),
  dynamics = function(values) all(values %in% c("continuous", "linearised")),
  sigma = function(values) is.numeric(values) && !anyNA(values),
  time = function(values) is.numeric(values) && all(is.finite(values) & values > 0),
  communities = function(values) is.numeric(values) && all(is.finite(values) & values >= 1),
  effective = function(values) is.numeric(values) && all(is.finite(values) & values > 0),
  trial_nvi = function(values) is.numeric(values) || all(is.na(values)),
  result = function(values) all(vapply(values, inherits, logical(1), "hyperwalk_communities"))
)

# `columns` are those needed besides the settings.
check_scan <- function(scan, columns, arg = caller_arg(scan), call = caller_env()) {
  if (!is.data.frame(scan)) {
    abort_argument(scan, "a result of `scan_communities()`", arg, call)
  }
  columns <- c(setting_columns, columns)
  absent <- setdiff(columns, names(scan))
  if (length(absent) > 0) {
    abort_input(
      c(
        "The scan has lost the column{?s} {.field {absent}}.",
        i = "Keep {.field {columns}} when you select columns."
      ),
      call = call
    )
  }
  changed <- Filter(function(column) !scan_column_tests[[column]](scan[[column]]), columns)
  if (length(changed) > 0) {
    abort_input(
      c(
        "The scan's column{?s} {.field {changed}} {?has/have} values that no scan gives.",
        i = "Put changed values in columns of your own, and drop any rows of NA."
      ),
      call = call
    )
  }
  if ("result" %in% columns) {
    check_results_among(results_by_row(scan), call)
  }
  scan
}

# The rows by walk, sigma, method, dynamics and time, with each setting once.
sort_scan <- function(scan) {
  scan <- scan[order(vctrs::vec_rank(series_keys(scan)), scan$time), ]
  setting <- vctrs::vec_duplicate_id(vctrs::data_frame(series_keys(scan), time = scan$time))
  effective <- scan[["effective"]]
  disputed <- unique(setting[abs(effective - effective[setting]) > 1e-9])
  if (length(disputed) > 0) {
    warn_user(c(
      "The scan has different results for {length(disputed)} repeated setting{?s}.",
      i = "The first of each is used. Keep scans of different hypergraphs or walks apart."
    ))
  }
  scan[unique(setting), ]
}

method_rank <- function(scan) {
  2 * match(scan$method, names(method_names)) + (scan$dynamics == "linearised")
}

# A series is the rows that differ in time alone. This numbers them.
series_of <- function(scan) {
  c(vctrs::vec_group_id(series_keys(scan)))
}

series_keys <- function(scan) {
  walks <- as.list(scan)[walk_columns(scan)]
  vctrs::data_frame(!!!walks, sigma = scan$sigma, method = method_rank(scan))
}

# The rows of each series.
series_rows <- function(scan) {
  unname(split(seq_len(nrow(scan)), series_of(scan)))
}

results_by_row <- function(scan) {
  rlang::set_names(as.list(scan$result), sprintf("result[[%d]]", seq_len(nrow(scan))))
}

# Each row's membership, in one order of nodes, and numbered so that equal partitions are identical.
scan_memberships <- function(scan, call = caller_env()) {
  results <- results_by_row(scan)
  memberships <- if (any(vapply(results, is_layered, logical(1)))) {
    read_partitions_of_states(results, "same", call)
  } else if (length(unique(lapply(results, `[[`, "names"))) > 1) {
    read_partitions(results, "same", call)
  } else {
    lapply(results, `[[`, "membership")
  }
  lapply(unname(memberships), function(membership) match(membership, unique(membership)))
}

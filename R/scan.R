#' Find communities across Markov times and size biases
#'
#' Runs [cluster_markov_stability()] and [cluster_map_equation()] at every combination of `time`,
#' `sigma`, `method`, `dynamics` and `walk`, and shares the work between them.
#'
#' A scan has three stages for each combination of the settings other than time. It searches at
#' every time: first at a few across the whole range, and then at those between. Then it searches
#' again from the answers at the neighbouring times. Last, it scores the partitions at each other's
#' times, and a row takes any that beats its own. On a large hypergraph, a partition of many
#' communities is scored at much longer times only for as long as it wins.
#'
#' Beyond 20,000 nodes, only times far from those already done get a full search. Under linearised
#' dynamics the others make one trial, which goes on from the answers on both sides and works only
#' where those differ. Their `trial_nvi` is `NA`.
#'
#' Once the linearised map equation finds nothing better than one module per component, no longer
#' time can do better. Rows at twice that time or more may then repeat that answer without a search.
#'
#' If you stop a scan, [interrupted_scan()] gives the rows that it had finished.
#'
#' @section Checkpoints:
#' With `checkpoint`, each piece of work is saved as soon as it is done, and the same call later
#' resumes from there, however R was stopped. With `seed = NULL` it resumes under the saved seed. A
#' damaged file is redone. A folder that holds another scan is an error. The files stay until you
#' delete them.
#'
#' @section Several machines:
#' Under a [future::plan()], the work goes to its workers, which need hyperwalk installed. Each uses
#' the cores that [future::availableCores()] grants it, unless `threads` or
#' `options(hyperwalk.threads)` says how many. The result is the same as without workers, and the
#' checkpoint is written by the calling session alone.
#'
#' ```r
#' # Two machines reached by SSH, with eight threads on each.
#' future::plan(future::cluster, workers = c("node1.example.org", "node2.example.org"))
#' scan <- scan_communities(x, sigma = -2:2, threads = 8, checkpoint = "scan")
#'
#' # Up to 20 Slurm jobs at a time. The template must ask for `resources$ncpus` cores.
#' future::plan(
#'   future.batchtools::batchtools_slurm,
#'   template = "slurm.tmpl", resources = list(ncpus = 8), workers = 20
#' )
#' scan <- scan_communities(x, sigma = -2:2, threads = 8, checkpoint = "scan")
#' ```
#'
#' @inheritParams cluster_markov_stability
#' @param time Positive numbers, or `NULL` for 51 times from 0.01 to 1,000, evenly spaced in the
#'   logarithm.
#' @param sigma Numbers, which may be infinite: biases towards large hyperedges. See
#'   [walk_options()].
#' @param method One or both of `"markov_stability"` and `"map_equation"`.
#' @param dynamics One or both of `"continuous"` and `"linearised"`, or `NULL` for continuous
#'   stability and the linearised map equation.
#' @param walk The result of [walk_options()], or a list of several.
#' @param multilevel,overlap,metadata,metadata_rate As in [cluster_map_equation()]: two flags,
#'   labels for the nodes or `NULL`, and a number. They apply to the rows of the map equation.
#' @param checkpoint `NULL`, or the path of a folder in which to save finished work.
#' @return A tibble of class `hyperwalk_scan`, with a row for each combination: the columns of
#'   [`glance()`][glance.hyperwalk_communities], and `result`, a list of [hyperwalk_communities]
#'   objects. Options that differ between the walks become columns too, after `time`. Within each
#'   walk, `sigma`, method and dynamics, the times increase.
#' @family scans
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, time = c(0.5, 1, 2, 4), sigma = -2, seed = 1)
#' scan
#' scan$result[[2]]
#'
#' walks <- list(walk_options(lazy = FALSE), walk_options(lazy = TRUE))
#' scan_communities(zoo, time = 1, sigma = -4, method = "map_equation", walk = walks, seed = 1)
scan_communities <- function(x, time = NULL, sigma = -1,
                             method = c("markov_stability", "map_equation"), ...,
                             dynamics = NULL, walk = walk_options(), trials = 10, seed = NULL,
                             threads = NULL, checkpoint = NULL, multilevel = FALSE,
                             overlap = FALSE, metadata = NULL, metadata_rate = 1) {
  check_no_dots(...)
  call <- current_env()
  x <- as_walkable(x)
  plan <- plan_scan(time, sigma, method, dynamics, walk, trials)
  code <- list(
    multilevel = multilevel, overlap = overlap, metadata = metadata, metadata_rate = metadata_rate
  )
  plan$code <- read_settings(code, code_settings, x)
  plan$is_large <- is_large(places_of(x)$places)
  check_plan(plan, x)
  resolve_threads(threads)
  store <- open_checkpoint(checkpoint, x, plan, seed)
  plan$seed <- store$seed
  run_scan(x, plan, store, threads, call)
}

# The table of a list of results, with a column for each of the walk's `options`.
new_scan <- function(results, options) {
  scan <- vctrs::vec_rbind(!!!lapply(results, function(result) {
    tibble::add_column(glance(result), !!!result$settings$walk[options], .after = "time")
  }))
  scan$result <- results
  tibble::new_tibble(scan, nrow = length(results), class = "hyperwalk_scan")
}

# The checked settings of a scan. A series is a row of `series`: all the times at one method,
# dynamics, sigma and walk, which is a position in `walks`. Those with one `model` can share it.
plan_scan <- function(time, sigma, method, dynamics, walk, trials, call = caller_env()) {
  method <- check_choice(method, names(method_names), several = TRUE, call = call)
  sigma <- unique(check_sigma(sigma, several = TRUE, call = call))
  walks <- check_walks(walk, call)
  series <- vctrs::vec_expand_grid(
    walk = seq_along(walks), sigma = sigma, method = method,
    dynamics = if (!is.null(dynamics)) check_dynamics(dynamics, several = TRUE, call = call)
  )
  series$dynamics <- series$dynamics %||% unname(default_dynamics[series$method])
  series$model <- vctrs::vec_duplicate_id(series[c("walk", "sigma")])
  time <- check_time(time %||% 10^((-20:30) / 10), series$dynamics, several = TRUE, call = call)
  list(
    series = series, time = sort(unique(time)), walks = walks,
    code = read_settings(list(), code_settings), trials = check_count(trials, call = call)
  )
}

check_walks <- function(walk, call) {
  several <- rlang::is_bare_list(walk) && length(walk) > 0 && all(vapply(walk, is.list, logical(1)))
  unique(lapply(if (several) unname(walk) else list(walk), check_walk, call))
}

# The names of the options in which walks differ.
differing_options <- function(walks) {
  Filter(function(name) length(unique(lapply(walks, `[[`, name))) > 1, names(walk_settings))
}

# The map equation's own settings are passed over in the rows of stability, if there are others.
check_plan <- function(plan, x, call = caller_env()) {
  has_code <- any(vapply(method_records[plan$series$method], `[[`, logical(1), "has_codebooks"))
  for (series in seq_len(nrow(plan$series))) {
    settings <- settings_of(1, series, plan)
    if (!has_code) settings[names(plan$code)] <- plan$code
    check_combination(settings, x, call)
  }
}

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
    results <- Filter(function(own) inherits(own, "hyperwalk_communities"), results_by_row(scan))
    for (name in names(results)) check_result(results[[name]], name, call)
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
  partitions <- lapply(results_by_row(scan), partition_of_result)
  memberships <- align_partitions(partitions, "same", on_states = TRUE, call)
  lapply(unname(memberships), function(membership) match(membership, unique(membership)))
}

# dplyr makes a new table whenever it groups, ungroups or changes a grouped one. These methods give
# it the scan's class back, so that it still plots.

as_scan <- function(table) {
  if (is.data.frame(table)) {
    class(table) <- union("hyperwalk_scan", class(table))
  }
  table
}

# dplyr's generics, which lintr does not see.
# nolint start: object_name_linter.

#' @exportS3Method dplyr::group_by
group_by.hyperwalk_scan <- function(.data, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::rowwise
rowwise.hyperwalk_scan <- function(data, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::ungroup
ungroup.hyperwalk_scan <- function(x, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_row_slice
dplyr_row_slice.hyperwalk_scan <- function(data, i, ...) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_col_modify
dplyr_col_modify.hyperwalk_scan <- function(data, cols) as_scan(NextMethod())

#' @exportS3Method dplyr::dplyr_reconstruct
dplyr_reconstruct.hyperwalk_scan <- function(data, template) as_scan(NextMethod())

# nolint end

# Columns that some lack, as a stored scan may lack `evidence`, are NA in their rows.
#' @export
rbind.hyperwalk_scan <- function(..., deparse.level = 1) { # nolint: object_name_linter.
  tables <- lapply(unname(list(...)), function(table) {
    `class<-`(table, setdiff(oldClass(table), "hyperwalk_scan"))
  })
  as_scan(vctrs::vec_rbind(!!!tables))
}

#' @export
`[.hyperwalk_scan` <- function(x, ...) as_scan(NextMethod())

#' @export
`[<-.hyperwalk_scan` <- function(x, ..., value) as_scan(NextMethod())

#' @export
`[[<-.hyperwalk_scan` <- function(x, ..., value) as_scan(NextMethod())

#' @export
`$<-.hyperwalk_scan` <- function(x, name, value) as_scan(NextMethod()) # nolint: object_name_linter.

#' @export
`names<-.hyperwalk_scan` <- function(x, value) as_scan(NextMethod())

# A scan prints as a tibble, under a header that warns of numbers that would mislead.
#' @importFrom tibble tbl_sum
#' @method tbl_sum hyperwalk_scan
#' @export
tbl_sum.hyperwalk_scan <- function(x, ...) {
  underflowed <- sum(vapply(x[["result"]], has_underflowed, logical(1)))
  c(
    NextMethod(),
    Underflow = if (underflowed > 0) {
      paste("In", count_of(underflowed, "row"), "the stability is positive, but below 1e-307.")
    },
    "No flow" = note_on_no_flow_in(x),
    Null = if ("p_value" %in% names(x)) attr(x, "kept"),
    Final = if (any(x[["final"]] %in% TRUE)) {
      "Continuous stability ends in a plateau on any data, noise too. See ?robust_scales."
    }
  )
}

# The note for the row that has most nodes without flow. Infinite size biases can add to them.
note_on_no_flow_in <- function(scan) {
  nodes <- lapply(scan[["result"]], nodes_without_flow)
  counts <- lengths(nodes)
  if (any(counts > 0)) {
    paste0(if (any(counts != counts[1])) "Up to ", note_on_no_flow(nodes[[which.max(counts)]]))
  }
}

#' A scan as a tidy table
#'
#' @param x A result of [scan_communities()], or some of its rows.
#' @inheritParams tidy.hyperwalk_communities
#' @return A tibble with a row for each row of the scan and each node, community or trial: `method`,
#'   `dynamics`, `sigma`, `time`, any options of the walk that are columns of the scan, and the
#'   columns of [tidy()][tidy.hyperwalk_communities] on that row's result. Communities are numbered
#'   by size in each row, so a number need not mean the same nodes in the next. An attribute with
#'   the name of another column gets the suffix `_attribute`.
#' @family scans
#' @export
#' @examples
#' scan <- scan_communities(example_hypergraph("schematic"), time = c(0.5, 2), seed = 1)
#' tidy(scan)
#' tidy(scan, "communities")
tidy.hyperwalk_scan <- function(x, what = c("nodes", "communities", "trials"), ...) {
  check_no_dots(...)
  what <- check_choice(what, c("nodes", "communities", "trials"))
  check_scan(x, "result")
  tables <- lapply(unname(x$result), tidy, what)
  rows <- rep(seq_along(tables), vapply(tables, nrow, integer(1)))
  settings <- lapply(as.list(x)[c(setting_columns, walk_columns(x))], `[`, rows)
  with_attributes(settings, as.list(vctrs::vec_rbind(without_rows(what), !!!tables)))
}

# The columns that a scan of no rows still gives.
without_rows <- function(what) {
  switch(what,
    nodes = tibble::tibble(node = character(), community = integer(), flow = numeric()),
    communities = tibble::tibble(
      community = integer(), size = integer(), flow = numeric(), exit_flow = numeric(),
      label = character()
    ),
    trials = tibble::tibble(
      trial = integer(), stability = numeric(), codelength = numeric(), communities = integer(),
      dropped = logical()
    )
  )
}

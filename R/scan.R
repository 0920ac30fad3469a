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

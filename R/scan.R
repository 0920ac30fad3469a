#' Find communities across Markov times and size biases
#'
#' Runs [cluster_markov_stability()] and [cluster_map_equation()] at every combination of `time`,
#' `sigma`, `method` and `dynamics`, and shares the work between them.
#'
#' A scan has three stages for each method, dynamics and `sigma`. It searches at every time: first
#' at a few across the whole range, and then at those between. Then it searches again from the
#' answers at the neighbouring times. Last, it scores the partitions at each other's times, and a
#' row takes any that beats its own. On a large hypergraph, a partition of many communities is
#' scored at much longer times only for as long as it wins.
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
#' the cores that [future::availableCores()] grants it, unless `threads` says how many. The result
#' is the same as without workers, and the checkpoint is written by the calling session alone.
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
#' @param checkpoint `NULL`, or the path of a folder in which to save finished work.
#' @return A tibble of class `hyperwalk_scan`, with a row for each combination: the columns of
#'   [`glance()`][glance.hyperwalk_communities], and `result`, a list of [hyperwalk_communities]
#'   objects. Within each `sigma`, method and dynamics, the times increase.
#' @family scans
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' scan <- scan_communities(zoo, time = c(0.5, 1, 2, 4), sigma = -2, seed = 1)
#' scan
#' scan$result[[2]]
scan_communities <- function(x, time = NULL, sigma = -1,
                             method = c("markov_stability", "map_equation"), ...,
                             dynamics = NULL, walk = walk_options(), trials = 10, seed = NULL,
                             threads = NULL, checkpoint = NULL) {
  check_no_dots(...)
  call <- current_env()
  x <- as_walkable(x)
  plan <- plan_scan(time, sigma, method, dynamics, walk, trials)
  for (series in seq_len(nrow(plan$series))) check_combination(settings_of(1, series, plan), x)
  resolve_threads(threads)
  store <- open_checkpoint(checkpoint, x, plan, seed)
  plan$seed <- store$seed
  run_scan(x, plan, store, threads, call)
}

# The table of a list of results.
new_scan <- function(results) {
  scan <- vctrs::vec_rbind(!!!lapply(results, glance))
  scan$result <- results
  tibble::new_tibble(scan, nrow = length(results), class = "hyperwalk_scan")
}

# The checked settings of a scan. A series is a row of `series`: all the times at one method,
# dynamics and sigma.
plan_scan <- function(time, sigma, method, dynamics, walk, trials, call = caller_env()) {
  method <- check_choice(method, names(method_names), several = TRUE, call = call)
  sigma <- unique(check_sigma(sigma, several = TRUE, call = call))
  if (is.null(dynamics)) {
    series <- vctrs::vec_expand_grid(sigma = sigma, method = method)
    series$dynamics <- unname(default_dynamics[series$method])
  } else {
    dynamics <- check_dynamics(dynamics, several = TRUE, call = call)
    series <- vctrs::vec_expand_grid(sigma = sigma, method = method, dynamics = dynamics)
  }
  time <- check_time(time %||% 10^((-20:30) / 10), series$dynamics, several = TRUE, call = call)
  list(
    series = series,
    time = sort(unique(time)),
    walk = check_walk(walk, call),
    trials = check_count(trials, call = call)
  )
}

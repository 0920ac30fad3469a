#' Find communities in a hypergraph
#'
#' Both functions look for groups of nodes that hold a random walker for a long time.
#' `cluster_markov_stability()` maximises Markov stability, and `cluster_map_equation()` minimises
#' the map equation's codelength. A longer `time` gives larger communities. If you have no reason to
#' prefer one method or size bias, start with [cluster_hypergraph()], which chooses among them.
#'
#' The search is a heuristic. It makes several trials from varied starts, improves the best of them
#' with what the others found, and returns that one with its exact score. The result is never worse
#' than singletons or than one community per component, and no community spans two components.
#'
#' Linearised dynamics work on the hypergraph's memberships. Continuous dynamics use the exact
#' exponential at every size: as a dense matrix, in factors of low rank, or applied without a
#' matrix, whichever is estimated to be fastest within `options(hyperwalk.max_memory)`. The result's
#' `path` says which.
#'
#' @section Continuous dynamics on large hypergraphs:
#' On the `"matrix-free"` path, a trial is a linearised search at a time that mimics `time`, and
#' each trial tries another such time. At long times its smallest communities are pooled. Every
#' trial gets its exact score. The best one is then polished on the continuous flow, and so are the
#' next while that pays. So the other trials may score well below the result, and `trial_nvi` tells
#' how much the starts differ, not the polished answers. More `trials` also allow more polishing.
#'
#' @section Nested, overlapping and directed communities:
#' With `multilevel`, each module that has submodules has a codebook for its own exit and their
#' entries, and levels are added above and below while they shorten the code.
#'
#' With `overlap`, the search divides *states*: a node together with the hyperedge through which the
#' walker arrived. The states of one node in one module share a codeword. Where the squared degrees
#' sum to more than 1.5 million, the states of the busiest nodes move in bundles, which limits the
#' modules that such a node can lie in. The codelength is exact either way.
#'
#' A directed hypergraph needs no argument; [walk_options()] describes its walk. `multilevel`
#' combines with direction and with `overlap`. For the map equation all three need linearised
#' dynamics, and `overlap` with direction is not supported.
#'
#' @inheritSection partition_stability Quality functions
#' @inheritSection partition_stability Metadata
#' @inheritParams partition_stability
#' @param time A positive number: the Markov time, of at most a million under continuous dynamics.
#'   For several times or size biases, use [scan_communities()]. For Markov stability, `NULL`
#'   chooses the time with most [evidence][partition_evidence] among those that divide a component,
#'   even if it has none, as [cluster_hypergraph()] does. With `initial`, it means that result's
#'   time, or 1 for any other partition.
#' @param multilevel `TRUE` or `FALSE`: look for modules within modules, to any depth? The result is
#'   never worse than the two-level one of the same seed.
#' @param overlap `TRUE` or `FALSE`: let a node lie in several modules?
#' @param trials A whole number: how many searches to make.
#' @param initial `NULL`, or a partition in any form that [partition_stability()] takes. The first
#'   trial starts from it, so the result is no worse. A community that spans components is first
#'   split between them. A nested or overlapping one counts whole in a search of its own kind,
#'   and as its top level or its main communities in any other.
#' @param seed A whole number, or `NULL` to draw one from R's generator, so that [set.seed()] works.
#'   The same seed gives the same result on any number of threads.
#' @param threads A whole number, or `NULL` for `options(hyperwalk.threads)` if that is set, and
#'   otherwise RcppParallel's setting, which is all cores by default.
#' @param communities `NULL`, or a whole number in place of `time`: a time is found that gives so
#'   many communities (at the top level, and counting nodes with no flow), by up to 40 searches. If
#'   none does, the result has the nearest count, with a warning that gives those on both sides.
#' @return A [hyperwalk_communities] object, which is also one of igraph's `communities` objects.
#' @family communities
#' @references Eriksson, Carletti, Lambiotte, Rojas and Rosvall (2021). Flow-based community
#'   detection in hypergraphs. \doi{10.48550/arXiv.2105.04389}
#' @export
#' @examples
#' zoo <- example_hypergraph("zoo")
#' found <- cluster_markov_stability(zoo, sigma = -2, seed = 1)
#' found
#' table(tidy(found)[c("community", "class")])
#'
#' cluster_map_equation(zoo, sigma = -4, seed = 1)
cluster_markov_stability <- function(x, time = NULL, sigma = -1, ..., dynamics = "continuous",
                                     walk = walk_options(), trials = 10, initial = NULL,
                                     seed = NULL, threads = NULL, communities = NULL) {
  check_no_dots(...)
  communities <- check_wanted_count(communities, !is.null(time))
  if (is.null(time) && inherits(initial, "hyperwalk_communities")) {
    time <- check_result(initial)$settings$time
  }
  cluster(
    "markov_stability", x, time %||% 1, sigma, dynamics, walk, trials, initial, seed, threads,
    communities = communities, chooses_time = is.null(time %||% initial %||% communities)
  )
}

#' @rdname cluster_markov_stability
#' @export
cluster_map_equation <- function(x, time = 1, sigma = -1, ..., dynamics = "linearised",
                                 walk = walk_options(), multilevel = FALSE, overlap = FALSE,
                                 trials = 10, initial = NULL, seed = NULL, threads = NULL,
                                 communities = NULL, metadata = NULL, metadata_rate = 1) {
  check_no_dots(...)
  cluster(
    "map_equation", x, time, sigma, dynamics, walk, trials, initial, seed, threads,
    code = list(
      multilevel = multilevel, overlap = overlap, metadata = metadata, metadata_rate = metadata_rate
    ),
    communities = check_wanted_count(communities, !missing(time))
  )
}

# `code` has the map equation's own arguments.
cluster <- function(method, x, time, sigma, dynamics, walk, trials, initial, seed, threads,
                    code = list(), communities = NULL, chooses_time = FALSE, call = caller_env()) {
  force(communities)
  dynamics <- check_dynamics(dynamics, call = call)
  time <- check_time(time, dynamics, call = call)
  trials <- check_count(trials, call = call)
  seed <- resolve_seed(seed, call)
  x <- as_walkable(x, call)
  settings <- c(
    list(
      method = method, dynamics = dynamics, sigma = check_sigma(sigma, call = call), time = time,
      walk = check_walk(walk, call)
    ),
    read_settings(code, code_settings, x, call),
    list(trials = trials, seed = seed)
  )
  check_combination(settings, x, call)
  if (chooses_time) {
    return(cluster_by_choice(x, settings, NULL, threads, needs_evidence = FALSE, call))
  }
  model <- open_model(x, settings$sigma, settings$walk, threads, call = call)
  on.exit(close_model(model))
  starts <- if (!is.null(initial)) {
    list(as_solution(fit_partition(initial, x, "initial", call), settings, model))
  }
  evidence_of <- evidence_meter(x, threads, call = call)
  search_at <- function(time) {
    settings$time <- time
    found <- search_model(model, settings, as.list(starts))
    new_communities(found, settings, model, evidence_of(list(found$membership)))
  }
  if (is.null(communities)) search_at(time) else search_for_count(search_at, communities)
}

# The argument `communities`: looking for a Markov time that gives so many.
#
# The count mostly falls as time grows, so the times spread from 1 until the wanted count lies
# between two of them, and then close in. It need not fall steadily, so if it jumps over the wanted
# one, the remaining searches go to the gaps between the times that came nearest.

most_count_searches <- 40
count_time_range <- c(1e-6, 1e6)

check_wanted_count <- function(communities, has_time, call = caller_env()) {
  if (is.null(communities)) {
    return(NULL)
  }
  if (has_time) {
    abort_input(
      c(
        "Give {.arg time} or {.arg communities}, not both.",
        i = "{.arg communities} finds the time, which is then in {.code glance(result)}."
      ),
      call = call
    )
  }
  check_count(communities, call = call)
}

# `search_at(time)` gives a result. Of those equally near to `wanted`, the first is returned.
search_for_count <- function(search_at, wanted) {
  tried <- vctrs::data_frame(time = numeric(), count = integer(), is_last = logical())
  time <- 1
  while (!is.null(time) && nrow(tried) < most_count_searches) {
    result <- search_at(time)
    count <- length(result$exit_flow)
    if (count == wanted) {
      return(result)
    }
    if (all(abs(count - wanted) < abs(tried$count - wanted))) nearest <- result
    row <- vctrs::data_frame(time = time, count = count, is_last = is_last_time(result, wanted))
    tried <- vctrs::vec_sort(vctrs::vec_rbind(tried, row))
    time <- next_time(tried, wanted)
  }
  warn_of_other_count(tried, wanted, nearest)
  nearest
}

# Whether it is useless to go on from this result's time, in the direction of the wanted count.
is_last_time <- function(result, wanted) {
  count <- length(result$exit_flow)
  if (count > wanted) {
    count <= result$fewest_communities || has_underflowed(result)
  } else {
    count >= max(result$vcount, length(result$states$node))
  }
}

# NULL if no time is left to try. `tried` is sorted by time.
next_time <- function(tried, wanted) {
  excess <- tried$count - wanted
  if (all(excess > 0) || all(excess < 0)) {
    if (any(tried$is_last)) {
      return(NULL)
    }
    factor <- 2^nrow(tried)
    further <- if (excess[1] > 0) max(tried$time) * factor else min(tried$time) / factor
    further <- min(max(further, count_time_range[1]), count_time_range[2])
    if (!further %in% tried$time) {
      return(further)
    }
  }
  before <- utils::head(excess, -1)
  after <- excess[-1]
  width <- diff(log(tried$time))
  crosses <- sign(before) != sign(after)
  promise <- width / pmin(abs(before), abs(after))^2
  open <- which(ifelse(crosses, width > 1e-4, promise > 0.05 & (before != after | width < 1)))
  gap <- open[order(!crosses[open], -promise[open])][1]
  if (!is.na(gap)) signif(sqrt(tried$time[gap] * tried$time[gap + 1]), 6)
}

warn_of_other_count <- function(tried, wanted, nearest) {
  nearest_on <- function(side) {
    side <- side[order(abs(side$count - wanted), abs(log(side$time / nearest$settings$time))), ]
    if (nrow(side) > 0) sprintf("%d at time %s", side$count[1], format(side$time[1], digits = 5))
  }
  fewer <- nearest_on(tried[tried$count < wanted, ])
  more <- nearest_on(tried[tried$count > wanted, ])
  warn_user(c(
    "No time was found with {wanted} communit{?y/ies}, so the result has
     {length(nearest$exit_flow)}.",
    i = if (is.null(fewer)) {
      "The fewest were {more}."
    } else if (is.null(more)) {
      "The most were {fewer}."
    } else {
      "The nearest were {fewer}, and {more}."
    },
    i = if (wanted < nearest$fewest_communities) {
      "No community spans two components, and there are {nearest$fewest_communities}, counting
       nodes with no flow. See {.fn hypergraph_largest_component}."
    }
  ))
}

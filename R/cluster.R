#' Find communities in a hypergraph
#'
#' Both functions look for groups of nodes that hold a random walker for a long time.
#' `cluster_markov_stability()` maximises Markov stability, and `cluster_map_equation()` minimises
#' the map equation's codelength. A longer `time` gives larger communities. If you have no reason to
#' prefer one method or size bias, start with [cluster_hypergraph()], which chooses among them.
#'
#' The search is a heuristic. It makes several trials from varied starts, improves the best of them
#' with what the others found, and returns that one with its exact score. The result is never worse
#' than singletons or than one community per component, unless `communities` or `min_size` rules
#' those out. No community spans two components.
#'
#' On all but small data the trials race, except on the matrix-free path below. A few start from
#' single nodes, and the others from the pieces on which the leading ones agree. Those that fall
#' behind are *dropped*, and keep the exact score of what they had reached.
#'
#' Linearised dynamics work on the hypergraph's memberships. Continuous dynamics use the exact
#' exponential at every size: as a dense matrix up to about a thousand nodes, or on layers above
#' time 10 if that fits the memory, and otherwise without a matrix. The result's `path` says which.
#'
#' @section Continuous dynamics on large hypergraphs:
#' On the `"matrix-free"` path, a trial is a linearised search at a time that mimics `time`, and
#' each trial tries another such time. At long times its smallest communities are pooled. Every
#' trial gets its exact score. The best one is then refined on the continuous flow, and so are the
#' next while that pays. So the other trials may score well below the result, and `trial_nvi` tells
#' how much the starts differ, not the refined answers. More `trials` also allow more refinement.
#'
#' @section A wanted number, and a least size:
#' With `communities = k`, there are exactly k, and none has fewer than `min_size` nodes. A
#' component with under 1 / (20k) of the flow stays whole, and so does a node with no flow. These
#' are numbered after k, and are not counted. It is an error if the other components outnumber k, or
#' have too few nodes. A component with fewer nodes than `min_size` stays whole in any case, and is
#' one of the k if it has enough flow.
#'
#' Each trial is brought within these limits by taking a finer partition if need be, merging the
#' communities that are cheapest to merge, and moving single nodes. Without a `time`, both methods
#' take the one with most evidence. Neither argument combines with `multilevel` or `overlap`.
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
#' @param trials A whole number: how many searches to start. More is better on average.
#' @param initial `NULL`, or a partition in any form that [partition_stability()] takes. The first
#'   trial starts from it, so the result is no worse. A community that spans components is first
#'   split between them. A nested or overlapping one counts whole in a search of its own kind,
#'   and as its top level or its main communities in any other.
#' @param seed A whole number, or `NULL` to draw one from R's generator, so that [set.seed()] works.
#'   The same seed gives the same result on any number of threads.
#' @param threads A whole number, or `NULL` for `options(hyperwalk.threads)` if that is set, and
#'   otherwise RcppParallel's setting, which is all cores by default.
#' @param communities `NULL`, or a whole number: exactly how many communities to find.
#' @param min_size `NULL`, or a whole number: the fewest nodes that a community may have. The
#'   default is 1, or with `communities` a twentieth of their mean size, and at least 2.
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
#' cluster_map_equation(zoo, sigma = -2, communities = 5, seed = 1)
cluster_markov_stability <- function(x, time = NULL, sigma = -1, ..., dynamics = "continuous",
                                     walk = walk_options(), trials = 10, initial = NULL,
                                     seed = NULL, threads = NULL, communities = NULL,
                                     min_size = NULL) {
  check_no_dots(...)
  if (is.null(time) && inherits(initial, "hyperwalk_communities")) {
    time <- check_result(initial)$settings$time
  }
  cluster(
    "markov_stability", x, time %||% 1, sigma, dynamics, walk, trials, initial, seed, threads,
    sizes = read_size_settings(communities, min_size), chooses_time = is.null(time %||% initial)
  )
}

#' @rdname cluster_markov_stability
#' @export
cluster_map_equation <- function(x, time = 1, sigma = -1, ..., dynamics = "linearised",
                                 walk = walk_options(), multilevel = FALSE, overlap = FALSE,
                                 trials = 10, initial = NULL, seed = NULL, threads = NULL,
                                 communities = NULL, min_size = NULL, metadata = NULL,
                                 metadata_rate = 1) {
  check_no_dots(...)
  cluster(
    "map_equation", x, time, sigma, dynamics, walk, trials, initial, seed, threads,
    sizes = read_size_settings(communities, min_size),
    chooses_time = missing(time) && !is.null(communities) && is.null(initial),
    code = list(
      multilevel = multilevel, overlap = overlap, metadata = metadata, metadata_rate = metadata_rate
    )
  )
}

# `code` has the map equation's own arguments.
cluster <- function(method, x, time, sigma, dynamics, walk, trials, initial, seed, threads, sizes,
                    chooses_time, code = list(), call = caller_env()) {
  force(sizes)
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
    list(trials = trials, seed = seed), sizes
  )
  check_combination(settings, x, call)
  if (chooses_time) {
    return(cluster_by_choice(x, settings, NULL, threads, needs_evidence = FALSE, call))
  }
  model <- open_model(x, settings$sigma, settings$walk, threads, call = call)
  on.exit(close_model(model))
  check_count_possible(settings, model)
  if (!is.null(initial)) {
    initial <- list(as_solution(fit_partition(initial, x, "initial", call), settings, model))
  }
  found <- search_model(model, settings, as.list(initial))
  evidence <- evidence_meter(x, threads, call = call)(list(found$membership))
  new_communities(found, settings, model, evidence)
}

# The settings `communities` and `min_size`, as far as they are given.
read_size_settings <- function(communities, min_size, call = caller_env()) {
  given <- Filter(Negate(is.null), list(communities = communities, min_size = min_size))
  Map(function(value, name) check_count(value, arg = name, call = call), given, names(given))
}

# What they come to on a model, or NULL if they ask for nothing: the `count` or 0, the `least` size,
# and by region whether it `is_aside` and its number of `nodes`. A region that is set aside stays
# whole, and is not counted.
size_limits <- function(settings, model) {
  count <- settings$communities
  if (is.null(count) && (settings$min_size %||% 1) == 1) {
    return(NULL)
  }
  region <- regions_of(model, settings)$regions
  flow <- rowsum(flows_for(model, settings$method), region)[, 1]
  is_aside <- flow < if (is.null(count)) 0 else 1 / (20 * count)
  node <- model$places$node
  total <- vctrs::vec_unique_count(node[!is_aside[region]])
  list(
    count = count %||% 0L, least = settings$min_size %||% max(2, ceiling(total / (20 * count))),
    is_aside = is_aside, nodes = tabulate(vctrs::vec_unique(data.frame(region, node))$region)
  )
}

# Why there cannot be so many `communities`, as lines of an error, of which there may be none.
count_obstacle <- function(settings, model) {
  wanted <- settings$communities
  if (is.null(wanted)) {
    return(NULL)
  }
  limits <- size_limits(settings, model)
  nodes <- limits$nodes[!limits$is_aside]
  most <- sum(pmax(1, nodes %/% limits$least))
  cause <- if (length(nodes) == 0) {
    c(
      x = "None of the {length(limits$nodes)} components has 1/{20 * wanted} of the flow.",
      i = "No community spans two components. Leave out {.arg communities}."
    )
  } else if (length(nodes) > wanted) {
    c(
      x = "It has {length(nodes)} sizeable components, and no community spans two components.",
      i = "Ask for {length(nodes)} or more, or see {.fn hypergraph_largest_component}."
    )
  } else if (most < wanted) {
    c(
      x = "Its {sum(nodes)} node{?s} to divide make{?s/} at most {most} of {limits$least} or more.",
      i = "Ask for fewer {.arg communities}{if (limits$least > 1) ', or a smaller `min_size`'}."
    )
  }
  vapply(cause, cli::format_inline, character(1), .envir = environment())
}

check_count_possible <- function(settings, model) {
  cause <- count_obstacle(settings, model)
  if (length(cause) > 0) {
    wanted <- count_of(settings$communities, "community", "communities")
    abort_input(c(sprintf("{.arg x} cannot have %s.", wanted), cause), call = model$call)
  }
}

# A model is a walk held in C++, for the length of one call. Whoever opens it must close it, with
# close_model() in on.exit().
#
# `scan_times` are the Markov times that it will serve, if there are several to share its work.
open_model <- function(x, sigma, walk, threads = NULL, tick = NULL, scan_times = numeric(),
                       call = caller_env()) {
  x <- as_walkable(x, call)
  sigma <- check_sigma(sigma, call = call)
  walk <- check_walk(walk, call)
  check_combination(list(walk = walk), x, call)
  host <- new_host(threads, tick, call)
  on.exit(host$finish())
  layered <- if (has_layers(x)) states_in_layers(x)
  incidence <- layered$incidence %||% x
  path <- forced_path(call)
  handle <- in_core(
    cpp_model_open(incidence, round(sigma, 13), walk, time_for_core(scan_times), path, host), call
  )
  c(
    list(handle = handle, host = host, call = call, hypergraph = x, sigma = sigma, walk = walk),
    layered[c("layers", "states")], cpp_walk_summary(handle)
  )
}

# The last bits of a time or a size bias would break ties in a search, so the core does not get
# them.
time_for_core <- function(time) {
  signif(time, 13)
}

close_model <- function(model) {
  model$host$finish()
  cpp_model_close(model$handle)
}

# The ways in which a search can hold the flow, in the order in which C++ numbers them.
path_names <- c("incidence", "dense", "low-rank", "matrix-free")

forced_path <- function(call) {
  path <- getOption("hyperwalk.path")
  if (!is.null(path)) {
    check_string(path, "options(hyperwalk.path)", call)
    match(check_choice(path, path_names[-1], FALSE, "options(hyperwalk.path)", call), path_names)
  }
}

# Calls one of the C++ functions that take a model first and a host last.
ask_model <- function(model, cpp_function, ...) {
  in_core(cpp_function(model$handle, ..., model$host), model$call)
}

# Some hypergraphs can be read and written, but not walked on.
as_walkable <- function(x, call = caller_env()) {
  x <- if (inherits(x, "hyperwalk_hypergraph")) check_incidence(x, "x", call) else as_hypergraph(x)
  undirected <- which(!x$member_direction %in% c("tail", "head"))
  if (length(undirected) > 0) {
    abort_input(
      c(
        "{.arg x} is directed, but {length(undirected)} member{?s} {?is/are} in no tail or head.",
        x = "The first is {describe_member(x, undirected[1])}.",
        i = "Complete or drop the column {.field direction} of {.code hypergraph_members(x)}."
      ),
      call = call
    )
  }
  check_not_negative(x$edge_weight, function(k) {
    cli::format_inline("hyperedge {.val {x$edges[k]}}")
  }, call)
  check_not_negative(x$member_weight, function(k) describe_member(x, k), call)
  x
}

describe_member <- function(x, k) {
  cli::format_inline(
    "node {.val {x$nodes[x$member_node[k]]}} in hyperedge {.val {x$edges[x$member_edge[k]]}}"
  )
}

# The shares of the nodes that a method's score uses.
flows_for <- function(model, method) {
  model[[method_records[[method]]$flows]]
}

check_not_negative <- function(weights, describe, call) {
  negative <- which(weights < 0)
  if (length(negative) == 0) {
    return(invisible())
  }
  abort_input(
    c(
      "A walk cannot follow negative weights, and {.arg x} has {length(negative)}.",
      x = "The first is {weights[negative[1]]}, of {describe(negative[1])}.",
      i = "Set them to 0, or drop all weights with {.fn hypergraph_unweighted}."
    ),
    call = call
  )
}

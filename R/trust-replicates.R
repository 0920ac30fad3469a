# A replicate is a hypergraph drawn at random and searched with a result's settings. Its seeds
# depend only on the call's seed and on its number, so where and when it runs changes nothing.
#
# A job says what to do for each:
#
#   x, settings                   the data, and the result's settings
#   draw(x, seed, tick, call)     gives the replicate's hypergraph
#   keep(found, model, settings)  gives what is needed of the `membership` and `score` found
#   choice                        if given, each replicate chooses its settings as
#   R/cluster-hypergraph.R does,
#                                 and `keep(evidence, communities)` takes those of its best
#                                 candidate
#   draws_here                    TRUE if `draw` runs users' code. That stays in this session, since
#                                 workers lack the variables and packages that it may use.

# Checks that `result` is one, and was found in `x`. Returns `read(model)` for its model there, in
# which each node of an overlapping result lies in its main community.
read_model_of <- function(result, x, level, threads, read, call = caller_env()) {
  partition <- read_in(check_result(result, call = call), x, level, call)
  if (!is.null(partition$edges)) partition <- main_only(partition)
  model <- open_walk_of(partition, threads = threads, call = call)
  on.exit(close_model(model))
  read(model)
}

# What `job$keep()` gives for each replicate.
run_replicates <- function(job, count, seed, threads, title, call = caller_env()) {
  force(call)
  bar <- cli::cli_progress_bar(title, total = count + 1)
  advance <- function(done = 0) cli::cli_progress_update(inc = done, id = bar)
  kept <- vector("list", count)
  receive <- function(chunk, values) {
    kept[vapply(chunk, `[[`, integer(1), "number")] <<- values
    advance(length(chunk))
  }
  replicates <- lapply(seq_len(count), function(number) {
    seeds <- cpp_replicate_seeds(seed, number)
    list(number = number, draw_seed = seeds[1], search_seed = seeds[2])
  })
  job$memberships <- length(job$x$member_node)
  if (has_workers()) {
    send_replicates(replicates, job, threads, receive, advance, call)
  } else {
    for (batch in in_batches(replicates, job, threads, call)) {
      receive(batch, run_batch(batch, job, threads, advance, call))
    }
  }
  kept
}

# Hypergraphs that are drawn here go out a few for each worker at a time, to bound their memory.
send_replicates <- function(replicates, job, threads, receive, wait, call) {
  send_chunks <- function(replicates, size, job) {
    args <- list(job, rlang::call2("quote", rlang::error_call(call)[1]))
    run_on_workers(in_runs_of(size, replicates), run_replicate_chunk, args, threads, receive, wait)
  }
  size <- ceiling(length(replicates) / (4 * worker_count()))
  if (!job$draws_here) {
    return(send_chunks(replicates, min(size, 16), job))
  }
  for (wave in in_runs_of(4 * worker_count(), replicates)) {
    drawn <- lapply(wave, function(replicate) {
      c(replicate, list(hypergraph = job$draw(job$x, replicate$draw_seed, wait, call)))
    })
    send_chunks(drawn, min(size, 4), job[c("settings", "choice", "keep", "memberships")])
  }
}

in_runs_of <- function(size, items) {
  unname(split(items, (seq_along(items) - 1) %/% size))
}

run_replicate_chunk <- function(replicates, job, call, threads) {
  batches <- in_batches(replicates, job, threads, call)
  kept <- lapply(batches, run_batch, job, threads, function() NULL, call)
  unlist(kept, recursive = FALSE)
}

# The threads are kept busiest by a replicate each. But a large hypergraph or a continuous flow may
# fill the memory alone, and then they share the trials of one replicate.
in_batches <- function(replicates, job, threads, call) {
  most_memberships <- 4e6
  threads <- resolve_threads(threads, call)
  size <- 4 * threads
  light <- job$settings$dynamics == "linearised" && size * job$memberships <= most_memberships
  in_runs_of(if (light && threads > 1) size else 1, replicates)
}

run_batch <- function(replicates, job, threads, tick, call) {
  drawn <- lapply(replicates, function(replicate) {
    replicate$hypergraph %||% job$draw(job$x, replicate$draw_seed, tick, call)
  })
  settings <- lapply(replicates, function(replicate) {
    replace(job$settings, "seed", replicate$search_seed)
  })
  if (is.null(job$choice)) {
    return(search_each(drawn, settings, job, threads, tick, call))
  }
  Map(function(x, settings) {
    best <- make_choice(x, settings, job$choice, threads, tick, call = call)$best
    job$keep(best$evidence, max(best$found$membership))
  }, drawn, settings)
}

search_each <- function(hypergraphs, settings, job, threads, tick, call) {
  models <- list()
  on.exit(for (model in models) close_model(model))
  for (x in hypergraphs) {
    model <- open_model(x, job$settings$sigma, job$settings$walk, threads, tick, call = call)
    models <- c(models, list(model))
    check_trials_fit(model, job$settings)
  }
  handles <- lapply(models, `[[`, "handle")
  for_core <- Map(search_for_core, settings, models)
  found <- in_core(cpp_find_on_each(handles, for_core, model$host), call)
  Map(job$keep, found, models, settings)
}

# The line of a printed check that says what was searched for.
describe_replicated <- function(settings) {
  sprintf(
    "Method: %s, %s, at time %s and sigma %s%s, the best of %s each",
    method_names[[settings$method]], settings$dynamics, format(settings$time, digits = 4),
    format(settings$sigma, digits = 4), after_commas(settings_in_words(settings)),
    count_of(settings$trials, "trial")
  )
}

# NULL unless the communities that are checked are only a part of the result.
note_on_membership <- function(settings, level = NULL) {
  if (!is.null(level)) {
    sprintf("The result is multilevel: its communities here are those of level %d.", level)
  } else if (isTRUE(settings$multilevel)) {
    "The result is multilevel: its communities here are `membership`, the top level."
  } else if (isTRUE(settings$overlap)) {
    "The result overlaps: its communities here are `membership`, each node's main module."
  }
}

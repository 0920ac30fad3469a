# Times two builds side by side, in processor seconds on one thread. The builds take turns, and the
# best of each one's runs counts. A search also shows its score, since a quicker one may be worse.

time_builds <- function(release, today, runs = 3) {
  row <- "%-42s %9s %9s %6s %14s %14s\n"
  cat(sprintf(row, "Task", "Release", "Today", "Ratio", "Score then", "Score now"))
  for (task in names(timed_tasks())) {
    turns <- lapply(rep(list(release, today), runs), in_build, "time_task", task)
    seconds <- apply(matrix(vapply(turns, `[[`, 1, "seconds"), nrow = 2), 1, min)
    cat(sprintf(
      row, task, sprintf("%.2f s", seconds[1]), sprintf("%.2f s", seconds[2]),
      sprintf("%.2f", seconds[2] / seconds[1]), turns[[1]]$score, turns[[2]]$score
    ))
  }
}

time_task <- function(name) {
  task <- timed_tasks()[[name]]
  input <- task$prepare()
  times <- system.time(result <- task$run(input))
  score <- if (inherits(result, "hyperwalk_communities")) c(result$stability, result$codelength)
  list(
    seconds = times[["user.self"]] + times[["sys.self"]],
    score = toString(sprintf("%.8g", score[!is.na(score)]))
  )
}

# Each task has a function to `prepare` its input, and one to `run` on that, which alone is timed.
timed_tasks <- function() {
  task <- function(prepare, run, ...) list(prepare = prepare, run = function(x) run(x, ...))
  search <- function(prepare, run, ...) task(prepare, run, ..., seed = 1, threads = 1)
  stability <- hyperwalk::cluster_markov_stability
  map_equation <- hyperwalk::cluster_map_equation
  zoo <- function() hyperwalk::example_hypergraph("zoo")
  groups <- function() hyperwalk::as_hypergraph(grouped_members(250, seed = 3))
  few_groups <- function() hyperwalk::as_hypergraph(grouped_members(50, seed = 3))
  fossil <- function() hyperwalk::example_hypergraph("fossil", weights = TRUE)
  walmart <- function() read_public_data("walmart-trips")
  generated <- list(
    "zoo: scan" = search(zoo, hyperwalk::scan_communities),
    "5,000 nodes: map equation" = search(groups, map_equation),
    "5,000 nodes: multilevel map equation" = search(groups, map_equation, multilevel = TRUE),
    "5,000 nodes: linearised stability" = search(groups, stability, dynamics = "linearised"),
    "1,000 nodes: stability, one trial" = search(few_groups, stability, trials = 1)
  )
  public <- list(
    "fossil: map equation" = search(fossil, map_equation),
    "fossil: stability, one trial" = search(fossil, stability, trials = 1),
    "walmart-trips: reading" = task(function() "walmart-trips", read_public_data),
    "walmart-trips: map equation, one trial" = search(walmart, map_equation, trials = 1)
  )
  c(generated, if (has_public_data()) public)
}

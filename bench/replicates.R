# What the checks of trust cost beyond their searches.

# A shuffle has fewer nodes with the same hyperedges and more pairs of neighbours, so it can be
# slower to search than the data. The last column takes that out, by plain searches of shuffles.
compare_replicates <- function(data = c("collaboration", "fossil"), replicates = 99) {
  cases <- expand.grid(
    threads = 2:1, method = c("map_equation", "markov_stability"), data = data,
    stringsAsFactors = FALSE
  )
  # Exact stability on a shuffle of fossil takes seconds for ten trials.
  cases$trials <- ifelse(cases$method == "markov_stability" & cases$data == "fossil", 1, 10)
  tabulate_cases(cases, function(threads, method, data, trials) {
    input <- list(
      x = bench_hypergraph(data), method = method, replicates = replicates, trials = trials,
      threads = threads
    )
    seconds <- measure(time_replicates, input)$value
    list(
      Data = data, Method = method, Trials = trials, Threads = threads,
      `Seconds for the searches` = seconds[["plain"]],
      `Bootstrap over searches` = seconds[["bootstrap"]] / seconds[["plain"]],
      `Test over searches` = seconds[["test"]] / seconds[["plain"]],
      `Test over searches of shuffles` = seconds[["test"]] / seconds[["shuffled"]]
    )
  })
}

time_replicates <- function(input) {
  options(hyperwalk.threads = input$threads)
  elapsed <- function(expr) system.time(expr)[["elapsed"]]
  search <- function(x, seed) {
    match.fun(paste0("cluster_", input$method))(x, 1, trials = input$trials, seed = seed)
  }
  x <- input$x
  seeds <- seq_len(input$replicates)
  found <- search(x, 1)
  shuffles <- lapply(seeds, function(seed) hypergraph_shuffle(x, seed = seed))
  time_each <- function() {
    c(
      plain = elapsed(for (seed in seeds) search(x, seed)),
      test = elapsed(test_communities(found, x, replicates = length(seeds), seed = 1)),
      shuffled = elapsed(Map(search, shuffles, seeds)),
      bootstrap = elapsed(bootstrap_communities(found, x, replicates = length(seeds), seed = 1))
    )
  }
  # Short rounds are repeated, so that a change in the machine's speed meets all four alike.
  rounds <- cbind(time_each())
  while (sum(rounds) < 20) rounds <- cbind(rounds, time_each())
  apply(rounds, 1, stats::median)
}

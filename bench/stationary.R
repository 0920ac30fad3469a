# The stationary distribution of a weighted walk, which has to be solved for, beside one trial of
# the map equation on the same hypergraph without weights.
compare_stationary <- function() {
  members_of <- function(name) {
    switch(name,
      gradient = gradient(30000),
      coauthors = coauthors(20000),
      hypergraph_members(bench_hypergraph(name))[c("node", "edge")]
    )
  }
  cases <- expand.grid(
    sigma = c(-1, 20, Inf), name = c("gradient", "coauthors", "fossil", "walmart-trips"),
    stringsAsFactors = FALSE
  )
  tabulate_cases(cases, function(sigma, name) {
    members <- members_of(name)
    set.seed(1)
    weighted <- as_hypergraph(with_counts(members))
    solved <- measure(function(input) do.call(walk_stationary, input), list(weighted, sigma))
    trial <- measure_call("cluster_map_equation", as_hypergraph(members), trials = 1)
    list(
      Hypergraph = name, Sigma = sigma, `Stationary, s` = solved$seconds,
      `Unweighted trial, s` = trial$seconds, Ratio = solved$seconds / trial$seconds,
      `Added memory, MB` = solved$added
    )
  })
}

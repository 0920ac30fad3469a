# Exact stability on large data, against the first release. The unit of time is the CPU time of that
# release's default linearised call on the same data, so the figures say what exactness costs.
# All calls have their default threads.

# The library of the `first` or the `last` release, which is built from git history.
release_library <- function(which) {
  tools <- new.env()
  for (path in c("tools/setup.R", "tools/promises/builds.R")) sys.source(path, tools)
  releases <- utils::read.csv("tools/promises/releases.csv")
  release <- as.list(releases[c(first = 1, last = nrow(releases))[[which]], ])
  release$source <- tools$export_commit(release$commit)
  tools$install_release(release)$library
}

# One call in a new R process, of today's build or of that in `library`. `read(value)` says what to
# bring back.
time_call <- function(name, x, ..., seed = 1, read = function(value) NULL, library = NULL) {
  environment(read) <- globalenv()
  callr::r(function(name, arguments, read, library) {
    library("hyperwalk", lib.loc = library)
    options(cli.progress_show_after = Inf)
    seconds <- system.time(value <- do.call(name, arguments))
    peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    list(
      value = read(value), cpu = sum(seconds[1:2]), clock = seconds[[3]],
      peak = as.double(gsub("[^0-9]", "", peak)) / 1024
    )
  }, list(name, list(x, ..., seed = seed), read, library))
}

unit_seconds <- function(x) {
  release <- release_library("first")
  time_call("cluster_markov_stability", x, 1, dynamics = "linearised", library = release)$cpu
}

stability_of <- function(result) result$stability

exact_row <- function(case, run, unit, over_reference) {
  list(
    Case = case, `CPU seconds` = run$cpu, `Unit` = unit, Units = run$cpu / unit,
    `Peak MB` = run$peak, `Stability over the reference` = sprintf("%.5f", over_reference)
  )
}

reference_times <- function() {
  utils::read.csv("tests/testthat/reference/times.csv")
}

compare_times <- function() {
  tabulate_cases(reference_times(), function(data, time, stability) {
    x <- bench_hypergraph(data)
    unit <- unit_seconds(x)
    run <- time_call("cluster_markov_stability", x, time, read = stability_of)
    exact_row(sprintf("%s, t = %g", data, time), run, unit, run$value / stability)
  })
}

# The reference is the exact stability of the default linearised answer at t / (1 + t).
compare_shapes <- function() {
  shapes <- list(
    `co-authors` = function() as_hypergraph(coauthors(50000)),
    `directed co-authors` = function() as_hypergraph(with_direction(coauthors(20000))),
    `weighted fossil` = function() example_hypergraph("fossil", weights = TRUE),
    `walmart-trips` = function() bench_hypergraph("walmart-trips")
  )
  times <- list(c(0.03, 1, 30, 1000), c(0.03, 1, 30, 1000), c(0.01, 1, 1000), 1000)
  cases <- data.frame(data = rep(names(shapes), lengths(times)), time = unlist(times))
  tabulate_cases(cases, function(data, time) {
    x <- shapes[[data]]()
    unit <- unit_seconds(x)
    run <- time_call("cluster_markov_stability", x, time, read = stability_of)
    linearised <- cluster_markov_stability(
      x, time / (1 + time),
      dynamics = "linearised", seed = 1, threads = 2
    )
    reference <- partition_stability(x, linearised, time)
    exact_row(sprintf("%s, t = %g", data, time), run, unit, run$value / reference)
  })
}

# The stability is the least at the times of the reference table.
compare_large_scans <- function() {
  tabulate_cases(unique(reference_times()["data"]), function(data) {
    x <- bench_hypergraph(data)
    before <- unit_seconds(x)
    run <- time_call("scan_communities", x, read = function(scan) {
      scan[scan$method == "markov_stability", c("time", "stability")]
    })
    known <- reference_times()[reference_times()$data == data, ]
    found <- run$value$stability[match(known$time, signif(run$value$time, 6))]
    exact_row(data, run, mean(c(before, unit_seconds(x))), min(found / known$stability))
  })
}

compare_million <- function() {
  x <- sample_hypergraph(rep(1000, 1000), 2e6, seed = 1)
  unit <- unit_seconds(x)
  run <- time_call("cluster_markov_stability", x, 5, trials = 1, read = stability_of)
  planted <- rlang::with_options(
    partition_stability(x, hypergraph_nodes(x)$planted, 5),
    hyperwalk.threads = 2
  )
  row <- exact_row("a million nodes in 1,000 groups, t = 5", run, unit, run$value / planted)
  data.frame(row, check.names = FALSE)
}

# The same call in both builds.
compare_with_release <- function() {
  walmart <- bench_hypergraph("walmart-trips")
  fine <- cluster_markov_stability(walmart, 0.01, dynamics = "linearised", trials = 1, seed = 1)
  calls <- list(
    "the default scan of fossil" = function(library) {
      read <- function(scan) scan$stability[scan$method == "markov_stability"]
      time_call("scan_communities", bench_hypergraph("fossil"), read = read, library = library)
    },
    "scoring the communities of walmart-trips at t = 0.01" = function(library) {
      score <- function(x, partition, seed) hyperwalk::partition_stability(x, partition, 0.01)
      environment(score) <- globalenv()
      time_call(score, walmart, fine$membership, read = function(value) value, library = library)
    }
  )
  tabulate_cases(data.frame(name = names(calls)), function(name) {
    ours <- calls[[name]](NULL)
    release <- calls[[name]](release_library("first"))
    list(
      Call = name, `CPU seconds` = ours$cpu, `In 0.1.0` = release$cpu,
      `Times faster` = release$cpu / ours$cpu,
      `Least stability over 0.1.0's` = sprintf("%.5f", min(ours$value / release$value))
    )
  })
}

# The default searches at time 1 in both builds, on one thread. A seed means nothing across builds,
# and the time depends on it too, so they take turns at three seeds.
compare_searches_with_release <- function() {
  searches <- list(
    `Map equation` = list("cluster_map_equation"),
    `Linearised stability` = list("cluster_markov_stability", dynamics = "linearised"),
    `Exact stability` = list("cluster_markov_stability")
  )
  data <- c("fossil", "mathoverflow-answers", "walmart-trips", "co-authors")
  cases <- rbind(
    vctrs::vec_expand_grid(search = names(searches), data = data),
    data.frame(search = names(searches), data = rep(c("large uneven groups", "uneven groups"), 2:1))
  )
  release <- release_library("last")
  tabulate_cases(cases[order(match(cases$search, names(searches))), ], function(search, data) {
    call <- c(searches[[search]], list(x = bench_hypergraph(data), time = 1, threads = 1))
    read <- function(result) c(result$codelength, result$stability)
    runs <- vapply(1:3, function(seed) {
      vapply(list(NULL, release), function(library) {
        run <- do.call(time_call, c(call, seed = seed, read = read, list(library = library)))
        c(run$cpu, run$value)
      }, numeric(2))
    }, matrix(0, 2, 2))
    means <- rowMeans(runs, dims = 2)
    list(
      Search = search, Data = data, `CPU seconds` = means[1, 1],
      `Times faster` = means[1, 2] / means[1, 1],
      `Mean score` = score_text(means[2, 1]), `The release's` = score_text(means[2, 2])
    )
  })
}

compare_exact_threads <- function() {
  cases <- vctrs::vec_expand_grid(time = c(1, 30), data = unique(reference_times()$data))
  tabulate_cases(cases, function(data, time) {
    x <- bench_hypergraph(data)
    seconds <- vapply(1:2, function(threads) {
      time_call("cluster_markov_stability", x, time, trials = 1, threads = threads)$clock
    }, numeric(1))
    list(
      `One exact trial` = sprintf("%s, t = %g", data, time), `Seconds on one thread` = seconds[1],
      `On two` = seconds[2], `Times faster` = seconds[1] / seconds[2]
    )
  })
}

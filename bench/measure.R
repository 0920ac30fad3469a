# Time and memory. Memory is read from /proc, so it needs Linux.

seconds_of <- function(expr) {
  gc()
  start <- Sys.time()
  force(expr)
  as.double(Sys.time() - start, units = "secs")
}

# Calls `work(input)` in a new R process, so that its peak memory is its own. Short calls are
# repeated for about two seconds, and the median is taken. Loading packages is not timed.
# `library` may hold another build of the package.
measure <- function(work, input, library = NULL) {
  callr::r(function(work, input, seconds_of, library) {
    library("hyperwalk", lib.loc = library)
    options(cli.progress_show_after = Inf, hyperwalk.threads = 1)
    megabytes <- function(field) {
      line <- grep(field, readLines("/proc/self/status"), value = TRUE)
      as.double(gsub("[^0-9]", "", line)) / 1024
    }
    before <- megabytes("VmRSS")
    seconds <- seconds_of(value <- work(input))
    peak <- megabytes("VmHWM")
    while (sum(seconds) < 2 && length(seconds) < 9) seconds <- c(seconds, seconds_of(work(input)))
    list(value = value, seconds = stats::median(seconds), peak = peak, added = peak - before)
  }, list(work, input, seconds_of, library))
}

# Measures a call of one of the package's functions, by name, on a hypergraph.
measure_call <- function(name, x, ..., library = NULL) {
  measure(function(call) do.call(call[[1]], call[-1]), list(name, x, ..., seed = 1), library)
}

# The machine's speed drifts, so the two sides of a race take turns, and each one's fastest turn
# counts. There are up to three turns, and no new one after a minute.
take_turns <- function(ours, peer) {
  turns <- list()
  start <- Sys.time()
  while (length(turns) < 3 && difftime(Sys.time(), start, units = "secs") < 60) {
    turns <- c(turns, list(list(ours = ours(), peer = peer())))
  }
  lapply(c(ours = "ours", peer = "peer"), function(side) {
    runs <- lapply(turns, `[[`, side)
    runs[[which.min(vapply(runs, `[[`, numeric(1), "seconds"))]]
  })
}

describe_machine <- function() {
  processor <- grep("model name", readLines("/proc/cpuinfo"), value = TRUE)
  sprintf(
    "%d cores of %s; R %s; igraph %s", length(processor), sub(".*: ", "", processor[1]),
    getRversion(), utils::packageVersion("igraph")
  )
}

# `make_row()` gives a named list for each row of `cases`.
tabulate_cases <- function(cases, make_row) {
  rows <- lapply(seq_len(nrow(cases)), function(k) do.call(make_row, cases[k, , drop = FALSE]))
  do.call(rbind, lapply(rows, data.frame, check.names = FALSE))
}

# As Markdown. Scores come as text, and other numbers get three digits.
print_table <- function(table) {
  cells <- lapply(table, function(column) {
    if (!is.numeric(column)) {
      return(column)
    }
    vapply(signif(column, 3), format, "", big.mark = ",", scientific = FALSE)
  })
  row <- function(cells) paste("|", do.call(paste, c(unname(cells), sep = " | ")), "|")
  writeLines(c(row(as.list(names(table))), row(as.list(rep("---", ncol(table)))), row(cells)))
}

score_text <- function(score) {
  sprintf("%.6f", score)
}

# Prints the table of each benchmark that the command line names, or of all.
run_chosen <- function(benchmarks) {
  chosen <- commandArgs(trailingOnly = TRUE)
  if (length(chosen) == 0) chosen <- names(benchmarks)
  stopifnot("Unknown benchmark" = chosen %in% names(benchmarks))
  for (name in chosen) {
    cat("\n##", name, "\n\n")
    print_table(benchmarks[[name]]())
  }
}

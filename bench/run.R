# Runs the benchmarks against the installed package, from the root of the repository:
#
#   HYPERWALK_DATA=<folder> INFOMAP=<program> Rscript bench/run.R [name ...]
#
# docs/performance.md explains the method and the names. Run it alone on the machine.
library(hyperwalk)
options(cli.progress_show_after = Inf, hyperwalk.threads = 1)
files <- c("measure", "data", "peers", "races", "scaling", "stationary", "replicates", "results")
for (file in files) {
  source(file.path("bench", paste0(file, ".R")))
}

benchmarks <- list(
  map = race_map_equation,
  multilevel = race_multilevel,
  variants = compare_variants,
  linearised = race_linearised_stability,
  exact = race_exact_stability,
  scan = race_scans,
  planted = check_planted_groups,
  threads = compare_threads,
  scaling = compare_sizes,
  small = time_small_calls,
  stationary = compare_stationary,
  results = compare_result_sizes,
  replicates = compare_replicates
)

cat(describe_machine(), "\n")
run_chosen(benchmarks)

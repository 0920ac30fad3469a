# Runs the benchmarks against the installed package, from the root of the repository:
#
#   HYPERWALK_DATA=<folder> INFOMAP=<program> Rscript bench/run.R [name ...]
#
# docs/performance.md explains the method and the names. Run it alone on the machine.
library(hyperwalk)
options(cli.progress_show_after = Inf, hyperwalk.threads = 1)
files <- c(
  "measure", "data", "peers", "races", "release", "scaling", "stationary", "replicates", "results",
  "layers", "app", "calibration", "choice"
)
for (file in files) {
  source(file.path("bench", paste0(file, ".R")))
}
for (file in c("data", "generate", "reading", "table-kinds", "processes", "browser")) {
  source(sprintf("tests/testthat/helper-%s.R", file))
}

benchmarks <- list(
  accuracy = compare_accuracy,
  noise = count_false_findings,
  defaults = time_default_calls,
  map = race_map_equation,
  multilevel = race_multilevel,
  variants = compare_variants,
  layers = race_layers,
  exact_layers = compare_paths_on_layers,
  many_layers = compare_layer_counts,
  linearised = race_linearised_stability,
  seeds = race_seeds,
  scan = race_scans,
  times = compare_times,
  shapes = compare_shapes,
  large_scans = compare_large_scans,
  million = compare_million,
  release = compare_with_release,
  searches = compare_searches_with_release,
  threads = compare_threads,
  exact_threads = compare_exact_threads,
  scaling = compare_sizes,
  small = time_small_calls,
  stationary = compare_stationary,
  results = compare_result_sizes,
  readings = compare_readings,
  replicates = compare_replicates,
  calibration = calibrate_tests,
  chosen_calibration = calibrate_chosen,
  descriptions = calibrate_descriptions,
  app = compare_app,
  large_app = compare_large_app
)

cat(describe_machine(), "\n")
run_chosen(benchmarks)

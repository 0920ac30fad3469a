// The ways to hold the flow for a search, and the choice between them.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "diffusion/spectrum.h"

namespace hyperwalk {

enum class Path { kIncidence, kDense, kLowRank, kMatrixFree };

struct PathOptions {
  std::vector<double> scan_times;  // Those that are to share their work; none for a single call.
  std::optional<Path> forced;

  Id time_count() const { return std::max(1, count_of(scan_times)); }
};

// Estimates what each path for continuous dynamics would cost. The choice depends on the walk, the
// options, the time and the memory limit alone, so it is the same on any number of threads.
class PathPlanner {
 public:
  PathPlanner(const std::vector<Chain>& chains, PathOptions options, const Runner& runner);

  // Throws LimitError if no path fits, or InputError if the forced one does not apply.
  Path choose(double time, double max_memory) const;

  // How many trials on that path fit the memory together. One always does, if it was chosen.
  Id most_trials_at_once(Path path, double time, double max_memory) const;

  // Whether a component's dense matrix is cheaper from its spectrum than from the series.
  bool prefers_spectrum(ComponentId component, double time) const;

  // Whether this many dense flows may be kept, for a scan to come back to.
  bool may_keep_dense(Id count, double max_memory) const;

  const SpectrumPlan& spectrum_plan(ComponentId component) const { return *plans_[component]; }

 private:
  struct Estimate {
    double cost = 0;   // In arithmetic operations.
    double bytes = 0;  // With one trial running.
  };

  Estimate dense(double time) const;
  Estimate low_rank(double time) const;
  Estimate matrix_free(double time) const;
  double spectrum_cost(const SpectrumPlan& plan, double uses) const;
  double cost_from_spectrum(ComponentId component) const;

  const std::vector<Chain>& chains_;
  PathOptions options_;
  double dense_bytes_ = 0;                          // Of one dense flow.
  std::vector<std::optional<SpectrumPlan>> plans_;  // For the symmetric chains.
};

}  // namespace hyperwalk

// The best mixture of a few fixed models.
#pragma once

#include <array>
#include <vector>

#include "support/runner.h"

namespace hyperwalk {

constexpr Id kModelCount = 15;

// Observations, each with a weight and a likelihood ratio under every model. The first model is the
// null, whose ratio is 1.
class Mixture {
 public:
  using LogRatios = std::array<double, kModelCount>;

  void add(double weight, const LogRatios& log_ratios);

  // The greatest sum of weight * log(the mean of the ratios), over all ways to weight the models in
  // that mean. It falls short by less than 0.05, or than 1e-5 of itself.
  double best_fit(const Runner& runner) const;

 private:
  std::vector<double> weights_;
  std::vector<double> ratios_;  // By observation and then model, each over that observation's best.
  double fit_of_best_ = 0;      // The sum of weight * log(the observation's best ratio).
};

}  // namespace hyperwalk

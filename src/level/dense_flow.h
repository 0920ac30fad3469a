// The level on which a continuous search starts on the dense path, and exact scores from it.
#pragma once

#include <vector>

#include "diffusion/dense.h"
#include "diffusion/measure.h"
#include "level/dense_level.h"

namespace hyperwalk {

class DenseFlow {
 public:
  DenseFlow(const Walk& walk, const std::vector<Chain>& chains, FlowMeasure measure, double time,
            Runner& runner);

  const DenseLevel& level() const { return level_; }
  double unit() const { return measure_.unit(); }

  // No community may span two of the walk's regions.
  Score score(const Labels& communities, const Scorer& scorer) const;

 private:
  DenseLevel build(const Walk& walk, const std::vector<Chain>& chains, double time, Runner& runner);

  FlowMeasure measure_;
  std::vector<double> diagonal_;
  DenseLevel level_;
};

}  // namespace hyperwalk

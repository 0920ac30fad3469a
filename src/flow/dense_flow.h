// The level on which a continuous search starts on the dense path, and exact scores from it.
#pragma once

#include <functional>
#include <vector>

#include "diffusion/dense.h"
#include "flow/measure.h"
#include "level/dense_level.h"

namespace hyperwalk {

class DenseFlow {
 public:
  using DecayOf = std::function<Decay(ComponentId)>;

  DenseFlow(const Walk& walk, const std::vector<Chain>& chains, FlowMeasure measure,
            const DecayOf& decay_of);

  const DenseLevel& level() const { return level_; }
  double unit() const { return measure_.unit(); }

  // No community may span two of the walk's regions.
  Score score(const Labels& communities, const Scorer& scorer) const;

 private:
  DenseLevel build(const Walk& walk, const std::vector<Chain>& chains, const DecayOf& decay_of);

  FlowMeasure measure_;
  std::vector<double> diagonal_;
  DenseLevel level_;
};

}  // namespace hyperwalk

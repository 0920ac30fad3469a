// The levels on which a continuous search starts on the low-rank path, and exact scores. The search
// sees only the heavier modes; the scores use them all.
#pragma once

#include <functional>
#include <vector>

#include "flow/measure.h"
#include "level/low_rank_level.h"

namespace hyperwalk {

class LowRankFlow {
 public:
  using FactorsOf = std::function<Factors(ComponentId)>;

  LowRankFlow(const Walk& walk, const std::vector<Chain>& chains, FlowMeasure measure,
              const FactorsOf& factors_of);

  LowRankLevel level(const Incidence<Headcount>& guide, double time) const;
  double unit() const { return measure_.unit(); }

  // No community may span two components.
  Score score(const Labels& communities, const Scorer& scorer) const;

 private:
  struct Part {
    Factors factors;
    FlowMeasure::Mix mix;
  };

  const Walk& walk_;
  const std::vector<Chain>& chains_;
  FlowMeasure measure_;
  std::vector<Part> parts_;  // By component.
};

}  // namespace hyperwalk

// The evidence for a partition: the bits that it saves in writing down the hyperedges, less the
// bits that name it. It depends on no walk, so it can choose between methods and their settings.
// ?partition_evidence has the formula.
#pragma once

#include "objective/observations.h"
#include "support/runner.h"

namespace hyperwalk {

class Evidence {
 public:
  Evidence(Observations observations, Runner& runner);

  StateId state_count() const { return count_of(seen_.node_of.of); }

  // For a partition of the states. It is exactly 0 if no component is divided.
  double bits(const Labels& communities, Runner& runner) const;

 private:
  Observations seen_;
  // What every node alone would save, if anything. That measures how counts clump, and not groups.
  double clumping_ = 0;
};

}  // namespace hyperwalk

// What a search on a model is asked for.
#pragma once

#include <vector>

#include "driver/size_limits.h"
#include "objective/setting.h"
#include "support/random.h"

namespace hyperwalk {

struct Request {
  Setting setting;
  // The first trials begin from these, and end no worse. With overlap, they are about its states.
  std::vector<Hierarchy> initial;
  Id trial_count;
  int seed;
  Random random;  // From the seed and the time.
  SizeLimits limits{};
  double budget_share = 1;  // Of the usual budget for refining in batches.

  Id fresh_count() const { return trial_count - count_of(initial); }
};

}  // namespace hyperwalk

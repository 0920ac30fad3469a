// The one search: race trials, score the outcomes, and improve those.
#pragma once

#include <vector>

#include "driver/size_limits.h"
#include "driver/trials.h"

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
  bool is_rough = false;    // As in a TrialPlan.

  Id fresh_count() const { return trial_count - count_of(initial); }
};

// An outcome for each trial, none worse than singletons or than one community per region, where the
// limits allow those. The setting must not say overlap.
Trials<Outcome> search(Model& model, const Request& request, Runner& runner);

// The same search, on the walk between bundles of memberships. If the initial partitions leave a
// trial over, that begins from the best partition of the nodes.
Trials<Outcome> search_overlapping(Model& model, const Request& request, Runner& runner);

}  // namespace hyperwalk

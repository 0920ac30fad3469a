// A wanted number of communities, and a least size.
#pragma once

#include <vector>

#include "driver/model.h"
#include "search/problem.h"

namespace hyperwalk {

struct SizeLimits {
  Id count = 0;      // Of communities outside the regions that are set aside. 0 for any number.
  NodeId least = 1;  // A region with fewer nodes stays whole.
  // By region: whether it stays whole and is not counted. Empty if there are no limits.
  std::vector<bool> is_aside{};

  bool any() const { return !is_aside.empty(); }
};

// No community may span two regions.
bool meets(const SizeLimits& limits, const Walk& walk, const Labels& communities);

// A partition near `communities` that meets the limits, or has as many communities as they allow.
// It takes a finer partition if need be, merges the cheapest pairs, and then moves single nodes,
// all at the costs of `problem`.
Labels fit_to_limits(const SizeLimits& limits, Model& model, const Problem& problem,
                     const Labels& communities, Random random, Runner& runner);

// Numbers the communities by decreasing size, but those that are set aside last.
Labels in_order(const SizeLimits& limits, const Walk& walk, const Labels& communities);

}  // namespace hyperwalk

// Scoring singletons under continuous dynamics takes a series for every node. A bound is nearly
// always enough to rule them out.
#pragma once

#include "objective/score.h"

namespace hyperwalk {

// A stability that singletons do not exceed, and a codelength that they do not go below.
Score best_case_of_singletons(const Walk& walk, const Scorer& scorer, double time);

}  // namespace hyperwalk

// The search for the highest Markov stability.
#pragma once

#include <vector>

#include "search/partition.h"
#include "search/plan.h"
#include "term/stability.h"

namespace hyperwalk {

// A partition for each trial. stability.cpp lists the kinds of level.
template <class AnyLevel>
std::vector<Partition> run_trials(const Levels<AnyLevel>& levels, Stability objective,
                                  const TrialOptions& options, Runner& runner);

}  // namespace hyperwalk

// The search for the shortest two-level code. method/nesting.h adds further levels.
#pragma once

#include <vector>

#include "search/partition.h"
#include "search/plan.h"
#include "term/codebooks.h"

namespace hyperwalk {

// A partition for each trial. map_equation.cpp lists the kinds of level and of codebooks.
template <class AnyLevel, class AnyCodebooks>
std::vector<Partition> run_trials(const Levels<AnyLevel>& levels, AnyCodebooks objective,
                                  const TrialOptions& options, Runner& runner);

}  // namespace hyperwalk

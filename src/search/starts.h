// The ways to get from singletons to first communities. Greedy ones can all miss the same optimum,
// so the trials take several in turn.
#pragma once

#include "search/problem.h"

namespace hyperwalk {

// The start whose `turn` it is.
Partition make_start(const Problem& problem, Id turn, Random& random);

// A start by way of the problem's guide. At a `nearness` of 0, it seldom collapses.
Partition guided_start(const Problem& problem, double nearness, Random& random);

// Whether one community has taken nearly all of the flow, which no pass is likely to undo.
bool has_collapsed(const Partition& partition);

}  // namespace hyperwalk

// Every community costs a series. These functions choose the few that are worth one at a long time.
#pragma once

#include <vector>

#include "score/score.h"

namespace hyperwalk {

// The groups of `candidates`, most promising first: in turn the largest, and the one that is sure
// to keep most of its walkers until `time`. The latter are often small, and weakly joined to the
// rest.
std::vector<Id> most_promising_first(const Scorer& scorer, const Labels& groups,
                                     const std::vector<Id>& candidates, double time);

// Merges the least promising communities into a few pools in each region, to leave about `count`.
// It leaves more if that would cost a part of the stability that matters, and all of them if it
// cannot halve their number. Regions of one community are not counted.
Labels pool_fleeting(const Walk& walk, const Scorer& scorer, const Labels& communities, Id count,
                     double time);

}  // namespace hyperwalk

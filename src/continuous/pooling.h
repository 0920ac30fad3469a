// Every community costs a series. Pooling leaves the few that are worth one at a long time.
#pragma once

#include <vector>

#include "objective/score.h"

namespace hyperwalk {

// Merges the least promising communities into a few pools in each region, to leave about `count`.
// It leaves more if that would cost a part of the stability that matters, and all of them if it
// cannot halve their number. Regions of one community are not counted.
Labels pool_fleeting(const Walk& walk, const Scorer& scorer, const Labels& communities, Id count,
                     double time);

}  // namespace hyperwalk

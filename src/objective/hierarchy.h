// Modules within modules, and their scores under linearised dynamics.
#pragma once

#include <vector>

#include "objective/score.h"

namespace hyperwalk {

// For each level from the top, each node's module there, or kNone below the node's depth. A plain
// partition has one level.
using Hierarchy = std::vector<Labels>;

// Each node's finest module.
Labels leaves_of(const Hierarchy& levels);

// Numbers the modules of each level as communities are numbered, and drops levels that have none.
Hierarchy in_order(Hierarchy levels);

// Splits each module between the regions that it spans. A region of one node needs no submodules.
Hierarchy within_regions(Hierarchy levels, const Labels& regions);

// A score for each time. All but the codelength is that of the top level.
std::vector<Score> score_linearised(const Scorer& scorer, const Hierarchy& levels,
                                    const std::vector<double>& times);

}  // namespace hyperwalk

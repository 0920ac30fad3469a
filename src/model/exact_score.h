// The score of any solution under any setting, from scratch.
#pragma once

#include <vector>

#include "method/setting.h"
#include "model/model.h"

namespace hyperwalk {

// A score for each of `times`, which stand in for the setting's. With overlap, `levels` are about
// its states. Threads may call it together only under linearised dynamics, after model.states().
std::vector<Score> score_exactly(Model& model, const Setting& setting, const Hierarchy& levels,
                                 const std::vector<double>& times, Runner& runner);

// Adds each node's main community to a solution on states, and numbers the top level to match.
Outcome overlapping_outcome(const States& states, Hierarchy levels, Score score);

}  // namespace hyperwalk

// The score of any solution under any setting, from scratch.
#pragma once

#include <vector>

#include "driver/model.h"

namespace hyperwalk {

// A score for each of `times`, which stand in for the setting's. With overlap, `levels` are about
// its states. Threads may call it together only under linearised dynamics, after model.states().
std::vector<Score> score_exactly(Model& model, const Setting& setting, const Hierarchy& levels,
                                 const std::vector<double>& times, Runner& runner);

// The loss of each solution, by row, at each time, in the order that shares most of the work.
Eigen::MatrixXd loss_table(Model& model, Setting setting, const std::vector<Hierarchy>& solutions,
                           const std::vector<double>& times, Runner& runner);

// With overlap, this adds each node's main community, and numbers the top level to match.
Outcome as_outcome(Model& model, const Setting& setting, Hierarchy levels, Score score);

}  // namespace hyperwalk

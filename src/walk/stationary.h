// The stationary distribution of a walk whose members differ in weight.
#pragma once

#include <vector>

#include "walk/appeal.h"
#include "walk/walk.h"

namespace hyperwalk {

// Turns the logarithms of the nodes' strengths into those of their stationary shares, up to a
// constant per component. Reads `walk.lazy` and `walk.components`. If the walk has jumps,
// `log_jumps` has the part of each strength that is theirs, and they land in the same proportions.
void tilt_by_member_weights(std::vector<double>& log_strengths, const Hypergraph& hypergraph,
                            const Appeals& appeals, const Walk& walk, Runner& runner,
                            const std::vector<double>& log_jumps = {});

}  // namespace hyperwalk

// The stationary distribution of a walk on layers, where it is not in proportion to the strengths.
#pragma once

#include <vector>

#include "walk/appeal.h"
#include "walk/reach.h"

namespace hyperwalk {

// As tilt_by_member_weights(), for a hypergraph whose nodes are the states.
void tilt_by_layers(std::vector<double>& log_strengths, const Hypergraph& hypergraph,
                    const Appeals& appeals, const Reach& reach, const Walk& walk, Runner& runner);

}  // namespace hyperwalk

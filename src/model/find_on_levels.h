// The search on the paths that hold their flow in levels: all but the matrix-free one.
#pragma once

#include <vector>

#include "model/request.h"

namespace hyperwalk {

// It divides the nodes of the model's walk, whatever the setting says of overlap. Multilevel trials
// are grown from the two-level ones, and are therefore no worse.
std::vector<Outcome> find_on_levels(Model& model, const Request& request, Runner& runner);

}  // namespace hyperwalk

// Trials of the multilevel map equation.
#pragma once

#include <vector>

#include "model/find.h"

namespace hyperwalk {

// Grows each of the two-level trials into a tree, which is therefore no worse. The first is also
// no worse than the request's `start_levels`.
void grow_hierarchies(Model& model, const Request& request, std::vector<Outcome>& trials,
                      Runner& runner);

}  // namespace hyperwalk

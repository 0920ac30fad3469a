// The one search: make starts, improve and recombine them, score the outcomes, and improve those.
#pragma once

#include <vector>

#include "driver/request.h"

namespace hyperwalk {

// An outcome for each trial, none worse than singletons or than one community per region, where the
// limits allow those. It divides the nodes of the model's walk, whatever the setting says of
// overlap.
std::vector<Outcome> search(Model& model, const Request& request, Runner& runner);

}  // namespace hyperwalk

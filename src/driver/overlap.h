// Overlapping communities: an ordinary search, on the walk between bundles of memberships.
#pragma once

#include <vector>

#include "driver/request.h"

namespace hyperwalk {

// If the initial partitions leave a trial over, that begins from the best partition of the nodes.
std::vector<Outcome> search_overlapping(Model& model, const Request& request, Runner& runner);

}  // namespace hyperwalk

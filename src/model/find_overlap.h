// Overlapping communities: an ordinary search, on the walk between bundles of memberships.
#pragma once

#include <vector>

#include "model/request.h"

namespace hyperwalk {

// If the request's starts leave a trial over, that begins from the best partition of the nodes.
std::vector<Outcome> find_overlap(Model& model, const Request& request, const Search& search,
                                  Runner& runner);

}  // namespace hyperwalk

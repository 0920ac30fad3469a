// Trials of the map equation on memberships.
#pragma once

#include <vector>

#include "model/find.h"

namespace hyperwalk {

// The first trial begins from a partition of the nodes, or from the request's `start_states` if
// they are better, so the best is no worse than either.
std::vector<Outcome> find_overlap(Model& model, const Request& request, const Labels& partition,
                                  Runner& runner);

}  // namespace hyperwalk

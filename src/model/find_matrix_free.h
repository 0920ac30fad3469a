// Trials on the matrix-free path. Each is a linearised search with an exact score. The best ones
// are then polished on the continuous flow, for as long as that gains and the budget lasts.
#pragma once

#include <vector>

#include "model/request.h"

namespace hyperwalk {

std::vector<Outcome> find_matrix_free(Model& model, const Request& request,
                                      const Search& linearised, Runner& runner);

}  // namespace hyperwalk

// Finding communities on a model, by whichever path suits the setting.
#pragma once

#include <vector>

#include "model/request.h"

namespace hyperwalk {

struct Found {
  std::vector<Outcome> trials;
  Id best;
  Path path;
};

Found find_communities(Model& model, const Request& request, Runner& runner);

}  // namespace hyperwalk

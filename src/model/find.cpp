#include "model/find.h"

#include <utility>

#include "model/find_matrix_free.h"
#include "model/find_on_levels.h"
#include "model/find_overlap.h"

namespace hyperwalk {

Found find_communities(Model& model, const Request& request, Runner& runner) {
  const Path path = model.path_for(request.setting, runner);
  std::vector<Outcome> trials;
  if (path == Path::kMatrixFree) {
    trials = find_matrix_free(model, request, find_on_levels, runner);
  } else if (request.setting.overlap) {
    trials = find_overlap(model, request, find_on_levels, runner);
  } else {
    trials = find_on_levels(model, request, runner);
  }
  const Id best = best_of(trials, request.setting.method);
  return {std::move(trials), best, path};
}

}  // namespace hyperwalk

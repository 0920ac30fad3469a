#include "objective/singletons.h"

#include <algorithm>
#include <cmath>

namespace hyperwalk {

// Both scores only get worse as exits grow, so it is enough to bound the chance that a walker is on
// its first node again. After no step that is 1, and after one it is T(i, i). After more, the last
// step has to arrive at i, whose chance is at most the largest T(j, i).
Score best_case_of_singletons(const Walk& walk, const Scorer& scorer, double time) {
  std::vector<double> staying(walk.node_count);
  std::vector<double> arriving(walk.node_count);
  for (Id term = 0; term < walk.terms.size(); ++term) {
    double most_leaving = 0;
    for (const Step& step : walk.terms[term]) most_leaving = std::max(most_leaving, step.leave);
    for (const Step& step : walk.terms[term]) {
      if (walk.lazy || walk.is_jump(term)) staying[step.id] += step.leave * step.arrive;
      arriving[step.id] += most_leaving * step.arrive;
    }
  }
  const double one_step = time * std::exp(-time);
  const double more_steps = std::max(0.0, -std::expm1(-time) - one_step);
  std::vector<double> exits(walk.node_count);
  for (NodeId node = 0; node < walk.node_count; ++node) {
    exits[node] = walk.stationary[node] * (one_step * (1 - staying[node]) +
                                           more_steps * (1 - std::min(1.0, arriving[node])));
  }
  return scorer.from_flows(walk.stationary, std::move(exits));
}

}  // namespace hyperwalk

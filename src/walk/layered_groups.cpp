#include "walk/layered_groups.h"

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace hyperwalk {
namespace {

// A hyperedge with more of its layer's states than this is likely to span communities.
constexpr double kWidestShare = 0.25;

}  // namespace

// The main hyperedge is one that the state is likely to take and, since chances often tie, a large
// one. Its members are the states at which its term arrives. A state without one stays alone.
Labels by_main_hyperedge(const Walk& walk, const Runner& runner) {
  const std::vector<Id> layer_sizes = walk.layer_of.sizes();
  std::vector<Id> main(walk.node_count);
  std::iota(main.begin(), main.end(), walk.terms.size());
  std::vector<double> best(walk.node_count);
  for (Id term = 0; term < walk.terms.size(); ++term) {
    runner.check();
    if (walk.edge_of_term[term] == kNone) continue;
    double size = 0;
    double arrivals = 0;
    for (const Step& step : walk.terms[term]) {
      size += static_cast<double>(step.arrive > 0);
      arrivals += step.arrive;
    }
    for (const Step& step : walk.terms[term]) {
      if (step.arrive == 0 || size > kWidestShare * layer_sizes[walk.layer_of.of[step.id]])
        continue;
      const double rank = step.leave * (arrivals - step.arrive) * std::sqrt(size);
      if (rank <= best[step.id]) continue;
      best[step.id] = rank;
      main[step.id] = term;
    }
  }
  return intersect(by_first_node(std::move(main), walk.terms.size() + walk.node_count),
                   walk.regions);
}

}  // namespace hyperwalk

#include "model/find_overlap.h"

#include <utility>

#include "model/exact_score.h"
#include "walk/bundles.h"

namespace hyperwalk {

std::vector<Outcome> find_overlap(Model& model, const Request& request, const Search& search,
                                  Runner& runner) {
  const States& states = model.states();
  Request on_bundles = request;
  on_bundles.random = request.random.keyed(-1);
  if (count_of(request.starts) < request.trial_count) {
    Request on_nodes{request.setting, {}, request.trial_count, request.random};
    on_nodes.setting.multilevel = false;
    const std::vector<Outcome> trials = search(model, on_nodes, runner);
    const Labels& best = trials[best_of(trials, request.setting.method)].communities;
    on_bundles.starts.push_back({lower(best, states.node_of)});
  }

  // Modularity, unlike the map equation, still tells groups apart that a busy node ties together.
  Labels bundles = bundle_states(states, [&] {
    QuietRunner quiet(&runner);
    const Setting modularity{Method::kMarkovStability, Dynamics::kLinearised, 1};
    return std::move(search(model, {modularity, {}, 1, request.random}, quiet)[0].communities);
  });
  for (const Hierarchy& start : on_bundles.starts) bundles = intersect(bundles, leaves_of(start));
  for (Hierarchy& start : on_bundles.starts) {
    for (Labels& modules : start) modules = lift(modules, bundles);
  }

  Model bundled(walk_on_bundles(model.walk(), states, bundles, runner), {});
  std::vector<Outcome> trials = search(bundled, on_bundles, runner);
  runner.for_each(count_of(trials), [&](Id trial) {
    Hierarchy levels = trials[trial].solution();
    for (Labels& modules : levels) modules = lower(modules, bundles);
    const double cost = trials[trial].cost;
    trials[trial] = overlapping_outcome(states, std::move(levels), std::move(trials[trial].score));
    trials[trial].cost = cost;
  });
  return trials;
}

}  // namespace hyperwalk

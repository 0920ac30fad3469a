// Overlapping communities.
#include <utility>

#include "driver/driver.h"
#include "driver/exact_score.h"
#include "walk/bundles.h"

namespace hyperwalk {

Trials<Outcome> search_overlapping(Model& model, const Request& request, Runner& runner) {
  const States& states = model.states();
  Request on_bundles = request;
  on_bundles.setting.overlap = false;
  on_bundles.random = request.random.keyed(kNone);
  if (request.fresh_count() > 0) {
    Request on_nodes{on_bundles.setting, {}, request.trial_count, request.seed, request.random};
    on_nodes.setting.multilevel = false;
    const std::vector<Outcome> trials = search(model, on_nodes, runner).found;
    const Labels& best = trials[best_of(trials, request.setting.method)].communities;
    on_bundles.initial.push_back({prolong(best, states.node_of)});
  }

  // Modularity, unlike the map equation, still tells groups apart that a busy node ties together.
  Labels bundles = bundle_states(states, [&]() -> Labels {
    const Setting modularity{Method::kMarkovStability, Dynamics::kLinearised, 1};
    return run_trials(linearised_problems(model, modularity, runner), {1, request.random}, runner)
        .found[0];
  });
  for (const Hierarchy& start : on_bundles.initial) bundles = intersect(bundles, leaves_of(start));
  for (Hierarchy& start : on_bundles.initial) {
    for (Labels& modules : start) modules = contract(modules, bundles);
  }

  Model bundled(walk_on_bundles(model.walk(), states, bundles, runner));
  Trials<Outcome> trials = search(bundled, on_bundles, runner);
  runner.for_each(request.trial_count, [&](Id k) {
    Outcome& trial = trials.found[k];
    Hierarchy levels = trial.solution();
    for (Labels& modules : levels) modules = prolong(modules, bundles);
    trial = as_outcome(model, request.setting, levels, std::move(trial.score));
  });
  return trials;
}

}  // namespace hyperwalk

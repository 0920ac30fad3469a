#include "model/exact_score.h"

#include <utility>

#include "method/terms.h"
#include "score/continuous.h"
#include "score/main_communities.h"
#include "walk/bundles.h"

namespace hyperwalk {
namespace {

std::vector<Score> score_on_nodes(Model& model, const Setting& setting, const Hierarchy& levels,
                                  const std::vector<double>& times, Runner& runner) {
  std::vector<Score> scores =
      setting.dynamics == Dynamics::kLinearised
          ? score_linearised(model.scorer(), levels, times)
          : score_continuous(model.scorer(), model.diffusions(runner), levels[0], times, runner);
  const Terms terms(model.walk(), setting);
  const Labels leaves = leaves_of(levels);
  for (Score& score : scores) {
    runner.check();
    score = terms.added_to(std::move(score), leaves);
  }
  return scores;
}

}  // namespace

// The states of a node in one finest module are as good as one.
std::vector<Score> score_exactly(Model& model, const Setting& setting, const Hierarchy& levels,
                                 const std::vector<double>& times, Runner& runner) {
  if (!setting.overlap) return score_on_nodes(model, setting, levels, times, runner);
  const Labels bundles = intersect(model.states().node_of, leaves_of(levels));
  Model bundled(walk_on_bundles(model.walk(), model.states(), bundles, runner), {});
  Hierarchy lifted;
  for (const Labels& modules : levels) lifted.push_back(lift(modules, bundles));
  return score_on_nodes(bundled, setting, lifted, times, runner);
}

Outcome overlapping_outcome(const States& states, Hierarchy levels, Score score) {
  MainCommunities main = find_main_communities(states.node_of, states.flows, levels[0]);
  for (std::vector<double>* values : {&score.share, &score.exit}) {
    std::vector<double> renumbered(main.count);
    for (CommunityId id = 0; id < levels[0].count; ++id) {
      if (main.renamed[id] != kNone) renumbered[main.renamed[id]] = (*values)[id];
    }
    *values = std::move(renumbered);
  }
  Labels top = lower({std::move(main.renamed), main.count}, levels[0]);
  levels = in_order(std::move(levels));
  levels[0] = std::move(top);
  return {std::move(main.of_nodes), std::move(score), 0, std::move(levels)};
}

}  // namespace hyperwalk

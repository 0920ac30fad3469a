#include "driver/exact_score.h"

#include <utility>

#include "diffusion/score.h"
#include "objective/main_communities.h"
#include "objective/terms.h"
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
  Model bundled(walk_on_bundles(model.walk(), model.states(), bundles, runner));
  Hierarchy of_bundles;
  for (const Labels& modules : levels) of_bundles.push_back(contract(modules, bundles));
  return score_on_nodes(bundled, setting, of_bundles, times, runner);
}

Eigen::MatrixXd loss_table(Model& model, Setting setting, const std::vector<Hierarchy>& solutions,
                           const std::vector<double>& times, Runner& runner) {
  Eigen::MatrixXd losses(solutions.size(), times.size());
  const Path path = model.path_for(setting, runner);
  if (path == Path::kDense) {
    const Terms terms(model.walk(), setting);
    for (Id when = 0; when < count_of(times); ++when) {
      setting.time = times[when];
      const DenseFlow flow = model.dense_flow(setting, runner);
      runner.for_each(count_of(solutions), [&](Id k) {
        const Labels& communities = solutions[k][0];
        losses(k, when) = loss(
            setting.method, terms.added_to(flow.score(communities, model.scorer()), communities));
      });
    }
    return losses;
  }
  if (setting.overlap) model.states();
  const Id at_once = path == Path::kIncidence ? runner.threads() : 1;
  runner.for_each_limited(count_of(solutions), at_once, [&](Id k) {
    const std::vector<Score> scores = score_exactly(model, setting, solutions[k], times, runner);
    for (Id when = 0; when < count_of(times); ++when)
      losses(k, when) = loss(setting.method, scores[when]);
  });
  return losses;
}

Outcome as_outcome(Model& model, const Setting& setting, Hierarchy levels, Score score) {
  if (!setting.overlap)
    return {levels[0], std::move(score), levels.size() > 1 ? levels : Hierarchy()};
  const States& states = model.states();
  MainCommunities main = find_main_communities(states.node_of, states.flows, levels[0]);
  for (std::vector<double>* values : {&score.share, &score.exit}) {
    std::vector<double> renumbered(main.count);
    for (CommunityId id = 0; id < levels[0].count; ++id) {
      if (main.renamed[id] != kNone) renumbered[main.renamed[id]] = (*values)[id];
    }
    *values = std::move(renumbered);
  }
  Labels top = prolong(Labels{std::move(main.renamed), main.count}, levels[0]);
  levels = in_order(std::move(levels));
  levels[0] = std::move(top);
  return {std::move(main.of_nodes), std::move(score), std::move(levels)};
}

}  // namespace hyperwalk

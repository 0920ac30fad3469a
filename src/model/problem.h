// Joins a model's flow to an objective, on the paths that hold their flow in levels.
#pragma once

#include <optional>
#include <variant>

#include "model/model.h"
#include "model/setting.h"
#include "objective/map_variants.h"
#include "search/trials.h"

namespace hyperwalk {

// What a setting comes to: levels, an objective on them, and the way back to exact scores.
template <class Level, class Objective, class ScoreOf>
struct Problem {
  Ground<Level> ground;
  Objective objective;
  ScoreOf score_of;
  double score_per_cost;
};

template <class Level, class Objective, class ScoreOf>
Problem(Ground<Level>, Objective, ScoreOf, double) -> Problem<Level, Objective, ScoreOf>;

template <class Level>
Ground<Level> make_ground(const Level& nodes, const std::optional<Level>& class_level,
                          const Labels& classes, const Labels& regions) {
  return {nodes, class_level ? *class_level : nodes, class_level ? &classes : nullptr, regions};
}

// Calls `solve(problem)`, with the types that the setting and the path call for.
template <class Solve>
void with_problem(Model& model, const Setting& setting, Path path, Runner& runner, Solve solve) {
  const auto with_objective = [&](auto ground, double time, double unit, auto score_of) {
    if (setting.method == Method::kMarkovStability) {
      solve(Problem{ground, Stability{time}, score_of, -unit});
    } else {
      solve(Problem{ground, MapEquation{time}, score_of, kBitsPerNat});
    }
  };
  const auto with_continuous = [&](auto ground, const auto& flow) {
    ground.most_at_once =
        model.planner(runner).most_trials_at_once(path, setting.time, runner.max_memory());
    with_objective(ground, 1, flow.unit(),
                   [&](const Labels& labels) { return flow.score(labels, model.scorer()); });
  };
  const Labels& regions = model.walk().regions;
  const auto ground_of = [&](const auto& flow) {
    return make_ground(flow.nodes, flow.class_level, flow.classes, regions);
  };
  const auto linearised = [&](const Labels& labels) {
    return model.scorer().linearised(labels, setting.time);
  };
  if (path == Path::kDense) {
    const DenseFlow flow = model.dense_flow(form_for(setting.method), setting.time, runner);
    with_continuous(Ground<DenseLevel>{flow.level(), flow.level(), nullptr, regions}, flow);
  } else if (path == Path::kLowRank) {
    const auto& guide = std::get<SparseFlow<Headcount>>(model.sparse_flow(runner));
    const LowRankFlow flow = model.low_rank_flow(form_for(setting.method), setting.time, runner);
    const LowRankLevel nodes = flow.level(guide.nodes, setting.time);
    std::optional<LowRankLevel> class_level;
    if (guide.class_level) class_level = nodes.aggregate(guide.classes, runner);
    with_continuous(make_ground(nodes, class_level, guide.classes, regions), flow);
  } else if (!model.walk().conserves_flow()) {
    solve(Problem{ground_of(std::get<SparseFlow<Weighted>>(model.sparse_flow(runner))),
                  DirectedMapEquation{{setting.time}}, linearised, kBitsPerNat});
  } else {
    std::visit(
        [&](const auto& flow) { with_objective(ground_of(flow), setting.time, 1, linearised); },
        model.sparse_flow(runner));
  }
}

}  // namespace hyperwalk

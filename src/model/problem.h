// Joins a model's flow to an objective, on the paths that hold their flow in levels. This is where
// types are chosen, once per call.
#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "method/terms.h"
#include "model/model.h"
#include "search/plan.h"
#include "term/codebooks.h"
#include "term/stability.h"

namespace hyperwalk {

// What a setting comes to: levels, an objective on them, and the way back to exact scores.
template <class AnyLevel, class Objective>
struct Problem {
  Levels<AnyLevel> levels;
  Objective objective;
  std::function<Score(const Labels&)> score_of;
  double score_per_cost;
};

template <class AnyLevel>
Levels<AnyLevel> make_levels(const AnyLevel& nodes, const std::optional<AnyLevel>& class_level,
                             const Labels& classes, const Labels& regions) {
  return {nodes, class_level ? *class_level : nodes, class_level ? &classes : nullptr, regions};
}

template <class Mass, class Objective, class Solve>
void with_linearised(Model& model, const SparseFlow<Mass>& plain, const Setting& setting,
                     const Terms& terms, Objective objective, const Runner& runner, Solve solve) {
  const SparseFlow<Mass> flow = plain.with(terms.categories(), runner);
  solve(Problem<SparseLevel<Mass>, Objective>{
      make_levels(flow.nodes, flow.class_level, flow.classes, model.walk().regions), objective,
      [&](const Labels& labels) {
        return terms.added_to(model.scorer().linearised(labels, setting.time), labels);
      },
      setting.method == Method::kMapEquation ? kBitsPerNat : -1});
}

// As with_problem(), for the linearised map equation.
template <class Solve>
void with_linearised_codebooks(Model& model, const Setting& setting, const Runner& runner,
                               Solve solve) {
  const AnySparseFlow& any = model.sparse_flow(runner);
  const Terms terms(model.walk(), setting);
  if (!model.walk().conserves_flow()) {
    return with_linearised(model, std::get<SparseFlow<Weighted>>(any), setting, terms,
                           DirectedCodebooks{{setting.time}}, runner, solve);
  }
  std::visit(
      [&](const auto& flow) {
        with_linearised(model, flow, setting, terms, Codebooks{{setting.time}}, runner, solve);
      },
      any);
}

// A continuous flow already holds its time, so the objectives get a time of 1.
template <class AnyLevel, class Flow, class Solve>
void with_continuous(Model& model, Levels<AnyLevel> levels, const Flow& flow,
                     const Setting& setting, const Terms& terms, const Runner& runner,
                     Solve solve) {
  levels.most_at_once = model.planner(runner).most_trials_at_once(
      model.path_for(setting, runner), setting.time, runner.max_memory());
  const auto score_of = [&](const Labels& labels) {
    return terms.added_to(flow.score(labels, model.scorer()), labels);
  };
  if (setting.method == Method::kMapEquation) {
    solve(Problem<AnyLevel, Codebooks>{levels, {}, score_of, kBitsPerNat});
  } else {
    solve(
        Problem<AnyLevel, Stability>{levels, {1, terms.overall_chance()}, score_of, -flow.unit()});
  }
}

// Calls `solve(problem)`, with the types that the setting and its path call for.
template <class Solve>
void with_problem(Model& model, const Setting& setting, Runner& runner, Solve solve) {
  const Path path = model.path_for(setting, runner);
  if (path == Path::kIncidence && setting.method == Method::kMapEquation)
    return with_linearised_codebooks(model, setting, runner, solve);
  const Labels& regions = model.walk().regions;
  const Terms terms(model.walk(), setting);
  if (path == Path::kDense) {
    const DenseFlow flow = model.dense_flow(setting, runner);
    DenseLevel nodes = flow.level();
    nodes.categories = terms.categories();
    with_continuous(model, Levels<DenseLevel>{nodes, nodes, nullptr, regions}, flow, setting, terms,
                    runner, solve);
  } else if (path == Path::kLowRank) {
    const auto& guide = std::get<SparseFlow<Headcount>>(model.sparse_flow(runner));
    const LowRankFlow flow = model.low_rank_flow(setting, runner);
    const LowRankLevel nodes = flow.level(*guide.nodes.steps, setting.time);
    std::optional<LowRankLevel> class_level;
    if (guide.class_level) class_level = nodes.aggregate(guide.classes, runner);
    with_continuous(model, make_levels(nodes, class_level, guide.classes, regions), flow, setting,
                    terms, runner, solve);
  } else {
    std::visit(
        [&](const auto& flow) {
          with_linearised(model, flow, setting, terms,
                          Stability{setting.time, terms.overall_chance()}, runner, solve);
        },
        model.sparse_flow(runner));
  }
}

}  // namespace hyperwalk

// Joins a model's flow to a setting's objective. This is where types are chosen, once per call.
#pragma once

#include <memory>
#include <variant>

#include "driver/model.h"
#include "objective/codebooks.h"
#include "objective/stability.h"
#include "objective/terms.h"
#include "search/problem.h"

namespace hyperwalk {

// Twins nearly always belong together, so trials run on their `classes`, and part them at the end.
struct Problems {
  std::unique_ptr<Problem> on_nodes;
  std::unique_ptr<Problem> on_classes{};  // Null if there are too few twins for that to pay.
  Labels classes{};
};

// Calls `use(flow, objective)` for the linearised map equation.
template <class Use>
auto with_codebooks(Model& model, const Setting& setting, const Runner& runner, Use use) {
  const AnySparseFlow& any = model.sparse_flow(runner);
  const auto categories = Terms(model.walk(), setting).categories();
  if (!model.walk().conserves_flow()) {
    return use(std::get<SparseFlow<Weighted>>(any).with(categories, runner),
               DirectedCodebooks{{setting.time}});
  }
  return std::visit(
      [&](const auto& flow) {
        return use(flow.with(categories, runner), Codebooks{{setting.time}});
      },
      any);
}

// The same for either method, whatever the setting says of its dynamics.
template <class Use>
auto with_linearised(Model& model, const Setting& setting, const Runner& runner, Use use) {
  if (setting.method == Method::kMapEquation) return with_codebooks(model, setting, runner, use);
  const Terms terms(model.walk(), setting);
  const Stability objective{setting.time, terms.overall_chance()};
  return std::visit(
      [&](const auto& flow) { return use(flow.with(terms.categories(), runner), objective); },
      model.sparse_flow(runner));
}

// Calls `use(level, objective)`. A dense flow already holds its time, so the objective's is 1.
template <class Use>
auto with_dense(const DenseFlow& flow, const Terms& terms, Method method, Use use) {
  DenseLevel level = flow.level();
  level.categories = terms.categories();
  if (method == Method::kMapEquation) return use(level, Codebooks{});
  return use(level, Stability{1, terms.overall_chance()});
}

inline Problems linearised_problems(Model& model, const Setting& setting, const Runner& runner) {
  return with_linearised(model, setting, runner, [&](auto flow, auto objective) {
    Problems problems{make_problem(std::move(flow.nodes), objective, runner)};
    if (!flow.class_level) return problems;
    problems.on_classes = make_problem(std::move(*flow.class_level), objective, runner);
    problems.classes = std::move(flow.classes);
    return problems;
  });
}

}  // namespace hyperwalk

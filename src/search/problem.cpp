#include "search/problem.h"

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "level/dense_level.h"
#include "level/sparse_level.h"
#include "objective/codebooks.h"
#include "objective/stability.h"
#include "search/mover.h"

namespace hyperwalk {
namespace {

template <class AnyLevel, class Objective>
class TypedProblem final : public Problem {
 public:
  TypedProblem(AnyLevel level, Objective objective, Stability guide, const Runner& runner)
      : level_(std::move(level)), objective_(objective), guide_(guide), runner_(runner) {}

  const Level& level() const override { return level_; }
  NodeId work() const override { return level_.work(); }

  const MethodSettings& settings() const override {
    if (!kIsStability) return kMapEquationSettings;
    return objective_.time > 1 ? kLongStabilitySettings : kStabilitySettings;
  }

  double cost(const Partition& partition) const override {
    return hyperwalk::cost(objective_, partition);
  }

  std::unique_ptr<LocalMoving> local_moving(Partition& partition, Random& random) const override {
    return std::make_unique<Mover<AnyLevel, Objective>>(level_, partition, objective_, kReadPerEdge,
                                                        random, runner_);
  }

  std::vector<bool> worse_than_singletons(const Partition& partition) const override {
    return hyperwalk::worse_than_singletons(objective_, level_, partition);
  }

  std::unique_ptr<Problem> aggregate(const Labels& groups) const override {
    return on(level_.aggregate(groups, runner_));
  }

  std::unique_ptr<Problem> restrict_to(const Labels& communities) const override {
    return on(level_.restrict_to(communities, runner_));
  }

  std::unique_ptr<Problem> guide(double nearness) const override {
    Stability guide = guide_;
    if (kIsStability) guide.time *= std::pow(objective_.time / guide.time, nearness);
    return std::make_unique<TypedProblem<AnyLevel, Stability>>(level_, guide, guide_, runner_);
  }

 private:
  static constexpr bool kIsStability = std::is_same_v<Objective, Stability>;

  std::unique_ptr<Problem> on(AnyLevel level) const {
    return std::make_unique<TypedProblem>(std::move(level), objective_, guide_, runner_);
  }

  AnyLevel level_;
  Objective objective_;
  Stability guide_;
  const Runner& runner_;
};

// Above time 1, stability pulls so hard that one community can swallow groups before they form.
Stability guide_for(const Level& /*level*/, Stability objective) {
  return {std::min(1.0, objective.time), objective.overall_chance};
}

// At this time the flow between the nodes weighs as much as chance, as it does in modularity.
Stability guide_for(const Level& level, IndexCodebook /*objective*/) {
  const double flow = singletons(level).total_entry();
  const double share = level.whole().share;
  return {flow > kLeastFlow ? share * share / flow : 1};
}

}  // namespace

template <class AnyLevel, class Objective>
std::unique_ptr<Problem> make_problem(AnyLevel level, Objective objective, const Runner& runner) {
  const Stability guide = guide_for(level, objective);
  return std::make_unique<TypedProblem<AnyLevel, Objective>>(std::move(level), objective, guide,
                                                             runner);
}

template std::unique_ptr<Problem> make_problem(SparseLevel<Headcount>, Stability, const Runner&);
template std::unique_ptr<Problem> make_problem(SparseLevel<Headcount>, Codebooks, const Runner&);
template std::unique_ptr<Problem> make_problem(SparseLevel<Weighted>, Stability, const Runner&);
template std::unique_ptr<Problem> make_problem(SparseLevel<Weighted>, Codebooks, const Runner&);
template std::unique_ptr<Problem> make_problem(SparseLevel<Weighted>, DirectedCodebooks,
                                               const Runner&);
template std::unique_ptr<Problem> make_problem(DenseLevel, Stability, const Runner&);
template std::unique_ptr<Problem> make_problem(DenseLevel, Codebooks, const Runner&);

}  // namespace hyperwalk

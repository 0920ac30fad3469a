#include "method/stability.h"

#include <array>
#include <cmath>

#include "level/dense_level.h"
#include "level/low_rank_level.h"
#include "level/sparse_level.h"
#include "search/trials.h"

namespace hyperwalk {
namespace {

// Sown starts add little at time 1, but the matrix-free path needs their variety.
constexpr std::array kStabilityStarts{Start::kGreedy, Start::kSown, Start::kRandom};

// From this size, a second search of the top level adds next to nothing to the cost of a pass.
constexpr NodeId kLargeLevel = 2000;

// Stability's gains are flat, so it reads much of a hyperedge, mixes its order well, and goes on
// for long.
Plan<Stability, Stability> make_plan(Stability objective, NodeId node_count) {
  const double time = objective.time;
  Plan<Stability, Stability> plan{
      objective, objective, span_of(kStabilityStarts), {time, time, time, time}};
  plan.refines_early = true;
  plan.moves = {32, 8};
  plan.moves.retries_top = node_count >= kLargeLevel;
  plan.tolerance = 0.003;
  if (time <= 1) return plan;
  // Above time 1, it pulls so hard towards large communities that one of them can swallow groups
  // before they have formed. So most starts form their groups at a shorter time.
  plan.early_times = {std::sqrt(time), time, 1, std::pow(time, 0.75)};
  plan.on_collapse = OnCollapse::kCrossNext;
  plan.collapsed_share = 0.999;
  return plan;
}

}  // namespace

template <class AnyLevel>
std::vector<Partition> run_trials(const Levels<AnyLevel>& levels, Stability objective,
                                  const TrialOptions& options, Runner& runner) {
  return Trials(levels, make_plan(objective, levels.base.size()), options, runner).run();
}

template std::vector<Partition> run_trials(const Levels<SparseLevel<Headcount>>&, Stability,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<SparseLevel<Weighted>>&, Stability,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<DenseLevel>&, Stability,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<LowRankLevel>&, Stability,
                                           const TrialOptions&, Runner&);

}  // namespace hyperwalk

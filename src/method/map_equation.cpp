#include "method/map_equation.h"

#include <array>
#include <cmath>

#include "level/dense_level.h"
#include "level/low_rank_level.h"
#include "level/sparse_level.h"
#include "search/trials.h"
#include "term/stability.h"

namespace hyperwalk {
namespace {

// A large module draws in all others, and a few large groups end as one even where apart they are
// far better. Stability, the guide, keeps its groups even until they are whole.
constexpr std::array kCodebookStarts{Start::kGreedy, Start::kSown,   Start::kRandom,
                                     Start::kGreedy, Start::kGuided, Start::kRandom,
                                     Start::kGreedy, Start::kSown,   Start::kRandom};

// `exit_rate` is how often singletons are left per visit.
template <class AnyCodebooks>
Plan<AnyCodebooks, Stability> make_plan(AnyCodebooks objective, double exit_rate) {
  const double time = objective.time;
  Plan<AnyCodebooks, Stability> plan{
      objective, {}, span_of(kCodebookStarts), {time, time, time, time}};
  plan.tolerance = 0.03;
  // Tuning seldom undoes a collapse, and is half of the search where there is nothing to find.
  plan.on_collapse = OnCollapse::kAbandon;
  plan.collapsed_share = 0.99;
  // Below a rate of 1, two singletons seldom gain by merging, even inside a good community. So most
  // starts come from a longer time.
  if (exit_rate > 0.999 || exit_rate < 1e-100) return plan;
  plan.early_times = {time / exit_rate, time / std::sqrt(exit_rate), time,
                      time / std::pow(exit_rate, 0.25)};
  return plan;
}

}  // namespace

template <class AnyLevel, class AnyCodebooks>
std::vector<Partition> run_trials(const Levels<AnyLevel>& levels, AnyCodebooks objective,
                                  const TrialOptions& options, Runner& runner) {
  double total_exit = 0;
  for (const Volume& volume : levels.nodes.volumes) total_exit += volume.exit;
  const double exit_rate = options.exit_rate.value_or(objective.time * total_exit);
  return Trials(levels, make_plan(objective, exit_rate), options, runner).run();
}

template std::vector<Partition> run_trials(const Levels<SparseLevel<Headcount>>&, Codebooks,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<SparseLevel<Weighted>>&, Codebooks,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<SparseLevel<Weighted>>&, DirectedCodebooks,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<DenseLevel>&, Codebooks,
                                           const TrialOptions&, Runner&);
template std::vector<Partition> run_trials(const Levels<LowRankLevel>&, Codebooks,
                                           const TrialOptions&, Runner&);

}  // namespace hyperwalk

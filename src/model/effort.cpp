#include "model/effort.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "diffusion/series.h"
#include "model/rungs.h"
#include "score/kept.h"
#include "search/plan.h"

namespace hyperwalk {
namespace {

constexpr double kTrialSecondsPerMembership = 2.4e-6;
constexpr double kLeastTrialSeconds = 2e-4;
constexpr double kDenseTrialSecondsPerPair = 4e-8;
constexpr double kLowRankTrialOverLinearised = 2;
// Polishing, in linearised trials. The times of a scan also gain from each other, so each gets
// less.
constexpr double kPolishingPerCall = 2;
constexpr double kPolishingPerTrial = 1;
constexpr double kPolishingInScans = 0.4;
// The shorter the time, the closer the linearised flow is to the continuous one, and the less is
// gained.
constexpr double kTimeOfFullPolishing = 1;
constexpr double kLeastPartOfNegligible = 0.3;
constexpr double kNegligibleSeconds = 1;

// The entries read for one block of a score. A symmetric chain gives two moments a step.
double block_work(const LumpedChain& chain, double time, double blocks) {
  const double tolerance = score_tolerance(time, blocks * chain.step_work());
  const double strides = std::ceil(time / kLongestSeriesTime);
  const double moments = strides * series_length(chain.symmetric, time / strides, tolerance);
  // The first step reads next to nothing.
  return std::max(0.5, (chain.symmetric ? moments / 2 : moments) - 1) * chain.step_work();
}

}  // namespace

double trial_seconds(const Model& model, Path path) {
  const Walk& walk = model.walk();
  const double linearised = kLeastTrialSeconds + kTrialSecondsPerMembership *
                                                     static_cast<double>(walk.terms.item_count());
  if (path == Path::kLowRank) return kLowRankTrialOverLinearised * linearised;
  if (path != Path::kDense) return linearised;
  double pairs = 0;
  for (const double size : walk.regions.sizes()) pairs += size * size;
  return kLeastTrialSeconds + kDenseTrialSecondsPerPair * pairs;
}

// A community's column stays within its region, which is its whole chain unless the walk teleports.
double scoring_seconds(Model& model, const Labels& communities, double time, const Runner& runner) {
  const Walk& walk = model.walk();
  const std::vector<Chain>& chains = model.chains(runner);
  const std::vector<NodeId> region_sizes = walk.regions.sizes();
  std::vector<double> columns(chains.size());
  const Labels regions = lift(walk.regions, communities);
  const Labels components = lift(walk.components, communities);
  for (CommunityId community = 0; community < communities.count; ++community) {
    const ComponentId component = components.of[community];
    columns[component] +=
        static_cast<double>(region_sizes[regions.of[community]]) / chains[component].size();
  }
  double work = 10.0 * walk.node_count;
  for (ComponentId component = 0; component < count_of(chains); ++component) {
    if (columns[component] <= 1 || chains[component].share == 0) continue;
    const LumpedChain& chain = model.diffusions(runner).of(component, runner).lumped;
    const double blocks =
        std::ceil(std::min<double>(columns[component], 2.0 * chain.size()) / kLaneCount<double>);
    work += blocks * block_work(chain, time, blocks);
  }
  return kSecondsPerEntry * work;
}

Id affordable_communities(Model& model, double time, const Runner& runner) {
  const LumpedChain& chain = model.diffusions(runner).of_largest(runner).lumped;
  const double seconds =
      std::max(trial_seconds(model, Path::kIncidence) / 2, kNegligibleSeconds / 20);
  const double blocks = seconds / (kSecondsPerEntry * block_work(chain, time, 1));
  return kLaneCount<double> * static_cast<Id>(std::min<double>(blocks, model.walk().node_count));
}

double negligible_seconds(const Model& model) {
  return kNegligibleSeconds / std::sqrt(std::max(1, count_of(model.scan_times())));
}

// Twins make the trials cheaper than their memberships suggest, and the budget follows them.
double polishing_seconds(Model& model, double time, Id trial_count, const Runner& runner) {
  const Diffusion& largest = model.diffusions(runner).of_largest(runner);
  const double for_twins =
      std::sqrt(static_cast<double>(largest.lumped.size()) / largest.chain.size());
  const double trials = (kPolishingPerCall + kPolishingPerTrial * trial_count) *
                        (model.scan_times().size() > 1 ? kPolishingInScans : 1);
  const double for_time = std::min(1.0, time / kTimeOfFullPolishing);
  return std::max(negligible_seconds(model) * std::max(kLeastPartOfNegligible, for_time),
                  for_twins * for_time * trials * trial_seconds(model, Path::kIncidence));
}

ScanSeconds expected_seconds(Model& model, Method method, Dynamics dynamics,
                             const std::vector<double>& times, Id trial_count,
                             const Runner& runner) {
  constexpr Id kRefiningTrials = 3;  // From a time's own answer and those on both sides.
  constexpr double kRefiningOverFresh = 0.5;
  ScanSeconds seconds;
  std::set<Rung> searched;
  for (const double time : times) {
    const Path path = model.path_for({method, dynamics, time}, runner);
    const double trial = trial_seconds(model, path);
    if (path != Path::kIncidence) seconds.compare += trial;
    if (path != Path::kMatrixFree) {
      seconds.search.push_back(search_steps(trial_count) * trial);
      seconds.refine.push_back(kRefiningOverFresh * kRefiningTrials * trial);
      continue;
    }
    double search = polishing_seconds(model, time, trial_count, runner);
    for (const Rung rung : rungs_for(time, trial_count)) {
      if (searched.insert(rung).second) search += (1 + kScoreOverTrial) * trial;
    }
    seconds.search.push_back(search);
    seconds.refine.push_back(polishing_seconds(model, time, kRefiningTrials, runner));
  }
  return seconds;
}

}  // namespace hyperwalk

#include "model/path.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "diffusion/kernel.h"
#include "diffusion/series.h"
#include "support/errors.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

// A search of ten trials, in operations per entry of its flow, as measured.
constexpr double kDenseSearch = 1500;
constexpr double kLowRankSearch = 3e3;
// On the matrix-free path, per membership. The times of a scan share most of it.
constexpr double kLinearisedSearches = 2e5;
constexpr double kLinearisedSearchesInScans = 5e4;
constexpr double kSeriesPerCommunity =
    5;  // Of a dozen scores and some surveys, at the kernel's speed.
constexpr double kSurveyTolerance = 1e-6;

// Exact moves find slightly better partitions than batches, and are worth this much to a call: a
// few seconds. A scan makes up for them by comparing its times.
constexpr double kWorthOfExactMoves = 1.5e10;
// Eigen's decompositions cannot be interrupted, and their steps take about a second at these sizes.
constexpr Id kLargestDecomposition = 1300;
constexpr double kCostliestFactoring = 3e9;

constexpr double kUsesPerTime = 3;    // A scan searches, refines and compares.
constexpr double kDenseMatrices = 8;  // That making and searching a dense flow may hold at once.
constexpr double kMostKeptBytes = 128e6;
// By this time, the fast modes of a whole spectrum have become too light to be searched.
constexpr double kFadingTime = 20;

}  // namespace

PathPlanner::PathPlanner(const std::vector<Chain>& chains, PathOptions options,
                         const Runner& runner)
    : chains_(chains), options_(std::move(options)), plans_(chains.size()) {
  for (std::size_t component = 0; component < chains.size(); ++component) {
    const Chain& chain = chains[component];
    if (chain.share == 0) continue;
    runner.check();
    dense_bytes_ += sizeof(double) * std::pow(chain.size(), 2);
    if (chain.symmetric) plans_[component] = plan_spectrum(chain);
  }
}

bool PathPlanner::may_keep_dense(Id count, double max_memory) const {
  return options_.time_count() > 1 && count * dense_bytes_ <= kMostKeptBytes &&
         (count + kDenseMatrices) * dense_bytes_ <= max_memory;
}

// The part that falls on each of a scan's `uses` at each time.
double PathPlanner::spectrum_cost(const SpectrumPlan& plan, double uses) const {
  if (plan.rank > kLargestDecomposition || plan.factoring_cost > kCostliestFactoring)
    return kInfinity;
  return plan.cost / (options_.time_count() > 1 ? uses * options_.time_count() : 1) +
         plan.cost_per_time;
}

double PathPlanner::cost_from_spectrum(ComponentId component) const {
  if (!plans_[component]) return kInfinity;
  const SpectrumPlan& plan = *plans_[component];
  const double uses = may_keep_dense(options_.time_count(), kInfinity) ? 1 : kUsesPerTime;
  return spectrum_cost(plan, uses) + std::pow(chains_[component].size(), 2) * plan.rank;
}

bool PathPlanner::prefers_spectrum(ComponentId component, double time) const {
  return cost_from_spectrum(component) < dense_decay_cost(chains_[component], time);
}

PathPlanner::Estimate PathPlanner::dense(double time) const {
  Estimate estimate{0, kDenseMatrices * dense_bytes_};
  const double uses = may_keep_dense(options_.time_count(), kInfinity) ? kUsesPerTime : 1;
  for (ComponentId component = 0; component < count_of(chains_); ++component) {
    const Chain& chain = chains_[component];
    if (chain.share == 0) continue;
    const double making = std::min(cost_from_spectrum(component), dense_decay_cost(chain, time));
    estimate.cost += kDenseSearch * std::pow(chain.size(), 2) + making / uses;
  }
  return estimate;
}

PathPlanner::Estimate PathPlanner::low_rank(double time) const {
  Estimate estimate;
  double nodes = 0;
  double visits = 0;
  double features = 0;
  for (std::size_t component = 0; component < chains_.size(); ++component) {
    const Chain& chain = chains_[component];
    nodes += chain.size();
    if (chain.share == 0) continue;
    if (!plans_[component]) return {kInfinity, 0};
    const SpectrumPlan& plan = *plans_[component];
    estimate.cost +=
        (options_.time_count() > 1 ? kUsesPerTime : 1) * spectrum_cost(plan, kUsesPerTime);
    estimate.bytes += 5.0 * sizeof(double) * plan.rank * plan.classes.count;
    visits += plan.classes.count + chain.size() / 4.0;
    const bool all_modes = plan.whole && time < kFadingTime;
    const Id modes = all_modes ? plan.rank : std::min(plan.rank, 2 * chain.terms.size());
    features = std::max<double>(features, modes);
  }
  estimate.cost += kLowRankSearch * visits * features;
  estimate.bytes += 6 * sizeof(double) * nodes * features;
  return estimate;
}

PathPlanner::Estimate PathPlanner::matrix_free(double time) const {
  const bool scans = options_.time_count() > 1;
  Estimate estimate{kWorthOfExactMoves / std::pow(options_.time_count(), 0.4), 0};
  for (const Chain& chain : chains_) {
    if (chain.share == 0) continue;
    const double communities = std::min<double>(chain.size(), 24 + 30 / (time * time));
    estimate.cost += (scans ? kLinearisedSearchesInScans : kLinearisedSearches) *
                         static_cast<double>(chain.terms.item_count()) +
                     kSeriesPerCommunity * communities *
                         series_length(chain.symmetric, time, kSurveyTolerance) * chain.step_cost();
    estimate.bytes += 16.0 * kRowBytes * chain.size();
  }
  return estimate;
}

// About half of an estimate is the flow, and half a trial's own levels and sums above it.
Id PathPlanner::most_trials_at_once(Path path, double time, double max_memory) const {
  const double bytes = (path == Path::kDense ? dense(time) : low_rank(time)).bytes;
  const double kept = options_.time_count() > 1 ? kMostKeptBytes : 0;
  return static_cast<Id>(std::clamp(1 + (max_memory - kept - bytes) / (bytes / 2), 1.0, 1e6));
}

Path PathPlanner::choose(double time, double max_memory) const {
  const std::array<std::pair<Path, Estimate>, 3> paths{{{Path::kDense, dense(time)},
                                                        {Path::kLowRank, low_rank(time)},
                                                        {Path::kMatrixFree, matrix_free(time)}}};
  std::optional<Path> best;
  double least_cost = kInfinity;
  double least_bytes = kInfinity;
  for (const auto& [path, estimate] : paths) {
    if ((options_.forced && path != *options_.forced) || estimate.cost == kInfinity) continue;
    least_bytes = std::min(least_bytes, estimate.bytes);
    if (estimate.bytes > max_memory || estimate.cost >= least_cost) continue;
    best = path;
    least_cost = estimate.cost;
  }
  if (best) return *best;
  if (least_bytes == kInfinity) {
    throw InputError(
        with_remedy("The low-rank path was asked for, and does not apply here: it needs members of "
                    "equal weight, a moderate sigma, and few nodes or few hyperedges.",
                    "path"));
  }
  throw LimitError(with_remedy("A continuous search needs " +
                                   std::to_string(std::llround(std::ceil(least_bytes / 1e6))) +
                                   " MB, which is more than the limit.",
                               "memory_or_linearised"));
}

}  // namespace hyperwalk

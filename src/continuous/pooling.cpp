#include "continuous/pooling.h"

#include <algorithm>
#include <cmath>

#include "continuous/settings.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

// The logarithm of what each group's covariance would be if it decayed at its first rate all the
// time. Under a reversible walk the decay only slows, so this is a lower bound.
std::vector<double> log_least_kept(const Score& first_step, double time) {
  std::vector<double> logs(first_step.share.size(), -kInfinity);
  for (Id group = 0; group < count_of(logs); ++group) {
    const double variance = first_step.share[group] * (1 - first_step.share[group]);
    if (variance > 0) logs[group] = std::log(variance) - time * first_step.exit[group] / variance;
  }
  return logs;
}

std::vector<Id> by_decreasing(std::vector<Id> ids, const std::vector<double>& values) {
  std::stable_sort(ids.begin(), ids.end(), [&](Id a, Id b) { return values[a] > values[b]; });
  return ids;
}

// In turn the largest, and the one that is sure to keep most of its walkers until `time`. The
// latter are often small, and weakly joined to the rest.
std::vector<Id> most_promising_first(const Score& first_step, const std::vector<Id>& candidates,
                                     double time) {
  const std::vector<Id> largest = by_decreasing(candidates, first_step.share);
  const std::vector<Id> lasting = by_decreasing(candidates, log_least_kept(first_step, time));
  std::vector<bool> taken(first_step.share.size());
  std::vector<Id> order;
  for (std::size_t rank = 0; rank < candidates.size(); ++rank) {
    for (const Id group : {largest[rank], lasting[rank]}) {
      if (!taken[group]) order.push_back(group);
      taken[group] = true;
    }
  }
  return order;
}

}  // namespace

// Pooling loses no more than the pooled communities keep, and no more than the pools' squared
// shares.
Labels pool_fleeting(const Walk& walk, const Scorer& scorer, const Labels& communities, Id count,
                     double time) {
  const Labels regions = contract(walk.regions, communities);
  const std::vector<Id> communities_in = regions.sizes();
  std::vector<CommunityId> candidates;
  for (CommunityId community = 0; community < communities.count; ++community) {
    if (communities_in[regions.of[community]] > 1) candidates.push_back(community);
  }
  if (count_of(candidates) <= count) return communities;

  const Score first_step = scorer.linearised(communities, 1);
  const std::vector<double> log_kept = log_least_kept(first_step, time);
  LogNumber total;
  for (const double log : log_kept) total += LogNumber{log};
  std::vector<CommunityId> kept = most_promising_first(first_step, candidates, time);
  std::vector<CommunityId> pooled;
  LogNumber kept_by_pooled;
  double pooled_share = 0;
  while (count_of(kept) > std::max(0, count - kPools)) {
    kept_by_pooled += LogNumber{log_kept[kept.back()]};
    const double share = pooled_share + first_step.share[kept.back()];
    const double log_loss = std::min(kept_by_pooled.log, std::log(share * share / kPools));
    if (log_loss > total.log + std::log(kMostLostByPooling)) break;
    pooled_share = share;
    pooled.push_back(kept.back());
    kept.pop_back();
  }
  if (count_of(kept) > count && kept.size() > pooled.size()) return communities;

  // The pools have equal shares, and each takes communities that leak at a similar rate.
  std::vector<double> leak(communities.count);
  for (const CommunityId community : pooled)
    leak[community] = first_step.exit[community] / first_step.share[community];
  std::vector<CommunityId> renamed = all_ids(communities.count);
  double filled = 0;
  for (const CommunityId community : by_decreasing(pooled, leak)) {
    const Id pool = std::min(kPools - 1, static_cast<Id>(kPools * filled / pooled_share));
    renamed[community] = communities.count + kPools * regions.of[community] + pool;
    filled += first_step.share[community];
  }
  std::vector<CommunityId> labels = communities.of;
  for (CommunityId& community : labels) community = renamed[community];
  return by_first_node(std::move(labels), communities.count + kPools * regions.count);
}

}  // namespace hyperwalk

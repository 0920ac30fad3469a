#include "driver/size_limits.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "driver/trials.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

Labels nodes_of(const Walk& walk) {
  return walk.has_layers() ? walk.node_of : each_alone(walk.node_count);
}

// With the regions that are set aside. Without a count, any partition has enough.
Id wanted_count(const SizeLimits& limits) {
  if (limits.count == 0) return 0;
  return std::accumulate(limits.is_aside.begin(), limits.is_aside.end(), limits.count);
}

class Fitting {
 public:
  Fitting(const SizeLimits& limits, Model& model, const Problem& problem, Random random,
          Runner& runner)
      : limits_(limits),
        model_(model),
        regions_(model.walk().regions),
        node_of_(nodes_of(model.walk())),
        wanted_(wanted_count(limits)),
        problem_(problem),
        random_(random),
        runner_(runner) {}

  Labels run(const Labels& start) {
    Labels communities = merge_small(start);
    if (communities.count < wanted_) communities = divide_further(std::move(communities));
    if (wanted_ > 0) communities = merge_cheapest(std::move(communities), false);
    Partition partition = problem_.measure(communities);
    Sizes sizes = sizes_of(communities);
    problem_.local_moving(partition, random_)->visit_all_within(sizes);
    return std::move(partition);
  }

 private:
  Sizes sizes_of(const Labels& groups) const { return {node_of_, groups, limits_.least}; }

  // Also makes one community of each region that is set aside.
  Labels merge_small(Labels communities) {
    for (StateId state = 0; state < count_of(communities.of); ++state) {
      const Id region = regions_.of[state];
      if (limits_.is_aside[region]) communities.of[state] = communities.count + region;
    }
    return merge_cheapest(by_first_node(communities.of, communities.count + regions_.count), true);
  }

  // Merges in rounds: all communities that are too small if `small_only`, and otherwise the
  // cheapest, down to the wanted count. Their costs go stale, so those rounds go only part of the
  // way.
  Labels merge_cheapest(Labels communities, bool small_only) {
    std::unique_ptr<Problem> coarse = problem_.aggregate(communities);
    while (small_only || communities.count > wanted_) {
      const std::vector<Join> joins = joins_within_regions(*coarse, communities);
      const Sizes sizes = sizes_of(communities);
      std::vector<CommunityId> order = all_ids(communities.count);
      std::stable_sort(order.begin(), order.end(),
                       [&](Id a, Id b) { return joins[a].change < joins[b].change; });
      const double most =
          small_only ? communities.count : kMergedPerRound * (communities.count - wanted_);
      std::vector<CommunityId> into = all_ids(communities.count);
      std::vector<bool> is_joined(communities.count);
      Id merged = 0;
      for (const CommunityId own : order) {
        const CommunityId partner = joins[own].partner;
        if (merged >= most || partner == kNone || is_joined[own] || into[partner] != partner)
          continue;
        if (small_only && !sizes.is_too_small(own)) continue;
        into[own] = partner;
        is_joined[partner] = true;
        ++merged;
      }
      if (merged == 0) break;
      const Labels groups = by_first_node(std::move(into), communities.count);
      communities = prolong(groups, communities);
      coarse = coarse->aggregate(groups);
    }
    return communities;
  }

  // A community whose flow to all others is too faint to be held joins another of its region.
  std::vector<Join> joins_within_regions(const Problem& coarse, const Labels& communities) {
    Partition alone = coarse.singletons();
    std::vector<Join> joins = coarse.local_moving(alone, random_)->cheapest_joins();
    const Rows<CommunityId> by_region = contract(regions_, communities).groups();
    for (Id region = 0; region < by_region.size(); ++region) {
      const Span<CommunityId> own = by_region[region];
      for (Id k = 0; own.size() > 1 && k < own.size(); ++k) {
        if (joins[own[k]].partner == kNone) joins[own[k]] = {own[(k + 1) % own.size()], kInfinity};
      }
    }
    return joins;
  }

  // Linearised stability divides ever more finely as its time is halved. If its communities get too
  // small before there are enough, the rest are gathered from those that it found first.
  Labels divide_further(Labels communities) {
    Labels first_found;
    for (double time = 1; communities.count < wanted_; time /= 2) {
      const Setting setting{Method::kMarkovStability, Dynamics::kLinearised, time};
      const Labels found = run_trials(linearised_problems(model_, setting, runner_),
                                      {1, Random(random_.next())}, runner_)
                               .found[0];
      if (time == 1) first_found = by_decreasing_size(found);
      Labels finer = merge_small(found);
      if (finer.count > communities.count) communities = std::move(finer);
      if (found.count > problem_.size() / 2 || time < kShortestFinerTime) break;
    }
    const std::vector<StateId> order = first_found.groups().items;
    while (communities.count < wanted_ && gather_new(communities, order)) runner_.check();
    return communities;
  }

  // Makes a community of the least size in the region that has most room, from the states that can
  // be spared, last in `order` first. Returns false if no region has room.
  bool gather_new(Labels& communities, const std::vector<StateId>& order) const {
    const Sizes region_sizes = sizes_of(regions_);
    std::vector<NodeId> room = contract(regions_, communities).sizes();
    for (Id id = 0; id < regions_.count; ++id)
      room[id] = limits_.is_aside[id] ? 0 : region_sizes.of(id) / (room[id] + 1);
    const auto region = static_cast<Id>(std::max_element(room.begin(), room.end()) - room.begin());
    if (room[region] < limits_.least) return false;
    const CommunityId fresh = communities.count++;
    Sizes sizes = sizes_of(communities);
    for (auto state = order.rbegin(); state != order.rend() && sizes.is_too_small(fresh); ++state) {
      if (regions_.of[*state] == region && sizes.may_leave(*state)) sizes.move(*state, fresh);
    }
    communities = sizes.communities();
    return true;
  }

  const SizeLimits& limits_;
  Model& model_;
  const Labels& regions_;
  Labels node_of_;
  Id wanted_;
  const Problem& problem_;
  Random random_;
  Runner& runner_;
};

}  // namespace

bool meets(const SizeLimits& limits, const Walk& walk, const Labels& communities) {
  if (!limits.any()) return true;
  const Labels node_of = nodes_of(walk);
  const Sizes sizes(node_of, communities, limits.least);
  const Labels regions = contract(walk.regions, communities);
  const std::vector<Id> counts = regions.sizes();
  for (CommunityId community = 0; community < communities.count; ++community) {
    const Id region = regions.of[community];
    if (counts[region] > 1 && (limits.is_aside[region] || sizes.is_too_small(community)))
      return false;
  }
  return limits.count == 0 || communities.count == wanted_count(limits);
}

Labels fit_to_limits(const SizeLimits& limits, Model& model, const Problem& problem,
                     const Labels& communities, Random random, Runner& runner) {
  if (meets(limits, model.walk(), communities)) return communities;
  return Fitting(limits, model, problem, random, runner).run(communities);
}

Labels in_order(const SizeLimits& limits, const Walk& walk, const Labels& communities) {
  Labels by_size = by_decreasing_size(communities);
  if (!limits.any()) return by_size;
  const Labels regions = contract(walk.regions, by_size);
  std::vector<CommunityId> order = all_ids(by_size.count);
  std::stable_partition(order.begin(), order.end(),
                        [&](CommunityId id) { return !limits.is_aside[regions.of[id]]; });
  return prolong(contract(each_alone(by_size.count), {order, by_size.count}), by_size);
}

}  // namespace hyperwalk

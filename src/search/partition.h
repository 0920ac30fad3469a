// A partition during the search. Its sums are kept up to date, and carry over between levels.
#pragma once

#include <algorithm>
#include <vector>

#include "level/level.h"
#include "support/runner.h"

namespace hyperwalk {

struct Partition : Labels {
  std::vector<Volume> volumes;  // By community.
  double category_cost = 0;

  double total_entry() const {
    double total = 0;
    for (const Volume& volume : volumes) total += volume.entry;
    return total;
  }
};

inline Partition singletons(const Level& level) {
  return {each_alone(level.size()), level.volumes,
          level.categories ? level.categories->cost_of_singletons() : 0};
}

// Computes the sums from scratch.
template <class AnyLevel>
Partition measure(const AnyLevel& level, const Labels& communities, const Runner& runner) {
  Partition partition = singletons(level.aggregate(communities, runner));
  partition.of = communities.of;
  return partition;
}

// The same communities on the level whose nodes are `groups`, none of which may span two of them.
inline Partition lift(const Partition& fine, const Labels& groups) {
  return {lift(static_cast<const Labels&>(fine), groups), fine.volumes, fine.category_cost};
}

// The way back from lift().
inline Partition lower(const Partition& coarse, const Labels& groups) {
  return {lower(static_cast<const Labels&>(coarse), groups), coarse.volumes, coarse.category_cost};
}

// The nodes that have other company in one division than in the other. The two may number their
// communities differently, so the heaviest piece that two communities share is taken to have
// stayed.
inline std::vector<NodeId> moved_nodes(const Level& level, const Labels& before,
                                       const Labels& after) {
  const Labels pieces = intersect(before, after);
  std::vector<double> shares(pieces.count);
  for (NodeId node = 0; node < level.size(); ++node)
    shares[pieces.of[node]] += level.volumes[node].share;
  const auto heaviest_pieces = [&](const Labels& communities) {
    std::vector<Id> heaviest(communities.count, kNone);
    for (NodeId node = 0; node < level.size(); ++node) {
      Id& best = heaviest[communities.of[node]];
      if (best == kNone || shares[pieces.of[node]] > shares[best]) best = pieces.of[node];
    }
    return heaviest;
  };
  const std::vector<Id> stayed_before = heaviest_pieces(before);
  const std::vector<Id> stayed_after = heaviest_pieces(after);
  std::vector<NodeId> moved;
  for (NodeId node = 0; node < level.size(); ++node) {
    const Id piece = pieces.of[node];
    if (piece != stayed_before[before.of[node]] || piece != stayed_after[after.of[node]])
      moved.push_back(node);
  }
  return moved;
}

template <class Objective>
double cost(const Objective& objective, const Partition& partition) {
  double sum = objective.global(partition.total_entry());
  for (const Volume& volume : partition.volumes) sum += objective.local(volume);
  return objective.counts_categories() ? sum + partition.category_cost : sum;
}

// What all nodes would cost together: the baseline against which gains are measured.
template <class Objective>
double cost_of_one_community(const Objective& objective, const Level& level) {
  return cost(
      objective,
      {{}, {level.whole()}, level.categories ? level.categories->cost_of_one_community() : 0});
}

// The position of the first partition of least cost.
template <class Objective>
Id cheapest(const Objective& objective, const std::vector<Partition>& partitions) {
  std::vector<double> costs(partitions.size());
  std::transform(partitions.begin(), partitions.end(), costs.begin(),
                 [&](const Partition& partition) { return cost(objective, partition); });
  return static_cast<Id>(std::min_element(costs.begin(), costs.end()) - costs.begin());
}

}  // namespace hyperwalk

// A partition during the search. Its sums are kept up to date, and carry over between levels.
#pragma once

#include <vector>

#include "level/level.h"
#include "search/settings.h"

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

// It has sums but no labels, and serves as a baseline.
inline Partition as_one_community(const Level& level) {
  return {{}, {level.whole()}, level.categories ? level.categories->cost_of_one_community() : 0};
}

// The same communities on the level whose nodes are `groups`, none of which may span two of them.
inline Partition contract(const Partition& fine, const Labels& groups) {
  return {contract(static_cast<const Labels&>(fine), groups), fine.volumes, fine.category_cost};
}

// The way back from contract().
inline Partition prolong(const Partition& coarse, const Labels& groups) {
  return {prolong(static_cast<const Labels&>(coarse), groups), coarse.volumes,
          coarse.category_cost};
}

template <class Objective>
double cost(const Objective& objective, const Partition& partition) {
  double sum = objective.global(partition.total_entry());
  for (const Volume& volume : partition.volumes) sum += objective.local(volume);
  return objective.counts_categories() ? sum + partition.category_cost : sum;
}

// By community. Each is judged as if the earlier ones that are worse had been broken up.
template <class Objective>
std::vector<bool> worse_than_singletons(const Objective& objective, const Level& level,
                                        const Partition& partition) {
  const bool has_categories = level.categories && objective.counts_categories();
  const std::vector<double> categories_together =
      has_categories ? level.categories->aggregate(partition).cost_alone
                     : std::vector<double>(partition.count);
  std::vector<double> cost_apart(partition.count);
  std::vector<double> entry_apart(partition.count);
  const std::vector<NodeId> sizes = partition.sizes();
  for (NodeId node = 0; node < level.size(); ++node) {
    const CommunityId community = partition.of[node];
    if (sizes[community] == 1) continue;
    cost_apart[community] += objective.local(level.volumes[node]) +
                             (has_categories ? level.categories->cost_alone[node] : 0);
    entry_apart[community] += level.volumes[node].entry;
  }
  std::vector<bool> worse(partition.count);
  double total_entry = partition.total_entry();
  auto global = objective.global_cache(total_entry);
  for (CommunityId community = 0; community < partition.count; ++community) {
    if (sizes[community] == 1) continue;
    const Volume volume = partition.volumes[community];
    const double more_entry = entry_apart[community] - volume.entry;
    worse[community] = is_below(cost_apart[community] + objective.global_change(global, more_entry),
                                objective.local(volume) + categories_together[community]);
    if (worse[community]) global = objective.global_cache(total_entry += more_entry);
  }
  return worse;
}

}  // namespace hyperwalk

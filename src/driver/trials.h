// Trials: searches from varied starts, which race each other.
//
// Only the first few, the openers, start from single nodes. The rest of the race is run on the
// pieces on which its leading trials agree, which are the core groups of Ovelgönne and Geyer-Schulz
// (2013). Those are far fewer than the nodes, and a search on them takes the best of each trial.
#pragma once

#include <limits>
#include <optional>
#include <set>
#include <vector>

#include "driver/problems.h"

namespace hyperwalk {

struct TrialPlan {
  Id count;
  Random random;
  Id first_turn = 0;                                 // Among the starts.
  Id most_at_once = std::numeric_limits<Id>::max();  // For which there is memory.
  std::vector<Labels> initial{};  // The starts of the first trials, which are then openers.
  bool is_rough = false;          // Then the race makes no pass on the nodes after the starts.
};

template <class Found>
struct Trials {
  std::vector<Found> found;
  std::vector<bool> is_dropped;  // Whether it fell behind, and so was not finished on the nodes.
  Id independent_count = 0;      // The first so many began without regard to any other.
};

// Advances the runner by the number of trials.
Trials<Partition> run_trials(const Problem& problem, const TrialPlan& plan, Runner& runner);

// The same, by way of the classes of twins.
Trials<Partition> run_trials(const Problems& problems, const TrialPlan& plan, Runner& runner);

// Trials that move whole `groups`, of which only the best goes on from node to node. None if the
// groups prove to span communities.
std::optional<Trials<Partition>> run_grouped_trials(const Problem& problem, const Labels& groups,
                                                    const TrialPlan& plan, Runner& runner);

// The position of the first partition of least cost.
Id cheapest(const Problem& problem, const std::vector<Partition>& partitions);

// Trials often agree. This gives `make(partition)` for each, and makes it once for equal ones.
template <class Value, class AnyLabels, class Make>
std::vector<Value> for_each_distinct(const std::vector<AnyLabels>& partitions, Id most_at_once,
                                     Runner& runner, Make make) {
  const auto is_before = [&](Id a, Id b) { return partitions[a].of < partitions[b].of; };
  std::set<Id, decltype(is_before)> distinct(is_before);
  std::vector<Id> first_equal = all_ids(count_of(partitions));
  for (Id& first : first_equal) first = *distinct.insert(first).first;
  std::vector<Value> values(partitions.size());
  runner.for_each_limited(count_of(values), most_at_once, [&](Id k) {
    if (first_equal[k] == k) values[k] = make(partitions[k]);
  });
  for (Id k = 0; k < count_of(values); ++k) values[k] = values[first_equal[k]];
  return values;
}

}  // namespace hyperwalk

// Trials: searches from varied starts, whose best are then recombined.
#pragma once

#include <limits>
#include <optional>
#include <set>
#include <vector>

#include "driver/problems.h"

namespace hyperwalk {

// It goes one stage at a time, so whoever runs it may compare it with others, and stop or resume.
class Trial {
 public:
  // A restart is a search from another start, with which the trial is recombined. After a collapse,
  // that start is guided.
  struct Restarts {
    Id always;
    Id if_collapsed;
  };

  // From the start whose `turn` it is.
  Trial(const Problem& problem, Id turn, Restarts restarts, Random random)
      : problem_(problem), turn_(turn), restarts_(restarts), random_(random) {}

  // Makes the start, a pass of Leiden or a restart. Returns whether there is more to do.
  bool advance();

  // These two need the start to have been made.
  const Partition& labels() const { return *partition_; }
  double cost() const { return problem_.cost(*partition_); }

 private:
  const Problem& problem_;
  Id turn_;
  Restarts restarts_;
  Random random_;
  std::optional<Partition> partition_;
  bool needs_pass_ = true;
  Id restarts_made_ = 0;
};

struct TrialPlan {
  Id count;
  Random random;
  Id first_turn = 0;                                 // Among the starts.
  Id most_at_once = std::numeric_limits<Id>::max();  // For which there is memory.
  Id fewest_starts = 1;  // Of all trials together. Restarts make up the rest.
};

// A partition for each trial. The best of them gives way to what recombining makes of it. Advances
// the runner by the number of trials.
std::vector<Partition> run_trials(const Problem& problem, const TrialPlan& plan, Runner& runner);

// The same, by way of the classes of twins.
std::vector<Partition> run_trials(const Problems& problems, const TrialPlan& plan, Runner& runner);

// Trials that move whole `groups`, of which only the best goes on from node to node. None if the
// groups prove to span communities.
std::vector<Partition> run_grouped_trials(const Problem& problem, const Labels& groups,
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

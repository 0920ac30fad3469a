// Trials of the map equation on layers of large hyperedges. Each state there lies in the terms of
// all its node's layers, so moving single states is slow, and often ends in one large module. The
// trials move whole hyperedges' states instead, and the best then goes on from state to state.
#pragma once

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "method/map_equation.h"
#include "method/setting.h"
#include "method/stability.h"
#include "search/partition.h"
#include "search/plan.h"
#include "walk/layered_groups.h"

namespace hyperwalk {

// None below time 1 or with metadata, where modules cut through hyperedges, or if they save little.
inline std::optional<Labels> groups_for_trials(const Walk& walk, const Setting& setting,
                                               const Runner& runner) {
  constexpr Id kLeastStatesPerGroup = 8;
  if (!walk.has_layers() || setting.method != Method::kMapEquation || setting.time < 1 ||
      setting.metadata_rate > 0)
    return std::nullopt;
  Labels groups = by_main_hyperedge(walk, runner);
  if (groups.count > walk.node_count / kLeastStatesPerGroup) return std::nullopt;
  return groups;
}

// Searches on from a partition, for as long as that adds to its gain over `undivided`.
template <class AnyLevel, class Objective>
Partition polished(const Levels<AnyLevel>& levels, Objective objective, Partition partition,
                   double undivided, Random random, Runner& runner) {
  constexpr double kLeastPartOfGain = 0.002;
  for (Id round = 0;; ++round) {
    const double before = cost(objective, partition);
    partition = run_trials(levels, objective, {1, random.keyed(round), {partition}}, runner)[0];
    const double now = cost(objective, partition);
    if (before - now <= kLeastPartOfGain * std::abs(undivided - now)) return partition;
  }
}

// As run_trials(). Where hyperedges span modules, the groups mislead. That shows in how little they
// gain beside what single states then add, and the trials are made on the states after all.
template <class AnyLevel, class Objective>
std::vector<Partition> run_grouped_trials(const Levels<AnyLevel>& levels, const Labels& groups,
                                          Objective objective, const TrialOptions& options,
                                          Runner& runner) {
  constexpr double kLeastShareOfGroups = 0.75;
  const Id given = count_of(options.given);
  if (given == options.count) return run_trials(levels, objective, options, runner);
  QuietRunner quiet(&runner);
  const Random random = options.random.keyed(-1).keyed(-2);
  const AnyLevel base = levels.nodes.aggregate(groups, runner);
  const Labels regions = lift(levels.regions, groups);
  std::vector<Partition> fresh = run_trials(Levels<AnyLevel>{base, base, nullptr, regions},
                                            objective, {options.count - given, random}, quiet);
  for (Partition& partition : fresh) partition = lower(partition, groups);

  Partition& best = fresh[cheapest(objective, fresh)];
  const double undivided = cost(objective, measure(base, regions, runner));
  const double gain_of_groups = undivided - cost(objective, best);
  if (best.count == regions.count) return run_trials(levels, objective, options, runner);
  best = polished(levels, objective, std::move(best), undivided, random, quiet);
  if (gain_of_groups < kLeastShareOfGroups * (undivided - cost(objective, best)))
    return run_trials(levels, objective, options, runner);

  runner.advance(search_steps(count_of(fresh)));
  if (given == 0) return fresh;
  std::vector<Partition> found =
      run_trials(levels, objective, {given, options.random, options.given}, runner);
  found.insert(found.end(), fresh.begin(), fresh.end());
  return found;
}

}  // namespace hyperwalk

// Improves a partition by passes of moving, grouping and moving again, on any level and objective.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "search/mover.h"
#include "search/partition.h"

namespace hyperwalk {

template <class AnyLevel, class Objective>
class Optimiser {
 public:
  Optimiser(Objective objective, MoveSettings settings, Random& random, const Runner& runner)
      : objective_(objective), settings_(settings), random_(random), runner_(runner) {}

  // From singletons it makes one round only: grouping early gives better answers than converging.
  void move(const AnyLevel& level, Partition& partition) {
    const int rounds = partition.count == level.size() ? 1 : kRounds;
    mover(level, partition).run(rounds, runner_);
  }

  void scatter(const AnyLevel& level, Partition& partition) {
    mover(level, partition).scatter(runner_);
  }

  void converge(const AnyLevel& level, Partition& partition) {
    mover(level, partition).run(kRounds, runner_);
  }

  // The same, for nodes that have converged as whole `classes` of twins.
  void part_twins(const AnyLevel& level, Partition& partition, const Labels& classes) {
    if (dissolve(level, partition)) return converge(level, partition);
    mover(level, partition).run_on_twins(classes, kRounds, runner_);
  }

  // Moves groups of nodes, and then the nodes again. Nodes that have `settled` are left alone if
  // nothing changes above them, unless another visit would read another sample of their flow.
  void pass(const AnyLevel& level, Partition& partition, bool refine, bool settled = false) {
    if (partition.count == level.size()) return;
    const double before = cost(objective_, partition);
    move_groups(level, partition, refine);
    if (!settled || level.is_sampled() || is_below(cost(objective_, partition), before))
      converge(level, partition);
  }

  // Repeats passes until one adds less than `tolerance` of the gain over a single community.
  void tune(const AnyLevel& level, Partition& partition, double tolerance, int most_passes) {
    const double undivided = tolerance > 0 ? cost_of_one_community(objective_, level) : 0;
    double now = cost(objective_, partition);
    for (int k = 0; k < most_passes; ++k) {
      const bool restarts = dissolve(level, partition) || partition.count == level.size();
      if (restarts) move(level, partition);
      pass(level, partition, true, !restarts);
      const double before = now;
      now = cost(objective_, partition);
      if (tolerance > 0 && before - now <= tolerance * std::abs(undivided - now)) break;
    }
  }

  // Breaks up the communities that are worse than their singletons, which no single move may
  // notice. Returns whether there were any.
  bool dissolve(const AnyLevel& level, Partition& partition) const {
    const std::vector<bool> broken = worse_than_singletons(level, partition);
    std::vector<bool> reused(partition.count);
    for (NodeId node = 0; node < level.size(); ++node) {
      CommunityId& community = partition.of[node];
      if (!broken[community]) continue;
      if (reused[community]) {
        community = partition.count++;
        partition.volumes.push_back(level.volumes[node]);
      } else {
        reused[community] = true;
        partition.volumes[community] = level.volumes[node];
      }
    }
    if (std::find(broken.begin(), broken.end(), true) == broken.end()) return false;
    if (level.categories) partition.category_cost = level.categories->cost_of(partition);
    return true;
  }

  // Searches on the pieces that two partitions agree on, from each of them. Leaves the best of all
  // in `best`.
  void cross(const AnyLevel& level, Partition& best, Partition& other) {
    if (cost(objective_, other) < cost(objective_, best)) std::swap(best, other);
    const Labels pieces = intersect(best, other);
    if (pieces.count == best.count && pieces.count == other.count) return;
    const AnyLevel coarse = level.aggregate(pieces, runner_);
    for (Partition start : {lift(best, pieces), lift(other, pieces)}) {
      move(coarse, start);
      pass(coarse, start, true);
      if (!is_below(cost(objective_, start), cost(objective_, best))) continue;
      best = lower(start, pieces);
      converge(level, best);
    }
  }

 private:
  static constexpr int kRounds = 20;
  static constexpr NodeId kCheapLevel = 1000;
  static constexpr NodeId kFewGroups = 100;
  static constexpr double kMostPartsPerNode = 0.9;
  static constexpr double kMostMovedPerNode = 0.25;

  // By more than rounding could explain.
  static bool is_below(double cost, double other) { return cost < other - 1e-12 * std::abs(other); }

  Mover<AnyLevel, Objective> mover(const AnyLevel& level, Partition& partition) {
    return {level, partition, objective_, settings_, random_};
  }

  // The groups are the communities or, with `refine`, their parts, as in the Leiden algorithm. They
  // are moved as the nodes of a coarser level, which gets a pass of its own.
  void move_groups(const AnyLevel& level, Partition& partition, bool refine) {
    Labels groups = refine ? split_into_parts(level, partition) : Labels(partition);
    if (groups.count > kMostPartsPerNode * level.size()) groups = partition;
    const AnyLevel coarse = level.aggregate(groups, runner_);
    Partition above = lift(partition, groups);
    const bool converges = above.count < coarse.size();
    move(coarse, above);
    if (coarse.size() < kCheapLevel) {
      pass(coarse, above, refine, converges);
      const bool is_top = coarse.size() < kFewGroups && level.size() >= kFewGroups;
      if (settings_.retries_top && refine && is_top) retry(coarse, above);
    } else {
      const Labels last_seen = converges ? Labels(above) : each_alone(coarse.size());
      // A large level that hardly shrank would cost as much again, for next to nothing.
      if (above.count <= kMostPartsPerNode * coarse.size()) move_groups(coarse, above, refine);
      catch_up(coarse, above, last_seen);
    }
    partition = lower(above, groups);
  }

  // A few large groups can be arranged wrongly in a way that no move of one of them mends.
  void retry(const AnyLevel& level, Partition& partition) {
    Partition other = singletons(level);
    scatter(level, other);
    pass(level, other, true);
    cross(level, partition, other);
  }

  // As converge(), but if little has changed since the nodes were visited, only around the changes.
  void catch_up(const AnyLevel& level, Partition& partition, const Labels& last_seen) {
    const std::vector<NodeId> moved = moved_nodes(level, last_seen, partition);
    if (count_of(moved) > kMostMovedPerNode * level.size()) return converge(level, partition);
    if (!moved.empty()) mover(level, partition).run_after(moved, kRounds, runner_);
  }

  // Any close neighbour will do for a part, so a visit reads only half as much.
  Labels split_into_parts(const AnyLevel& level, const Partition& partition) {
    const AnyLevel inside = level.restrict_to(partition, runner_);
    Partition parts = singletons(inside);
    MoveSettings settings = settings_;
    settings.read_per_edge /= 2;
    Mover<AnyLevel, Objective>(inside, parts, objective_, settings, random_).pair_up(runner_);
    return std::move(parts);
  }

  // By community, what its categories cost if it stays together, beyond their cost if it does not.
  std::vector<double> category_costs(const AnyLevel& level, const Partition& partition) const {
    if (!level.categories || !objective_.counts_categories())
      return std::vector<double>(partition.count);
    std::vector<double> costs = level.categories->aggregate(partition).cost_alone;
    for (NodeId node = 0; node < level.size(); ++node)
      costs[partition.of[node]] -= level.categories->cost_alone[node];
    return costs;
  }

  std::vector<bool> worse_than_singletons(const AnyLevel& level, const Partition& partition) const {
    std::vector<double> cost_apart(partition.count);
    std::vector<double> entry_apart(partition.count);
    const std::vector<NodeId> sizes = partition.sizes();
    for (NodeId node = 0; node < level.size(); ++node) {
      const CommunityId community = partition.of[node];
      if (sizes[community] == 1) continue;
      cost_apart[community] += objective_.local(level.volumes[node]);
      entry_apart[community] += level.volumes[node].entry;
    }
    const std::vector<double> of_categories = category_costs(level, partition);
    std::vector<bool> worse(partition.count);
    double total_entry = partition.total_entry();
    auto global = objective_.global_cache(total_entry);
    for (CommunityId community = 0; community < partition.count; ++community) {
      if (sizes[community] == 1) continue;
      const Volume volume = partition.volumes[community];
      const double more_entry = entry_apart[community] - volume.entry;
      const double together = objective_.local(volume) + of_categories[community];
      const double apart = cost_apart[community] + objective_.global_change(global, more_entry);
      if (!is_below(apart, together)) continue;
      worse[community] = true;
      global = objective_.global_cache(total_entry += more_entry);
    }
    return worse;
  }

  Objective objective_;
  MoveSettings settings_;
  Random& random_;
  const Runner& runner_;
};

}  // namespace hyperwalk

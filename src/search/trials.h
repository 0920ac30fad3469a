// Searches from varied starts, and what is done with the best of them.
#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "search/optimiser.h"
#include "search/plan.h"

namespace hyperwalk {

template <class AnyLevel, class Objective, class Guide>
class Trials {
 public:
  Trials(const Levels<AnyLevel>& levels, const Plan<Objective, Guide>& plan,
         const TrialOptions& options, Runner& runner)
      : levels_(levels),
        plan_(plan),
        objective_(plan.objective),
        options_(options),
        runner_(runner),
        share_covered_(share_covered(levels.nodes)) {}

  // A partition of the nodes for each trial. None is worse than singletons, or than the regions.
  std::vector<Partition> run() const {
    std::vector<Partition> found(options_.given.size());
    in_parallel(count_of(found), [&](Id trial) {
      const Runner::Piece piece(runner_, 1);
      Random random = options_.random.keyed(trial);
      found[trial] = continue_from(options_.given[trial], random);
    });
    std::vector<Partition> fresh = search_afresh(options_.count - count_of(found));
    const Runner::Piece piece(runner_, kCrossingPerTrial * options_.count);
    if (!fresh.empty()) improve_best(fresh);
    descend_to_nodes(fresh);
    std::move(fresh.begin(), fresh.end(), std::back_inserter(found));

    const Partition trivial =
        cheaper(measure(levels_.nodes, levels_.regions, runner_), singletons(levels_.nodes));
    const double trivial_cost = cost(objective_, trivial);
    for (Partition& partition : found) {
      if (trivial_cost < cost(objective_, partition)) partition = trivial;
    }
    return found;
  }

 private:
  static constexpr int kMostPasses = 50;
  static constexpr double kSowingTime = 0.3;
  static constexpr std::size_t kMostCrossed = 10;
  static constexpr Id kTrialsPerPolish = 4;
  static constexpr Id kTuningsPerStart = 2;
  static constexpr NodeId kTinyLevel = 12;

  void in_parallel(Id count, const Runner::Task& task) const {
    runner_.for_each_limited(count, levels_.most_at_once, task);
  }

  static double share_covered(const Level& level) {
    const double share = level.whole().share;
    return share > 0 ? std::min(1.0, share) : 1;
  }

  template <class Any>
  Optimiser<AnyLevel, Any> optimiser(Any objective, Random& random) const {
    return {objective, plan_.moves, random, runner_};
  }

  // A guide's balance between flow and shares assumes that the level covers the whole walk.
  Optimiser<AnyLevel, Guide> guide(double time, Random& random) const {
    Guide scaled = plan_.guide;
    scaled.time = time * share_covered_;
    return optimiser(scaled, random);
  }

  Partition cheaper(Partition first, Partition second) const {
    return std::move(cost(objective_, second) < cost(objective_, first) ? second : first);
  }

  void tune(const AnyLevel& level, Partition& partition, Random& random) const {
    optimiser(objective_, random).tune(level, partition, plan_.tolerance, kMostPasses);
  }

  bool has_collapsed(const Partition& partition) const {
    const double nearly_all = plan_.collapsed_share * share_covered_;
    return std::any_of(partition.volumes.begin(), partition.volumes.end(),
                       [&](const Volume& volume) { return volume.share > nearly_all; });
  }

  Partition continue_from(const Labels& start, Random& random) const {
    Partition partition = measure(levels_.nodes, intersect(start, levels_.regions), runner_);
    optimiser(objective_, random).converge(levels_.nodes, partition);
    tune(levels_.nodes, partition, random);
    return partition;
  }

  // A trial is the best of its attempts. `turn` counts the starts.
  std::vector<Partition> search_afresh(Id trial_count) const {
    // On a tiny level, the way to the optimum may be a rare start and a rare tuning of it.
    const bool is_tiny = levels_.base.size() <= kTinyLevel;
    const NodeId covered = (is_tiny ? 2 : 1) * options_.nodes_per_trial;
    const Id per_trial = std::max(1, covered / std::max(levels_.base.size(), 6));
    std::vector<Partition> attempts(static_cast<std::size_t>(per_trial) * trial_count);
    std::vector<Random> randoms;
    randoms.reserve(attempts.size());
    for (Id k = 0; k < count_of(attempts); ++k)
      randoms.push_back(options_.random.keyed(options_.given.size() + k));
    const double steps = 0.5 / per_trial;
    in_parallel(count_of(attempts), [&](Id k) {
      const Runner::Piece piece(runner_, steps);
      attempts[k] = begin(options_.first_start + k, randoms[k]);
    });
    const Id tunings = is_tiny ? count_of(attempts) : kTuningsPerStart * per_trial;
    const Id shared = improve_distinct(attempts, tunings, [&](Id k) {
      const Runner::Piece piece(runner_, steps);
      go_on(attempts[k], options_.first_start + k, k < per_trial, randoms[k]);
    });
    runner_.advance(shared * steps);

    std::vector<Partition> found;
    for (auto first = attempts.begin(); first != attempts.end(); first += per_trial) {
      std::vector<Partition> own(std::make_move_iterator(first),
                                 std::make_move_iterator(first + per_trial));
      found.push_back(std::move(own[cheapest(objective_, own)]));
    }
    return found;
  }

  // On clear data many trials arrive at the same partition. So `improve(k)` is called on only the
  // first `copies` of equal ones, and the others take those outcomes in turn. Returns their number.
  // Collapsed partitions are all alike, but what follows depends on the trial.
  Id improve_distinct(std::vector<Partition>& partitions, Id copies,
                      const Runner::Task& improve) const {
    std::vector<Id> order = all_ids(count_of(partitions));
    std::stable_sort(order.begin(), order.end(),
                     [&](Id a, Id b) { return partitions[a].of < partitions[b].of; });
    std::vector<Id> source = all_ids(count_of(partitions));
    for (Id k = copies; k < count_of(order); ++k) {
      const Partition& own = partitions[order[k]];
      if (own.of == partitions[order[k - copies]].of && !has_collapsed(own))
        source[order[k]] = source[order[k - copies]];
    }
    in_parallel(count_of(partitions), [&](Id k) {
      if (source[k] == k) improve(k);
    });
    Id shared = 0;
    for (Id k = 0; k < count_of(partitions); ++k) {
      if (source[k] == k) continue;
      partitions[k] = partitions[source[k]];
      ++shared;
    }
    return shared;
  }

  // What follows an attempt's start.
  void go_on(Partition& best, Offset turn, bool is_first_trial, Random& random) const {
    if (cost(objective_, best) >= options_.worth_tuning) return;
    if (plan_.on_collapse == OnCollapse::kAbandon && has_collapsed(best)) {
      if (!is_first_trial) return;
      best = cheaper(std::move(best), begin_guided(random));
    }
    tune(levels_.base, best, random);
    if (plan_.on_collapse != OnCollapse::kCrossNext || !options_.may_cross_starts) return;
    for (Offset more = 1; more < count_of(plan_.early_times); ++more) {
      if (turn > 0 && !has_collapsed(best)) break;
      Partition other = begin(turn + more, random);
      tune(levels_.base, other, random);
      optimiser(objective_, random).cross(levels_.base, best, other);
      if (more == count_of(plan_.early_times) - 1) tune(levels_.base, best, random);
    }
  }

  Partition begin_guided(Random& random) const {
    Partition partition = singletons(levels_.base);
    auto search = guide(std::min(1.0, plan_.early_times[0]), random);
    search.move(levels_.base, partition);
    search.tune(levels_.base, partition, 0, 1);
    optimiser(objective_, random).pass(levels_.base, partition, false);
    return partition;
  }

  // The groups of the first round are aggregated at once: converging first gives worse answers.
  Partition begin(Offset turn, Random& random) const {
    const Start start = plan_.starts[static_cast<Id>(turn % plan_.starts.size())];
    if (start == Start::kGuided) return begin_guided(random);
    const AnyLevel& base = levels_.base;
    Objective early_objective = objective_;
    const double early_time = early_objective.time =
        plan_.early_times[turn % plan_.early_times.size()];
    auto early = optimiser(early_objective, random);
    Partition partition = singletons(base);
    if (start == Start::kGreedy) early.move(base, partition);
    if (start == Start::kSown)
      guide(kSowingTime * std::min(1.0, early_time), random).move(base, partition);
    if (start == Start::kRandom) early.scatter(base, partition);
    early.pass(base, partition, plan_.refines_early);
    if (early_time == objective_.time) return partition;

    if (plan_.refines_early) early.tune(base, partition, 0, 1);
    auto search = optimiser(objective_, random);
    search.dissolve(base, partition);
    search.move(base, partition);
    search.pass(base, partition, false);
    return partition;
  }

  // Crosses the best trials in pairs, and the winners again, so that most of it runs in parallel.
  void improve_best(std::vector<Partition>& found) const {
    std::vector<std::pair<double, Id>> ranked;
    ranked.reserve(found.size());
    for (Id trial = 0; trial < count_of(found); ++trial)
      ranked.emplace_back(cost(objective_, found[trial]), trial);
    std::sort(ranked.begin(), ranked.end());
    ranked.resize(std::min(ranked.size(), kMostCrossed));
    std::vector<Partition> field(ranked.size());
    std::transform(ranked.begin(), ranked.end(), field.begin(),
                   [&](const auto& entry) { return found[entry.second]; });
    for (Id round = 1; field.size() > 1; ++round) {
      const Id pairs = count_of(field) / 2;
      in_parallel(pairs, [&](Id pair) {
        Random random = options_.random.keyed(-round).keyed(pair);
        optimiser(objective_, random)
            .cross(levels_.base, field[pair], field[field.size() - 1 - pair]);
      });
      field.resize(field.size() - pairs);
    }
    Random random = options_.random.keyed(-1).keyed(-1);
    const Id passes = count_of(ranked) / kTrialsPerPolish;
    optimiser(objective_, random).tune(levels_.base, field[0], 0, passes);
    found[ranked[0].second] = std::move(field[0]);
  }

  void descend_to_nodes(std::vector<Partition>& found) const {
    if (levels_.classes == nullptr) return;
    improve_distinct(found, 1, [&](Id trial) {
      Random random = options_.random.keyed(trial).keyed(0);
      found[trial] = lower(found[trial], *levels_.classes);
      optimiser(objective_, random).part_twins(levels_.nodes, found[trial], *levels_.classes);
    });
  }

  const Levels<AnyLevel>& levels_;
  const Plan<Objective, Guide>& plan_;
  Objective objective_;
  const TrialOptions& options_;
  Runner& runner_;
  double share_covered_;
};

}  // namespace hyperwalk

// Independent searches from varied starts, and what is done with the best of them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "objective/map_equation.h"
#include "objective/stability.h"
#include "search/optimiser.h"

namespace hyperwalk {

// The levels of one search. Nodes that lie in the same hyperedges nearly always belong together,
// so trials may run on `base`, a level of their `classes`, and move the nodes only at the end.
template <class Level>
struct Ground {
  const Level& nodes;
  const Level& base;
  const Labels* classes;  // Null if the base is the nodes.
  const Labels& regions;
  Id most_at_once = std::numeric_limits<Id>::max();  // Trials for which there is memory.
};

struct Starts {
  // A level of few nodes has few paths to its optimum, and an attempt on it costs next to nothing.
  // So a trial makes attempts until it has covered this many nodes.
  NodeId nodes_per_trial = 128;
  Offset first = 0;  // The kinds of start go round, from this one.
  // How often the singletons are left per visit, if the level's own exits do not tell.
  std::optional<double> exit_rate;
  // A start that costs more than this after its first pass is not tuned.
  double worth_tuning = kInfinity;
  // Whether stability above time 1 may try several kinds of start within one trial.
  bool thorough = true;
};

// For progress, a trial is one step, and what follows the trials adds this much for each.
constexpr double kCrossingPerTrial = 0.25;
inline double search_steps(Id trial_count) { return (1 + kCrossingPerTrial) * trial_count; }

template <class Level, class Objective>
class Trials {
 public:
  Trials(const Ground<Level>& ground, Objective objective, Random random, Runner& runner,
         Starts starts = {})
      : ground_(ground),
        objective_(objective),
        random_(random),
        runner_(runner),
        starts_(starts),
        coarsest_(measure(ground.nodes, ground.regions, runner)),
        finest_(singletons(ground.nodes)) {}

  // A partition of the nodes for each trial. The first ones begin from `starts`.
  std::vector<Partition> run(const std::vector<Labels>& starts, Id count) {
    std::vector<Partition> found(count);
    const Id given = count_of(starts);
    runner_.for_each_limited(count, ground_.most_at_once, [&](Id trial) {
      const Runner::Piece piece(runner_, 1);
      Random random = random_.keyed(trial);
      found[trial] = trial < given ? continue_from(starts[trial], random)
                                   : search_afresh(trial - given, random);
    });
    const Runner::Piece piece(runner_, kCrossingPerTrial * count);
    if (given < count) improve_best(found, given);
    const Partition& trivial =
        cost(objective_, finest_) < cost(objective_, coarsest_) ? finest_ : coarsest_;
    const double trivial_cost = cost(objective_, trivial);
    runner_.for_each_limited(count, ground_.most_at_once, [&](Id trial) {
      if (trial >= given) descend_to_nodes(found[trial], trial);
      if (trivial_cost < cost(objective_, found[trial])) found[trial] = trivial;
    });
    return found;
  }

 private:
  static constexpr bool kStability = std::is_same_v<Objective, Stability>;
  // Stability's gains are flatter, so it reads more of a hyperedge, mixes its order more, and goes
  // on for longer.
  static constexpr MoveSettings kSettings = kStability ? MoveSettings{32, 8} : MoveSettings{16, 64};
  static constexpr double kTolerance = kStability ? 0.003 : 0.03;
  static constexpr int kMostPasses = 50;
  static constexpr Offset kGroupedStarts = 20;
  static constexpr double kSowingTime = 0.3;
  static constexpr std::size_t kMostCrossed = 10;
  static constexpr Id kTrialsPerPolish = 4;

  template <class Other>
  Optimiser<Level, Other> optimiser(Other objective, Random& random) const {
    return {objective, kSettings, random, runner_};
  }

  Partition continue_from(const Labels& start, Random& random) const {
    Partition partition = measure(ground_.nodes, intersect(start, ground_.regions), runner_);
    auto search = optimiser(objective_, random);
    search.converge(ground_.nodes, partition);
    search.tune(ground_.nodes, partition, kTolerance, kMostPasses);
    return partition;
  }

  Partition search_afresh(Id trial, Random& random) const {
    const Id count = std::max(1, starts_.nodes_per_trial / std::max(ground_.base.size(), 6));
    std::vector<Partition> attempts;
    for (Offset attempt = 0; attempt < count; ++attempt) {
      const Offset number = starts_.first + attempt + static_cast<Offset>(count) * trial;
      if (kStability && objective_.time > 1) {
        attempts.push_back(search_long_time(number, random));
        continue;
      }
      Partition& start = attempts.emplace_back(begin(number, first_time(number), random));
      if (cost(objective_, start) >= starts_.worth_tuning) continue;
      // Tuning seldom undoes a collapse, and is half of the search where there is nothing to find.
      // So only the first trial goes on, and gives stability a try as well.
      if (!kStability && has_collapsed(start)) {
        if (trial > 0) continue;
        Partition other = begin_by_stability(random);
        if (cost(objective_, other) < cost(objective_, start)) start = std::move(other);
      }
      optimiser(objective_, random).tune(ground_.base, start, kTolerance, kMostPasses);
    }
    return std::move(attempts[cheapest(objective_, attempts)]);
  }

  // Above time 1, stability pulls so hard towards large communities that one of them can swallow
  // groups before they have formed. So most starts form their groups at a shorter time: the real
  // one to one of these powers. The first start crosses all kinds, and one that collapses tries the
  // next.
  Partition search_long_time(Offset number, Random& random) const {
    constexpr std::array<double, 4> kPowers{0.5, 1, 0, 0.75};
    auto search = optimiser(objective_, random);
    const auto attempt = [&](Offset kind) {
      const double time = std::pow(objective_.time, kPowers[kind % kPowers.size()]);
      Partition partition = begin(kind, time, random);
      search.tune(ground_.base, partition, kTolerance, kMostPasses);
      return partition;
    };
    Partition best = attempt(number);
    for (Offset more = 1; more < count_of(kPowers) && starts_.thorough; ++more) {
      if (number > 0 && !has_collapsed(best)) break;
      Partition other = attempt(number + more);
      search.cross(ground_.base, best, other);
    }
    return best;
  }

  bool has_collapsed(const Partition& partition) const {
    const double nearly_all = (kStability ? 0.999 : 0.99) * share_covered();
    return std::any_of(partition.volumes.begin(), partition.volumes.end(),
                       [&](const Volume& volume) { return volume.share > nearly_all; });
  }

  // Under the map equation a large module draws in all others, and a few large groups end as one
  // even where apart they are far better. Stability keeps its groups even until they are whole.
  Partition begin_by_stability(Random& random) const {
    Partition partition = singletons(ground_.base);
    auto search = optimiser(Stability{std::min(1.0, first_time(0)) * share_covered()}, random);
    search.move(ground_.base, partition);
    search.tune(ground_.base, partition, 0, 1);
    optimiser(objective_, random).pass(ground_.base, partition, false);
    return partition;
  }

  // The first round is by the objective, by stability (which sows smaller and evener groups) or at
  // random, in turn. The groups are then aggregated at once, except that later random starts also
  // try moving their nodes first. One start in nine is a whole search by stability.
  Partition begin(Offset number, double early_time, Random& random) const {
    if (!kStability && number % 9 == 4) return begin_by_stability(random);
    const Level& base = ground_.base;
    Partition partition = singletons(base);
    if (number % 3 == 2 && number > kGroupedStarts && number % 2 == 1) {
      optimiser(objective_, random).scatter(base, partition);
      optimiser(objective_, random).converge(base, partition);
      return partition;
    }
    Objective early = objective_;
    early.time = early_time;
    if (number % 3 == 0) {
      optimiser(early, random).move(base, partition);
    } else if (number % 3 == 1) {
      optimiser(Stability{kSowingTime * std::min(1.0, early.time) * share_covered()}, random)
          .move(base, partition);
    } else {
      optimiser(early, random).scatter(base, partition);
    }
    optimiser(early, random).pass(base, partition, kStability);
    if (early.time != objective_.time) {
      if (kStability) optimiser(early, random).tune(base, partition, 0, 1);
      auto search = optimiser(objective_, random);
      search.dissolve(base, partition);
      search.move(base, partition);
      search.pass(base, partition, false);
    }
    return partition;
  }

  // Stability's balance between flow and shares assumes that the level covers the whole walk.
  double share_covered() const {
    double share = 0;
    for (const Volume& volume : finest_.volumes) share += volume.share;
    return share > 0 ? std::min(1.0, share) : 1;
  }

  // While the singletons' exits sum to less than 1, the map equation seldom gains by merging two of
  // them, even inside a good community. Most starts then come from a longer time.
  double first_time(Offset number) const {
    constexpr std::array<double, 4> kWarmth{1, 0.5, 0, 0.25};
    const double exit = starts_.exit_rate.value_or(objective_.time * finest_.total_exit());
    if (kStability || exit > 0.999 || exit < 1e-100) return objective_.time;
    return objective_.time * std::pow(exit, -kWarmth[number % 4]);
  }

  // Crosses the best trials in pairs, and the winners again, so that most of it runs in parallel.
  void improve_best(std::vector<Partition>& found, Id first) const {
    std::vector<std::pair<double, Id>> ranked;
    for (Id trial = first; trial < count_of(found); ++trial)
      ranked.emplace_back(cost(objective_, found[trial]), trial);
    std::sort(ranked.begin(), ranked.end());
    ranked.resize(std::min(ranked.size(), kMostCrossed));
    std::vector<Partition> field(ranked.size());
    std::transform(ranked.begin(), ranked.end(), field.begin(),
                   [&](const auto& entry) { return found[entry.second]; });
    for (Id round = 1; field.size() > 1; ++round) {
      const Id pairs = count_of(field) / 2;
      runner_.for_each_limited(pairs, ground_.most_at_once, [&](Id pair) {
        Random random = random_.keyed(-round).keyed(pair);
        optimiser(objective_, random)
            .cross(ground_.base, field[pair], field[field.size() - 1 - pair]);
      });
      field.resize(field.size() - pairs);
    }
    Random random = random_.keyed(-1).keyed(-1);
    const Id passes = count_of(ranked) / kTrialsPerPolish;
    optimiser(objective_, random).tune(ground_.base, field[0], 0, passes);
    found[ranked[0].second] = std::move(field[0]);
  }

  void descend_to_nodes(Partition& partition, Id trial) const {
    if (ground_.classes == nullptr) return;
    Random random = random_.keyed(trial).keyed(0);
    auto search = optimiser(objective_, random);
    partition = lower(partition, *ground_.classes);
    search.dissolve(ground_.nodes, partition);
    search.converge(ground_.nodes, partition);
  }

  const Ground<Level>& ground_;
  Objective objective_;
  Random random_;
  Runner& runner_;
  Starts starts_;
  Partition coarsest_;
  Partition finest_;
};

}  // namespace hyperwalk

// The search on a matrix-free flow. What a survey says is stale after one move, so nodes move in
// batches, and a batch stands only if a new survey finds it better. Merges and splits are left to
// the ordinary search, on the small matrix between communities or their parts.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "batch/batch_moves.h"
#include "batch/pooling.h"
#include "method/map_equation.h"
#include "method/stability.h"

namespace hyperwalk {

template <class Objective>
class BatchSearch {
 public:
  // Gives another partition of the nodes each time, whose communities suggest where to split.
  using Suggest = std::function<const Labels&()>;

  // `budget` is the work that it may do, in entries read by the kernel.
  BatchSearch(MatrixFreeFlow& flow, const Scorer& scorer, double time, double budget, Random random,
              Runner& runner)
      : flow_(flow),
        scorer_(scorer),
        time_(time),
        budget_(budget),
        random_(random),
        runner_(runner),
        most_pairs_(std::min(runner.max_memory() / kBytesPerPair, budget / kWorkPerPair)) {}

  // It takes a survey to find a change, and another to confirm it.
  bool can_begin(const Labels& start) const {
    return 2 * flow_.work(start) <= kOverdraft * budget_;
  }

  // Returns a partition that the flow finds no worse than `start`.
  Labels improve(Labels start, const Suggest& suggest) {
    Survey<Objective> best = survey(std::move(start), kFirstGuessOfExit);
    regroup(best, best);
    move_nodes(best);
    for (int failures = 0; failures < kSplitFailures;) {
      const double before = cost(objective_, best.partition);
      const Labels parts = split(best.partition, suggest());
      if (spent_ + flow_.work(parts) + flow_.work(best.partition) > budget_) break;
      if (regroup(survey(parts, best.partition.total_entry()), best)) move_nodes(best);
      if (!gained(before, best, kSplitOverBatch * tolerance_)) ++failures;
    }
    return std::move(best.partition);
  }

  double spent() const { return spent_; }

 private:
  // For the search on the matrix between communities, with its copies above and in threads.
  static constexpr double kBytesPerPair = 8 * 32;
  static constexpr double kWorkPerPair = 30;
  static constexpr double kFirstGuessOfExit = 0.3;
  // The first few surveys gain most, and may exceed the budget by this factor.
  static constexpr double kOverdraft = 1.5;
  static constexpr int kFirstSurveys = 4;
  static constexpr int kSplitFailures = 2;
  static constexpr Id kPiecesPerSplit = 40;
  static constexpr double kGainPerBudget = 5e-4;
  static constexpr double kLeastGain = 1e-6;
  static constexpr double kSureGain = 2e-5;
  static constexpr double kSplitOverBatch = 10;  // In what it must gain to be tried again.
  static constexpr Id kRegroupTrials = 3;

  Survey<Objective> survey(Labels communities, double total_exit) {
    const double work = flow_.work(communities);
    spent_ += work;
    ++surveys_;
    // The cheaper a survey is, the smaller the gains that pay for it.
    tolerance_ = std::clamp(kGainPerBudget * work / budget_, kLeastGain, kSureGain);
    return {flow_, std::move(communities), total_exit, most_pairs_, runner_};
  }

  bool can_afford(const Labels& communities) const {
    return spent_ + flow_.work(communities) <=
           (surveys_ < kFirstSurveys ? kOverdraft : 1) * budget_;
  }

  // The size of a cost that matters: its distance from that of a single community.
  double scale(const Partition& partition) const {
    const Level communities{partition.volumes, {}, nullptr};
    return std::abs(cost(objective_, partition) - cost_of_one_community(objective_, communities));
  }

  bool gained(double before, const Survey<Objective>& now, double tolerance) const {
    return before - cost(objective_, now.partition) > tolerance * scale(now.partition);
  }

  bool accept(Labels communities, double total_exit, Survey<Objective>& best) {
    Survey<Objective> next = survey(std::move(communities), total_exit);
    if (!gained(cost(objective_, best.partition), next, 0)) return false;
    best = std::move(next);
    return true;
  }

  // Searches among the surveyed groups, none of which spans two of the best's communities.
  bool regroup(const Survey<Objective>& groups, Survey<Objective>& best) {
    if (!groups.between) return false;
    spent_ += kWorkPerPair * groups.pairs;
    const DenseLevel& level = *groups.between;
    const Levels<DenseLevel> levels{level, level, nullptr, groups.regions};
    const Partition start = measure(level, lift(best.partition, groups.partition), runner_);
    const std::vector<Partition> found =
        run_trials(levels, objective_, {kRegroupTrials, Random(random_.next()), {start}}, runner_);
    const Partition& winner = found[cheapest(objective_, found)];
    const double gain = cost(objective_, start) - cost(objective_, winner);
    return gain > tolerance_ * scale(best.partition) &&
           accept(lower(winner, groups.partition), winner.total_entry(), best);
  }

  // A batch that fails is tried again with its more promising part.
  void move_nodes(Survey<Objective>& best) {
    std::vector<Proposal> batch = Proposer(best).propose();
    for (int failures = 0; failures < 3 && can_afford(best.partition);) {
      double promised = 0;
      for (const Proposal& proposal : batch) promised -= proposal.change;
      if (promised <= tolerance_ * scale(best.partition)) return;
      const double before = cost(objective_, best.partition);
      if (accept(make_moves(best.partition, batch), best.partition.total_entry(), best)) {
        if (!gained(before, best, tolerance_)) ++failures;
        batch = Proposer(best).propose();
      } else {
        ++failures;
        batch.resize(batch.size() / 4);
      }
    }
  }

  // Cuts the most promising pieces on which `other` disagrees out of the communities. Each costs a
  // series, so the rest stay with their community's largest.
  Labels split(const Labels& communities, const Labels& other) const {
    const Labels& regions = flow_.walk().regions;
    Labels pieces = by_decreasing_size(intersect(communities, other));
    std::vector<Id> largest(communities.count, pieces.count);
    std::vector<NodeId> member(pieces.count);
    for (NodeId node = 0; node < count_of(pieces.of); ++node) {
      largest[communities.of[node]] = std::min(largest[communities.of[node]], pieces.of[node]);
      member[pieces.of[node]] = node;
    }
    std::vector<Id> renamed(pieces.count);
    std::vector<Id> candidates;
    for (Id piece = 0; piece < pieces.count; ++piece) {
      renamed[piece] = largest[communities.of[member[piece]]];
      if (renamed[piece] != piece && flow_.is_open(regions.of[member[piece]]))
        candidates.push_back(piece);
    }
    candidates = most_promising_first(scorer_, pieces, candidates, time_);
    candidates.resize(std::min(count_of(candidates), kPiecesPerSplit));
    for (const Id piece : candidates) renamed[piece] = piece;
    for (Id& piece : pieces.of) piece = renamed[piece];
    return by_first_node(std::move(pieces.of), pieces.count);
  }

  MatrixFreeFlow& flow_;
  const Scorer& scorer_;
  double time_;
  double budget_;
  Random random_;
  Runner& runner_;
  Objective objective_;
  double most_pairs_;
  double tolerance_ = 0;  // The least gain that is worth a survey, relative to scale().
  double spent_ = 0;
  int surveys_ = 0;
};

}  // namespace hyperwalk

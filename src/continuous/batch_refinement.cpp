#include "continuous/batch_refinement.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "continuous/batch_moves.h"
#include "objective/codebooks.h"
#include "search/leiden.h"
#include "search/starts.h"

namespace hyperwalk {
namespace {

// Cuts the `most` largest pieces on which `other` disagrees out of the communities. Each costs a
// series, so the rest stay with their community's largest.
Labels split(const MatrixFreeFlow& flow, const Labels& communities, const Labels& other, Id most) {
  const Labels pieces = by_decreasing_size(intersect(communities, other));
  const Labels homes = contract(communities, pieces);
  const Labels regions = contract(flow.walk().regions, pieces);
  std::vector<bool> has_largest(communities.count);
  Labels parts = homes;
  for (Id piece = 0; piece < pieces.count; ++piece) {
    const bool has_room = parts.count < communities.count + most;
    if (has_largest[homes.of[piece]] && has_room && flow.is_open(regions.of[piece]))
      parts.of[piece] = parts.count++;
    has_largest[homes.of[piece]] = true;
  }
  return prolong(parts, pieces);
}

template <class Objective>
class BatchRefinement {
 public:
  // Offers are ranked by the total exit, of which the first measurement has only a guess.
  BatchRefinement(MatrixFreeFlow& flow, Labels start, Budget& budget, Random random, Runner& runner)
      : flow_(flow),
        budget_(budget),
        random_(random),
        runner_(runner),
        best_(measure(std::move(start), 1.0 / 2)) {}

  Labels run(const std::vector<Labels>& others) {
    if (flow_.walk().has_layers()) regroup_finely(others);
    regroup(best_);
    move_nodes();
    for (int turn = 0, failures = 0; failures < kMostFailures; ++turn) {
      const double before = cost(objective_, best_.partition);
      const Labels parts =
          split(flow_, best_.partition, others[turn % others.size()], kPiecesPerSplit);
      if (!budget_.affords(flow_.work(parts) + flow_.work(best_.partition))) break;
      if (regroup(measure(parts, best_.partition.total_entry()))) move_nodes();
      if (!pays(before - cost(objective_, best_.partition), kMeasurementsPerSplit)) ++failures;
    }
    return std::move(best_.partition);
  }

 private:
  CommunityFlows<Objective> measure(Labels communities, double total_exit) {
    const double most_pairs =
        std::min(runner_.max_memory() / kBytesPerPair, budget_.left() / kWorkPerPair);
    budget_.spend(flow_.work(communities));
    runner_.advance(flow_.work(communities));
    return {flow_, std::move(communities), total_exit, most_pairs, runner_};
  }

  // Whether a gain pays for so many `measurements`. The cheaper they are, the less it needs to be.
  bool pays(double gain, double measurements = 1) const {
    const Partition undivided = as_one_community({best_.partition.volumes, {}, nullptr});
    const double scale = std::abs(cost(objective_, undivided) - cost(objective_, best_.partition));
    return gain >
           kGainOfBudget * scale * measurements * budget_.part_for(flow_.work(best_.partition));
  }

  bool take_if_better(Labels communities, double total_exit) {
    CommunityFlows<Objective> next = measure(std::move(communities), total_exit);
    if (cost(objective_, next.partition) >= cost(objective_, best_.partition)) return false;
    best_ = std::move(next);
    return true;
  }

  // Searches among measured groups, none of which spans two of the best's communities.
  bool regroup(const CommunityFlows<Objective>& groups) {
    if (!groups.between) return false;
    budget_.spend(kWorkPerPair * groups.pairs);
    const std::unique_ptr<Problem> problem = make_problem(*groups.between, objective_, runner_);
    const Partition start = problem->measure(contract(best_.partition, groups.partition));
    Partition found = leiden(*problem, start, random_);
    for (Id turn = 0; turn < 2; ++turn) {
      const Partition afresh = leiden(*problem, make_start(*problem, turn, random_), random_);
      found = recombine(*problem, found, afresh, random_);
    }
    return pays(problem->cost(start) - problem->cost(found)) &&
           take_if_better(prolong(found, groups.partition), found.total_entry());
  }

  // Chance by layer punishes a community whose share differs between the layers, and each move of a
  // batch upsets that for the others. So on layers, most is done by a search among many pieces.
  void regroup_finely(const std::vector<Labels>& others) {
    Labels finest = others[0];
    for (const Labels& other : others) finest = intersect(finest, other);
    for (Id most = kPiecesOnLayers; most > kPiecesPerSplit; most /= 2) {
      Labels parts = split(flow_, best_.partition, finest, most);
      if (!budget_.affords(2 * flow_.work(parts))) continue;
      regroup(measure(std::move(parts), best_.partition.total_entry()));
      return;
    }
  }

  // A batch that fails is tried again with its most promising quarter.
  void move_nodes() {
    std::vector<Proposal> batch = Proposer(best_).propose();
    for (int failures = 0; failures <= kMostFailures;) {
      double promised = 0;
      for (const Proposal& proposal : batch) promised -= proposal.change;
      if (!pays(promised) || !budget_.affords(flow_.work(best_.partition))) return;
      const double before = cost(objective_, best_.partition);
      if (take_if_better(make_moves(best_.partition, batch), best_.partition.total_entry())) {
        batch = Proposer(best_).propose();
      } else {
        batch.resize(batch.size() / 4);
      }
      if (!pays(before - cost(objective_, best_.partition))) ++failures;
    }
  }

  MatrixFreeFlow& flow_;
  Budget& budget_;
  Random random_;
  Runner& runner_;
  Objective objective_;
  CommunityFlows<Objective> best_;
};

}  // namespace

Labels refine_in_batches(Method method, MatrixFreeFlow& flow, Labels start,
                         const std::vector<Labels>& others, Budget& budget, Random random,
                         Runner& runner) {
  if (method == Method::kMapEquation)
    return BatchRefinement<Codebooks>(flow, std::move(start), budget, random, runner).run(others);
  return BatchRefinement<Stability>(flow, std::move(start), budget, random, runner).run(others);
}

}  // namespace hyperwalk

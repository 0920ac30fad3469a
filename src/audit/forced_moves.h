// The changes in cost that the move loop predicts, for tests to compare with scores from scratch.
#pragma once

#include <algorithm>
#include <vector>

#include "search/mover.h"
#include "support/errors.h"

namespace hyperwalk {

// A move of a node into the community of its companion, or out on its own if that is itself.
struct ForcedMove {
  NodeId node;
  NodeId companion;
};

template <class Level, class Objective>
std::vector<double> force_moves(const Level& level, Objective objective, const Labels& start,
                                const std::vector<ForcedMove>& moves, double score_per_cost,
                                const Runner& runner) {
  if (count_of(start.of) != level.size()) throw InputError("The start does not fit the level.");
  Partition partition = measure(level, by_first_node(start.of, start.count), runner);
  Random random(0);
  const MoveSettings settings;
  Mover mover(level, partition, objective, settings, random);
  std::vector<double> changes(moves.size());
  std::transform(moves.begin(), moves.end(), changes.begin(), [&](const ForcedMove& move) {
    return score_per_cost * mover.force(move.node, move.companion);
  });
  return changes;
}

}  // namespace hyperwalk

// For tests: compares each choice of the move loop with the exact scores of all its options.
#pragma once

#include <algorithm>
#include <vector>

#include "search/mover.h"

namespace hyperwalk {

// For one visit of a node, in changes of cost. Staying counts as a move that changes nothing.
struct Visit {
  double chosen;
  double best;          // Of the moves out, and to any community with which the node has flow.
  double bound_excess;  // The most by which a bound exceeded the change that it is to stay below.
  double scale;         // The size of the node's own terms, against which to judge rounding.
  bool screened;        // Whether the screen by flow passed over any community.
  bool sampled;
};

// A friend of Mover.
struct MoveAudit {
  // Moves and aggregates from singletons as a search does, so that it meets nodes of every weight.
  template <class Level, class Objective>
  static void run(const Level& level, Objective objective, const MoveSettings& settings,
                  Random& random, std::vector<Visit>& visits, const Runner& runner) {
    constexpr int kRounds = 3;
    Partition partition = singletons(level);
    Mover mover(level, partition, objective, settings, random);
    for (int round = 0; round < kRounds; ++round) {
      for (const NodeId node : mover.random_order()) {
        runner.check();
        visits.push_back(examine(mover, node));
        mover.visit(node);
      }
    }
    mover.finish();
    if (partition.count < level.size())
      run(level.aggregate(partition, runner), objective, settings, random, visits, runner);
  }

 private:
  template <class AnyMover>
  static Visit examine(AnyMover& mover, NodeId node) {
    auto& neighbours = mover.neighbours_;
    const auto departure = mover.depart(node);
    const double scale =
        mover.objective_.time * std::abs(departure.volume.exit) + departure.volume.share;
    Visit visit{0, 0, -kInfinity, scale, false, neighbours.sampled()};
    const double out = departure.alone ? 0 : mover.move_out(departure).change;
    visit.best = std::min(0.0, out);
    const auto consider = [&](CommunityId id, double read) {
      const double flow = neighbours.flow_to(id, read);
      visit.best = std::min(visit.best, mover.move_to(departure, id, flow).change);
    };

    Id count = 0;
    neighbours.drain([&](CommunityId id, double flow) {
      if (id != departure.from) mover.candidates_[count++] = {id, flow, 0};
    });
    mover.bound_candidates(departure, count);
    std::vector<bool> is_read(visit.sampled ? mover.communities_.size() : 0);
    for (Id k = 0; k < count; ++k) {
      const auto [id, flow, bound] = mover.candidates_[k];
      visit.bound_excess =
          std::max(visit.bound_excess, bound - mover.move_to(departure, id, flow).change);
      consider(id, flow);
      if (visit.sampled) is_read[id] = true;
    }
    for (CommunityId id = 0; id < count_of(is_read); ++id) {
      if (is_read[id] || id == departure.from || mover.communities_[id].size == 0) continue;
      if (neighbours.flow_to(id, 0) > 0) consider(id, 0);
    }

    visit.screened = mover.list_candidates(mover.depart(node), std::max(0.0, out)) < count;
    visit.chosen = mover.best_move(mover.depart(node)).change;
    return visit;
  }
};

}  // namespace hyperwalk

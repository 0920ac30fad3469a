// Local moving with its workings laid open.
#pragma once

#include <algorithm>
#include <vector>

#include "search/mover.h"
#include "support/errors.h"

namespace hyperwalk {

// For one visit of a node, in changes of cost. Staying counts as a move that changes nothing.
struct Visit {
  double chosen;
  double best;          // Of the moves out, and to any candidate.
  double bound_excess;  // The most by which a bound exceeded the change that it is to stay below.
  double scale;         // The size of the node's own terms, against which to judge rounding.
  bool screened;        // Whether the screen by flow passed over any community.
  bool sampled;
};

// Each node moves into the community of its companion, or out on its own if that is itself.
struct ForcedMoves {
  std::vector<NodeId> nodes;
  std::vector<NodeId> companions;
};

template <class AnyLevel, class Objective>
class OpenMover : public Mover<AnyLevel, Objective> {
 public:
  using Mover<AnyLevel, Objective>::Mover;

  // Makes a move whatever it costs, and returns the change in cost that a visit would predict.
  double force(NodeId node, NodeId companion) {
    const auto departure = this->depart(node);
    const CommunityId to = node == companion ? kNone : this->partition_.of[companion];
    if (to != kNone) this->neighbours_.offer(to);
    double flow = 0;
    this->neighbours_.drain([&](CommunityId id, double read) { flow += id == to ? read : 0; });
    if (to == departure.from || (to == kNone && departure.alone)) return 0;
    const auto move = to == kNone
                          ? this->move_out(departure)
                          : this->move_to(departure, to, this->neighbours_.flow_to(to, flow));
    this->apply(departure, move);
    return move.change;
  }

  // One round of moves, each of which is first compared with the exact scores of all its options.
  void examine_round(std::vector<Visit>& visits) {
    for (const NodeId node : this->random_order()) {
      visits.push_back(examine(node));
      this->visit(node);
    }
  }

 private:
  Visit examine(NodeId node) {
    auto& neighbours = this->neighbours_;
    const Random before = this->random_;
    const auto departure = this->depart(node);
    const double scale =
        this->objective_.time * std::abs(departure.volume.exit) + departure.volume.share;
    Visit found{0, 0, -kInfinity, scale, false, neighbours.sampled()};
    const double out = departure.alone ? 0 : this->move_out(departure).change;
    found.best = std::min(0.0, out);
    const auto consider = [&](CommunityId id, double read) {
      const double flow = neighbours.flow_to(id, read);
      found.best = std::min(found.best, this->move_to(departure, id, flow).change);
    };

    Id count = 0;
    neighbours.drain([&](CommunityId id, double flow) {
      if (id != departure.from) this->candidates_[count++] = {id, flow, 0};
    });
    this->bound_candidates(departure, count);
    std::vector<bool> is_read(found.sampled ? this->communities_.size() : 0);
    for (Id k = 0; k < count; ++k) {
      const auto [id, flow, bound] = this->candidates_[k];
      found.bound_excess =
          std::max(found.bound_excess, bound - this->move_to(departure, id, flow).change);
      consider(id, flow);
      if (found.sampled) is_read[id] = true;
    }
    for (CommunityId id = 0; id < count_of(is_read); ++id) {
      if (is_read[id] || id == departure.from || this->communities_[id].size == 0) continue;
      if (neighbours.flow_to(id, 0) > 0) consider(id, 0);
    }

    // The same draws give the same candidates.
    this->random_ = before;
    found.screened = this->list_candidates(this->depart(node), std::max(0.0, out)) < count;
    this->random_ = before;
    found.chosen = this->best_move(this->depart(node)).change;
    return found;
  }
};

// Moves and aggregates from singletons as a search does, so that it meets nodes of every weight.
template <class AnyLevel, class Objective>
void examine_moves(const AnyLevel& level, Objective objective, Id read_per_edge, Random& random,
                   std::vector<Visit>& visits, const Runner& runner) {
  constexpr int kRounds = 3;
  Partition partition = singletons(level);
  OpenMover<AnyLevel, Objective> mover(level, partition, objective, read_per_edge, random, runner);
  for (int round = 0; round < kRounds; ++round) mover.examine_round(visits);
  mover.finish();
  if (partition.count < level.size())
    examine_moves(level.aggregate(partition, runner), objective, read_per_edge, random, visits,
                  runner);
}

template <class AnyLevel, class Objective>
std::vector<double> force_moves(const AnyLevel& level, Objective objective, const Labels& start,
                                const ForcedMoves& moves, double score_per_cost,
                                const Runner& runner) {
  if (count_of(start.of) != level.size()) throw InputError("The start does not fit the level.");
  const Labels communities = by_first_node(start.of, start.count);
  Partition partition = prolong(singletons(level.aggregate(communities, runner)), communities);
  Random random(0);
  OpenMover<AnyLevel, Objective> mover(level, partition, objective, kReadPerEdge, random, runner);
  std::vector<double> changes(moves.nodes.size());
  for (Id k = 0; k < count_of(changes); ++k)
    changes[k] = score_per_cost * mover.force(moves.nodes[k], moves.companions.at(k));
  return changes;
}

}  // namespace hyperwalk

// Moves of nodes that measured flows suggest, to be made all at once.
#pragma once

#include <algorithm>
#include <vector>

#include "continuous/community_flows.h"
#include "continuous/settings.h"

namespace hyperwalk {

// Some twins of one cell go to another community.
struct Proposal {
  const ComponentFlow* flow;
  ClassId twins;
  NodeId count;
  CommunityId from;
  CommunityId to;  // kNone for a new community.
  double change;   // In the cost, if nothing else moved.
};

template <class Objective>
class Proposer {
 public:
  explicit Proposer(const CommunityFlows<Objective>& flows)
      : flows_(flows),
        sizes_(flows.partition.sizes()),
        global_(objective_.global_cache(flows.partition.total_entry())) {
    for (const Volume& volume : flows.partition.volumes)
      caches_.push_back(objective_.cache(volume));
  }

  // The best move of each cell, or of one of its nodes. The most promising come first.
  std::vector<Proposal> propose() const {
    std::vector<Proposal> batch;
    for (const Findings& found : flows_.findings) {
      for (const Id piece : found.open_pieces) {
        for (Offset k = found.cells.starts[piece]; k < found.cells.starts[piece + 1]; ++k) {
          const Cell& cell = found.cells.items[k];
          Proposal best{found.flow, cell.id, 0, found.pieces.community[piece], kNone, 0};
          consider(cell.size, found.kept[k], found.offers[cell.id], best);
          if (cell.size > 1) consider(1, found.kept[k], found.offers[cell.id], best);
          if (best.count > 0) batch.push_back(best);
        }
      }
    }
    std::stable_sort(batch.begin(), batch.end(),
                     [](const Proposal& a, const Proposal& b) { return a.change < b.change; });
    return batch;
  }

 private:
  double local_change(CommunityId community, Volume more) const {
    return objective_.local_change(flows_.partition.volumes[community], caches_[community], more);
  }

  // Makes `best` a move of this many twins, if that is better. Each has `flow_at_home` to their
  // community.
  void consider(NodeId count, double flow_at_home, const Offers& offers, Proposal& best) const {
    const Twin& twin = best.flow->twin(best.twins);
    const bool alone = sizes_[best.from] == count;
    const Volume volume = alone ? flows_.partition.volumes[best.from] : twin.volume(count);
    const double kept = alone ? 0 : count * (flow_at_home - count * twin.pair_flow);
    const double leaving = local_change(best.from, -contribution(volume, kept));
    const auto take_if_better = [&](CommunityId to, double change) {
      if (change < best.change) best = {best.flow, best.twins, count, best.from, to, change};
    };
    if (!alone) {
      take_if_better(
          kNone, leaving + objective_.local(volume) + objective_.global_change(global_, 2 * kept));
    }
    for (const Offer& offer : offers) {
      if (offer.to == kNone || offer.to == best.from) continue;
      const double flow = count * offer.flow;
      const double joining = local_change(offer.to, contribution(volume, flow));
      take_if_better(offer.to,
                     leaving + joining + objective_.global_change(global_, 2 * (kept - flow)));
    }
  }

  const CommunityFlows<Objective>& flows_;
  Objective objective_;
  std::vector<NodeId> sizes_;
  typename Objective::GlobalCache global_;
  std::vector<typename Objective::Cache> caches_;
};

// One move changes a small community too much for the measurement to hold for a second, so those
// take only the first.
inline Labels make_moves(const Labels& start, const std::vector<Proposal>& batch) {
  const std::vector<NodeId> sizes = start.sizes();
  std::vector<bool> changed(start.count);
  Labels result = start;
  for (const Proposal& move : batch) {
    if (changed[move.from] || (move.to != kNone && changed[move.to])) continue;
    changed[move.from] = sizes[move.from] < kSmallCommunity * move.count;
    if (move.to != kNone) changed[move.to] = sizes[move.to] < kSmallCommunity;
    const CommunityId to = move.to == kNone ? result.count++ : move.to;
    NodeId left = move.count;
    for (const NodeId position : move.flow->positions_of(move.twins)) {
      const NodeId node = move.flow->chain().nodes[position];
      if (start.of[node] != move.from) continue;
      result.of[node] = to;
      if (--left == 0) break;
    }
  }
  return by_first_node(std::move(result.of), result.count);
}

}  // namespace hyperwalk

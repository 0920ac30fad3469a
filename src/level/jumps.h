// Steps that can lead from any node to any other, in proportion to a number at each end: the
// teleportation of a directed walk, or a prior. They are one term of rank one over all nodes.
#pragma once

#include <algorithm>
#include <vector>

#include "hypergraph/mass.h"
#include "support/labels.h"
#include "support/random.h"

namespace hyperwalk {

struct Jumps {
  std::vector<Weighted> masses;  // By node.
  Labels regions;                // No jump suggests a move from one of these to another.

  static double flow(const Weighted& a, const Weighted& b) { return flow_between(0.5, a, b); }

  // Each node's flow to all the others.
  std::vector<double> exits() const {
    Weighted total;
    for (const Weighted& mass : masses) total += mass;
    std::vector<double> flows;
    for (const Weighted& mass : masses) {
      Weighted others = total;
      others -= mass;
      flows.push_back(masses.size() > 1 ? flow(mass, others) : 0);
    }
    return flows;
  }

  // These three are as for a level.
  Jumps aggregate(const Labels& groups) const {
    Jumps coarse{std::vector<Weighted>(groups.count), contract(regions, groups)};
    for (NodeId node = 0; node < count_of(masses); ++node)
      coarse.masses[groups.of[node]] += masses[node];
    return coarse;
  }

  Jumps restrict_to(const Labels& communities) const { return {masses, communities}; }

  std::vector<Jumps> split(const Labels& modules) const {
    std::vector<Jumps> parts(modules.count);
    for (NodeId node = 0; node < count_of(masses); ++node)
      parts[modules.of[node]].masses.push_back(masses[node]);
    for (Jumps& part : parts) part.regions = one_group(count_of(part.masses));
    return parts;
  }
};

// Each community's part in the jumps, as the nodes of a trial move.
class JumpSums {
 public:
  JumpSums(const Jumps& jumps, const std::vector<CommunityId>& community_of)
      : jumps_(jumps), sums_(jumps.masses.size()), nodes_in_(jumps.regions.groups()) {
    for (NodeId node = 0; node < count_of(community_of); ++node)
      sums_[community_of[node]] += jumps.masses[node];
    for (Id region = 0; region < nodes_in_.size(); ++region) {
      const Span<NodeId> nodes = nodes_in_[region];
      const NodeId* heaviest = std::max_element(nodes.begin(), nodes.end(), [&](Id a, Id b) {
        return jumps.masses[a].weight() < jumps.masses[b].weight();
      });
      heaviest_.push_back(nodes.empty() ? kNone : *heaviest);
    }
  }

  // Jumps reach every community, too many to try. So this calls `suggest(other node)` for the
  // heaviest node of the region, and for a few at random.
  template <class Suggest>
  void suggest_companions(NodeId node, Random& random, Suggest suggest) const {
    const Id region = jumps_.regions.of[node];
    const Span<NodeId> nodes = nodes_in_[region];
    suggest(heaviest_[region]);
    const Id count = std::min(kRandomCompanions, nodes.size());
    const Id first = random.below(nodes.size() - count + 1);
    for (Id k = first; k < first + count; ++k) suggest(nodes[k]);
  }

  double flow_to(NodeId node, CommunityId community) const {
    return Jumps::flow(jumps_.masses[node], sums_[community]);
  }

  double self_flow(NodeId node) const {
    return Jumps::flow(jumps_.masses[node], jumps_.masses[node]);
  }

  void commit(NodeId node, CommunityId from, CommunityId to) {
    sums_[from] -= jumps_.masses[node];
    sums_[to] += jumps_.masses[node];
  }

 private:
  static constexpr Id kRandomCompanions = 3;

  const Jumps& jumps_;
  std::vector<Weighted> sums_;    // By community.
  Rows<NodeId> nodes_in_;         // By region.
  std::vector<NodeId> heaviest_;  // By region.
};

}  // namespace hyperwalk

// How many nodes of the hypergraph each community has, as states move between them. On layers, a
// node counts once in every community that has one of its states.
#pragma once

#include <algorithm>
#include <vector>

#include "support/labels.h"

namespace hyperwalk {

class Sizes {
 public:
  Sizes(const Labels& node_of, const Labels& communities, NodeId least)
      : node_of_(node_of),
        states_of_(node_of.groups()),
        communities_(communities),
        sizes_(communities.count),
        least_(least) {
    const Labels nodes_in_communities = intersect(node_of, communities);
    for (const CommunityId id : contract(communities, nodes_in_communities).of) ++sizes_[id];
  }

  const Labels& communities() const { return communities_; }
  NodeId of(CommunityId community) const { return sizes_[community]; }
  bool is_too_small(CommunityId community) const { return sizes_[community] < least_; }

  bool may_leave(StateId state) const {
    const CommunityId own = communities_.of[state];
    return sizes_[own] > least_ || has_sibling_in(state, own);
  }

  void move(StateId state, CommunityId to) {
    CommunityId& own = communities_.of[state];
    if (!has_sibling_in(state, own)) --sizes_[own];
    if (!has_sibling_in(state, to)) ++sizes_[to];
    own = to;
  }

 private:
  bool has_sibling_in(StateId state, CommunityId community) const {
    const Span<StateId> states = states_of_[node_of_.of[state]];
    return std::any_of(states.begin(), states.end(), [&](StateId other) {
      return other != state && communities_.of[other] == community;
    });
  }

  const Labels& node_of_;
  Rows<StateId> states_of_;
  Labels communities_;
  std::vector<NodeId> sizes_;
  NodeId least_;
};

}  // namespace hyperwalk

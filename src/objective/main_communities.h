// From a partition of states to one of their nodes.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "support/labels.h"
#include "support/tally.h"

namespace hyperwalk {

struct MainCommunities {
  Labels of_nodes;  // Where most of a node's flow is. A node without states is alone.
  // By old number, the new one, or kNone without states. The main communities come first, by
  // decreasing size.
  std::vector<CommunityId> renamed;
  CommunityId count;
};

// `node_of`, `flows` and `communities` are by state.
inline MainCommunities find_main_communities(const Labels& node_of,
                                             const std::vector<double>& flows,
                                             const Labels& communities) {
  constexpr double kTie = 1 + 1e-12;
  const Rows<StateId> states_of = node_of.groups();
  Labels main{{}, communities.count};
  Tally<double> sums(communities.count);
  for (NodeId node = 0; node < node_of.count; ++node) {
    for (const StateId state : states_of[node])
      sums.add(communities.of[state], std::max(flows[state], std::numeric_limits<double>::min()));
    std::pair<double, CommunityId> best{0, kNone};
    sums.drain([&](CommunityId id, double flow) {
      if (flow > best.first * kTie) best = {flow, id};
    });
    main.of.push_back(best.second == kNone ? main.count++ : best.second);
  }
  MainCommunities found{by_decreasing_size(main), std::vector<CommunityId>(main.count, kNone), 0};
  found.count = found.of_nodes.count;
  for (NodeId node = 0; node < node_of.count; ++node)
    found.renamed[main.of[node]] = found.of_nodes.of[node];
  found.renamed.resize(communities.count);
  for (const CommunityId id : communities.of) {
    if (found.renamed[id] == kNone) found.renamed[id] = found.count++;
  }
  return found;
}

}  // namespace hyperwalk

#include "walk/stationary.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stationary/balance.h"

namespace hyperwalk {
namespace {

bool has_unequal_weights(Span<Member> members) {
  return std::any_of(members.begin(), members.end(),
                     [&](const Member& member) { return member.weight != members[0].weight; });
}

// Adds a hyperedge's row of rates. The walk becomes a chain on nodes and hyperedges alike, in which
// a walker may return to the node it came from. That changes nothing but how long it stays there:
//
//   rate(i -> e) = appeal(i, e) * total(e) / (the weight of i's destinations in e)
//   rate(e -> j) = (the sum of appeal(i, e) over i) * weight(j) / total(e)
//
// A node's stationary share is then its balance in this chain times its strength. The sum of
// appeals is a free factor, chosen so that equal weights balance at 1.
void add_edge_state(const Hypergraph& hypergraph, EdgeId edge, const Appeals& appeals, bool lazy,
                    const std::vector<Id>& state_of, Rates<WideNumber>& rates) {
  const Span<Member> members = hypergraph.members[edge];
  std::vector<WideNumber> appeal(members.size(), appeals.of[edge].wide());
  for (Id k = 0; !appeals.own.empty() && k < members.size(); ++k)
    appeal[k] = appeals.to_member(edge, hypergraph.members.starts[edge] + k).wide();
  const WideNumber all_appeals = std::accumulate(appeal.begin(), appeal.end(), WideNumber());
  std::vector<WideNumber> weights;
  for (const Member& member : members) weights.emplace_back(member.weight);
  std::vector<WideNumber> others(weights.size());
  WideNumber total;
  WideNumber after;
  for (Id k = 0, mirror = members.size() - 1; mirror >= 0; ++k, --mirror) {
    others[k] += total;
    others[mirror] += after;
    total += weights[k];
    after += weights[mirror];
  }
  for (Id k = 0; k < members.size(); ++k) {
    rates.items.push_back({state_of[members[k].id], all_appeals * weights[k] / total,
                           lazy ? appeal[k] : appeal[k] * total / others[k]});
  }
  rates.end_row();
}

// Jumps pass through one more state, like a hyperedge that holds every node.
void add_jump_state(const std::vector<double>& log_jumps, Rates<WideNumber>& rates) {
  for (NodeId node = 0; node < count_of(log_jumps); ++node) {
    const WideNumber rate = WideNumber::from_log(log_jumps[node]);
    rates.items.push_back({node, rate, rate});
  }
  rates.end_row();
}

// Puts the nodes' rows, which mirror the hyperedges', in front of them.
Rates<WideNumber> with_node_states(const Rates<WideNumber>& edge_rows, NodeId node_count,
                                   const Runner& runner) {
  return collect_rows<Rate<WideNumber>>(node_count + edge_rows.size(), [&](auto put) {
    for (EdgeId edge = 0; edge < edge_rows.size(); ++edge) {
      runner.check();
      for (const Rate<WideNumber>& rate : edge_rows[edge]) {
        put(node_count + edge, rate);
        put(rate.id, Rate<WideNumber>{node_count + edge, rate.in, rate.out});
      }
    }
  });
}

}  // namespace

void tilt_by_member_weights(std::vector<double>& log_strengths, const Hypergraph& hypergraph,
                            const Appeals& appeals, const Walk& walk, Runner& runner,
                            const std::vector<double>& log_jumps) {
  const Rows<NodeId> nodes_in = walk.components.groups();
  const Rows<EdgeId> edges_in = collect_rows<EdgeId>(walk.components.count, [&](auto put) {
    for (const EdgeId edge : appeals.edges) {
      put(walk.components.of[hypergraph.members[edge][0].id], edge);
    }
  });
  const auto unequal = [&](EdgeId edge) { return has_unequal_weights(hypergraph.members[edge]); };
  std::vector<Id> state_of(hypergraph.node_count);
  for (ComponentId component = 0; component < walk.components.count; ++component) {
    const Span<NodeId> nodes = nodes_in[component];
    const Span<EdgeId> edges = edges_in[component];
    if (std::none_of(edges.begin(), edges.end(), unequal)) continue;
    for (Id state = 0; state < nodes.size(); ++state) state_of[nodes[state]] = state;
    Offset memberships = 0;
    for (const EdgeId edge : edges) memberships += hypergraph.members[edge].size();
    Rates<WideNumber> edge_rows;
    edge_rows.items.reserve(memberships);
    for (const EdgeId edge : edges) {
      runner.check();
      add_edge_state(hypergraph, edge, appeals, walk.lazy, state_of, edge_rows);
    }
    if (walk.has_jumps) add_jump_state(log_jumps, edge_rows);
    const Rates<WideNumber> rates = with_node_states(edge_rows, nodes.size(), runner);
    edge_rows = {};
    const std::vector<double> log_balance = find_balance(rates, runner);
    for (Id state = 0; state < nodes.size(); ++state) {
      log_strengths[nodes[state]] += log_balance[state];
    }
  }
}

}  // namespace hyperwalk

// A prior for sparse data: a faint link between every two nodes, a node and itself included.
//
//   G(i, j) = strength * (ln N / N) * u(i) * u(j) / w
//
// u(i) is the node's strength per destination of its hyperedges, and w the same for all nodes
// together. G has rank one, so it is the walk's term of jumps.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "walk/stationary.h"
#include "walk/steps.h"

namespace hyperwalk {

inline double log_of_sum(std::vector<double> logs) {
  return normalise_logs(logs, one_group(count_of(logs)))[0];
}

// By node, the logarithm of its row's sum in G. A node without destinations takes the least u.
inline std::vector<double> log_prior_strengths(const Hypergraph& hypergraph, bool lazy,
                                               const std::vector<double>& log_strengths,
                                               double strength) {
  const NodeId count = hypergraph.node_count;
  std::vector<double> destinations(count);
  double all_destinations = 0;
  for (EdgeId edge = 0; edge < hypergraph.edge_count(); ++edge) {
    const Span<Member> members = hypergraph.members[edge];
    const double each = members.size() - (lazy ? 0 : 1);
    for (const Member& member : members) destinations[member.id] += each;
    all_destinations += each * members.size();
  }
  std::vector<double> logs(count, kInfinity);
  for (NodeId node = 0; node < count; ++node) {
    if (destinations[node] > 0) logs[node] = log_strengths[node] - std::log(destinations[node]);
  }
  const double least = *std::min_element(logs.begin(), logs.end());
  std::replace(logs.begin(), logs.end(), kInfinity, least);
  const double factor = std::log(strength) + std::log(std::log(count) / count * all_destinations) +
                        (log_of_sum(logs) - log_of_sum(log_strengths));
  for (double& log : logs) log += factor;
  return logs;
}

// The map equation encodes these jumps like any other step. `strength` is positive.
inline Walks make_walks_with_prior(const Hypergraph& hypergraph, const WalkOptions& options,
                                   double strength, Runner& runner) {
  Walk observed = make_walk(hypergraph, options, runner);
  if (observed.node_count == 1) return {std::move(observed)};
  const Appeals appeals = find_appeals(hypergraph, options);
  auto [walk, log_strengths] = make_steps(hypergraph, appeals, options.lazy, runner);
  const std::vector<double> log_jumps =
      log_prior_strengths(hypergraph, options.lazy, log_strengths, strength);
  walk.components = one_group(walk.node_count);
  std::vector<double> landing = log_jumps;
  normalise_logs(landing, walk.components);

  std::vector<double> stepping(walk.node_count);  // The chance of a step along a hyperedge.
  std::vector<Step> jumps;
  for (NodeId node = 0; node < walk.node_count; ++node) {
    const double log_odds = log_strengths[node] - log_jumps[node];
    stepping[node] = 1 / (1 + std::exp(-log_odds));
    jumps.push_back({node, 1 / (1 + std::exp(log_odds)), landing[node]});
    log_strengths[node] =
        std::max(log_strengths[node], log_jumps[node]) + std::log1p(std::exp(-std::abs(log_odds)));
  }
  for (Step& step : walk.terms.items) step.leave *= stepping[step.id];
  walk.terms.items.insert(walk.terms.items.end(), jumps.begin(), jumps.end());
  walk.terms.end_row();
  walk.edge_of_term.push_back(kNone);
  walk.has_jumps = true;

  std::vector<double> log_shares = log_strengths;
  if (!walk.reversible)
    tilt_by_member_weights(log_shares, hypergraph, appeals, walk, runner, log_jumps);
  set_shares(walk, std::move(log_strengths), std::move(log_shares), appeals.log_unit);
  return {std::move(walk), std::move(observed), true};
}

}  // namespace hyperwalk

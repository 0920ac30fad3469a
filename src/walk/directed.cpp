#include "walk/directed.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "hypergraph/components.h"
#include "support/errors.h"
#include "walk/steps.h"

namespace hyperwalk {
namespace {

constexpr double kMostSteps = 1e6;

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

struct Split {
  Hypergraph hypergraph;
  std::vector<double> leaving_weights;  // By membership: the weight in the tail, if there is one.
};

// A walker in the head has one destination fewer than the others, so each hyperedge becomes two:
// one for those in its tail alone, then one for those in both its tail and its head.
Split split_by_source(const Hypergraph& hypergraph) {
  Split split{{hypergraph.node_count, {}, {}}, {}};
  Rows<Member>& rows = split.hypergraph.members;
  rows.items.reserve(hypergraph.members.items.size());
  std::vector<EdgeId> in_tail_of(hypergraph.node_count, kNone);
  std::vector<EdgeId> in_head_of(hypergraph.node_count, kNone);
  std::vector<double> weight_in_tail(hypergraph.node_count);
  for (EdgeId edge = 0; edge < hypergraph.edge_count(); ++edge) {
    const Span<Member> members = hypergraph.members[edge];
    const auto add = [&](NodeId node, Role role, double weight) {
      rows.items.push_back({node, role, weight});
      split.leaving_weights.push_back(role == Role::kHead ? weight : weight_in_tail[node]);
    };
    for (const Member& member : members) {
      (member.role == Role::kTail ? in_tail_of : in_head_of)[member.id] = edge;
      if (member.role == Role::kTail) weight_in_tail[member.id] = member.weight;
    }
    for (const Member& member : members) {
      if (member.role == Role::kHead || in_head_of[member.id] != edge)
        add(member.id, member.role, member.weight);
    }
    rows.end_row();
    for (const Member& member : members) {
      if (member.role == Role::kHead)
        add(member.id, in_tail_of[member.id] == edge ? Role::kBoth : Role::kHead, member.weight);
    }
    rows.end_row();
    std::vector<double>& weights = split.hypergraph.edge_weight;
    weights.insert(weights.end(), 2, hypergraph.edge_weight[edge]);
  }
  return split;
}

// Where these shares are after one step along the hyperedges.
std::vector<double> step_from(const Walk& walk, const std::vector<double>& shares) {
  std::vector<double> arrived(shares.size());
  for (Id term = 0; term < walk.terms.size(); ++term) {
    double sent = 0;
    for (const Step& step : walk.terms[term]) sent += shares[step.id] * step.leave;
    for (const Step& step : walk.terms[term]) {
      arrived[step.id] += step.arrive * (walk.lazy ? sent : sent - shares[step.id] * step.leave);
    }
  }
  return arrived;
}

// Every walker last teleported some number of steps ago, so the shares are in proportion to the
// sum over k of landing * ((1 - teleport) T)^k.
std::vector<double> teleporting_shares(const Walk& walk, const std::vector<double>& landing,
                                       double teleport, const Runner& runner) {
  std::vector<double> shares = landing;
  std::vector<double> walking = landing;
  double total = 1;
  for (double steps = 0, left = 1; left > 1e-16 * teleport * total; ++steps) {
    runner.check();
    if (steps > kMostSteps) {
      throw LimitError(with_remedy("The stationary distribution did not converge.", "teleport"));
    }
    walking = step_from(walk, walking);
    for (NodeId node = 0; node < walk.node_count; ++node)
      shares[node] += walking[node] *= 1 - teleport;
    total += left = sum_of(walking);
  }
  for (double& share : shares) share /= total;
  return shares;
}

}  // namespace

Walks make_directed_walks(const Hypergraph& hypergraph, const WalkOptions& options,
                          Runner& runner) {
  const auto [split, leaving_weights] = split_by_source(hypergraph);
  runner.check();
  const Appeals appeals = find_appeals(split, options, leaving_weights);
  runner.check();
  auto [walk, landing] = make_steps(split, appeals, options.lazy, runner);
  const std::vector<double> log_strengths = landing;
  const Labels whole = one_group(walk.node_count);
  walk.reversible = false;
  walk.log_total_strength = appeals.log_unit + normalise_logs(landing, whole)[0];
  for (EdgeId& edge : walk.edge_of_term) edge /= 2;
  walk.stationary = teleporting_shares(walk, landing, options.teleport, runner);
  const Labels weak_components = find_components(hypergraph);
  walk.regions = find_regions(weak_components, walk.stationary);
  // Teleportation joins all components into one chain.
  walk.components = whole;
  walk.component_share = {1};
  walk.share_in_component = walk.stationary;

  runner.check();
  Walk encoded = walk;
  encoded.departures = walk.stationary;
  encoded.stationary = step_from(walk, walk.stationary);
  const double total = sum_of(encoded.stationary);
  for (double& share : encoded.stationary) share /= total;
  for (double& share : encoded.departures) share /= total;
  // A node has flow if steps start or end there. Where the walker always teleports, the chain never
  // reaches a node that is in heads alone, but the encoded steps do.
  std::vector<double> traffic = encoded.stationary;
  for (NodeId node = 0; node < walk.node_count; ++node) traffic[node] += encoded.departures[node];
  encoded.regions = find_regions(weak_components, traffic);

  for (Step& step : walk.terms.items) step.leave *= 1 - options.teleport;
  for (NodeId node = 0; node < walk.node_count; ++node) {
    const bool stuck = log_strengths[node] == -kInfinity;
    walk.terms.items.push_back({node, stuck ? 1 : options.teleport, landing[node]});
  }
  walk.terms.end_row();
  walk.edge_of_term.push_back(kNone);
  walk.has_jumps = true;
  return {std::move(walk), std::move(encoded)};
}

}  // namespace hyperwalk

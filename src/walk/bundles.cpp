#include "walk/bundles.h"

#include <algorithm>
#include <utility>

#include "support/tally.h"

namespace hyperwalk {
namespace {

// Beyond this many entries, the states of busy nodes are bundled.
constexpr double kMostEntries = 1.5e6;

Id most_groups_per_node(const Rows<StateId>& states_of) {
  const auto fits = [&](Offset most) {
    double entries = 0;
    for (NodeId node = 0; node < states_of.size(); ++node) {
      const double degree = states_of[node].size();
      entries += degree * std::min(degree, static_cast<double>(most));
    }
    return entries <= kMostEntries;
  };
  Offset most = 2;
  while (most < states_of.item_count() && fits(most + 1 + most / 4)) most += 1 + most / 4;
  return static_cast<Id>(std::min(most, states_of.item_count()));
}

// The community that holds most of each hyperedge's flow, by state.
std::vector<CommunityId> origins(const States& states, const Labels& partition) {
  std::vector<CommunityId> origin(states.size());
  Tally<double> flows(partition.count);
  for (StateId first = 0, last = 0; first < states.size(); first = last) {
    for (; last < states.size() && states.edge_of[last] == states.edge_of[first]; ++last) {
      flows.add(partition.of[states.node_of.of[last]], states.flows[last]);
    }
    std::pair<double, CommunityId> best{0, kNone};
    flows.drain([&](CommunityId id, double flow) { best = std::max(best, {flow, id}); });
    std::fill(origin.begin() + first, origin.begin() + last, best.second);
  }
  return origin;
}

// A busy node gets a bundle for each of the communities through whose hyperedges most of its flow
// arrives, and one for the rest.
Labels bundle_by(const States& states, const Rows<StateId>& states_of, Id most,
                 const Labels& partition) {
  const std::vector<CommunityId> origin = origins(states, partition);
  Labels groups{std::vector<Id>(states.size()), 0};
  Tally<double> flows(partition.count);
  std::vector<Id> rank_of(partition.count);
  for (NodeId node = 0; node < states_of.size(); ++node) {
    if (states_of[node].size() <= most) {
      for (const StateId state : states_of[node]) groups.of[state] = groups.count++;
      continue;
    }
    for (const StateId state : states_of[node]) flows.add(origin[state], states.flows[state]);
    std::vector<std::pair<double, CommunityId>> ranked;
    flows.drain([&](CommunityId id, double flow) { ranked.emplace_back(-flow, id); });
    std::sort(ranked.begin(), ranked.end());
    for (Id rank = 0; rank < count_of(ranked); ++rank)
      rank_of[ranked[rank].second] = std::min(rank, most - 1);
    for (const StateId state : states_of[node])
      groups.of[state] = groups.count + rank_of[origin[state]];
    groups.count += std::min(count_of(ranked), most);
  }
  return groups;
}

}  // namespace

Labels bundle_states(const States& states, const std::function<Labels()>& find_communities) {
  const Rows<StateId> states_of = states.node_of.groups();
  const Id most = most_groups_per_node(states_of);
  const std::vector<Id> degrees = states.node_of.sizes();
  const bool busy = *std::max_element(degrees.begin(), degrees.end()) > most;
  return bundle_by(states, states_of, most,
                   busy ? find_communities() : one_group(states_of.size()));
}

// A bundle sends through every hyperedge of its node, and receives through those of its states.
Walk walk_on_bundles(const Walk& walk, const States& states, const Labels& bundles,
                     const Runner& runner) {
  Walk bundled;
  bundled.node_count = bundles.count;
  bundled.lazy = walk.lazy;
  bundled.reversible = false;
  bundled.node_of = contract(states.node_of, bundles);
  bundled.regions = by_first_node(prolong(walk.regions, bundled.node_of).of, walk.regions.count);
  bundled.stationary.resize(bundles.count);
  for (StateId state = 0; state < states.size(); ++state)
    bundled.stationary[bundles.of[state]] += states.flows[state];

  const Rows<Id> bundles_of = bundled.node_of.groups();
  std::vector<double> returning(bundles.count);  // From any bundle of its node, in one step.
  for (Id term = 0; term < walk.terms.size(); ++term) {
    runner.check();
    for (Offset k = walk.terms.starts[term]; k < walk.terms.starts[term + 1]; ++k) {
      const Step& step = walk.terms.items[k];
      const Id receiver = states.of_step[k] == kNone ? kNone : bundles.of[states.of_step[k]];
      if (receiver != kNone) returning[receiver] += step.leave * step.arrive;
      for (const Id bundle : bundles_of[step.id])
        bundled.terms.items.push_back({bundle, step.leave, bundle == receiver ? step.arrive : 0});
    }
    if (bundled.terms.item_count() == bundled.terms.starts.back()) continue;
    bundled.terms.end_row();
    bundled.edge_of_term.push_back(walk.edge_of_term[term]);
  }
  for (NodeId node = 0; !walk.lazy && node < walk.node_count; ++node) {
    if (bundles_of[node].size() < 2) continue;
    for (const Id bundle : bundles_of[node])
      bundled.returns.items.push_back({bundle, 1, returning[bundle]});
    bundled.returns.end_row();
  }
  return bundled;
}

}  // namespace hyperwalk

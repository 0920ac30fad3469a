#include "diffusion/chain.h"

#include <algorithm>

#include "hypergraph/mass.h"
#include "support/sums.h"

namespace hyperwalk {
namespace {

constexpr double kWidestSymmetricRange = 1e12;

// Numbers each chain's layers from 0, so that it pays only for its own.
void add_layers(const Walk& walk, std::vector<Chain>& chains) {
  std::vector<double> shares(walk.layer_of.count);
  for (StateId state = 0; state < walk.node_count; ++state)
    shares[walk.layer_of.of[state]] += walk.stationary[state];
  const Labels parts = intersect(walk.components, walk.layer_of);
  std::vector<Id> number(parts.count, kNone);
  for (Chain& chain : chains) {
    for (NodeId position = 0; position < chain.size(); ++position) {
      const StateId state = chain.nodes[position];
      Id& layer = number[parts.of[state]];
      if (layer == kNone) {
        layer = count_of(chain.chance_in_layer);
        const double share = std::max(shares[walk.layer_of.of[state]], kLeastFlow);
        chain.chance_in_layer.push_back(chain.share * chain.share / share);
      }
      chain.layers.of[position] = layer;
    }
    chain.layers.count = count_of(chain.chance_in_layer);
  }
}

}  // namespace

std::vector<Chain> split_into_chains(const Walk& walk, const Runner& runner) {
  std::vector<Chain> chains(walk.components.count);
  std::vector<NodeId> position(walk.node_count);
  for (NodeId node = 0; node < walk.node_count; ++node) {
    Chain& chain = chains[walk.components.of[node]];
    position[node] = chain.size();
    chain.nodes.push_back(node);
  }
  const std::vector<double> elsewhere = sums_of_others(walk.component_share);
  for (ComponentId component = 0; component < walk.components.count; ++component) {
    Chain& chain = chains[component];
    chain.share = walk.component_share[component];
    chain.share_elsewhere = elsewhere[component];
    chain.layers = one_group(chain.size());
    chain.diagonal.setZero(chain.size());
    chain.stationary.resize(chain.size());
    for (NodeId k = 0; k < chain.size(); ++k) {
      chain.stationary[k] = walk.share_in_component[chain.nodes[k]];
    }
    chain.symmetric =
        walk.reversible && !walk.has_jumps &&
        chain.stationary.maxCoeff() < kWidestSymmetricRange * chain.stationary.minCoeff();
  }
  if (walk.has_layers()) add_layers(walk, chains);
  const auto add_term = [&](Span<Step> steps, double sign, bool is_jump) {
    runner.check();
    Chain& chain = chains[walk.components.of[steps[0].id]];
    for (const Step& step : steps) {
      chain.terms.items.push_back({position[step.id], sign * step.leave, step.arrive});
      if (!walk.lazy && !is_jump)
        chain.diagonal[position[step.id]] -= sign * step.leave * step.arrive;
    }
    chain.terms.end_row();
    chain.teleports = is_jump;
  };
  for (Id term = 0; term < walk.returns.size(); ++term) add_term(walk.returns[term], -1, false);
  for (Id term = 0; term < walk.terms.size(); ++term)
    add_term(walk.terms[term], 1, walk.is_jump(term));
  return chains;
}

}  // namespace hyperwalk

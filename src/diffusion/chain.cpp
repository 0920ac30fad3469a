#include "diffusion/chain.h"

#include "support/sums.h"

namespace hyperwalk {
namespace {

constexpr double kWidestSymmetricRange = 1e12;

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
    chain.diagonal.setZero(chain.size());
    chain.stationary.resize(chain.size());
    for (NodeId k = 0; k < chain.size(); ++k) {
      chain.stationary[k] = walk.share_in_component[chain.nodes[k]];
    }
    chain.symmetric =
        walk.reversible && !walk.has_jumps &&
        chain.stationary.maxCoeff() < kWidestSymmetricRange * chain.stationary.minCoeff();
  }
  for (Id term = 0; term < walk.terms.size(); ++term) {
    runner.check();
    Chain& chain = chains[walk.components.of[walk.terms[term][0].id]];
    for (const Step& step : walk.terms[term]) {
      chain.terms.items.push_back({position[step.id], step.leave, step.arrive});
      if (!walk.lazy && !walk.is_jump(term))
        chain.diagonal[position[step.id]] -= step.leave * step.arrive;
    }
    chain.terms.end_row();
    chain.teleports = walk.is_jump(term);
  }
  return chains;
}

}  // namespace hyperwalk

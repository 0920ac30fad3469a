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

#include "diffusion/component_flow.h"

#include <algorithm>
#include <cmath>

#include "support/log_number.h"

namespace hyperwalk {
namespace {

// The probes for the pair flows may take this much work, within these numbers of blocks.
constexpr double kProbeWork = 2e7;
constexpr double kFewestProbeBlocks = 2;
constexpr double kMostProbeBlocks = 16;

}  // namespace

ComponentFlow::ComponentFlow(const Walk& walk, const Diffusion& diffusion, const SeriesPlan& plan,
                             FlowMeasure& measure, const Pieces& near, Runner& runner)
    : diffusion_(diffusion),
      plan_(plan),
      positions_(diffusion.lumped.classes.groups()),
      layers_(contract(chain().layers, lumped().classes)),
      chance_(measure.takes_chance_by_layer(chain()) ? chain().chance_in_layer
                                                     : std::vector<double>(layers_.count)) {
  const Returns returns =
      plan.fits_floats
          ? estimate_returns(engine_.emplace<Engine<float>>(lumped(), walk.reversible, plan), near,
                             runner)
          : estimate_returns(engine_.emplace<Engine<double>>(lumped(), walk.reversible, plan), near,
                             runner);
  describe_twins(walk, returns, measure);
}

template <class Real>
Returns ComponentFlow::estimate_returns(Engine<Real>& engine, const Pieces& near,
                                        Runner& runner) const {
  std::vector<Id> piece_of(lumped().size());
  for (ClassId twins = 0; twins < lumped().size(); ++twins)
    piece_of[twins] = near.of[positions_[twins][0]];
  const double affordable = kProbeWork / (plan_.steps * lumped().step_work());
  const Id blocks =
      std::min(block_count<Real>(lumped().size()),
               static_cast<Id>(std::clamp(affordable, kFewestProbeBlocks, kMostProbeBlocks)));
  return engine.series.estimate_returns(group_by(piece_of, near.count()).items, blocks,
                                        engine.workspaces, runner);
}

// Whatever decays is given in units of the most that any node returns to itself.
void ComponentFlow::describe_twins(const Walk& walk, const Returns& returns, FlowMeasure& measure) {
  double most = 0;
  for (const double returned : returns.by_class) most = std::max(most, std::abs(returned));
  log_unit_ = returns.log_unit + std::log(most);
  for (ClassId twins = 0; twins < lumped().size(); ++twins) {
    if (lumped().sizes[twins] > 1)
      log_unit_ = std::max(log_unit_, lumped().log_twin_decay(twins, plan_.time));
  }
  if (log_unit_ == -kInfinity) log_unit_ = 0;  // Nothing decays on a single node.
  mix_ = measure.mix(chain(), log_unit_);
  const double scale = most > 0 ? std::exp(returns.log_unit - log_unit_) : 0;
  std::vector<double> layer_shares(layers_.count);
  for (ClassId twins = 0; twins < lumped().size(); ++twins)
    layer_shares[layers_.of[twins]] += lumped().shares[twins];
  for (ClassId twins = 0; twins < lumped().size(); ++twins) {
    const NodeId size = lumped().sizes[twins];
    const double chance = chance_[layers_.of[twins]];
    const double to_all = mix_.lasting - chance * layer_shares[layers_.of[twins]];
    const double weight = lumped().shares[twins] / size;
    const double to_twin = (scale * returns.by_class[twins] - twin_decay(twins)) / size;
    twins_.push_back({measure.share(chain().share * weight), weight,
                      weight * (to_all - mix_.decaying * twin_decay(twins)),
                      weight * ((mix_.lasting - chance) * weight + mix_.decaying * to_twin),
                      walk.regions.of[chain().nodes[positions_[twins][0]]]});
  }
}

// A twin returns to itself this much more than it reaches another. No partition changes that part,
// so the flow leaves it out.
double ComponentFlow::twin_decay(ClassId twins) const {
  if (lumped().sizes[twins] == 1) return 0;
  return std::exp(lumped().log_twin_decay(twins, plan_.time) - log_unit_);
}

double ComponentFlow::self_flow(ClassId twins) const {
  return twins_[twins].pair_flow + twins_[twins].weight * mix_.decaying * twin_decay(twins);
}

// By layer, the part of the flow from a class there to each of the pieces that does not decay.
template <class Real>
Block<Real> ComponentFlow::lasting_flows(const Rows<Cell>& cells, Span<Id> pieces) const {
  Block<Real> flows(layers_.count, Lanes<Real>::Zero());
  for (Id lane = 0; lane < pieces.size(); ++lane) {
    Eigen::ArrayXd shares = Eigen::ArrayXd::Zero(layers_.count);
    for (const Cell& cell : cells[pieces[lane]])
      shares[layers_.of[cell.id]] += lumped().shares[cell.id] * cell.fraction;
    const double lasting = mix_.lasting * shares.sum();
    for (Id layer = 0; layer < layers_.count; ++layer)
      flows[layer][lane] = static_cast<Real>(lasting - chance_[layer] * shares[layer]);
  }
  return flows;
}

template <class Real>
void ComponentFlow::apply_with(Engine<Real>& engine, const Pieces& pieces, const Rows<Cell>& cells,
                               const std::vector<Id>& chosen, Runner& runner,
                               const std::function<void(const FlowBlock<Real>&)>& receive) const {
  const auto apply_block = [&](Id block, SearchSpace<Real>& space) {
    const Span<Id> own = lanes_of_block<Real>(chosen, block);
    write_indicators(lumped(), pieces, cells, own, space.values);
    const double log_scale = engine.series.apply(space, runner);
    const auto scale = static_cast<Real>(mix_.decaying * std::exp(log_scale - log_unit_));
    const Block<Real> lasting = lasting_flows<Real>(cells, own);
    for (ClassId twins = 0; twins < lumped().size(); ++twins)
      space.values[twins] = scale * space.values[twins] + lasting[layers_.of[twins]];
    for (Id lane = 0; lane < own.size(); ++lane) {
      for (const Cell& cell : cells[own[lane]]) {
        space.values[cell.id][lane] -=
            static_cast<Real>(mix_.decaying * twin_decay(cell.id) * cell.fraction);
      }
    }
    receive({own, space.values});
  };
  engine.workspaces.for_each_block(block_count<Real>(count_of(chosen)), lumped(), runner,
                                   apply_block);
}

void ComponentFlow::apply(const Pieces& pieces, const Rows<Cell>& cells,
                          const std::vector<Id>& chosen, Runner& runner, const Receiver& receiver) {
  if (plan_.fits_floats) {
    apply_with(std::get<Engine<float>>(engine_), pieces, cells, chosen, runner, receiver.floats);
  } else {
    apply_with(std::get<Engine<double>>(engine_), pieces, cells, chosen, runner, receiver.doubles);
  }
}

}  // namespace hyperwalk

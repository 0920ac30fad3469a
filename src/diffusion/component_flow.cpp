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
    : diffusion_(diffusion), plan_(plan), positions_(diffusion.lumped.classes.groups()) {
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
  for (ClassId twins = 0; twins < lumped().size(); ++twins) {
    const NodeId size = lumped().sizes[twins];
    const double weight = lumped().shares[twins] / size;
    const double to_twin = (scale * returns.by_class[twins] - twin_decay(twins)) / size;
    twins_.push_back({measure.share(chain().share * weight), weight,
                      weight * (mix_.lasting - mix_.decaying * twin_decay(twins)),
                      weight * (mix_.lasting * weight + mix_.decaying * to_twin),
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

template <class Real>
void ComponentFlow::apply_with(Engine<Real>& engine, const Pieces& pieces, const Rows<Cell>& cells,
                               const std::vector<Id>& chosen, Runner& runner,
                               const std::function<void(const FlowBlock<Real>&)>& receive) const {
  const auto apply_block = [&](Id block, SearchSpace<Real>& space) {
    const Span<Id> own = lanes_of_block<Real>(chosen, block);
    write_indicators(lumped(), pieces, cells, own, space.values);
    const double log_scale = engine.series.apply(space, runner);
    const auto scale = static_cast<Real>(mix_.decaying * std::exp(log_scale - log_unit_));
    Lanes<Real> lasting = Lanes<Real>::Zero();
    for (Id lane = 0; lane < own.size(); ++lane) {
      lasting[lane] = static_cast<Real>(mix_.lasting * pieces.share[own[lane]]);
    }
    for (Lanes<Real>& row : space.values) row = scale * row + lasting;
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

// The matrix-free flow within one component, between its classes of twins and its pieces.
#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "diffusion/cells.h"
#include "diffusion/measure.h"
#include "diffusion/search_series.h"
#include "objective/volume.h"

namespace hyperwalk {

// One node of a class of twins, as the search sees it.
struct Twin {
  double share = 0;      // For the objective.
  double weight = 0;     // Its share of the component, by which a FlowBlock is to be multiplied.
  double reach = 0;      // Its flow to all nodes.
  double pair_flow = 0;  // Its flow to each twin. It has the same to itself. This is an estimate.
  Id region = kNone;

  // That of `count` twins together.
  Volume volume(NodeId count) const {
    return Volume::balanced(count * share, count * (reach - count * pair_flow));
  }
};

// The flow from each class of a component to a block of the pieces in it: that of one twin, per
// unit of its weight, and with its pair flow to itself if it lies in the piece.
template <class Real>
struct FlowBlock {
  Span<Id> pieces;  // By lane.
  const Block<Real>& flows;
};

class ComponentFlow {
 public:
  struct Receiver {
    std::function<void(const FlowBlock<float>&)> floats;
    std::function<void(const FlowBlock<double>&)> doubles;
  };

  // Nodes that are near each other should mostly share a piece in `near`.
  ComponentFlow(const Walk& walk, const Diffusion& diffusion, const SeriesPlan& plan,
                FlowMeasure& measure, const Pieces& near, Runner& runner);

  const Chain& chain() const { return diffusion_.chain; }
  const LumpedChain& lumped() const { return diffusion_.lumped; }
  const Twin& twin(ClassId twins) const { return twins_[twins]; }
  double self_flow(ClassId twins) const;  // Of one node, as an estimate.
  Span<NodeId> positions_of(ClassId twins) const { return positions_[twins]; }

  // Gives the receiver each block of the `chosen` pieces, from any thread.
  void apply(const Pieces& pieces, const Rows<Cell>& cells, const std::vector<Id>& chosen,
             Runner& runner, const Receiver& receiver);

 private:
  template <class Real>
  struct Engine {
    SearchSeries<Real> series;
    Workspaces<SearchSpace<Real>> workspaces;

    Engine(const LumpedChain& chain, bool reversible, const SeriesPlan& plan)
        : series(chain, reversible, plan) {}
  };

  template <class Real>
  void apply_with(Engine<Real>& engine, const Pieces& pieces, const Rows<Cell>& cells,
                  const std::vector<Id>& chosen, Runner& runner,
                  const std::function<void(const FlowBlock<Real>&)>& receive) const;
  template <class Real>
  Returns estimate_returns(Engine<Real>& engine, const Pieces& near, Runner& runner) const;
  void describe_twins(const Walk& walk, const Returns& returns, FlowMeasure& measure);
  double twin_decay(ClassId twins) const;
  template <class Real>
  Block<Real> lasting_flows(const Rows<Cell>& cells, Span<Id> pieces) const;

  const Diffusion& diffusion_;
  SeriesPlan plan_;
  std::variant<std::monostate, Engine<float>, Engine<double>> engine_;
  Rows<NodeId> positions_;      // In the chain, by class.
  Labels layers_;               // By class.
  std::vector<double> chance_;  // By layer: what the measure takes out there, if anything.
  std::vector<Twin> twins_;
  double log_unit_ = 0;
  FlowMeasure::Mix mix_{};
};

}  // namespace hyperwalk

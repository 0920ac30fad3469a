// Continuous flow that is never held: exp(-tL) is applied to the communities whenever it is needed.
// That gives every node's flow to every community, at the cost of a series for each.
#pragma once

#include <memory>
#include <vector>

#include "diffusion/component_flow.h"

namespace hyperwalk {

// The flow of all components in which something is to be decided.
class MatrixFreeFlow {
 public:
  // `near` is a partition that is no coarser than any start. A region that it leaves whole, and
  // that has little flow, is closed: the search leaves it as it is. `log_stability` is that of a
  // start.
  MatrixFreeFlow(const Walk& walk, Diffusions& diffusions, FlowMeasure measure, double time,
                 double log_stability, const Labels& near, Runner& runner);

  const Walk& walk() const { return walk_; }
  const std::vector<Chain>& chains() const { return diffusions_.chains(); }
  const FlowMeasure& measure() const { return measure_; }
  bool is_open(Id region) const { return open_[region]; }
  const std::vector<ComponentId>& open_components() const { return open_components_; }

  // Made on first use, which costs about as much as applying it to a few blocks.
  ComponentFlow& component(Id position_among_open, Runner& runner);

  // How many of these communities lie in open regions.
  Id open_count(const Labels& communities) const;

  // The entries that applying it to these communities would read. None may span two regions.
  double work(const Labels& communities) const;

  // Roughly the score with every node of an open region alone.
  Score estimate_singletons(const Scorer& scorer, Runner& runner);

 private:
  std::vector<Id> open_counts(const Labels& communities) const;  // By component.

  const Walk& walk_;
  Diffusions& diffusions_;
  FlowMeasure measure_;
  std::vector<Pieces> near_;
  std::vector<bool> open_;
  std::vector<ComponentId> open_components_;
  // By position among the open components.
  std::vector<SeriesPlan> plans_;
  std::vector<double> work_per_block_;
  std::vector<std::unique_ptr<ComponentFlow>> flows_;
};

}  // namespace hyperwalk

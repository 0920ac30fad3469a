// The states of the walk on memberships, for overlapping communities. A state is a node together
// with the hyperedge through which the walker arrived. Where it goes next depends on the node
// alone.
#pragma once

#include <vector>

#include "walk/walk.h"

namespace hyperwalk {

// Those with flow, in the order of their hyperedges.
struct States {
  Labels node_of;
  std::vector<EdgeId> edge_of;
  std::vector<double> flows;
  // For each step of the walk's terms, the state that it arrives in, or kNone.
  std::vector<StateId> of_step;

  explicit States(const Walk& walk);

  StateId size() const { return count_of(flows); }
};

}  // namespace hyperwalk

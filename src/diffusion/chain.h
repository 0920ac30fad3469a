// The walk within one component.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "support/runner.h"
#include "walk/walk.h"

namespace hyperwalk {

struct Chain {
  std::vector<NodeId> nodes;  // In the walk's numbering. All else here uses positions in this list.
  Rows<Step> terms;
  bool teleports = false;    // Then the last term is the teleportation.
  Eigen::VectorXd diagonal;  // What T has on its diagonal beyond the terms.
  Eigen::VectorXd stationary;
  double share = 0;
  double share_elsewhere = 0;
  Labels layers;  // One for all, if the walk has none.
  // By layer: the flow that chance puts between two of its states, per unit of their `stationary`.
  // Empty without layers.
  std::vector<double> chance_in_layer;
  // Whether T has no jumps and is symmetric after scaling by the square roots of the shares, and
  // those are close enough in size for methods that rely on it to keep the least of them accurate.
  bool symmetric = false;

  NodeId size() const { return count_of(nodes); }

  // The arithmetic of one step, per column.
  double step_cost() const { return 4.0 * static_cast<double>(terms.item_count() + size()); }

  // Takes the stationary mode out of each column.
  template <class Values>
  void centre(Values& values) const {
    values.rowwise() -= (stationary.transpose() * values).eval();
  }
};

// A chain for each component, in the components' order.
std::vector<Chain> split_into_chains(const Walk& walk, const Runner& runner);

}  // namespace hyperwalk

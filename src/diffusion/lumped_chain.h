// A chain in which each class of twins is one state.
//
// Twins lie in one layer, and have the same part in every term. A function of the nodes is its mean
// in each class, which follows the lumped chain, plus differences between twins, which only fade: T
// multiplies them by the class's diagonal.
#pragma once

#include <algorithm>
#include <vector>

#include "diffusion/chain.h"

namespace hyperwalk {

using ClassId = Id;

struct LumpedChain {
  Labels classes;  // By position in the chain.
  // A step's `leave` is that of one twin, and its `arrive` the sum over all of them.
  Rows<Step> terms;
  std::vector<NodeId> sizes;
  std::vector<double> shares;  // Of the component.
  std::vector<double> diagonal;
  bool teleports = false;  // Then the last term is the teleportation.
  bool symmetric = false;

  ClassId size() const { return classes.count; }

  // The entries that one step reads or writes. Each counts up to three times if a block is too
  // large for the processor's cache.
  double step_work() const {
    constexpr double kRowsInCache = 4e4;
    const double rows = size() + terms.size();
    return (2.0 * static_cast<double>(terms.item_count()) + size() + rows) *
           std::clamp(rows / kRowsInCache, 1.0, 3.0);
  }

  // The logarithm of what is left of a difference between twins after this time.
  double log_twin_decay(ClassId twins, double time) const { return -time * (1 - diagonal[twins]); }
};

// Classes and terms are numbered in the order that suits the kernel.
LumpedChain lump_twins(const Chain& chain, const Runner& runner);

// Every node is a class of its own, in the chain's order.
LumpedChain lump_nothing(const Chain& chain);

}  // namespace hyperwalk

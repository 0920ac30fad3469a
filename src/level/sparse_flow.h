// The levels on which a linearised search starts.
#pragma once

#include <memory>
#include <optional>

#include "level/sparse_level.h"
#include "walk/walk.h"

namespace hyperwalk {

template <class Mass>
struct SparseFlow {
  SparseLevel<Mass> nodes;
  Labels classes;                                // Of nodes that lie in the same hyperedges.
  std::optional<SparseLevel<Mass>> class_level;  // Only where it is much smaller.

  // `Mass` may be Headcount only if the walk is reversible.
  SparseFlow(const Walk& walk, const Runner& runner);

  // The same flow for a cost that has these categories, or none if they are null.
  SparseFlow with(const std::shared_ptr<const Categories>& categories, const Runner& runner) const;
};

}  // namespace hyperwalk

// The multilevel search. It has one operation: to put a level of modules between a module and its
// children, where that compresses. Above a partition the children are modules, which are visited
// at the rates at which they are entered; below one they are nodes.
#pragma once

#include "level/sparse_level.h"
#include "objective/codebooks.h"
#include "objective/hierarchy.h"

namespace hyperwalk {

struct Nested {
  Hierarchy levels;
  double cost;  // As cost() would give it for two levels.
};

// A tree that is no worse than these modules alone. `turn` picks the start of its searches.
// nesting.cpp lists the kinds of level and of codebooks.
template <class Mass, class AnyCodebooks>
Nested nest(const SparseLevel<Mass>& nodes, AnyCodebooks objective, const Labels& modules, Id turn,
            Random random, Runner& runner);

// The inside of a module, or the whole walk, as its codebooks see it.
template <class AnyCodebooks>
AnyCodebooks codebooks_inside(const Level& level, double time) {
  return {{time, level.whole().exit}};
}

// The level of modules on which groups of them are sought.
template <class Mass>
SparseLevel<Mass> visited_on_entry(SparseLevel<Mass> modules, double time) {
  modules.categories = nullptr;  // They count in the finest modules only.
  for (Volume& volume : modules.volumes) volume.share = time * volume.entry;
  return modules;
}

}  // namespace hyperwalk

// A bundle is a group of states of one node. The walk on bundles has an entry for each of them in
// every hyperedge of its node, so single states would take the sum of the squared degrees.
#pragma once

#include <functional>

#include "walk/states.h"

namespace hyperwalk {

// Single states, but for the nodes that are too busy for that. Their states are bundled by the
// communities from which they arrive. `find_communities()` gives those, and is called only then.
Labels bundle_states(const States& states, const std::function<Labels()>& find_communities);

// It is exact for any partition that keeps the bundles whole. It has no components, and so serves
// linearised dynamics only.
Walk walk_on_bundles(const Walk& walk, const States& states, const Labels& bundles,
                     const Runner& runner);

}  // namespace hyperwalk

// In the map equation on states, those of one node in one module share a codeword. The words for
// the nodes then cost minus the sum, over nodes and modules, of h(the node's flow in the module).
#pragma once

#include "objective/categories.h"
#include "walk/walk.h"

namespace hyperwalk {

inline void add_shared_codewords(const Walk& walk, Categories& categories) {
  const Rows<StateId> states_of = walk.node_of.groups();
  for (NodeId node = 0; node < states_of.size(); ++node)
    categories.add({-1, true}, states_of[node], walk.stationary);
}

}  // namespace hyperwalk

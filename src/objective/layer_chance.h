// With layers, stability takes chance within each of them, as multislice modularity does. In place
// of its squared share, a community costs the sum over layers of (its share there)^2 / the layer's.
// The overall squares would reward cutting by time, and not by group.
#pragma once

#include "objective/categories.h"
#include "walk/walk.h"

namespace hyperwalk {

inline Categories chance_by_layer(const Walk& walk) {
  Categories categories(Categories::Shape::kSquare, walk.node_count);
  const Rows<StateId> states_in = walk.layer_of.groups();
  for (Id layer = 0; layer < states_in.size(); ++layer) {
    double share = 0;
    for (const StateId state : states_in[layer]) share += walk.stationary[state];
    if (share > kLeastFlow) categories.add({1 / share, false}, states_in[layer], walk.stationary);
  }
  return categories;
}

}  // namespace hyperwalk

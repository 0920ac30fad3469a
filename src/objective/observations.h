// What the evidence sees of a hypergraph. None of it depends on a partition.
#pragma once

#include <vector>

#include "hypergraph/hypergraph.h"
#include "support/labels.h"

namespace hyperwalk {

// What a state counts for in a hyperedge: 1, unless the members' weights differ.
struct Count {
  StateId id;
  double count;
};

// The hyperedges that have at least two members, without their direction.
struct Observations {
  Rows<Count> members;            // By hyperedge.
  std::vector<double> weights;    // By hyperedge. Repeats share the weight of one.
  Rows<EdgeId> by_size;           // The hyperedges of 2 members, of 3, of up to 5, to 9, and so on.
  std::vector<bool> is_observed;  // By state, as are those below: whether it is in any of them.
  std::vector<double> volumes;    // The sum of weight * count.
  Labels node_of;
  Labels components;  // Those of the nodes, whatever the layers.
  Labels strata;      // The parts of the components in each layer.
};

// `hypergraph` is on states. They are in order of node and then of layer, and without
// layers each node is one state.
Observations observe(const Hypergraph& hypergraph, const Labels& node_of, const Labels& layer_of);

}  // namespace hyperwalk

// The walk on layers. From a state, it steps as its node would in the state's own layer or, with
// the chance `relax`, in a layer within reach that is picked by the node's strength there.
#pragma once

#include "walk/reach.h"
#include "walk/walk.h"

namespace hyperwalk {

// The hypergraph's nodes are the states, so each of its hyperedges lies within one layer. Throws
// InputError if there is no flow, and LimitError if the shares cannot be found.
Walks make_layered_walks(const Hypergraph& hypergraph, const Layers& layers,
                         const WalkOptions& options, Runner& runner);

}  // namespace hyperwalk

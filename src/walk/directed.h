// The walks on a directed hypergraph.
#pragma once

#include "walk/walk.h"

namespace hyperwalk {

// The whole walk teleports. The map equation does not encode that, so it is on the observed walk:
// the steps along hyperedges, at the rates at which the whole walk takes them, and for shares the
// flow that they bring to each node.
//
// Throws InputError if there is no flow, and LimitError if the shares do not converge.
Walks make_directed_walks(const Hypergraph& hypergraph, const WalkOptions& options, Runner& runner);

}  // namespace hyperwalk

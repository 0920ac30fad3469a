// Metadata: the map equation also encodes each visited node's label, in a codebook for each finest
// module. With W for the flow of labelled nodes, a module c then costs this much more:
//
//   rate * (h(W in c) - the sum over labels l of h(W of l in c))
#pragma once

#include <vector>

#include "objective/categories.h"
#include "walk/walk.h"

namespace hyperwalk {

// `labels` is by node of the hypergraph, with kNone for a node that is left out. Together these
// categories cost nothing for a node alone, and never less in company, so none of them attracts.
inline void add_metadata(const Walk& walk, const Labels& labels, double rate,
                         Categories& categories) {
  const Rows<NodeId> members = collect_rows<NodeId>(labels.count + 1, [&](auto put) {
    for (NodeId node = 0; node < walk.node_count; ++node) {
      const Id label = labels.of[walk.is_on_states() ? walk.node_of.of[node] : node];
      if (label == kNone) continue;
      put(label, node);
      put(labels.count, node);
    }
  });
  for (Id label = 0; label < labels.count; ++label)
    categories.add({-rate, false}, members[label], walk.stationary);
  categories.add({rate, false}, members[labels.count], walk.stationary);
}

}  // namespace hyperwalk

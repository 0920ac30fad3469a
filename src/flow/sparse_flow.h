// The levels on which a linearised search starts.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "flow/sparse_level.h"
#include "hypergraph/twins.h"
#include "walk/walk.h"

namespace hyperwalk {

template <class Mass>
struct SparseFlow {
  SparseLevel<Mass> nodes;
  Labels classes;                                // Of nodes that lie in the same hyperedges.
  std::optional<SparseLevel<Mass>> class_level;  // Only where it is much smaller.
};

inline void add_term(const Walk& walk, Span<Step> steps, SparseLevel<Headcount>& level) {
  const double flow = walk.stationary[steps[0].id] * steps[0].leave;
  if (flow < kLeastFlow) return;
  for (const Step& step : steps) level.members.items.push_back({step.id, {1}});
  level.members.end_row();
  level.scale.push_back(flow);
}

inline void add_term(const Walk& walk, Span<Step> steps, SparseLevel<Weighted>& level) {
  Weighted total;
  const auto mass = [&](const Step& step) {
    return Weighted{walk.senders()[step.id] * step.leave, step.arrive, 1};
  };
  for (const Step& step : steps) total += mass(step);
  if (total.sent == 0) return;
  for (const Step& step : steps) {
    if (walk.senders()[step.id] == 0 && walk.stationary[step.id] == 0) continue;
    const Weighted own = mass(step);
    level.members.items.push_back({step.id, own});
    if (walk.conserves_flow()) continue;
    level.volumes[step.id].extra += (own.sent * total.arrive - own.arrive * total.sent) / 2;
  }
  level.members.end_row();
  level.scale.push_back(0.5);
}

// In this order, hyperedges that share nodes tend to lie together in memory.
inline std::vector<Id> terms_by_first_node(const Walk& walk) {
  std::vector<NodeId> first(walk.terms.size());
  for (Id term = 0; term < walk.terms.size(); ++term) first[term] = walk.terms[term][0].id;
  return group_by(first, walk.node_count).items;
}

// The walk's terms as they are: no links yet, and no exits. Teleportation between regions leaves
// every community alike, so only that within each is kept.
template <class Mass>
SparseLevel<Mass> incidence_of(const Walk& walk, const Runner& runner) {
  SparseLevel<Mass> level;
  for (const double share : walk.stationary) level.volumes.push_back({share, 0});
  level.links.starts.assign(static_cast<std::size_t>(walk.node_count) + 1, 0);
  level.members.items.reserve(walk.terms.items.size());
  level.scale.reserve(walk.terms.size());
  for (const Id term : terms_by_first_node(walk)) {
    runner.check();
    if (!walk.is_teleportation(term)) {
      add_term(walk, walk.terms[term], level);
      continue;
    }
    const Rows<Step> by_region = collect_rows<Step>(walk.regions.count, [&](auto put) {
      for (const Step& step : walk.terms[term]) put(walk.regions.of[step.id], step);
    });
    for (Id region = 0; region < by_region.size(); ++region)
      add_term(walk, by_region[region], level);
  }
  return level;
}

template <class Mass>
SparseFlow<Mass> make_sparse_flow(const Walk& walk, const Runner& runner) {
  constexpr double kMostClassesPerNode = 0.8;
  constexpr NodeId kFewestNodes = 50;  // Below this, there is no time to save.
  const SparseLevel<Mass> incidence = incidence_of<Mass>(walk, runner);
  SparseFlow<Mass> flow{incidence.aggregate({all_ids(walk.node_count), walk.node_count}, runner),
                        classes_of_twins(incidence.members, walk.regions), std::nullopt};
  if (walk.node_count >= kFewestNodes &&
      flow.classes.count < kMostClassesPerNode * walk.node_count) {
    flow.class_level = incidence.aggregate(flow.classes, runner);
  }
  return flow;
}

}  // namespace hyperwalk

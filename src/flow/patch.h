// The inside of a module, as a level of its own.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "flow/sparse_level.h"

namespace hyperwalk {

// In a patch, a volume's `exit` is the flow to others in the patch, and `extra` the flow out of it.
template <class Mass>
struct Patch {
  SparseLevel<Mass> level;
  std::vector<NodeId> nodes;  // In the walk's numbering.

  double exit() const {
    double total = 0;
    for (const Volume& volume : level.volumes) total += volume.extra;
    return total;
  }

  // A patch for each module.
  std::vector<Patch> split(const Labels& modules, const Runner& runner) const {
    const SparseLevel<Mass> inside = level.restrict_to(modules, runner);
    std::vector<Patch> patches(modules.count);
    std::vector<NodeId> position(level.size());
    for (NodeId node = 0; node < level.size(); ++node) {
      Patch& patch = patches[modules.of[node]];
      position[node] = count_of(patch.nodes);
      patch.nodes.push_back(nodes[node]);
      patch.level.volumes.push_back(level.volumes[node]);
    }
    for (NodeId node = 0; node < level.size(); ++node) {
      Rows<Link>& links = patches[modules.of[node]].level.links;
      for (const Link& link : inside.links[node])
        links.items.push_back({position[link.id], link.flow});
      links.end_row();
    }
    for (EdgeId edge = 0; edge < inside.members.size(); ++edge) {
      SparseLevel<Mass>& own = patches[modules.of[inside.members[edge][0].id]].level;
      for (const Holding<Mass>& member : inside.members[edge])
        own.members.items.push_back({position[member.id], member.mass});
      own.members.end_row();
      own.scale.push_back(inside.scale[edge]);
    }
    for (Patch& patch : patches) patch.measure_inside(runner);
    return patches;
  }

 private:
  void measure_inside(const Runner& runner) {
    SparseLevel<Mass> measured = level.aggregate({all_ids(level.size()), level.size()}, runner);
    for (NodeId node = 0; node < level.size(); ++node) {
      Volume& volume = measured.volumes[node];
      volume.extra += std::max(0.0, level.volumes[node].exit - volume.exit);
    }
    level = std::move(measured);
  }
};

template <class Mass>
Patch<Mass> whole_patch(const SparseLevel<Mass>& nodes) {
  return {nodes, all_ids(nodes.size())};
}

}  // namespace hyperwalk

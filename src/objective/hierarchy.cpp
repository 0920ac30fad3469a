#include "objective/hierarchy.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "support/xlogx.h"

namespace hyperwalk {
namespace {

// Gives the nodes that are absent from a level one more label, and returns it.
CommunityId label_the_absent(Labels& modules) {
  std::replace(modules.of.begin(), modules.of.end(), kNone, modules.count);
  return modules.count++;
}

// By module of the lower level, or kNone if it has no nodes.
std::vector<CommunityId> parents_of(const Labels& lower_level, const Labels& upper_level) {
  std::vector<CommunityId> parents(lower_level.count, kNone);
  for (NodeId node = 0; node < count_of(lower_level.of); ++node) {
    if (lower_level.of[node] != kNone) parents[lower_level.of[node]] = upper_level.of[node];
  }
  return parents;
}

// A codebook with rates r costs h(sum r) - sum h(r). A module's exit is a word in its own codebook,
// and its entry one in its parent's. This leaves out the words for the nodes.
double nested_length(const Hierarchy& levels, const std::vector<Crossings>& crossings,
                     double time) {
  const std::vector<double>& top = crossings[0].entry;
  double length = xlogx(time * std::accumulate(top.begin(), top.end(), 0.0));
  for (std::size_t depth = 0; depth < levels.size(); ++depth) {
    std::vector<double> rates = crossings[depth].share;
    if (depth + 1 < levels.size()) {
      const std::vector<CommunityId> parents = parents_of(levels[depth + 1], levels[depth]);
      for (const CommunityId parent : parents) {
        if (parent != kNone) rates[parent] = 0;
      }
      for (CommunityId child = 0; child < count_of(parents); ++child) {
        if (parents[child] != kNone)
          rates[parents[child]] += time * crossings[depth + 1].entry[child];
      }
    }
    for (CommunityId module = 0; module < levels[depth].count; ++module) {
      const double exit = time * crossings[depth].exit[module];
      const double entry = time * crossings[depth].entry[module];
      length += xlogx(exit + rates[module]) - xlogx(exit) - xlogx(entry);
    }
  }
  return length;
}

}  // namespace

Labels leaves_of(const Hierarchy& levels) {
  if (levels.size() == 1) return levels[0];
  Labels leaves{levels[0].of, 0};
  for (const Labels& modules : levels) {
    for (NodeId node = 0; node < count_of(leaves.of); ++node) {
      if (modules.of[node] != kNone) leaves.of[node] = leaves.count + modules.of[node];
    }
    leaves.count += modules.count;
  }
  return by_first_node(std::move(leaves.of), leaves.count);
}

Hierarchy in_order(Hierarchy levels) {
  for (Labels& modules : levels) {
    Labels present{{}, modules.count};
    std::copy_if(modules.of.begin(), modules.of.end(), std::back_inserter(present.of),
                 [](Id id) { return id != kNone; });
    present = by_decreasing_size(std::move(present));
    modules.count = present.count;
    auto next = present.of.begin();
    for (Id& id : modules.of) {
      if (id != kNone) id = *next++;
    }
  }
  while (levels.back().count == 0) levels.pop_back();
  return levels;
}

Hierarchy within_regions(Hierarchy levels, const Labels& regions) {
  const std::vector<NodeId> sizes = regions.sizes();
  for (Id depth = 0; depth < count_of(levels); ++depth) {
    Labels& modules = levels[depth];
    const CommunityId absent = label_the_absent(modules);
    Labels pieces = intersect(modules, regions);
    for (NodeId node = 0; node < count_of(pieces.of); ++node) {
      const bool alone = depth > 0 && sizes[regions.of[node]] == 1;
      if (modules.of[node] == absent || alone) pieces.of[node] = kNone;
    }
    modules = std::move(pieces);
  }
  return levels;
}

std::vector<Score> score_linearised(const Scorer& scorer, const Hierarchy& levels,
                                    const std::vector<double>& times) {
  std::vector<Crossings> crossings{scorer.crossings(levels[0])};
  for (std::size_t depth = 1; depth < levels.size(); ++depth) {
    Labels modules = levels[depth];
    label_the_absent(modules);
    crossings.push_back(scorer.crossings(modules));
  }
  std::vector<Score> scores;
  for (const double time : times) {
    Score& score = scores.emplace_back(scorer.at_time(crossings[0], time));
    if (levels.size() == 1) continue;
    score.codelength =
        std::max(0.0, scorer.node_entropy() + nested_length(levels, crossings, time)) * kBitsPerNat;
  }
  return scores;
}

}  // namespace hyperwalk

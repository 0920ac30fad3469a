// A level is what the search sees: nodes, or groups of them, with the flow between them. It never
// changes. This is the part that all kinds of level share. Each kind adds:
//
//   aggregate(groups, runner)         the level whose nodes are those groups
//   restrict_to(communities, runner)  the same nodes, each seeing only its own community
//   work()                            what a round of visits costs, in nodes of a sparse level
//   Neighbours                        a trial's sums as nodes move; see IncidenceNeighbours
#pragma once

#include <memory>
#include <vector>

#include "objective/categories.h"
#include "objective/volume.h"
#include "support/labels.h"

namespace hyperwalk {

struct Level {
  std::vector<Volume> volumes;
  // By node, the exit and entry that no merging within the level removes: flow across the level's
  // own border, and the imbalance of directed flow. Its shares are 0. Empty if there is none.
  std::vector<Volume> lasting;
  std::shared_ptr<const Categories> categories;  // Null if the cost has no such term.

  NodeId size() const { return count_of(volumes); }

  // The volume of all nodes as one community.
  Volume whole() const {
    Volume sum;
    for (const Volume& volume : volumes) sum.share += volume.share;
    for (const Volume& volume : lasting) sum = sum + volume;
    return sum;
  }

  // The first step of aggregate(). The volumes still lack the flow between the groups.
  Level merged(const Labels& groups) const {
    Level coarse{{}, std::vector<Volume>(groups.count), nullptr};
    for (NodeId node = 0; node < count_of(lasting); ++node) {
      Volume& sum = coarse.lasting[groups.of[node]];
      sum = sum + lasting[node];
    }
    coarse.volumes.swap(coarse.lasting);
    if (!lasting.empty()) coarse.lasting = coarse.volumes;
    for (NodeId node = 0; node < size(); ++node)
      coarse.volumes[groups.of[node]].share += volumes[node].share;
    if (categories) coarse.categories = std::make_shared<Categories>(categories->aggregate(groups));
    return coarse;
  }

  // The first step of restrict_to().
  Level restricted(const Labels& communities) const {
    if (!categories) return *this;
    return {volumes, lasting, std::make_shared<Categories>(categories->restrict_to(communities))};
  }
};

}  // namespace hyperwalk

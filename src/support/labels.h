// A division of nodes into numbered groups: components, communities or classes.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "support/ids.h"
#include "support/rows.h"

namespace hyperwalk {

struct Labels {
  std::vector<Id> of;  // By node, from 0 to count - 1.
  Id count = 0;

  Rows<NodeId> groups() const { return group_by(of, count); }

  std::vector<NodeId> sizes() const {
    std::vector<NodeId> counts(count);
    for (const Id label : of) ++counts[label];
    return counts;
  }

  // Each node's position among the nodes of its group.
  std::vector<NodeId> positions() const {
    std::vector<NodeId> counts(count);
    std::vector<NodeId> places;
    places.reserve(of.size());
    for (const Id label : of) places.push_back(counts[label]++);
    return places;
  }
};

inline Labels one_group(NodeId node_count) { return {std::vector<Id>(node_count), 1}; }
inline Labels each_alone(NodeId node_count) { return {all_ids(node_count), node_count}; }

// The label of each of `groups`, whose nodes must all have the same one.
inline Labels contract(const Labels& labels, const Labels& groups) {
  Labels coarse{std::vector<Id>(groups.count), labels.count};
  for (NodeId node = 0; node < count_of(labels.of); ++node)
    coarse.of[groups.of[node]] = labels.of[node];
  return coarse;
}

// The way back from contract(): each node gets the label of its group.
inline Labels prolong(const Labels& coarse, const Labels& groups) {
  Labels fine{groups.of, coarse.count};
  for (Id& label : fine.of) label = coarse.of[label];
  return fine;
}

// Renumbers labels below `bound` in order of first appearance.
inline Labels by_first_node(std::vector<Id> labels, Id bound) {
  std::vector<Id> renamed(bound, kNone);
  Id count = 0;
  for (Id& label : labels) {
    if (renamed[label] == kNone) renamed[label] = count++;
    label = renamed[label];
  }
  return {std::move(labels), count};
}

// Renumbers labels by decreasing size of their group, and ties by first node.
inline Labels by_decreasing_size(Labels labels) {
  labels = by_first_node(std::move(labels.of), labels.count);
  const std::vector<NodeId> sizes = labels.sizes();
  std::vector<Id> order = all_ids(labels.count);
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return sizes[a] > sizes[b]; });
  std::vector<Id> rank(labels.count);
  for (Id place = 0; place < labels.count; ++place) rank[order[place]] = place;
  for (Id& label : labels.of) label = rank[label];
  return labels;
}

// The pieces on which two divisions agree: nodes share a piece if they share a group in both.
inline Labels intersect(const Labels& first, const Labels& second) {
  Labels pieces{std::vector<Id>(first.of.size()), 0};
  std::vector<Id> met_in(second.count, kNone);
  std::vector<Id> piece(second.count);
  const Rows<NodeId> groups = first.groups();
  for (Id group = 0; group < first.count; ++group) {
    for (const NodeId node : groups[group]) {
      const Id other = second.of[node];
      if (met_in[other] != group) {
        met_in[other] = group;
        piece[other] = pieces.count++;
      }
      pieces.of[node] = piece[other];
    }
  }
  return pieces;
}

}  // namespace hyperwalk

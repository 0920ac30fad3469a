// The linearised flow between nodes, or between groups of them, held on the incidence.
//
// A level is what the search sees. Every kind has `volumes`, is_sampled(), aggregate(),
// restrict_to() and a `Neighbours` class for a trial's changing sums over it.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "flow/mass.h"
#include "objective/volume.h"
#include "support/labels.h"
#include "support/lane_tally.h"
#include "support/runner.h"
#include "support/tally.h"

namespace hyperwalk {

struct Link {
  NodeId id;
  double flow;
};

template <class Mass>
class SparseNeighbours;

// The flow between two nodes is that of their link, plus flow_between() in each shared hyperedge.
template <class Mass>
struct SparseLevel {
  using Neighbours = SparseNeighbours<Mass>;

  std::vector<Volume> volumes;
  Rows<Link> links;
  std::vector<double> scale;     // By hyperedge.
  Rows<Holding<Mass>> members;   // By hyperedge.
  Rows<Holding<Mass>> edges_of;  // By node.

  NodeId size() const { return count_of(volumes); }

  // Whether a visit may read only a part of a node's flow.
  bool is_sampled() const { return members.size() > 0; }

  // Merges the nodes of each group. Reads no exits. A level without `edges_of` is taken for raw
  // incidence, from which the first level is being made.
  SparseLevel aggregate(const Labels& groups, const Runner& runner) const;

  // The same nodes and volumes, with only the flow inside each community.
  SparseLevel restrict_to(const Labels& communities, const Runner& runner) const;

 private:
  // Hyperedges of up to this many members are cheaper as links, which merge.
  static constexpr Id kLargestAsLinks = 4;

  // Larger ones are too, where many join the same few nodes. A budget says how many pairs may be
  // merged per membership, and into how many links. The first level is used far more than others.
  struct LinkBudget {
    double pairs;
    double links;
  };
  static constexpr LinkBudget kForAllTrials{200, 10};
  static constexpr LinkBudget kForOnePass{30, 3};

  SparseLevel merge_members(const Labels& groups, SparseLevel& coarse, const Runner& runner) const;
  bool is_cheaper_as_links(LinkBudget budget) const;
  void take_edges_from(SparseLevel& other);
  double pair_count() const;
  void add_exits_through_edges();
  template <class Flows>
  void merge_links(const Labels& groups, const SparseLevel& small, Flows flows, SparseLevel& coarse,
                   const Runner& runner) const;
};

template <class Mass>
SparseLevel<Mass> SparseLevel<Mass>::aggregate(const Labels& groups, const Runner& runner) const {
  SparseLevel coarse;
  coarse.volumes.resize(groups.count);
  for (NodeId node = 0; node < size(); ++node) {
    coarse.volumes[groups.of[node]].share += volumes[node].share;
    coarse.volumes[groups.of[node]].extra += volumes[node].extra;
  }
  SparseLevel small = merge_members(groups, coarse, runner);
  coarse.edges_of = transpose(coarse.members, groups.count);
  if (coarse.is_cheaper_as_links(edges_of.size() == 0 ? kForAllTrials : kForOnePass))
    small.take_edges_from(coarse);
  runner.check();
  small.edges_of = transpose(small.members, groups.count);
  coarse.add_exits_through_edges();
  const double additions = static_cast<double>(links.item_count()) + small.pair_count();
  if (LaneTally::pays(additions / groups.count, groups.count)) {
    merge_links(groups, small, LaneTally(groups.count), coarse, runner);
  } else {
    merge_links(groups, small, Tally<double>(groups.count), coarse, runner);
  }
  return coarse;
}

// Gives `coarse` the hyperedges that stay large, and returns those that are to become links.
template <class Mass>
SparseLevel<Mass> SparseLevel<Mass>::merge_members(const Labels& groups, SparseLevel& coarse,
                                                   const Runner& runner) const {
  SparseLevel small;
  small.members.items.reserve(members.items.size());
  coarse.members.items.reserve(members.items.size());
  Tally<Mass> masses(groups.count);
  for (EdgeId edge = 0; edge < members.size(); ++edge) {
    runner.check();
    masses.add_all(members[edge].begin(), members[edge].size(), [&](const Holding<Mass>& member) {
      return std::pair(groups.of[member.id], member.mass);
    });
    if (masses.size() <= 1) {
      masses.clear();
      continue;
    }
    SparseLevel& target = masses.size() > kLargestAsLinks ? coarse : small;
    masses.drain([&](NodeId group, const Mass& mass) {
      target.members.items.push_back({group, mass});
    });
    target.members.end_row();
    target.scale.push_back(scale[edge]);
  }
  return small;
}

template <class Mass>
double SparseLevel<Mass>::pair_count() const {
  double pairs = 0;
  for (EdgeId edge = 0; edge < members.size(); ++edge) pairs += std::pow(members[edge].size(), 2);
  return pairs;
}

template <class Mass>
void SparseLevel<Mass>::add_exits_through_edges() {
  for (EdgeId edge = 0; edge < members.size(); ++edge) {
    Mass total;
    for (const Holding<Mass>& member : members[edge]) total += member.mass;
    for (const Holding<Mass>& member : members[edge]) {
      Mass others = total;
      others -= member.mass;
      volumes[member.id].exit += flow_between(scale[edge], member.mass, others);
    }
  }
}

// Estimates the number of distinct links from a sample of the nodes that lie in hyperedges. There
// are some if there are pairs, so the sample is never empty.
template <class Mass>
bool SparseLevel<Mass>::is_cheaper_as_links(LinkBudget budget) const {
  const double pairs = pair_count();
  const auto memberships = static_cast<double>(members.item_count());
  if (pairs == 0 || pairs > budget.pairs * memberships) return false;
  std::vector<NodeId> met_from(size(), kNone);
  double sampled_links = 0;
  double sampled_memberships = 0;
  std::vector<NodeId> held;
  for (NodeId node = 0; node < size(); ++node) {
    if (!edges_of[node].empty()) held.push_back(node);
  }
  for (Id k = 0; k < count_of(held); k += std::max(count_of(held) / 32, 8)) {
    const NodeId node = held[k];
    sampled_memberships += edges_of[node].size();
    for (const Holding<Mass>& edge : edges_of[node]) {
      for (const Holding<Mass>& member : members[edge.id]) {
        if (met_from[member.id] != node) ++sampled_links;
        met_from[member.id] = node;
      }
    }
  }
  return sampled_links <= budget.links * sampled_memberships;
}

template <class Mass>
void SparseLevel<Mass>::take_edges_from(SparseLevel& other) {
  const Offset offset = members.item_count();
  members.items.insert(members.items.end(), other.members.items.begin(), other.members.items.end());
  for (EdgeId edge = 0; edge < other.members.size(); ++edge)
    members.starts.push_back(offset + other.members.starts[edge + 1]);
  scale.insert(scale.end(), other.scale.begin(), other.scale.end());
  other.members = {};
  other.scale = {};
  other.edges_of = transpose(other.members, other.size());
}

template <class Mass>
template <class Flows>
void SparseLevel<Mass>::merge_links(const Labels& groups, const SparseLevel& small, Flows flows,
                                    SparseLevel& coarse, const Runner& runner) const {
  const Rows<NodeId> nodes_in = groups.groups();
  const NodeId* group_of = groups.of.data();
  std::vector<Link> row(static_cast<std::size_t>(groups.count) + 1);
  coarse.links.items.reserve(links.items.size() + kLargestAsLinks * small.members.items.size());
  for (NodeId group = 0; group < groups.count; ++group) {
    runner.check();
    for (const NodeId node : nodes_in[group]) {
      flows.add_all(links[node].begin(), links[node].size(),
                    [&](const Link& link) { return std::pair(group_of[link.id], link.flow); });
    }
    for (const Holding<Mass>& own : small.edges_of[group]) {
      const Span<Holding<Mass>> others = small.members[own.id];
      const double edge_scale = small.scale[own.id];
      flows.add_all(others.begin(), others.size(), [&](const Holding<Mass>& other) {
        return std::pair(other.id, flow_between(edge_scale, own.mass, other.mass));
      });
    }
    Link* last = row.data();
    flows.drain([&](NodeId other, double flow) {
      *last = {other, flow};
      last += static_cast<Id>(other != group);
    });
    double exit = 0;
    for (const Link* link = row.data(); link != last; ++link) exit += link->flow;
    coarse.volumes[group].exit += exit;
    coarse.links.items.insert(coarse.links.items.end(), row.data(), last);
    coarse.links.end_row();
  }
}

template <class Mass>
SparseLevel<Mass> SparseLevel<Mass>::restrict_to(const Labels& communities,
                                                 const Runner& runner) const {
  SparseLevel inside;
  inside.volumes = volumes;
  inside.links.items.reserve(links.items.size());
  std::vector<Link> row(size());
  for (NodeId node = 0; node < size(); ++node) {
    runner.check();
    const CommunityId own = communities.of[node];
    Link* last = row.data();
    for (const Link& link : links[node]) {
      *last = link;
      last += static_cast<Id>(communities.of[link.id] == own);
    }
    inside.links.items.insert(inside.links.items.end(), row.data(), last);
    inside.links.end_row();
  }

  // A hyperedge is cut into a piece for each community with two or more of its members.
  Tally<Id> sizes(communities.count);
  std::vector<Offset> next(communities.count);
  Rows<Holding<Mass>>& pieces = inside.members;
  pieces.items.resize(members.items.size());
  for (EdgeId edge = 0; edge < members.size(); ++edge) {
    runner.check();
    for (const Holding<Mass>& member : members[edge]) sizes.add(communities.of[member.id], 1);
    sizes.drain([&](CommunityId community, Id piece_size) {
      next[community] = piece_size > 1 ? pieces.starts.back() : kNone;
      if (piece_size == 1) return;
      pieces.starts.push_back(pieces.starts.back() + piece_size);
      inside.scale.push_back(scale[edge]);
    });
    for (const Holding<Mass>& member : members[edge]) {
      Offset& place = next[communities.of[member.id]];
      if (place != kNone) pieces.items[place++] = member;
    }
  }
  pieces.items.resize(pieces.starts.back());
  inside.edges_of = transpose(pieces, size());
  return inside;
}

}  // namespace hyperwalk

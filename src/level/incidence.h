// The flow of single steps along hyperedges, between nodes or between groups of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "hypergraph/cut.h"
#include "hypergraph/mass.h"
#include "support/labels.h"
#include "support/runner.h"
#include "support/tally.h"

namespace hyperwalk {

struct Link {
  NodeId id;
  double flow;
};

// The flow between two nodes, on average over the two directions, is that of their link, plus
// flow_between() in each shared hyperedge.
template <class Mass>
struct Incidence {
  std::vector<double> exits;  // By node: its flow to all the others.
  Rows<Link> links;
  std::vector<double> scale;     // By hyperedge.
  Rows<Holding<Mass>> members;   // By hyperedge.
  Rows<Holding<Mass>> edges_of;  // By node.

  NodeId size() const { return count_of(exits); }

  // Raw: to be given `members` and their `scale`, and then aggregated.
  static Incidence without_flow(NodeId node_count) {
    Incidence raw;
    raw.exits.resize(node_count);
    raw.links.starts.resize(static_cast<std::size_t>(node_count) + 1);
    return raw;
  }

  // Merges the nodes of each group. Reads no exits. One without `edges_of` is taken for raw, and
  // more effort then goes into the result, which is a first level.
  Incidence aggregate(const Labels& groups, const Runner& runner) const;

  // The same nodes and exits, with only the flow inside each community.
  Incidence restrict_to(const Labels& communities, const Runner& runner) const;

  // The inside of each module, with its nodes in their order.
  std::vector<Incidence> split(const Labels& modules, const Runner& runner) const;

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

  Incidence merge_members(const Labels& groups, Incidence& coarse, const Runner& runner) const;
  bool is_cheaper_as_links(LinkBudget budget) const;
  void take_edges_from(Incidence& other);
  double pair_count() const;
  void add_exits_through_edges();
  void merge_links(const Labels& groups, const Incidence& small, Incidence& coarse,
                   const Runner& runner) const;
};

template <class Mass>
Incidence<Mass> Incidence<Mass>::aggregate(const Labels& groups, const Runner& runner) const {
  Incidence coarse;
  coarse.exits.resize(groups.count);
  Incidence small = merge_members(groups, coarse, runner);
  coarse.edges_of = transpose(coarse.members, groups.count);
  if (coarse.is_cheaper_as_links(edges_of.size() == 0 ? kForAllTrials : kForOnePass))
    small.take_edges_from(coarse);
  runner.check();
  small.edges_of = transpose(small.members, groups.count);
  coarse.add_exits_through_edges();
  merge_links(groups, small, coarse, runner);
  return coarse;
}

// Gives `coarse` the hyperedges that stay large, and returns those that are to become links.
template <class Mass>
Incidence<Mass> Incidence<Mass>::merge_members(const Labels& groups, Incidence& coarse,
                                               const Runner& runner) const {
  Incidence small;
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
    Incidence& target = masses.size() > kLargestAsLinks ? coarse : small;
    masses.drain([&](NodeId group, const Mass& mass) {
      target.members.items.push_back({group, mass});
    });
    target.members.end_row();
    target.scale.push_back(scale[edge]);
  }
  return small;
}

template <class Mass>
double Incidence<Mass>::pair_count() const {
  double pairs = 0;
  for (EdgeId edge = 0; edge < members.size(); ++edge) pairs += std::pow(members[edge].size(), 2);
  return pairs;
}

template <class Mass>
void Incidence<Mass>::add_exits_through_edges() {
  for (EdgeId edge = 0; edge < members.size(); ++edge) {
    Mass total;
    for (const Holding<Mass>& member : members[edge]) total += member.mass;
    for (const Holding<Mass>& member : members[edge]) {
      Mass others = total;
      others -= member.mass;
      exits[member.id] += flow_between(scale[edge], member.mass, others);
    }
  }
}

// Estimates the number of distinct links from a sample of the nodes that lie in hyperedges. There
// are some if there are pairs, so the sample is never empty.
template <class Mass>
bool Incidence<Mass>::is_cheaper_as_links(LinkBudget budget) const {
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
void Incidence<Mass>::take_edges_from(Incidence& other) {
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
void Incidence<Mass>::merge_links(const Labels& groups, const Incidence& small, Incidence& coarse,
                                  const Runner& runner) const {
  const Rows<NodeId> nodes_in = groups.groups();
  const NodeId* group_of = groups.of.data();
  Tally<double> flows(groups.count);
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
    coarse.exits[group] += exit;
    coarse.links.items.insert(coarse.links.items.end(), row.data(), last);
    coarse.links.end_row();
  }
}

template <class Mass>
Incidence<Mass> Incidence<Mass>::restrict_to(const Labels& communities,
                                             const Runner& runner) const {
  Incidence inside;
  inside.exits = exits;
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

  inside.members =
      cut_rows(members, communities, [&](EdgeId edge) { inside.scale.push_back(scale[edge]); });
  runner.check();
  inside.edges_of = transpose(inside.members, size());
  return inside;
}

template <class Mass>
std::vector<Incidence<Mass>> Incidence<Mass>::split(const Labels& modules,
                                                    const Runner& runner) const {
  const Incidence inside = restrict_to(modules, runner);
  const std::vector<NodeId> position = modules.positions();
  std::vector<Incidence> parts(modules.count);
  for (NodeId node = 0; node < size(); ++node)
    add_renumbered(inside.links[node], position, parts[modules.of[node]].links);
  for (EdgeId edge = 0; edge < inside.members.size(); ++edge) {
    Incidence& part = parts[modules.of[inside.members[edge][0].id]];
    add_renumbered(inside.members[edge], position, part.members);
    part.scale.push_back(inside.scale[edge]);
  }
  for (Incidence& part : parts) part = part.aggregate(each_alone(part.links.size()), runner);
  return parts;
}

}  // namespace hyperwalk

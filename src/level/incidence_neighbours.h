// The flow between a node and the communities around it, along hyperedges. The Neighbours of
// every level have these members.
//
// A visit calls gather(), then flow_to_own(), drain() and flow_to(), and commit() if the node
// moves.
#pragma once

#include <utility>
#include <vector>

#include "level/edge_sums.h"
#include "level/incidence.h"
#include "support/random.h"

namespace hyperwalk {

template <class Mass>
class IncidenceNeighbours {
 public:
  // `community_of` is the caller's, and changes as nodes move.
  IncidenceNeighbours(const Incidence<Mass>& incidence,
                      const std::vector<CommunityId>& community_of, Id read_per_edge)
      : incidence_(incidence),
        community_of_(community_of),
        half_(read_per_edge / 2),
        sums_(incidence.members, community_of, read_per_edge, incidence.scale),
        flows_(incidence.size()),
        moved_(incidence.members.size()) {}

  // Tallies the node's flow to each community. Of a crowded hyperedge it reads only the heavy
  // communities at the front, and as many again in a random window.
  void gather(NodeId node, Random& random) {
    self_flow_ = 0;
    windows_.clear();
    const Span<Link> links = incidence_.links[node];
    const CommunityId* community_of = community_of_.data();
    flows_.add_all(links.begin(), links.size(),
                   [&](const Link& link) { return std::pair(community_of[link.id], link.flow); });
    const std::vector<Holding<Mass>>& edges = incidence_.edges_of.items;
    for (Offset k = incidence_.edges_of.starts[node]; k < incidence_.edges_of.starts[node + 1];
         ++k) {
      if (k + 2 * kAhead <
          incidence_.edges_of.item_count()) {  // The next node is likely next in line.
        sums_.prefetch_head(edges[k + 2 * kAhead].id);
        sums_.prefetch_slots(edges[k + kAhead].id);
      }
      const Holding<Mass> own = edges[k];
      const double scale = sums_.scale(own.id);
      const Span<Holding<Mass>> present = sums_[own.id];
      const auto read = [&](Id first, Id count) {
        flows_.add_all(&present[first], count, [&](const Holding<Mass>& slot) {
          return std::pair(slot.id, flow_between(scale, own.mass, slot.mass));
        });
      };
      self_flow_ += flow_between(scale, own.mass, own.mass);
      if (present.size() <= 2 * half_) {
        read(0, present.size());
        continue;
      }
      windows_.push_back({own, half_ + random.below(present.size() - 2 * half_ + 1)});
      read(0, half_);
      read(windows_.back().start, half_);
    }
  }

  // Makes a community a candidate, even if no flow to it was read.
  void offer(CommunityId community) { flows_.add(community, kLeastFlow); }

  Id candidate_count() const { return flows_.size(); }

  // Whether gather() left some flow unread.
  bool sampled() const { return !windows_.empty(); }

  double flow_read(CommunityId community) const { return flows_[community]; }

  // The exact flow to the rest of the node's own community.
  double flow_to_own(CommunityId own) const { return flows_[own] + unread(own) - self_flow_; }

  // Calls `visit(community, flow that was read)`, and clears the tally.
  template <class Visit>
  void drain(Visit visit) {
    flows_.drain(visit);
  }

  // The exact flow to another community, given what drain() reported for it.
  double flow_to(CommunityId community, double read) const { return read + unread(community); }

  void commit(NodeId node, CommunityId from, CommunityId to) {
    for (const Holding<Mass>& own : incidence_.edges_of[node]) {
      sums_.transfer(own.id, from, to, own.mass);
    }
  }

  // What the disturbances of a node would sum to if everything around it moved.
  double flow_around(NodeId node) const { return incidence_.exits[node]; }

  // Calls `disturb(neighbour, flow)` for those whom the node's move concerns. Those in its
  // hyperedges hear of it only in settle(), which costs a hyperedge's size once per round.
  template <class Disturb>
  void note_move(NodeId node, Disturb disturb) {
    disturb(node, -self_flow_);  // Its own move will be no news to it.
    for (const Holding<Mass>& own : incidence_.edges_of[node]) moved_.add(own.id, own.mass);
    for (const Link& link : incidence_.links[node]) {
      if (community_of_[link.id] != community_of_[node]) disturb(link.id, link.flow);
    }
  }

  template <class Disturb>
  void settle(Disturb disturb) {
    moved_.drain([&](EdgeId edge, const Mass& moved) {
      for (const Holding<Mass>& member : incidence_.members[edge]) {
        disturb(member.id, flow_between(incidence_.scale[edge], moved, member.mass));
      }
    });
  }

 private:
  static constexpr Offset kAhead = 8;  // Memberships between a prefetch and its use.

  struct Window {
    Holding<Mass> own;
    Id start;
  };

  double unread(CommunityId community) const {
    double flow = 0;
    for (const Window& window : windows_) {
      const EdgeId edge = window.own.id;
      const Id position = sums_.find(edge, community);
      if (position < half_ || (position >= window.start && position < window.start + half_)) {
        continue;
      }
      flow += flow_between(sums_.scale(edge), window.own.mass, sums_[edge][position].mass);
    }
    return flow;
  }

  const Incidence<Mass>& incidence_;
  const std::vector<CommunityId>& community_of_;
  Id half_;
  EdgeSums<Mass> sums_;
  Tally<double> flows_;
  Tally<Mass> moved_;
  std::vector<Window> windows_;
  double self_flow_ = 0;
};

}  // namespace hyperwalk

// The level of linearised dynamics. Its flow has the parts that a Walk has: steps along hyperedges,
// less the returns among them that the walk bars, plus jumps.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "level/incidence_neighbours.h"
#include "level/jumps.h"
#include "level/level.h"

namespace hyperwalk {

template <class Mass>
class SparseNeighbours;

// Its parts are shared, so a copy with other volumes or categories costs little.
template <class Mass>
struct SparseLevel : Level {
  using Neighbours = SparseNeighbours<Mass>;

  std::shared_ptr<const Incidence<Mass>> steps;
  std::shared_ptr<const Incidence<Weighted>> returns;  // Null if there are none.
  std::shared_ptr<const Jumps> jumps;                  // Null if there are none.

  NodeId work() const {
    constexpr Offset kEntriesPerNode = 32;  // Reading so many costs as much as the rest of a visit.
    const Offset entries = steps->links.item_count() + steps->members.item_count();
    return std::max(size(), static_cast<NodeId>(entries / kEntriesPerNode));
  }

  // Reads no exits, so it also makes the first level from raw parts.
  SparseLevel aggregate(const Labels& groups, const Runner& runner) const {
    SparseLevel coarse = with_parts(
        merged(groups), [&](const auto& part) { return part.aggregate(groups, runner); });
    if (jumps) coarse.jumps = shared(jumps->aggregate(groups));
    const std::vector<double> flows = coarse.flows_to_others();
    for (NodeId group = 0; group < groups.count; ++group)
      coarse.volumes[group] = coarse.volumes[group] + Volume::balanced(0, flows[group]);
    return coarse;
  }

  SparseLevel restrict_to(const Labels& communities, const Runner& runner) const {
    SparseLevel inside = with_parts(restricted(communities), [&](const auto& part) {
      return part.restrict_to(communities, runner);
    });
    if (jumps) inside.jumps = shared(jumps->restrict_to(communities));
    return inside;
  }

  // The inside of each module as a level of its own, with its nodes in their order. They keep their
  // volumes: the flow across the module's border becomes lasting.
  std::vector<SparseLevel> split(const Labels& modules, const Runner& runner) const {
    std::vector<SparseLevel> insides(modules.count);
    const auto deal = [&](auto parts, auto field) {
      for (Id id = 0; id < modules.count; ++id) insides[id].*field = shared(std::move(parts[id]));
    };
    deal(steps->split(modules, runner), &SparseLevel::steps);
    if (returns) deal(returns->split(modules, runner), &SparseLevel::returns);
    if (jumps) deal(jumps->split(modules), &SparseLevel::jumps);
    if (categories) deal(categories->split(modules), &SparseLevel::categories);
    for (NodeId node = 0; node < size(); ++node)
      insides[modules.of[node]].volumes.push_back(volumes[node]);
    for (SparseLevel& inside : insides) {
      const std::vector<double> flows = inside.flows_to_others();
      for (NodeId node = 0; node < inside.size(); ++node) {
        const Volume volume = inside.volumes[node];
        inside.lasting.push_back({0, volume.exit - flows[node], volume.entry - flows[node]});
      }
    }
    return insides;
  }

  template <class Part>
  static std::shared_ptr<const Part> shared(Part part) {
    return std::make_shared<const Part>(std::move(part));
  }

 private:
  template <class Change>
  SparseLevel with_parts(Level common, Change change) const {
    return {std::move(common), shared(change(*steps)), returns ? shared(change(*returns)) : nullptr,
            nullptr};
  }

  // By node, on average over the two directions.
  std::vector<double> flows_to_others() const {
    std::vector<double> flows = steps->exits;
    const std::vector<double> jumping = jumps ? jumps->exits() : std::vector<double>();
    for (NodeId node = 0; returns && node < size(); ++node) flows[node] -= returns->exits[node];
    for (NodeId node = 0; jumps && node < size(); ++node) flows[node] += jumping[node];
    return flows;
  }
};

// IncidenceNeighbours documents these members.
template <class Mass>
class SparseNeighbours {
 public:
  SparseNeighbours(const SparseLevel<Mass>& level, const std::vector<CommunityId>& community_of,
                   Id read_per_edge)
      : community_of_(community_of), steps_(*level.steps, community_of, read_per_edge) {
    if (level.returns) returns_.emplace(*level.returns, community_of, 2 * level.size());
    if (level.jumps) jumps_.emplace(*level.jumps, community_of);
  }

  void gather(NodeId node, Random& random) {
    node_ = node;
    steps_.gather(node, random);
    if (returns_) {
      returns_->drain([](CommunityId, double) {});
      returns_->gather(node, random);
    }
    if (jumps_)
      jumps_->suggest_companions(node, random, [&](NodeId other) { offer(community_of_[other]); });
  }

  void offer(CommunityId community) { steps_.offer(community); }
  Id candidate_count() const { return steps_.candidate_count(); }
  bool sampled() const { return steps_.sampled(); }

  double flow_to_own(CommunityId own) const {
    double flow = steps_.flow_to_own(own);
    if (returns_) flow -= returns_->flow_to_own(own);
    if (jumps_) flow += jumps_->flow_to(node_, own) - jumps_->self_flow(node_);
    return flow;
  }

  template <class Visit>
  void drain(Visit visit) {
    if (!returns_ && !jumps_) return steps_.drain(visit);
    steps_.drain([&](CommunityId community, double flow) {
      if (returns_) flow -= returns_->flow_read(community);
      if (jumps_) flow += jumps_->flow_to(node_, community);
      visit(community, flow);
    });
  }

  double flow_to(CommunityId community, double read) const {
    return steps_.flow_to(community, read);
  }

  void commit(NodeId node, CommunityId from, CommunityId to) {
    steps_.commit(node, from, to);
    if (returns_) returns_->commit(node, from, to);
    if (jumps_) jumps_->commit(node, from, to);
  }

  double flow_around(NodeId node) const { return steps_.flow_around(node); }

  template <class Disturb>
  void note_move(NodeId node, Disturb disturb) {
    steps_.note_move(node, disturb);
  }

  template <class Disturb>
  void settle(Disturb disturb) {
    steps_.settle(disturb);
  }

 private:
  const std::vector<CommunityId>& community_of_;
  IncidenceNeighbours<Mass> steps_;
  std::optional<IncidenceNeighbours<Weighted>> returns_;  // Never sampled.
  std::optional<JumpSums> jumps_;
  NodeId node_ = kNone;
};

}  // namespace hyperwalk

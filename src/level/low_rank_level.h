// Continuous flow as inner products of short vectors, one per node.
#pragma once

#include <Eigen/Core>
#include <memory>
#include <utility>
#include <vector>

#include "diffusion/spectrum.h"
#include "level/incidence_neighbours.h"
#include "level/level.h"

namespace hyperwalk {

class LowRankNeighbours;

// The flow between two nodes is the sum of sign * feature * feature. Every node has flow with every
// other, too many to try, so the linearised `guide` says which communities are near.
struct LowRankLevel : Level {
  using Neighbours = LowRankNeighbours;

  Incidence<Headcount> guide;
  std::shared_ptr<const RowMatrix> features;  // Shared with the level's restrictions.
  Eigen::RowVectorXd signs;

  bool is_sampled() const { return guide.is_sampled(); }

  double self_flow(NodeId node) const { return features->row(node).cwiseAbs2().dot(signs); }

  RowMatrix sum_features(const std::vector<Id>& group_of, Id count) const {
    RowMatrix sums = RowMatrix::Zero(count, signs.size());
    for (NodeId node = 0; node < size(); ++node) sums.row(group_of[node]) += features->row(node);
    return sums;
  }

  LowRankLevel aggregate(const Labels& groups, const Runner& runner) const {
    LowRankLevel coarse{merged(groups), guide.aggregate(groups, runner),
                        std::make_shared<const RowMatrix>(sum_features(groups.of, groups.count)),
                        signs};
    for (NodeId node = 0; node < size(); ++node) {
      Volume& volume = coarse.volumes[groups.of[node]];
      volume.exit += volumes[node].exit + self_flow(node);
    }
    for (NodeId group = 0; group < groups.count; ++group) {
      Volume& volume = coarse.volumes[group];
      volume.entry = volume.exit -= coarse.self_flow(group);
    }
    return coarse;
  }

  LowRankLevel restrict_to(const Labels& communities, const Runner& runner) const {
    return {restricted(communities), guide.restrict_to(communities, runner), features, signs};
  }
};

// IncidenceNeighbours documents these members.
class LowRankNeighbours {
 public:
  LowRankNeighbours(const LowRankLevel& level, const std::vector<CommunityId>& community_of,
                    Id read_per_edge)
      : level_(level),
        guide_(level.guide, community_of, read_per_edge),
        sums_(level.sum_features(community_of, level.size())) {}

  void gather(NodeId node, Random& random) {
    guide_.gather(node, random);
    node_ = node;
    signed_ = level_.features->row(node).cwiseProduct(level_.signs);
  }

  void offer(CommunityId community) { guide_.offer(community); }
  Id candidate_count() const { return guide_.candidate_count(); }
  static bool sampled() { return false; }
  double flow_to_own(CommunityId own) const {
    return signed_.dot(sums_.row(own) - level_.features->row(node_));
  }

  template <class Visit>
  void drain(Visit visit) {
    guide_.drain([&](CommunityId community, double) { visit(community, flow_to(community)); });
  }

  double flow_to(CommunityId community, double /*read*/ = 0) const {
    return signed_.dot(sums_.row(community));
  }

  void commit(NodeId node, CommunityId from, CommunityId to) {
    guide_.commit(node, from, to);
    sums_.row(from) -= level_.features->row(node);
    sums_.row(to) += level_.features->row(node);
  }

  double flow_around(NodeId node) const { return guide_.flow_around(node); }

  template <class Disturb>
  void note_move(NodeId node, Disturb disturb) {
    guide_.note_move(node, disturb);
  }

  template <class Disturb>
  void settle(Disturb disturb) {
    guide_.settle(disturb);
  }

 private:
  const LowRankLevel& level_;
  IncidenceNeighbours<Headcount> guide_;
  RowMatrix sums_;  // Of the features, by community.
  Eigen::RowVectorXd signed_;
  NodeId node_ = kNone;
};

}  // namespace hyperwalk

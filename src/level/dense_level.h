// The flow between every two nodes of a component, for continuous dynamics. It may be negative:
// see diffusion/measure.h.
#pragma once

#include <cmath>
#include <memory>
#include <vector>

#include "level/level.h"
#include "support/labels.h"
#include "support/random.h"
#include "support/runner.h"

namespace hyperwalk {

// A symmetric matrix for each block of nodes, with zeros on its diagonal.
class BlockMatrix {
 public:
  explicit BlockMatrix(Labels blocks);

  const Labels& blocks() const { return blocks_; }
  Span<NodeId> nodes_in(Id block) const { return nodes_in_[block]; }
  Id column(NodeId node) const { return column_[node]; }
  double* row(NodeId node) { return &entries_[row_start_[node]]; }
  const double* row(NodeId node) const { return &entries_[row_start_[node]]; }

 private:
  Labels blocks_;
  Rows<NodeId> nodes_in_;
  std::vector<Id> column_;
  std::vector<Offset> row_start_;
  std::vector<double> entries_;
};

class DenseNeighbours;

class DenseLevel : public Level {
 public:
  using Neighbours = DenseNeighbours;

  struct Peer {
    NodeId id;
    Id column;
  };

  DenseLevel(BlockMatrix flows, const std::vector<double>& shares);

  DenseLevel aggregate(const Labels& groups, const Runner& runner) const;
  DenseLevel restrict_to(const Labels& communities, const Runner& runner) const;
  NodeId work() const { return size(); }  // Its rows are short, and read in order.

  // The nodes that this one can see, itself among them, and where their flows are in its row.
  Span<Peer> peers(NodeId node) const { return peers_[circle_of_[node]]; }
  const double* row(NodeId node) const { return flows_->row(node); }

  // Between two nodes of one block.
  double flow(NodeId node, NodeId other) const { return row(node)[flows_->column(other)]; }

 private:
  DenseLevel(BlockMatrix flows, Level common);

  void limit_sight(const Labels& circles);

  std::shared_ptr<const BlockMatrix> flows_;  // Shared with the level's restrictions.
  std::vector<Id> circle_of_;
  Rows<Peer> peers_;
};

// IncidenceNeighbours documents these members.
class DenseNeighbours {
 public:
  DenseNeighbours(const DenseLevel& level, const std::vector<CommunityId>& community_of,
                  Id /*read_per_edge*/)
      : level_(level),
        community_of_(community_of),
        flows_(level.size()),
        met_(level.size()),
        candidates_(static_cast<std::size_t>(level.size()) + 1) {}

  void gather(NodeId node, Random& /*random*/) {
    const double* row = level_.row(node);
    Id count = 0;
    for (const DenseLevel::Peer& peer : level_.peers(node)) {
      const CommunityId community = community_of_[peer.id];
      candidates_[count] = community;
      count += 1 - met_[community];
      met_[community] = 1;
      flows_[community] += row[peer.column];
    }
    count_ = count;
  }

  static void offer(CommunityId /*community*/) {}  // All that it may join are in sight.
  Id candidate_count() const { return count_; }
  static bool sampled() { return false; }
  double flow_to_own(CommunityId own) const { return flows_[own]; }
  static double flow_to(CommunityId /*community*/, double read) { return read; }
  static void commit(NodeId /*node*/, CommunityId /*from*/, CommunityId /*to*/) {}

  template <class Visit>
  void drain(Visit visit) {
    for (Id k = 0; k < count_; ++k) {
      const CommunityId community = candidates_[k];
      visit(community, flows_[community]);
      flows_[community] = 0;
      met_[community] = 0;
    }
  }

  double flow_around(NodeId node) const { return std::abs(level_.volumes[node].exit); }

  template <class Disturb>
  void note_move(NodeId node, Disturb disturb) {
    const double* row = level_.row(node);
    for (const DenseLevel::Peer& peer : level_.peers(node)) {
      disturb(peer.id, std::abs(row[peer.column]));
    }
  }

  template <class Disturb>
  static void settle(Disturb /*disturb*/) {}

 private:
  const DenseLevel& level_;
  const std::vector<CommunityId>& community_of_;
  std::vector<double> flows_;
  std::vector<Id> met_;
  std::vector<CommunityId> candidates_;
  Id count_ = 0;
};

}  // namespace hyperwalk

#include "level/dense_level.h"

#include <utility>

namespace hyperwalk {

BlockMatrix::BlockMatrix(Labels blocks)
    : blocks_(std::move(blocks)),
      nodes_in_(blocks_.groups()),
      column_(blocks_.of.size()),
      row_start_(blocks_.of.size()) {
  Offset entry_count = 0;
  for (Id block = 0; block < blocks_.count; ++block) {
    const Span<NodeId> nodes = nodes_in_[block];
    for (Id k = 0; k < nodes.size(); ++k) {
      column_[nodes[k]] = k;
      row_start_[nodes[k]] = entry_count;
      entry_count += nodes.size();
    }
  }
  entries_.resize(entry_count);
}

DenseLevel::DenseLevel(BlockMatrix flows, const std::vector<double>& shares)
    : DenseLevel(std::move(flows), Level{std::vector<Volume>(shares.size()), {}, nullptr}) {
  for (NodeId node = 0; node < size(); ++node) volumes[node].share = shares[node];
}

DenseLevel::DenseLevel(BlockMatrix flows, Level common)
    : Level(std::move(common)), flows_(std::make_shared<const BlockMatrix>(std::move(flows))) {
  limit_sight(flows_->blocks());
  for (NodeId node = 0; node < size(); ++node) {
    const double exit = std::accumulate(row(node), row(node) + peers(node).size(), 0.0);
    volumes[node] = Volume::balanced(volumes[node].share, exit);
  }
}

void DenseLevel::limit_sight(const Labels& circles) {
  circle_of_ = circles.of;
  peers_ = collect_rows<Peer>(circles.count, [&](auto put) {
    for (NodeId node = 0; node < count_of(circles.of); ++node) {
      put(circles.of[node], Peer{node, flows_->column(node)});
    }
  });
}

DenseLevel DenseLevel::aggregate(const Labels& groups, const Runner& runner) const {
  BlockMatrix between(contract(flows_->blocks(), groups));
  std::vector<Id> merged_column(size());
  for (NodeId node = 0; node < size(); ++node)
    merged_column[node] = between.column(groups.of[node]);
  for (NodeId node = 0; node < size(); ++node) {
    runner.check();
    const double* source = row(node);
    double* target = between.row(groups.of[node]);
    for (const Peer& peer : peers(node)) target[merged_column[peer.id]] += source[peer.column];
    target[merged_column[node]] = 0;
  }
  return {std::move(between), merged(groups)};
}

DenseLevel DenseLevel::restrict_to(const Labels& communities, const Runner& /*runner*/) const {
  DenseLevel inside = *this;
  static_cast<Level&>(inside) = restricted(communities);
  inside.limit_sight(communities);
  return inside;
}

}  // namespace hyperwalk

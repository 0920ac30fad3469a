#include "level/dense_flow.h"

#include <algorithm>
#include <utility>

namespace hyperwalk {
namespace {

// Writes the measure of the symmetrised decay, within the regions that have flow.
void fill_block(const Walk& walk, const Chain& chain, const Eigen::MatrixXd& decay,
                FlowMeasure::Mix mix, BlockMatrix& matrix) {
  constexpr Id kTile = 64;  // Rows and columns are both read, and a tile of each fits the cache.
  const Eigen::VectorXd& share = chain.stationary;
  for (NodeId first = 0; first < chain.size(); first += kTile) {
    for (NodeId i = 0; i < chain.size(); ++i) {
      if (walk.stationary[chain.nodes[i]] == 0) continue;
      double* row = matrix.row(chain.nodes[i]);
      for (NodeId j = first; j < std::min(first + kTile, chain.size()); ++j) {
        if (walk.regions.of[chain.nodes[j]] != walk.regions.of[chain.nodes[i]]) continue;
        const double flow = (share[i] * decay(i, j) + share[j] * decay(j, i)) / 2;
        row[matrix.column(chain.nodes[j])] =
            mix.decaying * flow + mix.lasting * (share[i] * share[j]);
      }
    }
  }
}

}  // namespace

DenseFlow::DenseFlow(const Walk& walk, const std::vector<Chain>& chains, FlowMeasure measure,
                     double time, Runner& runner)
    : measure_(measure), diagonal_(walk.node_count), level_(build(walk, chains, time, runner)) {}

DenseLevel DenseFlow::build(const Walk& walk, const std::vector<Chain>& chains, double time,
                            Runner& runner) {
  BlockMatrix matrix(walk.regions);
  runner.begin_stage("Diffusing", walk.node_count);
  for (const Chain& chain : chains) {
    if (chain.share == 0) continue;
    const Decay decay = dense_decay(chain, time, runner);
    fill_block(walk, chain, decay.matrix, measure_.mix(chain, decay.log_scale), matrix);
  }
  for (NodeId node = 0; node < walk.node_count; ++node) {
    std::swap(diagonal_[node], matrix.row(node)[matrix.column(node)]);
  }
  return {std::move(matrix), measure_.shares(walk)};
}

Score DenseFlow::score(const Labels& communities, const Scorer& scorer) const {
  const Rows<NodeId> nodes_in = communities.groups();
  std::vector<double> kept(communities.count);
  for (NodeId node = 0; node < level_.size(); ++node) {
    double sum = diagonal_[node];
    for (const NodeId other : nodes_in[communities.of[node]]) sum += level_.flow(node, other);
    kept[communities.of[node]] += sum;
  }
  return measure_.score(communities, kept, scorer);
}

}  // namespace hyperwalk

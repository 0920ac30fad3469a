#include "flow/low_rank_flow.h"

#include <algorithm>
#include <cmath>

#include "diffusion/pieces.h"

namespace hyperwalk {
namespace {

// The lightest mode that the search sees, relative to the flow between nodes, which grows with the
// time up to about 1.
constexpr double kLeastSearchedWeight = 1e-5;

// A component's modes that the search sees, by their sign.
struct Searched {
  std::vector<Id> positive;
  std::vector<Id> negative;
};

Searched searched_modes(const Eigen::VectorXd& weights, double time) {
  Searched modes;
  for (Id mode = 0; mode < count_of(weights); ++mode) {
    if (std::abs(weights[mode]) < kLeastSearchedWeight * std::min(1.0, time)) break;
    (weights[mode] > 0 ? modes.positive : modes.negative).push_back(mode);
  }
  return modes;
}

}  // namespace

LowRankFlow::LowRankFlow(const Walk& walk, const std::vector<Chain>& chains, FlowMeasure measure,
                         const FactorsOf& factors_of)
    : walk_(walk), chains_(chains), measure_(measure), parts_(chains.size()) {
  for (ComponentId component = 0; component < count_of(chains); ++component) {
    if (chains[component].share == 0) continue;
    Part& part = parts_[component];
    part.factors = factors_of(component);
    part.mix = measure_.mix(chains[component], part.factors.log_scale);
  }
}

// Components never meet, so they share the columns: the lasting part, then the positive modes, and
// the negative ones from the far end.
LowRankLevel LowRankFlow::level(const Incidence<Headcount>& guide, double time) const {
  std::vector<Searched> searched;
  Id positive = 0;
  Id negative = 0;
  for (const Part& part : parts_) {
    searched.push_back(searched_modes(part.factors.weights, time));
    positive = std::max(positive, count_of(searched.back().positive));
    negative = std::max(negative, count_of(searched.back().negative));
  }
  Eigen::RowVectorXd signs = Eigen::RowVectorXd::Ones(1 + positive + negative);
  signs.tail(negative).fill(-1);
  RowMatrix features = RowMatrix::Zero(walk_.node_count, signs.size());
  const std::vector<double> shares = measure_.shares(walk_);
  std::vector<Volume> volumes(walk_.node_count);
  for (std::size_t component = 0; component < chains_.size(); ++component) {
    const Chain& chain = chains_[component];
    if (chain.share == 0) continue;
    const auto& [factors, mix] = parts_[component];
    const Eigen::VectorXd lengths = (mix.decaying * factors.weights.cwiseAbs()).cwiseSqrt();
    Eigen::RowVectorXd total = Eigen::RowVectorXd::Zero(signs.size());
    for (NodeId k = 0; k < chain.size(); ++k) {
      auto row = features.row(chain.nodes[k]);
      const auto modes = factors.loading[k] * factors.modes.row(factors.class_of[k]);
      row[0] = std::sqrt(mix.lasting) * chain.stationary[k];
      Eigen::Index column = 1;
      for (const Id mode : searched[component].positive)
        row[column++] = lengths[mode] * modes[mode];
      column = signs.size();
      for (const Id mode : searched[component].negative)
        row[--column] = lengths[mode] * modes[mode];
      total += row;
    }
    for (const NodeId node : chain.nodes) {
      const auto row = features.row(node);
      volumes[node] = Volume::balanced(shares[node], row.cwiseProduct(signs).dot(total - row));
    }
  }
  return {{std::move(volumes), {}, nullptr},
          guide,
          std::make_shared<const RowMatrix>(std::move(features)),
          signs};
}

Score LowRankFlow::score(const Labels& communities, const Scorer& scorer) const {
  const std::vector<Pieces> cuts = cut_into_pieces(chains_, communities);
  std::vector<double> kept(communities.count);
  for (std::size_t component = 0; component < chains_.size(); ++component) {
    if (chains_[component].share == 0) continue;
    const auto& [factors, mix] = parts_[component];
    const Pieces& pieces = cuts[component];
    const Rows<NodeId> nodes_in = group_by(pieces.of, pieces.count());
    Eigen::RowVectorXd sum(factors.weights.size());
    for (Id piece = 0; piece < pieces.count(); ++piece) {
      double diagonal = 0;
      sum.setZero();
      for (const NodeId node : nodes_in[piece]) {
        diagonal += factors.diagonal[node];
        sum += factors.loading[node] * factors.modes.row(factors.class_of[node]);
      }
      kept[pieces.community[piece]] =
          mix.decaying * (diagonal + sum.cwiseAbs2().dot(factors.weights)) +
          mix.lasting * std::pow(pieces.share[piece], 2);
    }
  }
  return measure_.score(communities, kept, scorer);
}

}  // namespace hyperwalk

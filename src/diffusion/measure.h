// The two measures of continuous flow that a search may be given.
//
// The map equation needs the flow itself, share(i) * exp(-tL)(i, j). Stability is given the
// covariance instead, which is that less share(i) * share(j), with shares of 0 and with its size
// factored out. It is then the same problem, but one that survives at long times, when the
// covariance is far below the rounding error of the flow.
//
// On layers, chance is taken within each. The matrix-free flow takes that out by itself, and the
// dense one is the flow, whose level has the layers for categories.
#pragma once

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "diffusion/chain.h"
#include "objective/score.h"

namespace hyperwalk {

class FlowMeasure {
 public:
  // Within a chain, the measure is decaying * (the decay) + lasting * share(i) * share(j).
  struct Mix {
    double decaying;
    double lasting;
  };

  explicit FlowMeasure(bool is_covariance) : covariance_(is_covariance) {}

  bool is_covariance() const { return covariance_; }

  bool takes_chance_by_layer(const Chain& chain) const {
    return covariance_ && !chain.chance_in_layer.empty();
  }

  // With layers, or flow in several components, part of the covariance lasts.
  bool fades_away(const Chain& chain) const {
    return covariance_ && chain.share_elsewhere == 0 && !takes_chance_by_layer(chain);
  }

  // For a chain whose decay is in units of exp(log_scale).
  Mix mix(const Chain& chain, double log_scale) {
    if (fades_away(chain)) {
      log_unit_ = log_scale;
      return {1, 0};
    }
    const bool less_chance = covariance_ && !takes_chance_by_layer(chain);
    return {chain.share * std::exp(log_scale),
            chain.share * (less_chance ? chain.share_elsewhere : 1)};
  }

  // The size that was factored out.
  double unit() const { return std::exp(log_unit_); }

  // A share of the walk, as the objective is to see it.
  double share(double of_walk) const { return covariance_ ? 0 : of_walk; }

  // The nodes' shares, as the objective is to see them.
  std::vector<double> shares(const Walk& walk) const {
    return covariance_ ? std::vector<double>(walk.node_count) : walk.stationary;
  }

  // From the sum of the measure over all pairs within each community.
  Score score(const Labels& communities, const std::vector<double>& kept,
              const Scorer& scorer) const {
    std::vector<double> community_shares = scorer.shares(communities);
    std::vector<double> exits = community_shares;
    for (CommunityId community = 0; community < communities.count; ++community) {
      const double share = exits[community];
      exits[community] -= (covariance_ ? share * share : 0) + unit() * kept[community];
    }
    Score score = scorer.from_flows(std::move(community_shares), std::move(exits));
    if (covariance_) score.set_stability(std::accumulate(kept.begin(), kept.end(), 0.0), log_unit_);
    return score;
  }

 private:
  bool covariance_;
  double log_unit_ = 0;
};

}  // namespace hyperwalk

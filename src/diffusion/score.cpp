// Within a component, exp(-tL) is the stationary mode plus a part that decays. The first gives a
// constant that is known in closed form, and is 0 in a connected hypergraph. The second is computed
// for each community, apart from the first, so that nothing cancels at long times.
#include "diffusion/score.h"

#include <algorithm>
#include <cmath>

#include "diffusion/evolve_pieces.h"
#include "diffusion/kept.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

bool decays(const Chain& chain, const Pieces& pieces) {
  return chain.share > 0 && pieces.count() > 1;
}

std::vector<double> sum_shares(const std::vector<Chain>& chains, const std::vector<Pieces>& cuts,
                               CommunityId community_count) {
  std::vector<double> shares(community_count);
  for (std::size_t component = 0; component < chains.size(); ++component) {
    const Pieces& pieces = cuts[component];
    for (Id piece = 0; piece < pieces.count(); ++piece) {
      shares[pieces.community[piece]] += chains[component].share * pieces.share[piece];
    }
  }
  return shares;
}

// The covariance that never decays, between a piece and a community of this total share whose own
// piece in the same component is `other`.
double lasting_covariance(const Chain& chain, double piece, double other, double community) {
  return chain.share * piece * (other * chain.share_elsewhere - (community - chain.share * other));
}

// A sum of numbers of either sign that may be too small for a double: value * exp(log_unit).
struct ScaledSum {
  double value = 0;
  double log_unit = -kInfinity;

  void add(double more, double its_log_unit) {
    if (more == 0 || its_log_unit == -kInfinity) return;
    const double larger = std::max(log_unit, its_log_unit);
    value = value * std::exp(log_unit - larger) + more * std::exp(its_log_unit - larger);
    log_unit = larger;
  }
};

}  // namespace

std::vector<Score> score_continuous(const Scorer& scorer, Diffusions& diffusions,
                                    const Labels& communities, const std::vector<double>& times,
                                    Runner& runner) {
  const std::vector<Chain>& chains = diffusions.chains();
  const std::vector<Pieces> cuts = cut_into_pieces(chains, communities);
  const std::vector<double> shares = sum_shares(chains, cuts, communities.count);
  std::vector<double> at_start(communities.count);
  double lasting = 0;
  for (ComponentId component = 0; component < count_of(chains); ++component) {
    const Chain& chain = chains[component];
    const Pieces& pieces = cuts[component];
    for (Id piece = 0; piece < pieces.count(); ++piece) {
      const double share = pieces.share[piece];
      lasting += lasting_covariance(chain, share, share, shares[pieces.community[piece]]);
      at_start[pieces.community[piece]] += chain.share * share * pieces.rest[piece];
    }
  }

  std::vector<std::vector<double>> exits(times.size(), at_start);
  std::vector<ScaledSum> stabilities(times.size());
  for (ScaledSum& stability : stabilities) stability.add(lasting, 0);
  for (ComponentId component = 0; component < count_of(chains); ++component) {
    const Chain& chain = chains[component];
    const Pieces& pieces = cuts[component];
    if (!decays(chain, pieces)) continue;
    const std::vector<Kept> kept =
        kept_by_pieces(diffusions.of(component, runner), pieces, times, std::abs(lasting), runner);
    for (Id when = 0; when < count_of(times); ++when) {
      const double unit = chain.share * std::exp(kept[when].log_unit);
      for (Id piece = 0; piece < pieces.count(); ++piece) {
        exits[when][pieces.community[piece]] -= unit * kept[when].by_piece[piece];
      }
      stabilities[when].add(chain.share * kept[when].by_piece.sum(), kept[when].log_unit);
    }
  }

  std::vector<Score> scores;
  for (Id when = 0; when < count_of(times); ++when) {
    runner.check();
    scores.push_back(scorer.from_flows(shares, std::move(exits[when])));
    scores.back().set_stability(stabilities[when].value, stabilities[when].log_unit);
  }
  return scores;
}

Eigen::MatrixXd clustered_covariance(Diffusions& diffusions, const Labels& communities, double time,
                                     Runner& runner) {
  const std::vector<Chain>& chains = diffusions.chains();
  const std::vector<Pieces> cuts = cut_into_pieces(chains, communities);
  const std::vector<double> shares = sum_shares(chains, cuts, communities.count);
  Eigen::MatrixXd covariance = Eigen::MatrixXd::Zero(communities.count, communities.count);
  for (ComponentId component = 0; component < count_of(chains); ++component) {
    const Chain& chain = chains[component];
    const Pieces& pieces = cuts[component];
    std::vector<double> present(communities.count);
    for (Id piece = 0; piece < pieces.count(); ++piece) {
      present[pieces.community[piece]] = pieces.share[piece];
    }
    for (CommunityId column = 0; column < communities.count; ++column) {
      runner.check();
      for (Id piece = 0; piece < pieces.count(); ++piece) {
        covariance(pieces.community[piece], column) +=
            lasting_covariance(chain, pieces.share[piece], present[column], shares[column]);
      }
    }
    if (!decays(chain, pieces)) continue;
    const auto add_column = [&](Id, Id to, const Eigen::VectorXd& left, double log_unit) {
      const double unit = chain.share * std::exp(log_unit);
      for (NodeId node = 0; node < chain.size(); ++node) {
        covariance(pieces.community[pieces.of[node]], pieces.community[to]) +=
            unit * chain.stationary[node] * left[node];
      }
    };
    evolve_pieces(diffusions.of(component, runner), pieces, {time}, kLogOfNothing, runner,
                  add_column);
  }
  return covariance;
}

}  // namespace hyperwalk

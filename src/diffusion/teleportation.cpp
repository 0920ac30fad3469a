#include "diffusion/teleportation.h"

namespace hyperwalk {
namespace {

using Eigen::VectorXd;
using Vector = Eigen::Map<const VectorXd>;

// The first `term_count` terms and the diagonal, applied to a function if `from` is the arrival and
// `to` the departure, and to a distribution if they are the other way round.
VectorXd step(const LumpedChain& chain, Id term_count, double Step::*from, double Step::*to,
              const VectorXd& values) {
  VectorXd next = Vector(chain.diagonal.data(), chain.size()).cwiseProduct(values);
  for (Id term = 0; term < term_count; ++term) {
    double sum = 0;
    for (const Step& step : chain.terms[term]) sum += step.*from * values[step.id];
    for (const Step& step : chain.terms[term]) next[step.id] += step.*to * sum;
  }
  return next;
}

}  // namespace

Teleportation::Teleportation(const LumpedChain& chain, const Rows<Cell>& indicators, Id count,
                             const Runner& runner)
    : walking_(Eigen::MatrixXd::Zero(count, indicators.size())), landed_(walking_) {
  const Id teleportation = chain.terms.size() - 1;
  const Vector shares(chain.shares.data(), chain.size());
  VectorXd walking = VectorXd::Ones(chain.size());
  VectorXd landed = VectorXd::Zero(chain.size());
  for (const Step& landing : chain.terms[teleportation]) landed[landing.id] = landing.arrive;
  for (Id degree = 0; degree < count; ++degree) {
    runner.check();
    landed -= landed.sum() * shares;
    for (Id indicator = 0; indicator < indicators.size(); ++indicator) {
      for (const Cell& cell : indicators[indicator]) {
        walking_(degree, indicator) += cell.fraction * shares[cell.id] * walking[cell.id];
        landed_(degree, indicator) += cell.fraction * landed[cell.id];
      }
    }
    walking = step(chain, teleportation, &Step::arrive, &Step::leave, walking);
    landed = step(chain, teleportation + 1, &Step::leave, &Step::arrive, landed);
  }
}

// A 1 = 1 - u, so <x, A^j u> is what stops walking in step j + 1.
void Teleportation::complete(Id indicator, VectorXd& moments, VectorXd& sizes) const {
  const auto walking = walking_.col(indicator);
  const auto landed = landed_.col(indicator);
  const Id count = count_of(moments);
  sizes = moments.cwiseAbs() + walking[0] * walking;
  moments -= walking[0] * walking;
  for (Id steps = 1; steps < count && walking[steps - 1] != 0; ++steps) {
    const double teleported = walking[steps - 1] - walking[steps];
    moments.tail(count - steps) += teleported * landed.head(count - steps);
    sizes.tail(count - steps) += walking[steps - 1] * landed.head(count - steps).cwiseAbs();
  }
}

}  // namespace hyperwalk

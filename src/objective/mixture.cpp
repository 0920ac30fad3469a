#include "objective/mixture.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace hyperwalk {
namespace {

using ByModel = Eigen::Array<double, kModelCount, 1>;
using Ratios = Eigen::Matrix<double, kModelCount, Eigen::Dynamic>;

// The longest part of `step` that keeps all of `values` positive, and at most the whole.
double part_that_stays_positive(const ByModel& values, const ByModel& step) {
  constexpr double kWayToZero = 0.99;
  return 1 / std::max(1.0, (-step / values).maxCoeff() / kWayToZero);
}

}  // namespace

void Mixture::add(double weight, const LogRatios& log_ratios) {
  // Less than this adds nothing to a sum, and would make subnormal numbers, which are slow.
  constexpr double kLeastLog = -200;
  const double best = *std::max_element(log_ratios.begin(), log_ratios.end());
  weights_.push_back(weight);
  for (const double log : log_ratios) ratios_.push_back(std::exp(std::max(log - best, kLeastLog)));
  fit_of_best_ += weight * best;
}

// The fit is concave in the models' shares, but many models are nearly alike, so EM would take
// thousands of steps. This is a primal-dual interior point method, which takes about a dozen. It
// maximises fit - total weight * sum of shares, whose best shares sum to 1 by themselves.
double Mixture::best_fit(const Runner& runner) const {
  constexpr double kAbsoluteGap = 0.05;
  constexpr double kRelativeGap = 1e-5;
  constexpr double kBarrierShrink = 0.2;
  constexpr int kMostSteps = 200;
  const Eigen::Map<const Ratios> ratios(ratios_.data(), kModelCount, count_of(weights_));
  const Eigen::Map<const Eigen::ArrayXd> weights(weights_.data(), count_of(weights_));
  const double total = weights.sum();
  // By concavity, no shares gain more than the greatest slope less the total weight.
  const auto slopes = [&](const Eigen::ArrayXd& means) -> ByModel {
    return ratios * (weights / means).matrix();
  };
  if (slopes(ratios.row(0).transpose()).maxCoeff() - total < kAbsoluteGap) return 0;

  ByModel shares = ByModel::Constant(1.0 / kModelCount);
  ByModel slacks = ByModel::Constant(total);  // At the optimum, how far each slope is below total.
  double fit = 0;
  for (int step = 0; step < kMostSteps; ++step) {
    runner.check();
    const Eigen::ArrayXd means = ratios.transpose() * shares.matrix();
    const ByModel slope = slopes(means);
    fit = std::max(fit, fit_of_best_ + (weights * (means / shares.sum()).log()).sum());
    if (slope.maxCoeff() * shares.sum() - total < std::max(kAbsoluteGap, kRelativeGap * fit)) break;

    Eigen::Matrix<double, kModelCount, kModelCount> curvature =
        (slacks / shares).matrix().asDiagonal();
    curvature.selfadjointView<Eigen::Lower>().rankUpdate(
        ratios * (weights.sqrt() / means).matrix().asDiagonal());
    const ByModel barrier = kBarrierShrink * (shares * slacks).mean() / shares;
    Eigen::Matrix<double, kModelCount, 1> ascent = slope - total + barrier;
    curvature.llt().solveInPlace(ascent);
    const ByModel change = ascent;
    const ByModel slack_change = barrier - slacks - slacks / shares * change;
    shares += part_that_stays_positive(shares, change) * change;
    slacks += part_that_stays_positive(slacks, slack_change) * slack_change;
  }
  return fit;
}

}  // namespace hyperwalk

#include "diffusion/evolution.h"

#include <algorithm>
#include <cmath>

#include "diffusion/least_rate.h"
#include "diffusion/series.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

// A stride should shrink the values by no more than about exp(-kStrideDecay). No mode decays faster
// than exp(-2t).
constexpr double kStrideDecay = 10;
constexpr double kSafeStride = kStrideDecay / 2;
// A smaller coefficient adds nothing, and its products could be subnormal, which is slow.
constexpr double kLeastCoefficient = 1e-25;

}  // namespace

Strides careful_strides(bool symmetric, bool deflated, double tolerance) {
  return {tolerance, symmetric && deflated ? kLongestSeriesTime : kSafeStride};
}

// How fast the chain mixes is not known here; strides of 50 are typical.
double evolution_steps(bool symmetric, double time) {
  const double strides = std::ceil(time / 50) + (time > kSafeStride ? 1 : 0);
  return strides * series_length(symmetric, time / strides, kExact);
}

template <class Real>
void centre(const LumpedChain& chain, Block<Real>& values) {
  using Sums = Eigen::Array<double, kLaneCount<Real>, 1>;
  Sums sums = Sums::Zero();
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    sums += chain.shares[twins] * values[twins].template cast<double>();
  }
  const Lanes<Real> means = sums.template cast<Real>();
  for (Lanes<Real>& row : values) row -= means;
}

template <class Real>
void Evolution<Real>::advance_to(double time, double negligible, Runner& runner) {
  while (time_ < time && log_scale_ > negligible) {
    const double duration = std::min(stride_, time - time_);
    apply_series(duration, runner);
    time_ = duration < stride_ ? time : time_ + duration;
    const double own_rate = -rescale() / duration;
    rate_ = stepper_.least_rate + own_rate;
    log_scale_ -= rate_ * duration;
    const double longest = std::min(kLongestSeriesTime, std::max(stride_, 8 * duration));
    stride_ = own_rate * longest < kStrideDecay ? longest
                                                : std::max(kSafeStride, kStrideDecay / own_rate);
  }
}

template <class Real>
void Evolution<Real>::apply_series(double duration, Runner& runner) {
  const bool symmetric = stepper_.chain.symmetric;
  const std::vector<double> coefficients =
      series_coefficients(symmetric, stepper_.speed * duration, tolerance_);
  const auto coefficient = [&](std::size_t degree) {
    return static_cast<Real>(coefficients[degree] < kLeastCoefficient ? 0 : coefficients[degree]);
  };
  auto& [values, current, previous, sums] = space_;
  current.swap(values);
  values.resize(current.size());
  previous.resize(current.size());
  const Real first = coefficient(0);
  for (std::size_t row = 0; row < values.size(); ++row) values[row] = first * current[row];
  for (std::size_t degree = 1; degree < coefficients.size(); ++degree) {
    const bool recurs = symmetric && degree > 1;  // T_k(Y) = 2 Y T_(k-1)(Y) - T_(k-2)(Y).
    stepper_.step({nullptr, numbers_of(current), numbers_of(previous), Real(recurs ? 2 : 1),
                   Real(recurs ? -1 : 0), numbers_of(values), coefficient(degree)},
                  sums, runner);
    current.swap(previous);
  }
}

// Returns the logarithm of the size that it took out. Rounding brings the stationary mode back, so
// that is taken out again too.
template <class Real>
double Evolution<Real>::rescale() {
  centre(stepper_.chain, space_.values);
  Lanes<Real> sizes = Lanes<Real>::Zero();
  for (const Lanes<Real>& row : space_.values) sizes = sizes.max(row.abs());
  const Real size = sizes.maxCoeff();
  if (!std::isnormal(size)) return -kInfinity;
  const Real inverse = 1 / size;
  for (Lanes<Real>& row : space_.values) row *= inverse;
  return -std::log(static_cast<double>(inverse));
}

template void centre(const LumpedChain&, Block<float>&);
template void centre(const LumpedChain&, Block<double>&);
template class Evolution<float>;
template class Evolution<double>;

}  // namespace hyperwalk

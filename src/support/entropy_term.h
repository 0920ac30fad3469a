// Changes in h(x) = x log(x), accurate however small they are.
#pragma once

#include <algorithm>
#include <cmath>

#include "support/xlogx.h"

namespace hyperwalk {

// h near one point, whose logarithm is known.
class EntropyTerm {
 public:
  EntropyTerm() = default;
  explicit EntropyTerm(double x) : x_(std::max(x, kLeast)), log_(std::log(x_)) {}

  double log() const { return log_; }
  double value() const { return x_ * log_; }
  double slope() const { return log_ + 1; }

  // h(x + d) - h(x) = d log(x) + x (1 + u) log(1 + u), with u = d / x. For small u the series is
  // both faster than a logarithm and free of cancellation.
  double change(double d) const {
    if (std::abs(d) * 64 > x_) return xlogx(x_ + d) - value();
    const double u = d / x_;
    const double tail = 1.0 / 20 - u * (1.0 / 30 - u * (1.0 / 42));
    return d * (slope() + u * (1.0 / 2 - u * (1.0 / 6 - u * (1.0 / 12 - u * tail))));
  }

  // Rational bounds on change() from both sides, by Pade approximants of the logarithm.
  double change_at_least(double d) const { return d * (slope() + d / (2 * x_ + d * (2.0 / 3))); }
  double change_at_most(double d) const {
    return d * (log_ + (x_ + d) * (6 * x_ + d) / (x_ * (6 * x_ + 4 * d)));
  }

 private:
  static constexpr double kLeast = 1e-150;  // Its square is still a double.
  static constexpr double kLogOfLeast = -345.38776394910684;

  double x_ = kLeast;
  double log_ = kLogOfLeast;
};

}  // namespace hyperwalk

// A number that is not negative, held as its logarithm, for ranges that a double cannot span.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace hyperwalk {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct LogNumber {
  double log = -kInfinity;

  LogNumber& operator+=(LogNumber other) {
    const double high = std::max(log, other.log);
    const double low = std::min(log, other.log);
    log = low == -kInfinity ? high : high + std::log1p(std::exp(low - high));
    return *this;
  }
};

}  // namespace hyperwalk

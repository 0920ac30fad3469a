// The logarithm of the gamma function, and of counts that follow from it.
#pragma once

#include <cmath>

namespace hyperwalk {

// For x > 0, to about 1e-9, by Stirling's series. std::lgamma() sets a global variable, so threads
// cannot share it.
inline double log_gamma(double x) {
  constexpr double kLeastForSeries = 7;
  constexpr double kLogRootOfTwoPi = 0.9189385332046728;
  double skipped = 1;
  while (x < kLeastForSeries) skipped *= x++;
  const double series = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
  return (x - 0.5) * std::log(x) - x + kLogRootOfTwoPi + series - std::log(skipped);
}

inline double log_factorial(double n) { return log_gamma(n + 1); }

inline double log_choose(double n, double k) {
  return log_factorial(n) - log_factorial(k) - log_factorial(n - k);
}

}  // namespace hyperwalk

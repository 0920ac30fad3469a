#include "diffusion/series.h"

#include <cmath>
#include <functional>
#include <numeric>

#include "support/ids.h"

namespace hyperwalk {
namespace {

void normalise_and_trim(std::vector<double>& coefficients, double tolerance) {
  const double total = std::accumulate(coefficients.begin(), coefficients.end(), 0.0);
  for (double& coefficient : coefficients) coefficient /= total;
  while (coefficients.size() > 2 && coefficients.back() < tolerance) {
    coefficients.pop_back();
  }
}

// Poisson probabilities, outwards from the mode so that exp(-t) never underflows.
std::vector<double> power_coefficients(double time) {
  const auto mode = static_cast<Id>(time);
  std::vector<double> coefficients(static_cast<std::size_t>(time + 10 * std::sqrt(time)) + 30);
  coefficients[mode] = 1;
  for (Id k = mode; k > 0; --k) coefficients[k - 1] = coefficients[k] * k / time;
  for (Id k = mode + 1; k < count_of(coefficients); ++k) {
    coefficients[k] = coefficients[k - 1] * time / k;
  }
  return coefficients;
}

// exp(tx) = I_0(t) + 2 sum I_k(t) T_k(x). The Bessel functions' ratios are stable downwards.
std::vector<double> chebyshev_coefficients(double time) {
  std::vector<double> coefficients(static_cast<std::size_t>(12 * std::sqrt(time)) + 30);
  double ratio = 0;
  for (Id k = count_of(coefficients) - 1; k > 0; --k) {
    coefficients[k] = ratio = time / (2 * k + time * ratio);
  }
  coefficients[0] = 2;
  std::partial_sum(coefficients.begin(), coefficients.end(), coefficients.begin(),
                   std::multiplies<>());
  coefficients[0] = 1;
  return coefficients;
}

}  // namespace

std::vector<double> series_coefficients(bool symmetric, double time, double tolerance) {
  std::vector<double> coefficients =
      symmetric ? chebyshev_coefficients(time) : power_coefficients(time);
  normalise_and_trim(coefficients, tolerance);
  return coefficients;
}

// At long times both kinds of coefficient fall off like a normal density of variance t.
double series_length(bool symmetric, double time, double tolerance) {
  const double digits = -std::log(tolerance);
  const double at_short_times = digits / std::log(30 + 20 / time) / (symmetric ? 1.5 : 1);
  return (symmetric ? 0 : time) + std::sqrt(1.7 * digits * time) + at_short_times;
}

}  // namespace hyperwalk

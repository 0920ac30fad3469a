// Anderson's acceleration of an iteration x <- g(x). It combines the results so far in the way that
// would leave the least change g(x) - x if g were linear, which removes the few slowest errors.
#pragma once

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace hyperwalk {

class Acceleration {
 public:
  using Vector = std::vector<double>;

  // Takes g(x) and g(x) - x, and returns the next x.
  Vector next(Vector result, const Vector& change) {
    if (!last_.result.empty()) remember({result, change});
    last_ = {result, change};
    for (const Pair& known : differences_)
      subtract(result, dot(known.change, change), known.result);
    return result;
  }

 private:
  struct Pair {
    Vector result;
    Vector change;
  };

  static double dot(const Vector& a, const Vector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  }

  static void subtract(Vector& from, double factor, const Vector& other) {
    for (std::size_t k = 0; k < from.size(); ++k) from[k] -= factor * other[k];
  }

  // Keeps the difference from the last step, less what the earlier differences explain.
  void remember(Pair step) {
    const auto take_off = [&](double factor, const Pair& other) {
      subtract(step.result, factor, other.result);
      subtract(step.change, factor, other.change);
    };
    take_off(1, last_);
    const double whole_length = std::sqrt(dot(step.change, step.change));
    for (const Pair& known : differences_) take_off(dot(known.change, step.change), known);
    const double length = std::sqrt(dot(step.change, step.change));
    if (!(length > 1e-6 * whole_length)) return;
    for (double& value : step.result) value /= length;
    for (double& value : step.change) value /= length;
    differences_.push_back(std::move(step));
  }

  Pair last_;
  std::vector<Pair> differences_;  // Their changes are orthonormal.
};

}  // namespace hyperwalk

// A number that is not negative, with a double's precision and a far wider range. At an extreme
// sigma, the rates of one walk differ by factors such as exp(100000).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace hyperwalk {

// The value is mantissa * 2^(256 * exponent), with the mantissa within a factor of 2^128 of 1.
class WideNumber {
 public:
  WideNumber() = default;
  explicit WideNumber(double value) : WideNumber(value, 0) {
    while (mantissa_ > 0 && mantissa_ < kLeast) *this = {mantissa_, exponent_};
    while (mantissa_ >= kMost && std::isfinite(mantissa_)) *this = {mantissa_, exponent_};
  }

  static WideNumber from_log(double log) {
    const double exponent = std::round(log / kLogOfBase);
    return {std::exp(log - exponent * kLogOfBase), static_cast<std::int64_t>(exponent)};
  }

  friend double log_of(WideNumber number) {
    return std::log(number.mantissa_) + static_cast<double>(number.exponent_) * kLogOfBase;
  }
  explicit operator double() const {
    if (exponent_ == 0) return mantissa_;
    return std::ldexp(mantissa_,
                      256 * static_cast<int>(std::clamp<std::int64_t>(exponent_, -8, 8)));
  }

  WideNumber& operator+=(WideNumber other) {
    const std::int64_t gap = exponent_ - other.exponent_;
    if (gap == 0) return *this = {mantissa_ + other.mantissa_, exponent_};
    if (gap == 1) return *this = {mantissa_ + other.mantissa_ / kBase, exponent_};
    if (gap == -1) return *this = {mantissa_ / kBase + other.mantissa_, other.exponent_};
    return gap > 0 ? *this : *this = other;
  }
  friend WideNumber operator+(WideNumber a, WideNumber b) { return a += b; }
  friend WideNumber operator*(WideNumber a, WideNumber b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend WideNumber operator/(WideNumber a, WideNumber b) {
    return {a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_};
  }
  friend bool operator<(WideNumber a, WideNumber b) {
    return a.exponent_ == b.exponent_ ? a.mantissa_ < b.mantissa_ : a.exponent_ < b.exponent_;
  }

 private:
  static constexpr double kBase = 0x1p256;
  static constexpr double kLogOfBase = 177.445678223345999;
  static constexpr double kLeast = 0x1p-128;
  static constexpr double kMost = 0x1p128;
  static constexpr std::int64_t kExponentOfZero = -(std::int64_t{1} << 60);

  // Brings back a mantissa that is out of range by one power of the base at most.
  WideNumber(double mantissa, std::int64_t exponent) : mantissa_(mantissa), exponent_(exponent) {
    if (mantissa >= kMost) {
      mantissa_ /= kBase;
      ++exponent_;
    } else if (mantissa < kLeast) {
      mantissa_ *= kBase;
      exponent_ = mantissa == 0 ? kExponentOfZero : exponent - 1;
    }
  }

  double mantissa_ = 0;
  std::int64_t exponent_ = kExponentOfZero;
};

// For code that takes either kind of number.
inline double log_of(double number) { return std::log(number); }

}  // namespace hyperwalk

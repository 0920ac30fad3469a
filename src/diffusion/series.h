// exp(-tL) = exp(-t) exp(tT) as a polynomial in T.
#pragma once

#include <vector>

namespace hyperwalk {

// A tolerance is the smallest coefficient that a series keeps. This one is below rounding error.
constexpr double kExact = 1e-17;

// The coefficients of exp(-tL): of the Chebyshev polynomials of T if the chain is symmetric, which
// takes about 9 sqrt(t) of them, and otherwise of its powers, which takes about t.
std::vector<double> series_coefficients(bool symmetric, double time, double tolerance);

// Roughly how many of them there are, at no cost.
double series_length(bool symmetric, double time, double tolerance);

}  // namespace hyperwalk

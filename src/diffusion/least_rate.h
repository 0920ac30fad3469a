// How slowly the slowest mode of a chain decays.
#pragma once

#include "diffusion/lumped_chain.h"

namespace hyperwalk {

// The longest time that one series covers. The least rate is known well enough for that.
constexpr double kLongestSeriesTime = 2000;

// A rate just below that of every mode but the stationary one, and at most 1. It is 0 if the chain
// is not symmetric.
double find_least_rate(const LumpedChain& chain, Runner& runner);

}  // namespace hyperwalk

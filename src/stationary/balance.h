// The stationary state of a connected Markov chain in continuous time.
#pragma once

#include <vector>

#include "stationary/rates.h"
#include "support/runner.h"

namespace hyperwalk {

// The logarithms of the balance, whose residual has been checked. Throws LimitError if iteration
// does not converge and the exact method does not fit in memory.
std::vector<double> find_balance(const Rates<WideNumber>& rates, const Runner& runner);

}  // namespace hyperwalk

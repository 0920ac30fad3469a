// The balance of a chain that is too large and too well joined to reduce.
#pragma once

#include <optional>
#include <vector>

#include "stationary/rates.h"
#include "support/runner.h"

namespace hyperwalk {

// Gives nothing if it did not converge. `Number` is double or WideNumber.
template <class Number>
std::optional<std::vector<Number>> iterate_balance(const Rates<Number>& rates,
                                                   const Runner& runner);

}  // namespace hyperwalk

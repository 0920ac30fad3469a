// A connected Markov chain in continuous time, whose rows list each transition at both its ends.
//
// Its *balance* x solves x(i) * sum_j rate(i -> j) = sum_j x(j) * rate(j -> i), up to a factor.
// `Number` is double, or WideNumber where a double's range is too small.
#pragma once

#include <vector>

#include "stationary/wide_number.h"
#include "support/rows.h"

namespace hyperwalk {

// In a state's row: the rates out to state `id` and in from it. One of them may be 0.
template <class Number>
struct Rate {
  Id id;
  Number out;
  Number in;
};

template <class Number>
using Rates = Rows<Rate<Number>>;

template <class Number>
Number total_out(Span<Rate<Number>> row) {
  Number total{};
  for (const Rate<Number>& rate : row) total += rate.out;
  return total;
}

// The value at which the state of this row would be in balance with its neighbours.
template <class Number>
Number balancing_value(Span<Rate<Number>> row, const std::vector<Number>& balance) {
  Number inflow{};
  Number total{};
  for (const Rate<Number>& rate : row) {
    inflow += balance[rate.id] * rate.in;
    total += rate.out;
  }
  return inflow / total;
}

}  // namespace hyperwalk

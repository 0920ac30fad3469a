// States with few neighbours are removed first. What remains is reduced in a band if it is small or
// thin, and is otherwise iterated.
#include "stationary/balance.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <type_traits>
#include <utility>

#include "stationary/balance_iteration.h"
#include "stationary/band_reduction.h"
#include "stationary/sparse_reduction.h"
#include "support/errors.h"

namespace hyperwalk {
namespace {

// What iteration costs, in a reduction's multiplications per rate.
constexpr double kWorkOfIteration = 1000;
constexpr Id kFewStates = 64;
constexpr double kMostImbalance = 1e-10;
// While rates and balance stay within this factor of 1, no flow that matters comes near underflow.
constexpr double kPlainRange = 1e70;

template <class Number>
using Balance = std::optional<std::vector<Number>>;

template <class Number>
Balance<Number> solve_core(const Rates<Number>& rates, const Runner& runner) {
  const Band band(rates);
  const bool fits = band.numbers_held() * sizeof(Number) <= runner.max_memory();
  const bool quick = band.work() <= kWorkOfIteration * static_cast<double>(rates.item_count());
  if (rates.size() <= kFewStates || (fits && quick)) return band.solve(rates, runner);
  Balance<Number> balance = iterate_balance(rates, runner);
  // Doubles may have failed for their range alone, and wide numbers get their turn first.
  if (balance || !fits || std::is_same_v<Number, double>) return balance;
  return band.solve(rates, runner);
}

template <class Number>
Balance<Number> solve(Rates<Number> rates, const Runner& runner) {
  std::vector<Removal<Number>> removals = reduce_sparsely(rates, runner);
  Balance<Number> balance = solve_core(rates, runner);
  for (; balance && !removals.empty(); removals.pop_back())
    balance = removals.back().restore(*balance);
  return balance;
}

bool is_plain(double value) { return value > 1 / kPlainRange && value < kPlainRange; }

// Doubles are several times faster. Gives up if the rates or the answer span too much.
Balance<WideNumber> solve_in_doubles(const Rates<WideNumber>& rates, const Runner& runner) {
  const WideNumber unit = rates.items[0].out + rates.items[0].in;
  Rates<double> plain;
  plain.starts = rates.starts;
  plain.items.reserve(rates.items.size());
  for (const Rate<WideNumber>& rate : rates.items) {
    const auto out = static_cast<double>(rate.out / unit);
    if (!is_plain(out) && WideNumber() < rate.out) return std::nullopt;
    plain.items.push_back({rate.id, out, static_cast<double>(rate.in / unit)});
  }
  const Balance<double> balance = solve(std::move(plain), runner);
  if (!balance || !std::all_of(balance->begin(), balance->end(), is_plain)) return std::nullopt;
  return std::vector<WideNumber>(balance->begin(), balance->end());
}

bool is_balanced(const Rates<WideNumber>& rates, const std::vector<WideNumber>& balance) {
  for (Id state = 0; state < rates.size(); ++state) {
    const WideNumber ratio = balancing_value(rates[state], balance) / balance[state];
    if (!(std::abs(static_cast<double>(ratio) - 1) < kMostImbalance)) return false;
  }
  return true;
}

}  // namespace

std::vector<double> find_balance(const Rates<WideNumber>& rates, const Runner& runner) {
  Balance<WideNumber> balance = solve_in_doubles(rates, runner);
  if (!balance || !is_balanced(rates, *balance)) {
    balance = solve(rates, runner);
    if (!balance) {
      throw LimitError(
          with_remedy("The stationary distribution did not converge, and the exact method does not "
                      "fit in memory.",
                      "memory_or_weights"));
    }
    if (!is_balanced(rates, *balance)) {
      throw LimitError(
          with_remedy("The stationary distribution could not be found accurately.", "weights"));
    }
  }
  // Relative to the largest, since a long logarithm has few digits left for the fraction.
  const WideNumber largest = *std::max_element(balance->begin(), balance->end());
  std::vector<double> logs(balance->size());
  std::transform(balance->begin(), balance->end(), logs.begin(),
                 [&](WideNumber value) { return log_of(value / largest); });
  return logs;
}

}  // namespace hyperwalk

#include "stationary/balance_iteration.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stationary/acceleration.h"
#include "stationary/aggregation.h"

namespace hyperwalk {
namespace {

constexpr int kMostCycles = 600;
constexpr int kCyclesPerRound = 40;
// A cycle corrects every level, so a small change means that all of them are in balance. The
// imbalance of the states alone would prove little where parts of the chain are barely joined.
constexpr double kSettled = 1e-12;
// Rounding may keep a huge chain from that, so this will do after a whole round.
constexpr double kNearlySettled = 1e-11;
// Beyond this change in a logarithm, the groups were chosen by the wrong flows.
constexpr double kFar = 3;

double largest_of(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// The logarithms of the ratios, less their mean, since a common factor means nothing.
template <class Number>
std::vector<double> log_ratios(const std::vector<Number>& values, const std::vector<Number>& base) {
  std::vector<double> logs(values.size());
  const Number unit = values[0] / base[0];
  for (Id k = 0; k < count_of(logs); ++k) logs[k] = log_of(values[k] / base[k] / unit);
  const double mean = std::accumulate(logs.begin(), logs.end(), 0.0) / count_of(logs);
  for (double& log : logs) log -= mean;
  return logs;
}

struct Round {
  int cycles;
  double change;  // The largest relative one in the last cycle.
};

// Cycles with one choice of groups. The acceleration works on logarithms, so that light states
// become as exact as heavy ones.
template <class Number>
Round run_round(const Rates<Number>& rates, std::vector<Number>& balance, const Runner& runner) {
  const std::vector<Number> base = balance;
  Aggregation<Number> aggregation(rates, base, runner);
  Acceleration acceleration;
  std::vector<double> logs(base.size());
  for (int cycle = 1;; ++cycle) {
    aggregation.improve(balance);
    const std::vector<double> result = log_ratios(balance, base);
    if (!std::isfinite(result[0])) return {cycle, result[0]};
    std::vector<double> change = result;
    for (Id k = 0; k < count_of(logs); ++k) change[k] -= logs[k];
    const double largest = largest_of(change);
    if (largest < kSettled || cycle == kCyclesPerRound) return {cycle, largest};
    logs = acceleration.next(result, change);
    if (largest_of(logs) > kFar) return {cycle, largest};
    for (Id k = 0; k < count_of(logs); ++k) balance[k] = base[k] * Number(std::exp(logs[k]));
  }
}

}  // namespace

template <class Number>
std::optional<std::vector<Number>> iterate_balance(const Rates<Number>& rates,
                                                   const Runner& runner) {
  std::vector<Number> balance(rates.size(), Number(1));
  for (int cycles = 0; cycles < kMostCycles;) {
    const Round round = run_round(rates, balance, runner);
    if (round.change < kNearlySettled) return balance;
    if (!std::isfinite(round.change)) break;
    cycles += round.cycles;
  }
  return std::nullopt;
}

template std::optional<std::vector<double>> iterate_balance(const Rates<double>&, const Runner&);
template std::optional<std::vector<WideNumber>> iterate_balance(const Rates<WideNumber>&,
                                                                const Runner&);

}  // namespace hyperwalk

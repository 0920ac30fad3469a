#include "model/rungs.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hyperwalk {
namespace {

constexpr double kRungsPerDecade = 32;
// Linearised exits grow without bound and continuous ones level off, so the linearised time that
// mimics t is t / (1 + damping * t). Which damping is best depends on the hypergraph.
constexpr std::array<double, 10> kDampings{0.7, 1, 0.5, 1.4, 0.35, 0.85, 2, 0.6, 0.25, 3};
constexpr Id kRungsToFiner = 13;

Id nearest_height(double time, double damping) {
  return static_cast<Id>(std::lround(kRungsPerDecade * std::log10(time / (1 + damping * time))));
}

}  // namespace

double Rung::time() const { return std::pow(10, height / kRungsPerDecade); }

// Trials that want the same rung spread over its neighbours.
std::vector<Rung> rungs_for(double time, Id count) {
  std::vector<Rung> rungs;
  for (Id trial = 0; trial < count; ++trial) {
    const Id round = trial / count_of(kDampings);
    const auto first_of_round = rungs.end() - trial % count_of(kDampings);
    Rung rung{nearest_height(time, kDampings[trial % kDampings.size()]), round};
    for (Id step = 1; std::find(first_of_round, rungs.end(), rung) != rungs.end(); ++step) {
      rung.height += step % 2 == 1 ? step : -step;
    }
    rungs.push_back(rung);
  }
  return rungs;
}

Rung finer_rung(double time) { return {nearest_height(time, kDampings[0]) - kRungsToFiner, 0}; }

}  // namespace hyperwalk

// The Lanczos process, from a random start in each lane.
#include "diffusion/least_rate.h"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "diffusion/evolution.h"
#include "support/random.h"

namespace hyperwalk {
namespace {

// The process approaches the rate from above. By the bound of Kuczynski and Wozniakowski, the best
// of eight starts is within the margin after this many steps, whatever the spectrum. A rate that
// were a little too high would only cost a series some of its spare digits.
constexpr Id kMostLanczosSteps = 200;
constexpr double kMargin = 2 / kLongestSeriesTime;
// A lane whose next vector is shorter than this has seen all that it can.
constexpr double kLeastLength = 1e-10;

using Row = Lanes<double>;

Row inner(const LumpedChain& chain, const Block<double>& a, const Block<double>& b) {
  Row sum = Row::Zero();
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    sum += chain.shares[twins] * a[twins] * b[twins];
  }
  return sum;
}

// Scales each column to unit length, and returns the lengths.
Row normalise(const LumpedChain& chain, Block<double>& values) {
  Row lengths = inner(chain, values, values).sqrt();
  lengths = (lengths > kLeastLength).select(lengths, 0);
  const Row inverses = (lengths > 0).select(lengths.inverse(), 0);
  for (Row& row : values) row *= inverses;
  return lengths;
}

}  // namespace

double find_least_rate(const LumpedChain& chain, Runner& runner) {
  if (!chain.symmetric) return 0;
  const Stepper<double> stepper(chain, {false, false, 0.0});
  Random random(0);
  Block<double> current(chain.size());
  for (ClassId twins = 0; twins < chain.size(); ++twins) {
    for (Id lane = 0; lane < kLaneCount<double>; ++lane) {
      current[twins][lane] = (random.uniform() - 0.5) / std::sqrt(chain.shares[twins]);
    }
  }
  normalise(chain, current);
  Block<double> next(chain.size(), Row::Zero());
  Block<double> sums;
  const Id steps = std::min(kMostLanczosSteps, 2 * chain.size());
  Eigen::MatrixXd diagonals(steps, kLaneCount<double>);
  Eigen::MatrixXd beside(steps, kLaneCount<double>);
  for (Id step = 0; step < steps; ++step) {
    stepper.step({nullptr, numbers_of(current), numbers_of(next), 1, -1, nullptr, 0}, sums, runner);
    const Row along = inner(chain, current, next);
    for (ClassId twins = 0; twins < chain.size(); ++twins) next[twins] -= along * current[twins];
    const Row lengths = normalise(chain, next);
    for (Row& row : current) row *= lengths;
    current.swap(next);
    diagonals.row(step) = along;
    beside.row(step) = lengths;
  }
  double largest = 0;
  for (Id lane = 0; lane < kLaneCount<double>; ++lane) {
    Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
    solver.computeFromTridiagonal(diagonals.col(lane), beside.col(lane).head(steps - 1),
                                  Eigen::EigenvaluesOnly);
    largest = std::max(largest, solver.eigenvalues().maxCoeff());
  }
  return std::max(0.0, 1 - largest - kMargin);
}

}  // namespace hyperwalk

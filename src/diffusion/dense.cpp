#include "diffusion/dense.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "diffusion/evolution.h"
#include "diffusion/series.h"
#include "diffusion/workspaces.h"
#include "support/log_number.h"

namespace hyperwalk {
namespace {

constexpr Id kWidth = kLaneCount<double>;
constexpr Id kPanelWidth = 64;

struct Plan {
  int squarings;
  double cost;
};

Plan cheapest_plan(const Chain& chain, double time) {
  const double size = chain.size();
  Plan best{0, kInfinity};
  for (int squarings = 0; squarings == 0 || std::ldexp(time, -squarings) > 0.5; ++squarings) {
    const double steps = evolution_steps(chain.symmetric, std::ldexp(time, -squarings));
    const double cost = size * (steps * chain.step_cost() + squarings * 2 * size * size);
    if (cost < best.cost) best = {squarings, cost};
  }
  return best;
}

Decay evolve_identity(const Chain& chain, double time, Runner& runner) {
  Decay decay{Eigen::MatrixXd(chain.size(), chain.size()), 0};
  const LumpedChain nodes = lump_nothing(chain);
  const Stepper<double> stepper(nodes, {});
  std::vector<double> log_scales(block_count<double>(chain.size()));
  const auto evolve = [&](Id block, EvolutionSpace<double>& space) {
    const NodeId first = block * kWidth;
    const Id width = std::min(kWidth, chain.size() - first);
    space.values.assign(chain.size(), Lanes<double>::Zero());
    for (Id lane = 0; lane < width; ++lane) space.values[first + lane][lane] = 1;
    centre(nodes, space.values);
    Evolution<double> evolution(stepper, careful_strides(chain.symmetric, false, kExact), space);
    evolution.advance_to(time, -kInfinity, runner);
    for (NodeId node = 0; node < chain.size(); ++node) {
      decay.matrix.row(node).segment(first, width) = space.values[node].head(width);
    }
    log_scales[block] = evolution.log_scale();
    runner.advance(width);
  };
  Workspaces<EvolutionSpace<double>>().for_each_block(count_of(log_scales), nodes, runner, evolve);
  decay.log_scale = *std::max_element(log_scales.begin(), log_scales.end());
  for (NodeId column = 0; column < chain.size(); ++column) {
    const double log_scale = log_scales[column / kWidth];
    if (log_scale < decay.log_scale) {
      decay.matrix.col(column) *= std::exp(log_scale - decay.log_scale);
    }
  }
  return decay;
}

// It runs on the threads and can be interrupted. It is cut up the same way on any number of them,
// so the result is too.
Eigen::MatrixXd product(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right, Runner& runner) {
  const auto columns = static_cast<Id>(right.cols());
  Eigen::MatrixXd result(left.rows(), columns);
  runner.for_each((columns + kPanelWidth - 1) / kPanelWidth, [&](Id panel) {
    const Id first = panel * kPanelWidth;
    const Id width = std::min(kPanelWidth, columns - first);
    result.middleCols(first, width).noalias() = left * right.middleCols(first, width);
  });
  return result;
}

// Doubles the time. The stationary mode is taken out again, or rounding would let it grow back.
void square(const Chain& chain, Decay& decay, Runner& runner) {
  Eigen::MatrixXd squared = product(decay.matrix, decay.matrix, runner);
  chain.centre(squared);
  const double size = squared.cwiseAbs().maxCoeff();
  if (size > 0) squared /= size;
  decay.matrix.swap(squared);
  decay.log_scale = 2 * decay.log_scale + std::log(size);
}

}  // namespace

Decay dense_decay(const Chain& chain, double time, Runner& runner) {
  const int squarings = cheapest_plan(chain, time).squarings;
  Decay decay = evolve_identity(chain, std::ldexp(time, -squarings), runner);
  for (int k = 0; k < squarings; ++k) square(chain, decay, runner);
  return decay;
}

double dense_decay_cost(const Chain& chain, double time) { return cheapest_plan(chain, time).cost; }

void write_exponential(const std::vector<Chain>& chains, double time,
                       Eigen::Ref<Eigen::MatrixXd> matrix, Runner& runner) {
  runner.begin_stage("Diffusing", static_cast<double>(matrix.rows()));
  for (const Chain& chain : chains) {
    if (chain.terms.size() == 0) {  // A node with no step to take: its row of T is 0.
      matrix(chain.nodes[0], chain.nodes[0]) = std::exp(-time);
      continue;
    }
    const Decay decay = dense_decay(chain, time, runner);
    const double scale = std::exp(decay.log_scale);
    for (NodeId to = 0; to < chain.size(); ++to) {
      for (NodeId from = 0; from < chain.size(); ++from) {
        matrix(chain.nodes[from], chain.nodes[to]) =
            std::max(0.0, chain.stationary[to] + scale * decay.matrix(from, to));
      }
    }
  }
}

}  // namespace hyperwalk

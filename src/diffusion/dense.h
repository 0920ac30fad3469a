// The whole matrix exp(-tL) of one component.
#pragma once

#include <Eigen/Core>

#include "diffusion/chain.h"

namespace hyperwalk {

// exp(-tL) = exp(log_scale) * matrix + (a row of stationary shares for every node).
struct Decay {
  Eigen::MatrixXd matrix;
  double log_scale = 0;
};

// Applies the series to the identity, for a fraction of the time if squaring the result is the
// cheaper way to the rest. Holds two matrices at its peak, and advances the runner by the chain's
// size.
Decay dense_decay(const Chain& chain, double time, Runner& runner);

// The arithmetic that this takes.
double dense_decay_cost(const Chain& chain, double time);

// Fills a matrix of all nodes by all nodes, which must hold zeros, with exp(-tL).
void write_exponential(const std::vector<Chain>& chains, double time,
                       Eigen::Ref<Eigen::MatrixXd> matrix, Runner& runner);

}  // namespace hyperwalk

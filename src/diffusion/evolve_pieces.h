// The course of each piece's indicator under exp(-tL), node by node.
#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

#include "diffusion/diffusion.h"
#include "diffusion/pieces.h"

namespace hyperwalk {

constexpr double kLogOfNothing = -760;  // exp() gives 0 below this.

// Takes a time's position, a piece, what is left of its indicator beyond the stationary mode, and
// the logarithm of the unit in which that is given. It may be called from any thread.
using ReceiveEvolved = std::function<void(Id, Id, const Eigen::VectorXd&, double)>;

// Once the unit's logarithm is below `negligible`, the rest of the decay is extrapolated.
void evolve_pieces(Diffusion& diffusion, const Pieces& pieces, const std::vector<double>& times,
                   double negligible, Runner& runner, const ReceiveEvolved& receive);

}  // namespace hyperwalk

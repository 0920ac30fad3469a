// What each piece of a component keeps of its walkers, beyond the stationary mode: the covariance
// of its indicator with itself after a time.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "diffusion/diffusion.h"
#include "diffusion/pieces.h"

namespace hyperwalk {

struct Kept {
  Eigen::VectorXd by_piece;  // In units of exp(log_unit).
  double log_unit = 0;
};

// One for each time. The sum over the pieces is accurate relative to its own size plus `beside`,
// which is the size of whatever it will be added to.
std::vector<Kept> kept_by_pieces(Diffusion& diffusion, const Pieces& pieces,
                                 const std::vector<double>& times, double beside, Runner& runner);

}  // namespace hyperwalk

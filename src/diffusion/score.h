// Exact scores under continuous dynamics, for hypergraphs of any size.
#pragma once

#include <Eigen/Core>
#include <vector>

#include "diffusion/diffusion.h"
#include "objective/score.h"

namespace hyperwalk {

// A score for each time. A stability is accurate relative to its own size, however small.
std::vector<Score> score_continuous(const Scorer& scorer, Diffusions& diffusions,
                                    const Labels& communities, const std::vector<double>& times,
                                    Runner& runner);

// The clustered covariance: the probability of starting in the row's community and being in the
// column's after this time, less the product of their shares.
Eigen::MatrixXd clustered_covariance(Diffusions& diffusions, const Labels& communities, double time,
                                     Runner& runner);

}  // namespace hyperwalk

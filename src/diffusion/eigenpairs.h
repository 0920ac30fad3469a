// The eigenvalues and eigenvectors of a symmetric matrix.
#pragma once

#include <Eigen/Core>

#include "support/runner.h"

namespace hyperwalk {

struct Eigenpairs {
  Eigen::VectorXd values;  // Rising.
  Eigen::MatrixXd vectors;
};

// Takes the steps of Eigen's solver one by one, so that it can be interrupted between them.
Eigenpairs eigenpairs(const Eigen::MatrixXd& symmetric, Runner& runner);

double largest_tridiagonal_eigenvalue(const Eigen::VectorXd& diagonal,
                                      const Eigen::VectorXd& beside);

}  // namespace hyperwalk

#include "diffusion/eigenpairs.h"

#include <Eigen/Eigenvalues>

#include "diffusion/dense.h"

namespace hyperwalk {

Eigenpairs eigenpairs(const Eigen::MatrixXd& symmetric, Runner& runner) {
  // The solver's test of convergence expects entries of about unit size.
  const double largest = symmetric.cwiseAbs().maxCoeff();
  const double unit = largest > 0 ? largest : 1;
  runner.check();
  const Eigen::Tridiagonalization<Eigen::MatrixXd> reduced(symmetric / unit);
  runner.check();
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(reduced.diagonal(), reduced.subDiagonal());
  runner.check();
  const Eigen::MatrixXd rotation = reduced.matrixQ();
  return {unit * solver.eigenvalues(), product(rotation, solver.eigenvectors(), runner)};
}

double largest_tridiagonal_eigenvalue(const Eigen::VectorXd& diagonal,
                                      const Eigen::VectorXd& beside) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(diagonal, beside, Eigen::EigenvaluesOnly);
  return solver.eigenvalues().maxCoeff();
}

}  // namespace hyperwalk

// The part that teleportation has in the moments of indicators.
//
// Teleportation would spread every indicator over all nodes in one step. So the moments are taken
// of A, which is T without it, and completed here from two series that all indicators share. With x
// an indicator of share p, u the rates of teleporting, v the landing shares, and <,> the
// share-weighted form, splitting each walk at its first teleportation gives
//
//   <x, T^k (x - p)> = <x, A^k x> - p <x, A^k 1> + sum over j < k of <x, A^j u> v T^(k-1-j) (x -
//   p).
//
// Every term decays by itself, so the sum stays accurate at long times.
#pragma once

#include <Eigen/Core>

#include "diffusion/cells.h"

namespace hyperwalk {

class Teleportation {
 public:
  // For the first `count` moments of each row of `indicators`.
  Teleportation(const LumpedChain& chain, const Rows<Cell>& indicators, Id count,
                const Runner& runner);

  // Turns an indicator's moments of A into those of T less the stationary mode. `sizes` gets the
  // size of the terms that each is a sum of.
  void complete(Id indicator, Eigen::VectorXd& moments, Eigen::VectorXd& sizes) const;

 private:
  // By degree and indicator.
  Eigen::MatrixXd walking_;  // <x, A^k 1>: started in it, and not yet teleported.
  Eigen::MatrixXd landed_;   // v T^k (x - p): in it, k steps after a landing, beyond its share.
};

}  // namespace hyperwalk

// The moments of an indicator x: the share-weighted sum of x * p(Y) x, for each polynomial p of the
// series. With the series' coefficients they give that form of exp(-tL) at every time.
//
// A symmetric chain gives a moment for each half of a step. And an indicator spreads from a few
// nodes, so the first steps visit only the rows that it has reached. Nothing is dropped.
#pragma once

#include <vector>

#include "diffusion/cells.h"
#include "diffusion/sparse_block.h"
#include "diffusion/stepper.h"

namespace hyperwalk {

struct MomentSpace {
  SparseBlock current;
  SparseBlock previous;
  SparseBlock sums;
  Block<double> chunk_sums;
  Block<double> moments;  // A row for each degree.
};

class Moments {
 public:
  Moments(const LumpedChain& chain, const StepOptions& options);

  const Stepper<double>& stepper() const { return stepper_; }

  // Fills `space.moments` with the first `count` moments of these rows of `indicators`.
  void compute(const Rows<Cell>& indicators, Span<Id> chosen, Id count, MomentSpace& space,
               Runner& runner) const;

  // The same for the indicator of each class, by degree and class.
  Eigen::MatrixXd of_each_class(Id count, Runner& runner) const;

 private:
  void sum_into_terms(MomentSpace& space, Runner& runner) const;
  void finish_step(double factor, double keep, MomentSpace& space, Runner& runner) const;
  Lanes<double> sum_squares(const std::vector<double>& weights, const SparseBlock& block,
                            const ChunkedMatrix<double>& chunked, MomentSpace& space,
                            Runner& runner) const;

  Stepper<double> stepper_;
  Rows<Entry<double>> out_of_classes_;  // The transposes of the stepper's two matrices.
  Rows<Entry<double>> out_of_terms_;
  // If the chain is symmetric, the form of Y is a weighted sum of squares, of the terms' sums and
  // of the values themselves.
  std::vector<double> term_weights_;
  std::vector<double> diagonal_weights_;
};

}  // namespace hyperwalk

// exp(-tL) applied to a block, without forming a matrix.
#pragma once

#include "diffusion/stepper.h"

namespace hyperwalk {

template <class Real>
struct EvolutionSpace {
  Block<Real> values;
  Block<Real> current;  // The series' latest two polynomials, applied to the values.
  Block<Real> previous;
  Block<Real> sums;
};

// How a series is applied. Its error is relative to the values at the start, so a long time is cut
// into strides within which they do not shrink much.
struct Strides {
  double tolerance;
  double first;  // The length of the first stride.
};

// Strides that keep the values accurate relative to themselves at any time.
Strides careful_strides(bool symmetric, bool deflated, double tolerance);

// Roughly how many steps an exact evolution takes with those, if the chain is not deflated.
double evolution_steps(bool symmetric, double time);

// Takes the stationary mode out of each column.
template <class Real>
void centre(const LumpedChain& chain, Block<Real>& values);

// Functions of the classes under exp(-tL), less their stationary mode. What is left decays
// exponentially, so it is kept near 1 in size, with the decay in a logarithm of its own.
template <class Real>
class Evolution {
 public:
  // Works in place on `space.values`, which must be centred.
  Evolution(const Stepper<Real>& stepper, Strides strides, EvolutionSpace<Real>& space)
      : stepper_(stepper), space_(space), tolerance_(strides.tolerance), stride_(strides.first) {}

  // Moves on to a time that is no earlier than the present one, but stops once the logarithm of
  // the scale is below `negligible`.
  void advance_to(double time, double negligible, Runner& runner);

  double time() const { return time_; }
  double log_scale() const { return log_scale_; }
  // At a time beyond the one where it stopped, if the decay goes on at its latest rate.
  double log_scale_at(double time) const {
    return time > time_ ? log_scale_ - rate_ * (time - time_) : log_scale_;
  }

 private:
  void apply_series(double duration, Runner& runner);
  double rescale();

  const Stepper<Real>& stepper_;
  EvolutionSpace<Real>& space_;
  double tolerance_;
  double stride_;
  double log_scale_ = 0;
  double time_ = 0;
  double rate_ = 0;
};

}  // namespace hyperwalk

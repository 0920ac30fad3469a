// Both quality functions of a partition, from scratch, as far as they depend on the flow alone.
#pragma once

#include <vector>

#include "support/labels.h"
#include "walk/walk.h"

namespace hyperwalk {

struct Score {
  std::vector<double> share;  // By community.
  std::vector<double> exit;   // By community, at the Markov time.
  double stability = 0;   // Where flow is not conserved, by the null model of directed modularity.
  double codelength = 0;  // In bits.
  // Tells stabilities apart where they underflow. It is -Inf unless the stability is positive.
  double log_stability = 0;

  // Sets the stability to value * exp(log_unit).
  void set_stability(double value, double log_unit = 0);
};

// By community: its share, and the flow out of it and into it in one step.
struct Crossings {
  std::vector<double> share;
  std::vector<double> exit;
  std::vector<double> entry;
};

// Holds what all scores on one walk have in common.
class Scorer {
 public:
  explicit Scorer(const Walk& walk);

  std::vector<double> shares(const Labels& communities) const;
  Crossings crossings(const Labels& communities) const;
  Score at_time(Crossings crossings, double time) const;  // Under linearised dynamics.
  Score linearised(const Labels& communities, double time) const {
    return at_time(crossings(communities), time);
  }
  // No `entries` means that they equal the exits.
  Score from_flows(std::vector<double> shares, std::vector<double> exits,
                   const std::vector<double>& entries = {}) const;

  double node_entropy() const { return node_entropy_; }  // In nats.

 private:
  const Walk& walk_;
  double node_entropy_ = 0;
};

}  // namespace hyperwalk

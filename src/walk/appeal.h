// How strongly each hyperedge draws a walker: its weight times destinations^(sigma + 1).
#pragma once

#include <vector>

#include "stationary/wide_number.h"
#include "walk/walk.h"

namespace hyperwalk {

// The logarithm of a hyperedge's appeal, in two parts, so that a huge bias between sizes does not
// round away the weights within one size.
struct Appeal {
  double size_bias;
  double weight;

  double log() const { return size_bias + weight; }
  WideNumber wide() const { return WideNumber::from_log(size_bias) * WideNumber::from_log(weight); }
  double log_over(const Appeal& other) const {
    return (size_bias - other.size_bias) + (weight - other.weight);
  }
};

struct Appeals {
  std::vector<EdgeId> edges;  // The hyperedges that carry flow.
  std::vector<Appeal> of;     // By hyperedge, in units of exp(log_unit).
  double log_unit = 0;
  // By membership, the logarithm of the member's own factor. Empty if that does not count.
  std::vector<double> own;

  // To the member at this position among all memberships.
  Appeal to_member(EdgeId edge, Offset membership) const {
    return {of[edge].size_bias, of[edge].weight + (own.empty() ? 0 : own[membership])};
  }
};

// `leaving_weights` is by membership, if a member that leaves has another weight than it has there.
Appeals find_appeals(const Hypergraph& hypergraph, const WalkOptions& options,
                     const std::vector<double>& leaving_weights = {});

}  // namespace hyperwalk

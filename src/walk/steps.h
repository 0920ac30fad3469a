// The terms of the transition matrix, and the pieces that every walk is assembled from.
#pragma once

#include <vector>

#include "support/log_number.h"
#include "walk/appeal.h"
#include "walk/walk.h"

namespace hyperwalk {

struct Steps {
  Walk walk;  // With its terms, but no shares yet.
  std::vector<double> log_strengths;
};

Steps make_steps(const Hypergraph& hypergraph, const Appeals& appeals, bool lazy,
                 const Runner& runner);

// Turns logarithms into shares that sum to 1 in each group. Returns the logarithm of each total.
std::vector<double> normalise_logs(std::vector<double>& values, const Labels& groups);

// Gives each of the walk's components its share of the strength, and each node its share of that.
// Both vectors are logarithms by node, and `log_shares` may be off by a constant per component.
void set_shares(Walk& walk, std::vector<double> log_strengths, std::vector<double> log_shares,
                double log_unit);

// The components, with each node that has no share set apart.
Labels find_regions(const Labels& components, const std::vector<double>& shares);

}  // namespace hyperwalk

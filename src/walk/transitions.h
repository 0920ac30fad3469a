// The walk's steps written out: between nodes, or into communities or states.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "support/labels.h"
#include "walk/walk.h"

namespace hyperwalk {

// The entries of a sparse matrix.
struct Triplets {
  std::vector<Id> rows;
  std::vector<Id> columns;
  std::vector<double> values;

  void add(Id row, Id column, double value) {
    rows.push_back(row);
    columns.push_back(column);
    values.push_back(value);
  }
};

// Puts the entries of each row in the order of their columns. A row's entries must lie together.
void sort_each_row(Triplets& entries, Id column_count, const Runner& runner);

// The number of ordered pairs of nodes joined by a step. Counting ends soon after it passes
// `enough`, and is skipped for an upper bound if that is no more than `enough`.
double count_transitions(const Walk& walk, double enough, Runner& runner);

// The communities in which steps land. With overlap, that depends on the hyperedge taken, so each
// of the walk's `States` has one too.
struct Landings {
  Labels of_nodes;
  std::optional<Labels> of_states{};

  CommunityId count() const { return std::max(of_nodes.count, of_states ? of_states->count : 0); }
};

// For each node and community, the probability that the node's next step lands there. With
// singletons for communities, this is the transition matrix.
Triplets steps_into(const Walk& walk, const Landings& landings, const Runner& runner);

// The same matrix as leave * arrive - back, which is as sparse as the walk.
struct StepFactors {
  Triplets leave;   // By node and term.
  Triplets arrive;  // By term and community.
  Triplets back;    // By node and community: the steps to the node itself, which the walk bars.
};

StepFactors factor_steps(const Walk& walk, const Landings& landings, const Runner& runner);

// For each hyperedge and community, the share of the hyperedge's flow that arrives there.
Triplets arrivals_in(const Walk& walk, const Landings& landings, const Runner& runner);

}  // namespace hyperwalk

// The walk's steps written out: between nodes, or into communities or states.
#pragma once

#include <vector>

#include "support/labels.h"
#include "walk/states.h"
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

// For each node and community, the probability that the node's next step lands there. With
// singletons for communities, this is the transition matrix.
Triplets steps_into(const Walk& walk, const Labels& communities, Runner& runner);

// The same for states: those that a node's next step can arrive in, with an entry for each term.
Triplets steps_into(const Walk& walk, const States& states, const Runner& runner);

// For each hyperedge and community, the share of the hyperedge's flow that arrives there.
Triplets arrivals_in(const Walk& walk, const Labels& communities, const Runner& runner);

}  // namespace hyperwalk

// Random hypergraphs with given degrees and sizes.
#pragma once

#include <vector>

#include "support/ids.h"
#include "support/labels.h"
#include "support/random.h"
#include "support/runner.h"

namespace hyperwalk {

using SeatId = Id;
using PoolId = Id;
using WeightId = Id;

// A place for one node in a hyperedge. A shuffle moves the nodes, and leaves the seats as they are.
struct Seat {
  NodeId node;
  EdgeId edge;
  PoolId pool;      // A node moves only between the seats of one pool.
  WeightId weight;  // Two hyperedges are repeats if they have the same nodes with the same weights.
};

// The seats are in order of hyperedge, and then of pool. No node has two in one hyperedge, and no
// two hyperedges are repeats.
struct Seating {
  NodeId node_count = 0;
  PoolId pool_count = 0;
  std::vector<Seat> seats;
  Labels shapes;  // By hyperedge. Those of one shape have equally many seats in each pool.

  EdgeId edge_count() const { return count_of(shapes.of); }
};

struct Shuffled {
  std::vector<NodeId> nodes;  // By seat.
  bool has_swapped = false;   // Whether any two hyperedges could swap a member.
};

// Swaps members between hyperedges until every arrangement is about equally likely. Weights may
// hold the structure where no swap is possible, so it then deals each hyperedge's nodes among its
// seats, and whole sets of members among the hyperedges of one shape.
Shuffled shuffle_seats(const Seating& seating, Random random, Runner& runner);

}  // namespace hyperwalk

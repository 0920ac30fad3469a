// For tests: what a search knows about itself, which no result shows.
#pragma once

#include <vector>

#include "audit/open_mover.h"
#include "model/find.h"

namespace hyperwalk {

// With `reads_all`, crowded hyperedges are read whole, and not sampled.
std::vector<Visit> audit_moves(Model& model, const Request& request, bool reads_all,
                               Runner& runner);

// A trial of a whole search.
struct TrackedTrial {
  Outcome outcome;
  double tracked_score;   // By the sums that the search kept up move by move.
  double measured_score;  // By fresh sums over the same level. NaN unless it is a plain partition.
};

std::vector<TrackedTrial> audit_costs(Model& model, const Request& request, Runner& runner);

// The change in score that the move loop predicts for each of these moves in turn. It lets tests
// compare the search's bookkeeping with scores computed from scratch.
//
// With overlap, the moves are of its states. If the setting is multilevel, they are between
// submodules of the first of `modules`, whose nodes `start` and the moves number in their order.
std::vector<double> predict_changes(Model& model, const Setting& setting, const Labels& modules,
                                    const Labels& start, const std::vector<ForcedMove>& moves,
                                    Runner& runner);

// A move that the matrix-free path proposes for the map equation, made on its own.
struct ProposedMove {
  Labels after;
  double change;  // As predicted, in bits.
};

std::vector<ProposedMove> propose_moves(Model& model, double time, const Labels& start,
                                        Runner& runner);

}  // namespace hyperwalk

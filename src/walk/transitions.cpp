#include "walk/transitions.h"

#include <algorithm>
#include <cmath>

#include "support/tally.h"

namespace hyperwalk {
namespace {

struct Arrival {
  CommunityId id;
  double weight;
};

// For each term, the weight with which it leads to each community.
Rows<Arrival> sum_arrivals(const Walk& walk, const Labels& communities, const Runner& runner) {
  Rows<Arrival> arrivals;
  Tally<double> weights(communities.count);
  for (Id term = 0; term < walk.terms.size(); ++term) {
    runner.check();
    for (const Step& step : walk.terms[term]) {
      if (step.arrive > 0) weights.add(communities.of[step.id], step.arrive);
    }
    weights.drain([&](CommunityId id, double weight) { arrivals.items.push_back({id, weight}); });
    arrivals.end_row();
  }
  return arrivals;
}

}  // namespace

void sort_each_row(Triplets& entries, Id column_count, const Runner& runner) {
  constexpr Offset kScanIsCheaperWithin = 32;  // Columns of the matrix per entry of the row.
  std::vector<double> value_in(column_count);
  std::vector<Id> last_row_in(column_count, kNone);
  const auto count = static_cast<Offset>(entries.rows.size());
  for (Offset first = 0, end = 0; first < count; first = end) {
    runner.check();
    const Id row = entries.rows[first];
    for (; end < count && entries.rows[end] == row; ++end) {
      value_in[entries.columns[end]] = entries.values[end];
      last_row_in[entries.columns[end]] = row;
    }
    Id* columns = entries.columns.data();
    if ((end - first) * kScanIsCheaperWithin < static_cast<Offset>(column_count)) {
      std::sort(columns + first, columns + end);
    } else {
      Offset next = first;
      for (Id column = 0; next < end; ++column) {
        columns[next] = column;
        next += static_cast<Offset>(last_row_in[column] == row);
      }
    }
    for (Offset k = first; k < end; ++k) entries.values[k] = value_in[columns[k]];
  }
}

double count_transitions(const Walk& walk, double enough, Runner& runner) {
  double at_most = 0;
  double at_least = 0;
  for (Id term = 0; term < walk.terms.size(); ++term) {
    const double size = walk.terms[term].size();
    at_most += size * size;
    const auto count = [&](double Step::*part) {
      return static_cast<double>(std::count_if(walk.terms[term].begin(), walk.terms[term].end(),
                                               [&](const Step& step) { return step.*part > 0; }));
    };
    at_least = std::max(at_least, count(&Step::leave) * (count(&Step::arrive) - 1));
  }
  at_most = std::min(at_most, std::pow(walk.node_count, 2));
  if (at_most <= enough) return at_most;
  if (at_least > enough) return at_least;

  const Rows<Step> terms_of = transpose(walk.terms, walk.node_count);
  std::vector<NodeId> met_from(walk.node_count, kNone);
  double count = 0;
  for (NodeId node = 0; node < walk.node_count && count <= enough; ++node) {
    runner.check();
    if (!walk.lazy) met_from[node] = node;
    for (const Step& term : terms_of[node]) {
      for (const Step& step : walk.terms[term.id]) {
        if (term.leave == 0 || step.arrive == 0 || met_from[step.id] == node) continue;
        met_from[step.id] = node;
        ++count;
      }
    }
  }
  return count;
}

namespace {

// Adds the steps through one term, less its `barred` part.
void add_arrivals(double leave, Span<Arrival> arrivals, Arrival barred,
                  Tally<double>& probabilities) {
  if (leave == 0) return;
  for (const Arrival& arrival : arrivals) {
    const double probability =
        leave * (arrival.id == barred.id ? arrival.weight - barred.weight : arrival.weight);
    if (probability > 0) probabilities.add(arrival.id, probability);
  }
}

}  // namespace

Triplets steps_into(const Walk& walk, const Labels& communities, Runner& runner) {
  const Rows<Arrival> arrivals = sum_arrivals(walk, communities, runner);
  const Rows<Step> terms_of = transpose(walk.terms, walk.node_count);
  Tally<double> probabilities(communities.count);
  // By term: the part of it that leads back to the node at hand, and that the walk bars.
  std::vector<Arrival> barred(walk.terms.size(), {kNone, 0});
  const auto set_barred = [&](Span<StateId> states, bool bars) {
    for (const StateId state : states) {
      for (const Step& term : terms_of[state]) {
        if (term.arrive > 0) barred[term.id] = {bars ? communities.of[state] : kNone, term.arrive};
      }
    }
  };
  const Rows<StateId> states_of =
      (walk.is_on_states() ? walk.node_of : each_alone(walk.node_count)).groups();
  Triplets steps;
  for (NodeId node = 0; node < states_of.size(); ++node) {
    set_barred(states_of[node], !walk.lazy);
    for (const StateId state : states_of[node]) {
      runner.check();
      for (const Step& term : terms_of[state])
        add_arrivals(term.leave, arrivals[term.id], barred[term.id], probabilities);
      probabilities.drain([&](CommunityId id, double sum) { steps.add(state, id, sum); });
    }
    set_barred(states_of[node], false);
  }
  return steps;
}

Triplets steps_into(const Walk& walk, const States& states, const Runner& runner) {
  Triplets steps;
  for (Id term = 0; term < walk.terms.size(); ++term) {
    for (const Step& from : walk.terms[term]) {
      runner.check();
      for (Offset k = walk.terms.starts[term]; k < walk.terms.starts[term + 1]; ++k) {
        const Step& to = walk.terms.items[k];
        if (from.leave == 0 || states.of_step[k] == kNone) continue;
        if (walk.lazy || to.id != from.id)
          steps.add(from.id, states.of_step[k], from.leave * to.arrive);
      }
    }
  }
  return steps;
}

Triplets arrivals_in(const Walk& walk, const Labels& communities, const Runner& runner) {
  const States states(walk);
  Tally<double> flows(communities.count);
  Triplets shares;
  double total = 0;
  for (StateId id = 0; id < states.size(); ++id) {
    runner.check();
    const EdgeId edge = states.edge_of[id];
    flows.add(communities.of[states.node_of.of[id]], states.flows[id]);
    total += states.flows[id];
    if (id + 1 < states.size() && states.edge_of[id + 1] == edge) continue;
    flows.drain(
        [&](CommunityId community, double flow) { shares.add(edge, community, flow / total); });
    total = 0;
  }
  return shares;
}

}  // namespace hyperwalk

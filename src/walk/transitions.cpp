#include "walk/transitions.h"

#include <algorithm>
#include <cmath>

#include "support/tally.h"
#include "walk/states.h"

namespace hyperwalk {
namespace {

struct Arrival {
  CommunityId id;
  double weight;
};

// A step, with the community in which those land that arrive by it.
struct PlacedStep {
  Id id;
  CommunityId community;
  double leave;
  double arrive;
};

Rows<PlacedStep> place_steps(const Walk& walk, const Landings& landings) {
  Rows<PlacedStep> terms{walk.terms.starts, {}};
  terms.items.reserve(walk.terms.items.size());
  for (const Step& step : walk.terms.items)
    terms.items.push_back({step.id, landings.of_nodes.of[step.id], step.leave, step.arrive});
  if (!landings.of_states) return terms;
  const States states(walk);
  for (Offset k = 0; k < terms.item_count(); ++k) {
    if (states.of_step[k] != kNone)
      terms.items[k].community = landings.of_states->of[states.of_step[k]];
  }
  return terms;
}

// For each term, the weight with which it leads to each community.
Rows<Arrival> sum_arrivals(const Rows<PlacedStep>& terms, CommunityId count, const Runner& runner) {
  Rows<Arrival> arrivals;
  Tally<double> weights(count);
  for (Id term = 0; term < terms.size(); ++term) {
    runner.check();
    for (const PlacedStep& step : terms[term]) {
      if (step.arrive > 0) weights.add(step.community, step.arrive);
    }
    weights.drain([&](CommunityId id, double weight) { arrivals.items.push_back({id, weight}); });
    arrivals.end_row();
  }
  return arrivals;
}

// Calls `visit(state, its steps, barred)` for each state, where a step's `id` is its term. `barred`
// has, by term, the part that leads back to the state's node, unless the walk is lazy.
template <class Visit>
void for_each_departure(const Walk& walk, const Rows<PlacedStep>& terms, const Runner& runner,
                        Visit visit) {
  const Rows<PlacedStep> terms_of = transpose(terms, walk.node_count);
  std::vector<Arrival> barred(terms.size(), {kNone, 0});
  const auto set_barred = [&](Span<StateId> states, bool bars) {
    for (const StateId state : states) {
      for (const PlacedStep& term : terms_of[state]) {
        if (term.arrive > 0) barred[term.id] = {bars ? term.community : kNone, term.arrive};
      }
    }
  };
  const Rows<StateId> states_of =
      (walk.is_on_states() ? walk.node_of : each_alone(walk.node_count)).groups();
  for (NodeId node = 0; node < states_of.size(); ++node) {
    runner.check();
    set_barred(states_of[node], !walk.lazy);
    for (const StateId state : states_of[node]) visit(state, terms_of[state], barred);
    set_barred(states_of[node], false);
  }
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

Triplets steps_into(const Walk& walk, const Landings& landings, const Runner& runner) {
  const Rows<PlacedStep> terms = place_steps(walk, landings);
  const Rows<Arrival> arrivals = sum_arrivals(terms, landings.count(), runner);
  Tally<double> probabilities(landings.count());
  Triplets steps;
  const auto add = [&](StateId state, Span<PlacedStep> own, const std::vector<Arrival>& barred) {
    for (const PlacedStep& term : own)
      add_arrivals(term.leave, arrivals[term.id], barred[term.id], probabilities);
    probabilities.drain([&](CommunityId id, double sum) { steps.add(state, id, sum); });
  };
  for_each_departure(walk, terms, runner, add);
  return steps;
}

StepFactors factor_steps(const Walk& walk, const Landings& landings, const Runner& runner) {
  const Rows<PlacedStep> terms = place_steps(walk, landings);
  const Rows<Arrival> arrivals = sum_arrivals(terms, landings.count(), runner);
  StepFactors factors;
  for (Id term = 0; term < terms.size(); ++term) {
    for (const auto& [id, weight] : arrivals[term]) factors.arrive.add(term, id, weight);
  }
  const auto add = [&](StateId state, Span<PlacedStep> own, const std::vector<Arrival>& barred) {
    for (const PlacedStep& term : own) {
      if (term.leave == 0) continue;
      factors.leave.add(state, term.id, term.leave);
      const auto& [id, weight] = barred[term.id];
      if (id != kNone) factors.back.add(state, id, term.leave * weight);
    }
  };
  for_each_departure(walk, terms, runner, add);
  return factors;
}

Triplets arrivals_in(const Walk& walk, const Landings& landings, const Runner& runner) {
  const States states(walk);
  const Labels communities =
      landings.of_states.value_or(prolong(landings.of_nodes, states.node_of));
  Tally<double> flows(communities.count);
  Triplets shares;
  double total = 0;
  for (StateId id = 0; id < states.size(); ++id) {
    runner.check();
    const EdgeId edge = states.edge_of[id];
    flows.add(communities.of[id], states.flows[id]);
    total += states.flows[id];
    if (id + 1 < states.size() && states.edge_of[id + 1] == edge) continue;
    flows.drain(
        [&](CommunityId community, double flow) { shares.add(edge, community, flow / total); });
    total = 0;
  }
  return shares;
}

}  // namespace hyperwalk

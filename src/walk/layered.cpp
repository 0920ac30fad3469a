// The steps that relax can be written as terms of rank one in two ways, and each run takes the
// smaller. So a membership costs about the lesser of its hyperedge's size and its node's layers.
//
//   By hyperedge: a term of one layer is also left from the member's other states within reach.
//   By node: a term leads from the node's states to all its neighbours in a block of its layers.
#include "walk/layered.h"

#include <cmath>
#include <utility>

#include "hypergraph/components.h"
#include "walk/layered_stationary.h"
#include "walk/steps.h"

namespace hyperwalk {
namespace {

class LayeredTerms {
 public:
  // `within` has the steps within the layers. The new terms go into `walk`.
  LayeredTerms(const Walk& within, const Reach& reach, Walk& walk)
      : within_(within),
        reach_(reach),
        walk_(walk),
        terms_of_(transpose(within.terms, within.node_count)),
        run_by_edge_(within.node_count, kNone),
        place_(within.node_count, kNone) {}

  void add_all(const Runner& runner) {
    for (Id run = 0; run < reach_.runs.size(); ++run) {
      runner.check();
      if (is_smaller_by_node(run)) {
        add_by_node(run);
        continue;
      }
      for (const StateId state : reach_.runs[run]) run_by_edge_[state] = run;
      if (!walk_.lazy) add_returns(run);
    }
    for (Id term = 0; term < within_.terms.size(); ++term) {
      runner.check();
      add_by_edge(term);
    }
  }

 private:
  bool is_smaller_by_node(Id run) const {
    double by_edge = 0;
    double by_node = 0;
    for (const StateId state : reach_.runs[run]) {
      const double width = reach_.window[state].size();
      const double blocks = reach_.is_close(run) ? 1 : 1 + std::log2(width);
      by_edge += (width - 1) * terms_of_[state].size();
      by_node += blocks;
      for (const Step& own : terms_of_[state]) by_node += blocks * within_.terms[own.id].size();
    }
    return by_node < by_edge;
  }

  // A state's part in the term that is being written.
  Step& entry(StateId state) {
    if (place_[state] < walk_.terms.starts.back()) {
      place_[state] = walk_.terms.item_count();
      walk_.terms.items.push_back({state, 0, 0});
    }
    return walk_.terms.items[place_[state]];
  }

  void end_term(EdgeId edge) {
    walk_.terms.end_row();
    walk_.edge_of_term.push_back(edge);
  }

  void add_by_edge(Id term) {
    for (const Step& step : within_.terms[term]) {
      entry(step.id) = {step.id, (1 - reach_.relax) * step.leave, step.arrive};
      if (run_by_edge_[step.id] == kNone || step.leave == 0) continue;
      for (const StateId from : reach_.within_reach(run_by_edge_[step.id], step.id))
        entry(from).leave += reach_.relaxing(from, reach_.strength[step.id]) * step.leave;
    }
    end_term(within_.edge_of_term[term]);
  }

  // Terms by hyperedge also lead from one state of a node to another, which the walk bars.
  void add_returns(Id run) {
    const Span<StateId> states = reach_.runs[run];
    if (states.size() == 1) return;
    Rows<Step>& returns = walk_.returns;
    for (const StateId state : states) {
      double back = 0;
      for (const Step& own : terms_of_[state]) back += own.leave * own.arrive;
      if (reach_.is_close(run)) {  // Then one term serves the whole run.
        returns.items.push_back({state, 1, reach_.relaxing(state, reach_.strength[state]) * back});
        continue;
      }
      for (const StateId from : reach_.within_reach(run, state)) {
        const double chance = reach_.relaxing(from, reach_.strength[state]);
        returns.items.push_back(from == state ? Step{from, 0, back} : Step{from, chance, 0});
      }
      returns.end_row();
    }
    if (reach_.is_close(run)) returns.end_row();
  }

  void add_by_node(Id run) {
    const Span<StateId> states = reach_.runs[run];
    const RangeTree tree = reach_.strengths_of(states);
    const Rows<StateId> senders = collect_rows<StateId>(tree.block_bound(), [&](auto put) {
      for (const StateId state : states)
        tree.cover(reach_.window[state], [&](BlockId block) { put(block, state); });
    });
    for (BlockId block = 1; block < tree.block_bound(); ++block) {
      if (senders[block].empty()) continue;
      for (const StateId from : senders[block])
        entry(from).leave = reach_.relaxing(from, tree.weight(block));
      tree.for_each_position(block, [&](Id position) {
        const StateId via = states[position];
        add_arrivals(via, static_cast<double>(reach_.strength[via] / tree.weight(block)));
      });
      end_term(kNone);
    }
  }

  void add_arrivals(StateId via, double share) {
    for (const Step& own : terms_of_[via]) {
      for (const Step& step : within_.terms[own.id]) {
        if (walk_.lazy || step.id != via) entry(step.id).arrive += share * own.leave * step.arrive;
      }
    }
  }

  const Walk& within_;
  const Reach& reach_;
  Walk& walk_;
  Rows<Step> terms_of_;          // By state, in `within`.
  std::vector<Id> run_by_edge_;  // By state: its run, or kNone if that relaxes by node.
  std::vector<Offset> place_;    // By state: its latest entry among the terms.
};

Labels components_of_states(Hypergraph hypergraph, const Reach& reach) {
  for (Id run = 0; run < reach.runs.size(); ++run) {
    for (const StateId state : reach.runs[run])
      hypergraph.members.items.push_back({state, Role::kBoth, 1});
    hypergraph.members.end_row();
  }
  return find_components(hypergraph);
}

// By state, the rate at which steps are taken from its node in its layer.
std::vector<double> departures_of(const Reach& reach, const std::vector<double>& shares) {
  std::vector<double> departures(shares.size());
  for (Id run = 0; run < reach.runs.size(); ++run) {
    std::vector<WideNumber> per_strength;
    for (const StateId state : reach.runs[run])
      per_strength.push_back(WideNumber(shares[state]) / reach.accessible[state]);
    const RangeTree tree(per_strength);
    for (const StateId state : reach.runs[run]) {
      const auto relaxed =
          static_cast<double>(reach.strength[state] * tree.total(reach.window[state]));
      departures[state] = (1 - reach.relax) * shares[state] + reach.relax * relaxed;
    }
  }
  return departures;
}

Walks with_layers(Walks walks, const Layers& layers) {
  walks.whole.node_of = layers.node_of;
  if (layers.layer_of.count > 1) walks.whole.layer_of = layers.layer_of;
  return walks;
}

}  // namespace

Walks make_layered_walks(const Hypergraph& hypergraph, const Layers& layers,
                         const WalkOptions& options, Runner& runner) {
  const Appeals appeals = find_appeals(hypergraph, options);
  auto [within, log_strengths] = make_steps(hypergraph, appeals, options.lazy, runner);
  const Reach reach(layers, log_strengths);
  if (layers.relax == 0 || reach.runs.size() == reach.runs.item_count())
    return with_layers({make_walk(hypergraph, options, runner)}, layers);

  Walks walks;
  Walk& walk = walks.whole;
  walk.node_count = hypergraph.node_count;
  walk.lazy = options.lazy;
  walk.reversible = false;
  walk.components = components_of_states(hypergraph, reach);
  bool shares_are_strengths = within.reversible;
  for (Id run = 0; run < reach.runs.size(); ++run) shares_are_strengths &= reach.is_close(run);
  std::vector<double> log_shares = log_strengths;
  if (!shares_are_strengths) tilt_by_layers(log_shares, hypergraph, appeals, reach, walk, runner);
  set_shares(walk, std::move(log_strengths), std::move(log_shares), appeals.log_unit);
  LayeredTerms(within, reach, walk).add_all(runner);

  within.stationary = walk.stationary;
  within.departures = departures_of(reach, walk.stationary);
  walks.by_edge = std::move(within);
  return with_layers(std::move(walks), layers);
}

}  // namespace hyperwalk

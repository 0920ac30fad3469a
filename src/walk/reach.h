// Which other layers of its node a walker may use.
#pragma once

#include <vector>

#include "support/labels.h"
#include "support/log_number.h"
#include "walk/range_tree.h"

namespace hyperwalk {

// A state is a node in one layer. States are in the order of their nodes, and then of their layers.
struct Layers {
  Labels node_of;
  Labels layer_of;
  double relax;  // The chance that a step may use any layer within reach.
  double reach;  // In places, and possibly infinite.
};

// A *run* is states of one node, each within reach of the next. States without flow are in none.
struct Reach {
  double relax;
  Rows<StateId> runs;
  std::vector<Range> window;           // By state: the part of its run that is within its reach.
  std::vector<WideNumber> strength;    // By state.
  std::vector<WideNumber> accessible;  // By state: the strength of its window.

  Reach(const Layers& layers, const std::vector<double>& log_strengths)
      : relax(layers.relax),
        window(log_strengths.size()),
        strength(log_strengths.size()),
        accessible(log_strengths.size()) {
    const auto are_near = [&](StateId earlier, StateId later) {
      return layers.node_of.of[earlier] == layers.node_of.of[later] &&
             layers.layer_of.of[later] - layers.layer_of.of[earlier] <= layers.reach;
    };
    for (StateId state = 0; state < count_of(log_strengths); ++state) {
      if (log_strengths[state] == -kInfinity) continue;
      strength[state] = WideNumber::from_log(log_strengths[state]);
      if (!runs.items.empty() && !are_near(runs.items.back(), state)) runs.end_row();
      runs.items.push_back(state);
    }
    runs.end_row();
    for (Id run = 0; run < runs.size(); ++run) {
      const Span<StateId> states = runs[run];
      const RangeTree tree = strengths_of(states);
      Range range;
      for (const StateId state : states) {
        while (!are_near(states[range.first], state)) ++range.first;
        while (range.last < states.size() && are_near(state, states[range.last])) ++range.last;
        window[state] = range;
        accessible[state] = tree.total(range);
      }
    }
  }

  RangeTree strengths_of(Span<StateId> states) const {
    std::vector<WideNumber> weights;
    for (const StateId state : states) weights.push_back(strength[state]);
    return RangeTree(weights);
  }

  // Whether all states of the run are within reach of each other.
  bool is_close(Id run) const { return window[runs[run][0]].size() == runs[run].size(); }

  Span<StateId> within_reach(Id run, StateId state) const {
    const StateId* first = runs[run].begin();
    return {first + window[state].first, first + window[state].last};
  }

  // The chance that a walker on a state relaxes into layers of this strength within its reach.
  double relaxing(StateId from, WideNumber strength_there) const {
    return relax * static_cast<double>(strength_there / accessible[from]);
  }
};

}  // namespace hyperwalk

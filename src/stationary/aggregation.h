// Multilevel aggregation, after Horton and Leutenegger. Balancing each state with its neighbours
// soon settles the ratios between states that are strongly joined. Those are merged, and the
// smaller chain settles the ratios between the groups, and so on until a chain is small enough to
// reduce. Flows within a group never enter the level above, so they cannot drown a weak link there.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "stationary/band_reduction.h"
#include "support/labels.h"

namespace hyperwalk {

// Each state, the lightest first, joins the neighbour with which it has most flow. No state that
// has been joined joins another, so groups are stars, with no weak link inside.
template <class Number>
Labels group_strongly_joined(const Rates<Number>& rates, const std::vector<Number>& balance) {
  std::vector<Id> partner(rates.size());
  std::vector<Number> flows(rates.size());
  for (Id state = 0; state < rates.size(); ++state) {
    Number strongest{};
    partner[state] = rates[state][0].id;
    for (const Rate<Number>& rate : rates[state]) {
      const Number flow = balance[state] * rate.out + balance[rate.id] * rate.in;
      flows[state] += flow;
      if (!(strongest < flow)) continue;
      strongest = flow;
      partner[state] = rate.id;
    }
  }
  std::vector<Id> order = all_ids(rates.size());
  std::stable_sort(order.begin(), order.end(), [&](Id a, Id b) { return flows[a] < flows[b]; });
  std::vector<Id> centre(rates.size(), kNone);
  for (const Id state : order) {
    if (centre[state] != kNone) continue;
    const Id other = partner[state];
    if (centre[other] == kNone) centre[other] = other;
    centre[state] = centre[other] == other ? other : state;
  }
  return by_first_node(std::move(centre), rates.size());
}

template <class Number>
class Aggregation {
 public:
  // Groups the states by their flows at a guess of the balance.
  Aggregation(const Rates<Number>& rates, const std::vector<Number>& guess, const Runner& runner)
      : finest_(rates), runner_(runner) {
    add_level(rates, guess);
    while (!find_band()) {
      const Rates<Number>& top = levels_.back().rates;
      add_level(top, std::vector<Number>(top.size(), Number(1)));
    }
  }

  // One cycle through the levels. It leaves the true balance as it is.
  void improve(std::vector<Number>& balance) { cycle(finest_, 0, balance); }

 private:
  // The last level is reduced in every cycle, which may cost this much per rate of the first.
  static constexpr double kWorkPerRate = 10;
  static constexpr Id kFewStates = 64;

  // The chain of the groups of the level below.
  struct Level {
    Labels groups;
    Rates<Number> rates;
    std::vector<Offset> merged_into;  // By rate below: its rate here, or kNone within a group.
  };

  void add_level(const Rates<Number>& below, const std::vector<Number>& balance) {
    Level level{group_strongly_joined(below, balance), {}, {}};
    level.merged_into.assign(below.items.size(), kNone);
    const Rows<Id> states_in = level.groups.groups();
    std::vector<Offset> place(level.groups.count, kNone);
    for (Id group = 0; group < level.groups.count; ++group) {
      runner_.check();
      for (const Id state : states_in[group]) {
        for (Offset k = below.starts[state]; k < below.starts[state + 1]; ++k) {
          const Id other = level.groups.of[below.items[k].id];
          if (other == group) continue;
          if (place[other] < level.rates.starts.back()) {
            place[other] = level.rates.item_count();
            level.rates.items.push_back({other, {}, {}});
          }
          level.merged_into[k] = place[other];
        }
      }
      level.rates.end_row();
    }
    merge_flows(below, balance, level);
    levels_.push_back(std::move(level));
  }

  bool find_band() {
    const Rates<Number>& top = levels_.back().rates;
    band_.emplace(top);
    return top.size() <= kFewStates ||
           (band_->work() <= kWorkPerRate * static_cast<double>(finest_.item_count()) &&
            band_->numbers_held() * sizeof(Number) <= runner_.max_memory());
  }

  // The rates between groups are the flows between their states. So the groups balance at 1 if the
  // states are in balance, and otherwise at the factors by which they are off.
  static void merge_flows(const Rates<Number>& below, const std::vector<Number>& balance,
                          Level& level) {
    for (Rate<Number>& rate : level.rates.items) rate.out = rate.in = {};
    for (Id state = 0; state < below.size(); ++state) {
      for (Offset k = below.starts[state]; k < below.starts[state + 1]; ++k) {
        if (level.merged_into[k] == kNone) continue;
        const Rate<Number>& rate = below.items[k];
        Rate<Number>& merged = level.rates.items[level.merged_into[k]];
        merged.out += balance[state] * rate.out;
        merged.in += balance[rate.id] * rate.in;
      }
    }
  }

  void cycle(const Rates<Number>& rates, Id depth, std::vector<Number>& balance) {
    runner_.check();
    if (depth == count_of(levels_)) {
      balance = band_->solve(rates, runner_);
      return;
    }
    for (Id state = 0; state < rates.size(); ++state)
      balance[state] = balancing_value(rates[state], balance);
    Level& above = levels_[depth];
    merge_flows(rates, balance, above);
    std::vector<Number> factors(above.groups.count, Number(1));
    cycle(above.rates, depth + 1, factors);
    for (Id state = 0; state < rates.size(); ++state)
      balance[state] = balance[state] * factors[above.groups.of[state]];
    for (Id state = rates.size() - 1; state >= 0; --state)
      balance[state] = balancing_value(rates[state], balance);
  }

  const Rates<Number>& finest_;
  const Runner& runner_;
  std::vector<Level> levels_;
  std::optional<Band> band_;  // Of the last level.
};

}  // namespace hyperwalk

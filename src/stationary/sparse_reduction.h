// State reduction, after Grassmann, Taksar and Heyman: remove a state and send its inflow straight
// on. It never subtracts, so it stays accurate however weakly the chain's parts are joined. This is
// its sparse form, for states with few neighbours.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "stationary/rates.h"
#include "support/runner.h"

namespace hyperwalk {

// Numbers the states that stay, and gives kNone to a set of states with at most `neighbours`
// neighbours, no two of them adjacent.
template <class Number>
std::vector<Id> choose_survivors(const Rates<Number>& rates, Id neighbours) {
  std::vector<Id> renamed(rates.size());
  Id count = 0;
  for (Id state = 0; state < rates.size(); ++state) {
    const Span<Rate<Number>> row = rates[state];
    const bool goes = row.size() <= neighbours &&
                      std::none_of(row.begin(), row.end(), [&](const Rate<Number>& rate) {
                        return renamed[rate.id] == kNone;
                      });
    renamed[state] = goes ? kNone : count++;
  }
  return renamed;
}

template <class Number>
Rates<Number> remove_states(const Rates<Number>& rates, const std::vector<Id>& renamed,
                            const Runner& runner) {
  Rates<Number> reduced;
  reduced.items.reserve(rates.items.size());
  std::vector<Offset> place(rates.size(), kNone);
  const auto add = [&](Id state, Number out, Number in) {
    if (place[state] < reduced.starts.back()) {
      place[state] = reduced.item_count();
      reduced.items.push_back({renamed[state], {}, {}});
    }
    reduced.items[place[state]].out += out;
    reduced.items[place[state]].in += in;
  };
  for (Id state = 0; state < rates.size(); ++state) {
    runner.check();
    if (renamed[state] == kNone) continue;
    for (const Rate<Number>& first : rates[state]) {
      if (renamed[first.id] != kNone) {
        add(first.id, first.out, first.in);
        continue;
      }
      const Number total = total_out(rates[first.id]);
      for (const Rate<Number>& second : rates[first.id]) {
        if (second.id == state) continue;
        add(second.id, first.out * (second.out / total), second.in * (first.in / total));
      }
    }
    reduced.end_row();
  }
  return reduced;
}

// One round of sparse reduction, with what it takes to undo it.
template <class Number>
struct Removal {
  std::vector<Id> renamed;
  Rates<Number> rows;  // Of the removed states, in order.

  Removal(const Rates<Number>& rates, std::vector<Id> survivors) : renamed(std::move(survivors)) {
    Offset count = 0;
    for (Id state = 0; state < rates.size(); ++state)
      count += renamed[state] == kNone ? rates[state].size() : 0;
    rows.items.reserve(count);
    for (Id state = 0; state < rates.size(); ++state) {
      if (renamed[state] != kNone) continue;
      rows.items.insert(rows.items.end(), rates[state].begin(), rates[state].end());
      rows.end_row();
    }
  }

  std::vector<Number> restore(const std::vector<Number>& reduced) const {
    std::vector<Number> balance(renamed.size());
    for (Id state = 0, row = 0; state < count_of(renamed); ++state) {
      if (renamed[state] != kNone) {
        balance[state] = reduced[renamed[state]];
        continue;
      }
      Number inflow{};
      for (const Rate<Number>& rate : rows[row]) inflow += reduced[renamed[rate.id]] * rate.in;
      balance[state] = inflow / total_out(rows[row++]);
    }
    return balance;
  }
};

// Removes states from `rates` while that keeps them sparse. Returns the rounds in their order.
template <class Number>
std::vector<Removal<Number>> reduce_sparsely(Rates<Number>& rates, const Runner& runner) {
  constexpr Id kFewStates = 64;
  constexpr Id kMostNeighbours = 32;
  constexpr Offset kMostGrowth = 2;
  const Offset most_rates = kMostGrowth * rates.item_count();
  std::vector<Removal<Number>> removals;
  Id neighbours = 2;
  while (rates.size() > kFewStates && neighbours <= kMostNeighbours) {
    runner.check();
    Removal<Number> removal(rates, choose_survivors(rates, neighbours));
    Offset growth = 0;
    for (Id row = 0; row < removal.rows.size(); ++row) {
      growth += static_cast<Offset>(removal.rows[row].size()) * (removal.rows[row].size() - 3);
    }
    const Offset left = rates.size() - removal.rows.size();
    if (std::min(rates.item_count() + growth, left * left) > most_rates) break;
    if (removal.rows.size() < rates.size() / 32) {
      neighbours *= 2;
      continue;
    }
    rates = remove_states(rates, removal.renamed, runner);
    removals.push_back(std::move(removal));
  }
  return removals;
}

}  // namespace hyperwalk

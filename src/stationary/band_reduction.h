// State reduction of a whole chain, in an order that keeps neighbours close together. New rates
// then arise only in a band around the diagonal, which is narrow if the chain is long and thin.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "stationary/rates.h"
#include "support/runner.h"

namespace hyperwalk {

template <class Number>
std::vector<Id> breadth_first_order(const Rates<Number>& rates, Id start) {
  std::vector<Id> order{start};
  std::vector<bool> seen(rates.size());
  seen[start] = true;
  for (Id next = 0; next < count_of(order); ++next) {
    for (const Rate<Number>& rate : rates[order[next]]) {
      if (!seen[rate.id]) order.push_back(rate.id);
      seen[rate.id] = true;
    }
  }
  return order;
}

// The plan of a reduction. It depends on which rates there are, and not on their values.
class Band {
 public:
  // The order is breadth first from a far end, reversed, after Cuthill and McKee.
  template <class Number>
  explicit Band(const Rates<Number>& rates)
      : order_(breadth_first_order(rates, breadth_first_order(rates, 0).back())),
        place_(rates.size()),
        first_(all_ids(rates.size())) {
    std::reverse(order_.begin(), order_.end());
    for (Id place = 0; place < size(); ++place) place_[order_[place]] = place;
    std::vector<Id> entering(size());
    for (Id place = 0; place < size(); ++place) {
      for (const Rate<Number>& rate : rates[order_[place]])
        first_[place] = std::min(first_[place], place_[rate.id]);
      starts_.push_back(starts_.back() + place - first_[place]);
      ++entering[first_[place]];
    }
    double width = 0;
    for (const Id count : entering) {
      width += count - 1;
      work_ += width * width;
    }
  }

  double work() const { return work_; }  // In multiplications.
  double numbers_held() const { return 2 * static_cast<double>(starts_.back()); }

  template <class Number>
  std::vector<Number> solve(const Rates<Number>& rates, const Runner& runner) const {
    // For a state and an earlier one: the rate back to that, and the rate forward from it.
    std::vector<Number> back(starts_.back());
    std::vector<Number> forward(starts_.back());
    for (Id place = 0; place < size(); ++place) {
      for (const Rate<Number>& rate : rates[order_[place]]) {
        if (place_[rate.id] > place) continue;
        back[at(place, place_[rate.id])] = rate.out;
        forward[at(place, place_[rate.id])] = rate.in;
      }
    }
    const std::vector<Number> totals = reduce(back, forward, runner);
    std::vector<Number> inflows(size());
    std::vector<Number> balance(size());
    for (Id place = size() - 1; place >= 0; --place) {
      const Number value = place == size() - 1 ? Number(1) : inflows[place] / totals[place];
      balance[order_[place]] = value;
      for (Id earlier = first_[place]; earlier < place; ++earlier)
        inflows[earlier] += value * back[at(place, earlier)];
    }
    return balance;
  }

 private:
  Id size() const { return count_of(order_); }
  Offset at(Id place, Id earlier) const { return starts_[place] + earlier - first_[place]; }

  // In four sums, which the processor can work on at once.
  template <class Number>
  static Number dot(const Number* a, const Number* b, Id count) {
    std::array<Number, 4> sums{};
    Id k = 0;
    for (; k + 4 <= count; k += 4) {
      sums[0] += a[k] * b[k];
      sums[1] += a[k + 1] * b[k + 1];
      sums[2] += a[k + 2] * b[k + 2];
      sums[3] += a[k + 3] * b[k + 3];
    }
    for (; k < count; ++k) sums[0] += a[k] * b[k];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  // Removes the states in turn. Each one's rates to and from later states first gain the detours
  // through those that have gone. Its forward rates then become shares of their total, which is
  // returned.
  template <class Number>
  std::vector<Number> reduce(std::vector<Number>& back, std::vector<Number>& forward,
                             const Runner& runner) const {
    const Rows<Id> entering = group_by(first_, size());
    std::vector<Number> totals(size());
    std::vector<Id> reached;  // The later states whose band reaches back to this one.
    for (Id place = 0; place < size(); ++place) {
      runner.check();
      reached.insert(reached.end(), entering[place].begin(), entering[place].end());
      reached.erase(std::find(reached.begin(), reached.end(), place));
      for (const Id later : reached) {
        const Id first = std::max(first_[place], first_[later]);
        const Offset own = at(place, first);
        const Offset other = at(later, first);
        const Id count = place - first;
        back[other + count] += dot(back.data() + other, forward.data() + own, count);
        forward[other + count] += dot(back.data() + own, forward.data() + other, count);
        totals[place] += forward[other + count];
      }
      for (const Id later : reached)
        forward[at(later, place)] = forward[at(later, place)] / totals[place];
    }
    return totals;
  }

  std::vector<Id> order_;  // The state at each place.
  std::vector<Id> place_;  // By state.
  std::vector<Id> first_;  // By place: where its band begins.
  std::vector<Offset> starts_{0};
  double work_ = 0;
};

}  // namespace hyperwalk

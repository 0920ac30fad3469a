// How much of a hyperedge a node or a community holds. Masses add up as nodes merge, and two of
// them give the flow between their holders, averaged over both directions.
#pragma once

#include <algorithm>

#include "support/ids.h"

namespace hyperwalk {

// Less flow than this counts as none. More is positive, as a Tally needs, and not subnormal.
constexpr double kLeastFlow = 1e-300;

// Where members have equal weights, a count is enough: every pair has the hyperedge's own flow.
struct Headcount {
  Id count = 0;

  double weight() const { return count; }
  void operator+=(Headcount other) { count += other.count; }
  void operator-=(Headcount other) { count -= other.count; }
  friend bool operator==(Headcount a, Headcount b) { return a.count == b.count; }
  friend double flow_between(double scale, Headcount a, Headcount b) {
    return scale * a.count * b.count;
  }
};

struct Weighted {
  double sent = 0;  // The sum of share * leave.
  double arrive = 0;
  Id count = 0;  // Tells when it is empty, which the rounded sums cannot.

  double weight() const { return arrive; }
  void operator+=(const Weighted& other) {
    sent += other.sent;
    arrive += other.arrive;
    count += other.count;
  }
  void operator-=(const Weighted& other) {
    *this += Weighted{-other.sent, -other.arrive, -other.count};
  }
  friend bool operator==(const Weighted& a, const Weighted& b) { return a.count == b.count; }
  friend double flow_between(double scale, const Weighted& a, const Weighted& b) {
    return std::max(scale * (a.sent * b.arrive + a.arrive * b.sent), kLeastFlow);
  }
};

// A node's or a community's flow in a category.
struct Amount {
  double flow = 0;
  Id count = 0;

  double weight() const { return flow; }
  void operator+=(const Amount& other) {
    flow += other.flow;
    count += other.count;
  }
  void operator-=(const Amount& other) { *this += Amount{-other.flow, -other.count}; }
  friend bool operator==(const Amount& a, const Amount& b) { return a.count == b.count; }
};

// The mass that a node or community has in a hyperedge. `id` names whichever the row does not.
template <class Mass>
struct Holding {
  Id id;
  Mass mass;
};

}  // namespace hyperwalk

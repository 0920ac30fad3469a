// All that an objective knows of a node or a community.
#pragma once

namespace hyperwalk {

struct Volume {
  double share = 0;  // Of the walker's visits.
  double exit = 0;   // The flow out, per unit of Markov time.
  double entry = 0;  // The flow in. It differs from the exit only where flow is not conserved.

  static Volume balanced(double share, double flow) { return {share, flow, flow}; }

  friend Volume operator+(Volume a, Volume b) {
    return {a.share + b.share, a.exit + b.exit, a.entry + b.entry};
  }
  friend Volume operator-(Volume a) { return {-a.share, -a.exit, -a.entry}; }
};

// What a node adds to a community, if the flow between them is `flow` on average over the two
// directions. That flow no longer exits or enters either of them.
inline Volume contribution(Volume node, double flow) {
  return {node.share, node.exit - 2 * flow, node.entry - 2 * flow};
}

}  // namespace hyperwalk

// What is searched for, and what a search returns.
#pragma once

#include <algorithm>
#include <vector>

#include "objective/hierarchy.h"

namespace hyperwalk {

enum class Method { kMarkovStability, kMapEquation };
enum class Dynamics { kContinuous, kLinearised };

struct Setting {
  Method method;
  Dynamics dynamics;
  double time;
  bool multilevel = false;
  bool overlap = false;
  Labels metadata{};  // By node of the hypergraph, with kNone for no label. Empty without metadata.
  double metadata_rate = 0;
};

// A score as something to minimise.
inline double loss(Method method, const Score& score) {
  return method == Method::kMapEquation ? score.codelength : -score.stability;
}

// Whether the first score is the better one, even if both stabilities underflow.
inline bool beats(Method method, const Score& first, const Score& second) {
  if (method == Method::kMarkovStability && first.stability == second.stability) {
    return first.log_stability > second.log_stability;
  }
  return loss(method, first) < loss(method, second);
}

struct Outcome {
  Labels communities;  // By decreasing size: the top level, or with overlap each node's main one.
  Score score;
  Hierarchy levels{};  // The whole solution, unless `communities` is that.

  Hierarchy solution() const { return levels.empty() ? Hierarchy{communities} : levels; }
};

// The position of the first that no other beats.
inline Id best_of(const std::vector<Outcome>& trials, Method method) {
  const auto best = std::min_element(
      trials.begin(), trials.end(),
      [&](const Outcome& a, const Outcome& b) { return beats(method, a.score, b.score); });
  return static_cast<Id>(best - trials.begin());
}

}  // namespace hyperwalk

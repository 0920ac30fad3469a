// What is searched for, and what a search returns.
#pragma once

#include <vector>

#include "flow/form.h"
#include "model/path.h"
#include "score/structured.h"

namespace hyperwalk {

enum class Method { kMarkovStability, kMapEquation };
enum class Dynamics { kContinuous, kLinearised };

enum class Structure { kPartition, kMultilevel, kOverlap };

struct Setting {
  Method method;
  Dynamics dynamics;
  double time;
  Structure structure = Structure::kPartition;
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

inline Form form_for(Method method) {
  return Form(method == Method::kMapEquation ? Form::Kind::kFlow : Form::Kind::kCovariance);
}

struct Outcome {
  Labels communities;  // By decreasing size.
  Score score;
  double cost = 0;     // The search's own, which tells trials apart where stability underflows.
  Hierarchy levels{};  // If multilevel; `communities` is then the top one.
  Labels states{};     // If overlapping; `communities` is then each node's main module.
};

}  // namespace hyperwalk

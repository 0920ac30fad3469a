// The linearised times that mimic a continuous one. They are the rungs of a fixed ladder, so nearby
// times of a scan share most of theirs, and all long times share the same few.
#pragma once

#include <tuple>
#include <vector>

#include "support/ids.h"

namespace hyperwalk {

// One linearised search.
struct Rung {
  Id height;
  Id repeat;

  double time() const;

  friend bool operator<(Rung a, Rung b) {
    return std::tie(a.height, a.repeat) < std::tie(b.height, b.repeat);
  }
  friend bool operator==(Rung a, Rung b) { return !(a < b) && !(b < a); }
};

// The rung of each of this many trials.
std::vector<Rung> rungs_for(double time, Id count);

// A rung with smaller communities than the first trial's.
Rung finer_rung(double time);

}  // namespace hyperwalk

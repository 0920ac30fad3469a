// What the times of a scan share on the matrix-free path. Everything here follows from its key, so
// whether it was kept or is made again changes no result.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <utility>

#include "score/score.h"

namespace hyperwalk {

// One linearised search on the ladder of times that model/ladder.h describes.
struct Rung {
  Id height;
  Id repeat;

  friend bool operator<(Rung a, Rung b) {
    return std::tie(a.height, a.repeat) < std::tie(b.height, b.repeat);
  }
  friend bool operator==(Rung a, Rung b) { return !(a < b) && !(b < a); }
};

struct SharedStarts {
  struct Scored {
    Labels communities;
    std::map<double, Score> at_time;
  };

  std::uint64_t seed = 0;
  Id trial_count = 0;
  std::map<Rung, Labels> searched;
  std::map<std::pair<Rung, double>, Scored> scored;  // By the end of the span of times it serves.
};

}  // namespace hyperwalk

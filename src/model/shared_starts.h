// What the times of a scan share on the matrix-free path. Everything here follows from its key, so
// whether it was kept or is made again changes no result.
#pragma once

#include <cstdint>
#include <map>

#include <utility>

#include "model/rungs.h"
#include "score/score.h"

namespace hyperwalk {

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
